/* Dynamic arrays and owned copies. A zeroed array is empty; `free(array.items)` releases it. */
#pragma once

#include "base/error.h"

#include <stdlib.h>

#define SC_COUNT(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))
#define SC_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SC_MAX(a, b) ((a) > (b) ? (a) : (b))

static inline uint64_t sc_saturating_sub(uint64_t a, uint64_t b) {
    return a - SC_MIN(a, b);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): types cannot stand in parentheses */
#define SC_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define SC_FOR_EACH(type, item, array)                                                             \
    for (type *item = (array).items; item && item != (array).items + (array).count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Each of these three evaluates to a sconce_result, and on failure leaves the array as it was. */
#define SC_RESERVE(array, wanted)                                                                  \
    ((size_t)(wanted) <= (array).capacity                                                          \
         ? SCONCE_OK                                                                               \
         : sc_array_grow(&(array).items, &(array).capacity, (wanted), sizeof(array).items[0]))

/* New items are zeroed. */
#define SC_RESIZE(array, wanted)                                                                   \
    sc_array_resize(&(array).items, &(array).count, &(array).capacity, (wanted),                   \
                    sizeof(array).items[0])

#define SC_PUSH(array, ...)                                                                        \
    (SC_RESERVE(array, (array).count + 1) == SCONCE_OK                                             \
         ? ((array).items[(array).count] = (__VA_ARGS__), (array).count++, SCONCE_OK)              \
         : SCONCE_ERROR_MEMORY)

#define SC_SORT(array, compare)                                                                    \
    ((array).count ? qsort((array).items, (array).count, sizeof(array).items[0], compare) : (void)0)

/* Three-way comparison (-1, 0 or 1), for qsort comparators. */
#define SC_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

sconce_result sc_array_grow(void *items_field, size_t *capacity, size_t wanted, size_t item_size);
sconce_result sc_array_resize(void *items_field, size_t *count, size_t *capacity, size_t wanted,
                              size_t item_size);

/* Replaces the pointer at `field`, which may be NULL, with a heap copy of its data. Once `*result`
 * is a failure, NULL is stored instead, so a series of copies needs one check and one cleanup. */
void sc_own(void *field, size_t size, sconce_result *result);
void sc_own_string(const char **field, sconce_result *result);
