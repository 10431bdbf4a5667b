/* Copies versioned descriptor structs to and from programs compiled against any release. */
#pragma once

#include "base/error.h"

/* Overwrites the defaults in `ours` with the fields that the caller's struct, `theirs`, is long
 * enough to have. `what` names the descriptor in errors. */
sconce_result sc_read_descriptor(void *ours, const void *theirs, const char *what);

/* Writes only the fields that fit in the caller's struct_size. */
sconce_result sc_write_descriptor(void *theirs, const void *ours, const char *what);
