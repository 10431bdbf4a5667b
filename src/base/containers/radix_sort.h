/* A stable sort whose time is linear in the number of entries. */
#pragma once

#include "base/containers/array.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct sc_sort_entry {
    uint32_t key, value;
} sc_sort_entry;

/* By ascending key. `scratch` has room for as many entries. */
void sc_radix_sort(sc_sort_entry *entries, sc_sort_entry *scratch, size_t count);

typedef SC_ARRAY(sc_sort_entry) sc_sort_entries;

/* sc_radix_sort, with the array's unused capacity as scratch space. */
static inline sconce_result sc_sort(sc_sort_entries *entries) {
    if (entries->count < 2)
        return SCONCE_OK;
    SC_TRY(SC_RESERVE(*entries, 2 * entries->count));
    sc_radix_sort(entries->items, entries->items + entries->count, entries->count);
    return SCONCE_OK;
}

/* An integer that sorts as the float does. */
static inline uint32_t sc_float_sort_key(float value) {
    const uint32_t sign = 1U << 31;
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits & sign ? ~bits : bits | sign;
}
