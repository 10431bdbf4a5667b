/* Exchanges descriptors with programs compiled against any release. */
#pragma once

#include "base/error.h"

/* `ours` holds this release's defaults, and takes the fields that `theirs` has. `what` names the
 * descriptor in errors. */
sconce_result sc_read_descriptor(void *ours, const void *theirs, const char *what);

/* Fills the fields that `theirs` has. */
sconce_result sc_write_descriptor(void *theirs, const void *ours, const char *what);
