/* Fails each of our allocations in turn. Those of the libraries that we call are left alone. */
#include "import/digest.h"
#include "import/files.h"

#include <glob.h>

static long until_failure = -1, live;

static bool fails_now(void) {
    return until_failure >= 0 && until_failure-- == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names */
__typeof__(malloc) __real_malloc, __wrap_malloc;
__typeof__(calloc) __real_calloc, __wrap_calloc;
__typeof__(realloc) __real_realloc, __wrap_realloc;
__typeof__(free) __real_free, __wrap_free;

static void *counted(void *memory) {
    live += memory != NULL;
    return memory;
}

void *__wrap_malloc(size_t size) {
    return fails_now() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *memory, size_t size) {
    if (fails_now())
        return NULL;
    live -= memory != NULL;
    return counted(__real_realloc(memory, size));
}

void __wrap_free(void *memory) {
    live -= memory != NULL;
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Returns whether the call reached the failure. */
static bool disarm(void) {
    const bool reached = until_failure < 0;
    until_failure = -1;
    return reached;
}

static void assert_out_of_memory(sconce_result result, const char *path, long count) {
    if (result != SCONCE_ERROR_MEMORY || !strstr(sconce_last_error(), "out of memory"))
        fail_msg("%s, allocation %ld: result %d, \"%s\"", path, count, result, sconce_last_error());
}

static void fail_each_of_load(const char *path) {
    const long before = live;
    long count = 0;
    for (bool reached = true; reached; count++) {
        sconce_scene *scene = NULL;
        until_failure = count;
        const sconce_result result = sconce_load(path, NULL, &scene);
        reached = disarm();
        if (reached)
            assert_out_of_memory(result, path, count);
        else
            assert_int_equal(result, SCONCE_OK);
        sconce_scene_destroy(scene);
        assert_int_equal(live, before);
    }
    assert_true(count > 5);
}

static void a_load_fails_cleanly_in_every_format(void **state) {
    (void)state;
    copy_sample_companions();
    glob_t found;
    assert_int_equal(glob(SAMPLE("*/*"), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *name = strrchr(found.gl_pathv[i], '/') + 1;
        size_t size = 0;
        const char *bytes = read_bytes(found.gl_pathv[i], &size);
        write_bytes(name, bytes, size);
        fail_each_of_load(name);
    }
    globfree(&found);
    write_bytes("wide.xml", "<\0s\0c\0e\0n\0e\0/\0>\0", 16);
    fail_each_of_load("wide.xml");
}

static void a_failed_load_into_a_scene_leaves_it_as_it_was(void **state) {
    (void)state;
    copy_sample_companions();
    write_text("a.xml", "%s", read_bytes(SAMPLE("native/everything.xml"), NULL));
    load("lamp.xml");
    const uint64_t before = scene_digest(loaded.scene);
    for (long count = 0;; count++) {
        until_failure = count;
        const sconce_result result = sconce_load_into(loaded.scene, "a.xml", NULL, NULL);
        if (!disarm()) {
            assert_true(result == SCONCE_OK && count > 5);
            break;
        }
        assert_out_of_memory(result, "a.xml", count);
        sconce_scene_info info = sconce_scene_info_defaults();
        sconce_scene_get_info(loaded.scene, &info);
        assert_memory_equal(&info, &loaded.info, offsetof(sconce_scene_info, animated));
        assert_true(scene_digest(loaded.scene) == before);
    }
}

static void saving_a_picture_fails_cleanly(void **state) {
    (void)state;
    const long before = live;
    for (long count = 0;; count++) {
        until_failure = count;
        const sconce_result result = sconce_image_save_png("a.png", (uint8_t[4]){0}, 1, 1);
        assert_int_equal(live, before);
        if (!disarm()) {
            assert_true(result == SCONCE_OK && count > 1);
            break;
        }
        assert_out_of_memory(result, "a.png", count);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_load_fails_cleanly_in_every_format),
        FILE_TEST(a_failed_load_into_a_scene_leaves_it_as_it_was),
        FILE_TEST(saving_a_picture_fails_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
