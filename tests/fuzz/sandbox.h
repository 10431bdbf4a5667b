/* Loads any bytes as a file, in a scratch folder that the readers cannot see out of. */
#pragma once

#include <sconce/import.h>

/* Aborts if the load breaks one of its promises. A refusal is no fault. */
sconce_result load_in_sandbox(const uint8_t *bytes, size_t size);
