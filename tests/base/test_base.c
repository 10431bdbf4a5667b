#include "support/testing.h"

#include "base/api/descriptor.h"
#include "base/containers/hash_map.h"
#include "base/containers/radix_sort.h"
#include "base/system/disk_cache.h"
#include "base/system/platform.h"

#include <utime.h>

#ifdef _WIN32
#define DEVICE "NUL"
#else
#define DEVICE "/dev/zero"
#include <sys/wait.h>
#include <unistd.h>
#endif

TEST(a_hash_map_follows_an_array_through_seeded_changes) {
    enum { KEYS = 600 };
    uint64_t wanted[KEYS] = {0};
    sc_hash_map map = {0};
    dice random = {.state = 5};
    for (uint64_t step = 1; step <= 40000; step++) {
        const uint64_t changed = below(&random, KEYS), looked_up = below(&random, KEYS);
        /* Half of the keys differ only in their high bits. */
        const uint64_t key = changed << (changed % 2 * 40);
        wanted[changed] = below(&random, 3) ? step : 0;
        if (wanted[changed])
            OK(sc_hash_map_set(&map, key, (sc_hash_value){.number = step}));
        else
            sc_hash_map_remove(&map, key);
        const sc_hash_value *found = sc_hash_map_find(&map, looked_up << (looked_up % 2 * 40));
        assert_int_equal(found != NULL, wanted[looked_up] != 0);
        assert_int_equal(found ? found->number : 0, wanted[looked_up]);
    }
    sc_hash_map_clear(&map);
    for (uint64_t key = 0; key < KEYS; key++)
        assert_null(sc_hash_map_find(&map, key));
    sc_hash_map_free(&map);
}

TEST(the_radix_sort_orders_floats_and_keeps_equal_ones_in_order) {
    dice random = {.state = 6};
    float values[500];
    sc_sort_entry entries[COUNT(values)], scratch[COUNT(values)];
    for (uint32_t i = 0; i < COUNT(values); i++) {
        values[i] = i % 2 ? between(&random, -1e3, 1e3) : (float)below(&random, 5);
        entries[i] = (sc_sort_entry){.key = sc_float_sort_key(values[i]), .value = i};
    }
    sc_radix_sort(entries, scratch, COUNT(entries));
    for (size_t i = 1; i < COUNT(entries); i++) {
        const uint32_t a = entries[i - 1].value, b = entries[i].value;
        assert_true(values[a] < values[b] || (values[a] == values[b] && a < b));
    }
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

#ifndef _WIN32 /* which has no fork */
/* Rewrites one entry repeatedly. Returns false if a read misses it, or sees a torn write. */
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
#endif

TEST(reading_refuses_what_is_too_large_or_no_file) {
    sc_text content = {0};
    REFUSED(sc_read_file(SOURCE_FOLDER "/CMakeLists.txt", 10, &content), SCONCE_ERROR_LIMIT,
            "the limit is 10");
    REFUSED(sc_read_file(SOURCE_FOLDER, 1 << 20, &content), SCONCE_ERROR_FILE, "it is a folder");
    REFUSED(sc_read_file(DEVICE, 1 << 20, &content), SCONCE_ERROR_FILE, "not a regular file");
    assert_null(content.chars.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hash_map_follows_an_array_through_seeded_changes),
        cmocka_unit_test(the_radix_sort_orders_floats_and_keeps_equal_ones_in_order),
        cmocka_unit_test(an_older_descriptor_keeps_the_defaults_of_the_fields_it_lacks),
        cmocka_unit_test(the_last_error_can_be_given_context),
        cmocka_unit_test(trimming_the_cache_keeps_what_was_used_last_and_other_files),
#ifndef _WIN32
        cmocka_unit_test(two_processes_can_share_the_cache),
#endif
        cmocka_unit_test(reading_refuses_what_is_too_large_or_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
