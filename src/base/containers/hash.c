#include "base/containers/hash.h"

#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t sc_hash(uint64_t seed, const void *bytes, size_t size) {
    return size == 0 ? seed : XXH3_64bits_withSeed(bytes, size, seed);
}

uint64_t sc_hash_string(uint64_t seed, const char *string) {
    const char *text = string ? string : "";
    return sc_hash(seed, text, strlen(text) + 1);
}
