/* Draws one of the check's scenes, and judges the picture. */
#pragma once

#include "arguments.h"
#include "reference/reference.h"
#include "scenes.h"

/* Levels of 255 by which a pixel may be off, and how many pixels in a thousand may be off by more.
 */
enum { TOLERATED_LEVELS = 3, TOLERATED_PER_THOUSAND = 1 };

/* The canvases are shared between scenes, and so are the shaders that they have compiled. */
typedef struct test_bench {
    const arguments *args;
    sconce_device *device;
    sconce_canvas *plain, *multisampled;
} test_bench;

/* Close it after a failure too. */
sconce_result open_test_bench(test_bench *bench, const arguments *args);
void close_test_bench(test_bench *bench);

/* A wrong picture is no failure of this call. With `--output`, both pictures are saved. */
sconce_result run_trial(const test_bench *bench, const check_scene *trial, comparison *found);

bool is_passed(const comparison *found);
