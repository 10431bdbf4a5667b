#include "base/api/descriptor.h"

static size_t size_of(const void *descriptor) {
    return *(const size_t *)descriptor;
}

static sconce_result check_size(const void *theirs, const void *ours, const char *what) {
    SC_REQUIRE(theirs, "%s is NULL", what);
    const size_t size = size_of(theirs);
    SC_REQUIRE(size > sizeof size && size % sizeof size == 0,
               "%s.struct_size is %zu: start from the struct's _defaults() function", what, size);
    SC_REQUIRE(size <= size_of(ours),
               "%s.struct_size is %zu, but Sconce %s knows %zu bytes: either the struct did not "
               "come from its _defaults() function, or the program needs a newer Sconce",
               what, size, sconce_version(), size_of(ours));
    return SCONCE_OK;
}

static void copy_fields(void *to, const void *from, size_t struct_size) {
    const size_t start = sizeof struct_size;
    memcpy((char *)to + start, (const char *)from + start, struct_size - start);
}

sconce_result sc_read_descriptor(void *ours, const void *theirs, const char *what) {
    SC_TRY(check_size(theirs, ours, what));
    copy_fields(ours, theirs, size_of(theirs));
    return SCONCE_OK;
}

sconce_result sc_write_descriptor(void *theirs, const void *ours, const char *what) {
    SC_TRY(check_size(theirs, ours, what));
    copy_fields(theirs, ours, size_of(theirs));
    return SCONCE_OK;
}
