/* A stable sort whose time is linear in the number of entries. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct sc_sort_entry {
    uint32_t key, value;
} sc_sort_entry;

/* By ascending key. `scratch` has room for as many entries. */
void sc_radix_sort(sc_sort_entry *entries, sc_sort_entry *scratch, size_t count);

/* An integer that sorts as the float does. */
static inline uint32_t sc_float_sort_key(float value) {
    const uint32_t sign = 1U << 31;
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits & sign ? ~bits : bits | sign;
}
