#include "base/containers/array.h"

/* The fields are pointers of any type, so they are read and written as bytes. */
static void *load_pointer(const void *field) {
    void *pointer = NULL;
    memcpy(&pointer, field, sizeof pointer);
    return pointer;
}

static void store_pointer(void *field, void *pointer) {
    memcpy(field, &pointer, sizeof pointer);
}

sconce_result sc_array_grow(void *items_field, size_t *capacity, size_t wanted, size_t item_size) {
    /* A small array grows faster, since its slack costs less than its reallocations. */
    const size_t step =
        *capacity * item_size < (64 << 10) ? *capacity + 256 / item_size : *capacity / 2;
    const size_t grown = SC_MAX(wanted, *capacity + step + 4);
    if (grown > SIZE_MAX / 2 / item_size)
        return SC_OUT_OF_MEMORY();
    void *items = realloc(load_pointer(items_field), grown * item_size);
    if (!items)
        return SC_OUT_OF_MEMORY();
    store_pointer(items_field, items);
    *capacity = grown;
    return SCONCE_OK;
}

sconce_result sc_array_resize(void *items_field, size_t *count, size_t *capacity, size_t wanted,
                              size_t item_size) {
    if (wanted > *capacity)
        SC_TRY(sc_array_grow(items_field, capacity, wanted, item_size));
    if (wanted > *count) {
        char *items = load_pointer(items_field);
        memset(items + *count * item_size, 0, (wanted - *count) * item_size);
    }
    *count = wanted;
    return SCONCE_OK;
}

void sc_own(void *field, size_t size, sconce_result *result) {
    const void *borrowed = load_pointer(field);
    void *copy = NULL;
    if (borrowed && size > 0 && *result == SCONCE_OK) {
        copy = malloc(size);
        if (copy)
            memcpy(copy, borrowed, size);
        else
            *result = SC_OUT_OF_MEMORY();
    }
    store_pointer(field, copy);
}

void sc_own_string(const char **field, sconce_result *result) {
    sc_own(field, *field ? strlen(*field) + 1 : 0, result);
}
