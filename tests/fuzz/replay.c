/* Loads the fuzzer's samples, and the inputs that it has found. */
#include "fuzz/sandbox.h"

#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <cmocka.h>

static sconce_result replay(const char *path) {
    static uint8_t bytes[1 << 16];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    assert_true(feof(file));
    fclose(file);
    return load_in_sandbox(bytes, size);
}

static void replay_all(const char *pattern, bool must_load) {
    glob_t found;
    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        if (replay(found.gl_pathv[i]) != SCONCE_OK && must_load)
            fail_msg("%s: %s", found.gl_pathv[i], sconce_last_error());
    globfree(&found);
}

static void every_sample_loads(void **state) {
    (void)state;
    replay_all(SOURCE_FOLDER "/tests/fuzz/inputs/*/*", true);
}

static void found_inputs_break_no_promise(void **state) {
    (void)state;
    replay_all(SOURCE_FOLDER "/tests/fuzz/found/*", false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sample_loads),
        cmocka_unit_test(found_inputs_break_no_promise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
