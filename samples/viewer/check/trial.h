/* Draws one check scene, and compares it with the reference. */
#pragma once

#include "arguments.h"
#include "reference/reference.h"
#include "scenes.h"

/* The allowed error in 8-bit levels, and how many pixels per thousand may exceed it. */
enum { TOLERATED_LEVELS = 3, TOLERATED_PER_THOUSAND = 1 };

/* The canvases are shared between scenes, and so are the shaders that they have compiled. */
typedef struct test_bench {
    const arguments *args;
    sconce_device *device;
    sconce_canvas *plain, *multisampled;
} test_bench;

/* Close the bench even after a failure. */
sconce_result open_test_bench(test_bench *bench, const arguments *args);
void close_test_bench(test_bench *bench);

/* A mismatch is not an error of this call. With `--output`, both images are saved. */
sconce_result run_trial(const test_bench *bench, const check_scene *trial, comparison *found);

bool is_passed(const comparison *found);
