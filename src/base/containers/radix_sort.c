#include "base/containers/radix_sort.h"

#include <stdbool.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

static uint32_t digit_of(sc_sort_entry entry, unsigned shift) {
    return (entry.key >> shift) % DIGITS;
}

/* False, with nothing written, if all the entries have the same digit. */
static bool sort_by_digit(const sc_sort_entry *from, sc_sort_entry *to, size_t count,
                          unsigned shift) {
    size_t counts[DIGITS] = {0};
    for (size_t i = 0; i < count; i++)
        counts[digit_of(from[i], shift)]++;
    if (counts[digit_of(from[0], shift)] == count)
        return false;

    size_t next[DIGITS] = {0};
    for (size_t digit = 1; digit < DIGITS; digit++)
        next[digit] = next[digit - 1] + counts[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[next[digit_of(from[i], shift)]++] = from[i];
    return true;
}

void sc_radix_sort(sc_sort_entry *entries, sc_sort_entry *scratch, size_t count) {
    if (count < 2)
        return;
    sc_sort_entry *sorted = entries;
    for (unsigned shift = 0; shift < 32; shift += DIGIT_BITS) {
        sc_sort_entry *other = sorted == entries ? scratch : entries;
        if (sort_by_digit(sorted, other, count, shift))
            sorted = other;
    }
    if (sorted != entries)
        memcpy(entries, sorted, count * sizeof *entries);
}
