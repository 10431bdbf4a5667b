#include "support/testing.h"

#include "base/descriptor.h"
#include "base/disk_cache.h"
#include "base/index_map.h"
#include "base/platform.h"

#include <sys/wait.h>
#include <unistd.h>
#include <utime.h>

TEST(an_index_map_finds_what_was_added_and_nothing_else) {
    sc_index_map map = {0};
    for (uint64_t i = 0; i < 5000; i++) /* keys that differ only in their high bits, too */
        OK(sc_index_add(&map, i % 2 ? i << 40 : i, i));
    for (uint64_t i = 0; i < 5000; i++) {
        assert_int_equal(sc_index_find(&map, i % 2 ? i << 40 : i), i);
        assert_int_equal(sc_index_find(&map, 2 * i + 1), SC_NO_INDEX);
    }
    sc_index_clear(&map);
    assert_int_equal(sc_index_find(&map, 0), SC_NO_INDEX);
    free(map.slots.items);
}

TEST(an_older_descriptor_keeps_the_defaults_of_the_fields_it_lacks) {
    struct {
        size_t struct_size;
        double first;
    } older = {sizeof older, 5};
    struct {
        size_t struct_size;
        double first, added;
    } ours = {sizeof ours, 1, 2};
    OK(sc_read_descriptor(&ours, &older, "thing"));
    assert_true(ours.struct_size == sizeof ours && ours.first == 5 && ours.added == 2);
    ours.first = 7;
    OK(sc_write_descriptor(&older, &ours, "thing"));
    assert_true(older.struct_size == sizeof older && older.first == 7);

    REFUSED(sc_read_descriptor(&older, &ours, "thing"), SCONCE_ERROR_ARGUMENT,
            "needs a newer Sconce");
    older.struct_size = 0;
    REFUSED(sc_read_descriptor(&ours, &older, "thing"), SCONCE_ERROR_ARGUMENT,
            "thing.struct_size is 0");
}

TEST(the_last_error_can_be_given_context) {
    sconce_set_error(SCONCE_ERROR_ARGUMENT, "too large");
    REFUSED(sconce_set_error(SCONCE_ERROR_FORMAT, "a.xml:3: %s", sconce_last_error()),
            SCONCE_ERROR_FORMAT, "a.xml:3: too large");
    assert_int_equal(sconce_last_result(), SCONCE_ERROR_FORMAT);
}

static bool is_cached(const char *folder, uint64_t key) {
    sc_text content = {0};
    const bool found = sc_cache_load(folder, key, &content);
    sc_text_free(&content);
    return found;
}

static void make_old(const char *path) {
    assert_int_equal(utime(path, &(struct utimbuf){1000, 1000}), 0);
}

TEST(trimming_the_cache_keeps_what_was_used_last_and_other_files) {
    char folder[PATH_SIZE], other[2 * PATH_SIZE];
    make_scratch(folder);
    snprintf(other, sizeof other, "%s/sconce-notes.cache", folder);
    const char bytes[1000] = {1};
    OK(sc_write_file(other, bytes, sizeof bytes));
    for (uint64_t key = 0; key < 10; key++)
        sc_cache_store(folder, key, bytes, sizeof bytes);
    visit_files(folder, make_old);
    assert_true(is_cached(folder, 2) && is_cached(folder, 7));
    sc_cache_trim(folder, 2500);
    assert_int_equal(visit_files(folder, NULL), 3);
    assert_true(is_cached(folder, 2) && is_cached(folder, 7));
    remove_scratch(folder);
}

/* Writes one entry over and over; false if a read ever misses it, or sees a mix of two writes. */
static bool race(const char *folder, char letter) {
    static char bytes[100000];
    memset(bytes, letter, sizeof bytes);
    bool is_sound = true;
    for (int i = 0; i < 200; i++) {
        sc_text content = {0};
        sc_cache_store(folder, 1, bytes, sizeof bytes);
        is_sound = is_sound && sc_cache_load(folder, 1, &content) &&
                   content.chars.count == sizeof bytes &&
                   memcmp(content.chars.items, content.chars.items + 1, sizeof bytes - 1) == 0;
        sc_text_free(&content);
    }
    return is_sound;
}

TEST(two_processes_can_share_the_cache) {
    char folder[PATH_SIZE];
    make_scratch(folder);
    const pid_t child = fork();
    if (child == 0)
        _exit(!race(folder, 'a'));
    assert_true(race(folder, 'b'));
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
    assert_int_equal(visit_files(folder, NULL), 1);
    remove_scratch(folder);
}

TEST(reading_refuses_what_is_too_large_or_no_file) {
    sc_text content = {0};
    REFUSED(sc_read_file(SOURCE_FOLDER "/CMakeLists.txt", 10, &content), SCONCE_ERROR_LIMIT,
            "the limit is 10");
    REFUSED(sc_read_file(SOURCE_FOLDER, 1 << 20, &content), SCONCE_ERROR_FILE, "it is a folder");
    REFUSED(sc_read_file("/dev/zero", 1 << 20, &content), SCONCE_ERROR_FILE, "not a regular file");
    assert_null(content.chars.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_index_map_finds_what_was_added_and_nothing_else),
        cmocka_unit_test(an_older_descriptor_keeps_the_defaults_of_the_fields_it_lacks),
        cmocka_unit_test(the_last_error_can_be_given_context),
        cmocka_unit_test(trimming_the_cache_keeps_what_was_used_last_and_other_files),
        cmocka_unit_test(two_processes_can_share_the_cache),
        cmocka_unit_test(reading_refuses_what_is_too_large_or_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
