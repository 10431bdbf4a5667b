/* Content hashes: for cache keys and change detection, not for security. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Pass an earlier hash as `seed` to extend it. Hash only memory without padding. */
uint64_t sc_hash(uint64_t seed, const void *bytes, size_t size);

/* NULL hashes as the empty string. */
uint64_t sc_hash_string(uint64_t seed, const char *string);
