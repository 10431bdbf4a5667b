/* Paths, files and threads, which each system has its own code for. */
#include "support/testing.h"

#include "base/system/path.h"
#include "base/system/platform.h"

#include <time.h>

TEST(paths_split_by_the_rules_of_this_system) {
    static const struct {
        const char *path, *root, *name, *extension;
    } cases[] = {
        {.path = "", .root = "", .name = "", .extension = ""},
        {.path = "/", .root = "/", .name = "", .extension = ""},
        {.path = "/a/b.tar.gz", .root = "/", .name = "b.tar.gz", .extension = "gz"},
        {.path = "a.b/c", .root = "", .name = "c", .extension = ""},
#ifdef _WIN32
        {.path = "C:\\a/b\\c.xml", .root = "C:\\", .name = "c.xml", .extension = "xml"},
        {.path = "c:a.xml", .root = "c:", .name = "a.xml", .extension = "xml"},
        {.path = "\\a.b\\c", .root = "\\", .name = "c", .extension = ""},
        {.path = "\\\\host\\disk\\a", .root = "\\\\host\\disk\\", .name = "a", .extension = ""},
        {.path = "\\\\?\\C:\\a", .root = "\\\\?\\C:\\", .name = "a", .extension = ""},
#else
        {.path = "C:\\a.xml", .root = "", .name = "C:\\a.xml", .extension = "xml"},
        {.path = "//host/disk/a", .root = "/", .name = "a", .extension = ""},
#endif
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_int_equal(sc_path_root_length(cases[i].path), strlen(cases[i].root));
        assert_int_equal(sc_path_is_absolute(cases[i].path), cases[i].root[0] != '\0');
        assert_string_equal(sc_path_name(cases[i].path), cases[i].name);
        assert_string_equal(sc_path_extension(cases[i].path), cases[i].extension);
    }
}

static bool append_name(void *names, const char *name) {
    sc_text_print(names, "[%s]", name);
    return true;
}

TEST(a_file_with_any_letters_is_written_replaced_listed_read_and_removed) {
    char folder[PATH_SIZE], path[2 * PATH_SIZE], other_spelling[2 * PATH_SIZE];
    make_scratch(folder);
    snprintf(path, sizeof path, "%s/żółć 光.txt", folder);
    snprintf(other_spelling, sizeof other_spelling, "%s/./żółć 光.txt", folder);
    OK(sc_write_file(path, "a longer first text", 19));
    OK(sc_write_file(path, "a\r\n\x1a\n", 5));

    sc_text names = {0}, content = {0};
    sc_list_folder(folder, append_name, &names);
    assert_string_equal(sc_text_string(&names), "[żółć 光.txt]");
    OK(sc_read_file(path, 100, &content));
    assert_string_equal(sc_text_string(&content), "a\r\n\x1a\n");
    sc_text_free(&names);
    sc_text_free(&content);

    sc_file_info file, same, parent;
    REQUIRE(sc_stat_file(path, &file) && sc_stat_file(other_spelling, &same) &&
                sc_stat_file(folder, &parent),
            "%s is missing", path);
    assert_true(file.size == 5 && !file.is_folder && parent.is_folder);
    assert_true(file.identity == same.identity && file.identity != parent.identity);
    NEAR(file.modified, (double)time(NULL), 600);

    sc_remove_file(path);
    assert_false(sc_stat_file(path, &file));
    remove_scratch(folder);
}

enum { THREADS = 4, ROUNDS = 20000 };

typedef struct counters {
    sc_atomic atomic;
    sc_mutex mutex;
    volatile uint64_t guarded;
} counters;

static void count(void *user) {
    counters *shared = user;
    for (int i = 0; i < ROUNDS; i++) {
        sc_atomic_add(&shared->atomic, UINT64_C(1) << 32);
        sc_mutex_lock(&shared->mutex);
        shared->guarded++;
        sc_mutex_unlock(&shared->mutex);
    }
}

TEST(threads_lose_no_count) {
    counters shared = {.mutex = SC_MUTEX_UNLOCKED};
    sc_thread *threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        OK(sc_thread_start(count, &shared, &threads[i]));
    for (int i = 0; i < THREADS; i++)
        sc_thread_join(threads[i]);
    const uint64_t total = (uint64_t)THREADS * ROUNDS;
    assert_int_equal(shared.guarded, total);
    assert_int_equal(sc_atomic_exchange(&shared.atomic, 7), total << 32);
    assert_int_equal(sc_atomic_add(&shared.atomic, 1), 7);
    assert_int_equal(sc_atomic_load(&shared.atomic), 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_split_by_the_rules_of_this_system),
        cmocka_unit_test(a_file_with_any_letters_is_written_replaced_listed_read_and_removed),
        cmocka_unit_test(threads_lose_no_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
