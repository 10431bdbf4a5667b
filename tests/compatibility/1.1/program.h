/* A program written for Sconce 1.1. Every later release must pass it unchanged. */
#pragma once

#include <math.h>
#include <sconce/sconce.h>
#include <stdio.h>
#include <stdlib.h>

#define FOLDER SOURCE_FOLDER "/tests/compatibility/1.1/"
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == SCONCE_OK)

enum { SIDE = 64 };

static inline void check(bool holds, const char *what, const char *file, int line) {
    if (holds)
        return;
    fprintf(stderr, "%s:%d: %s (last error: %s)\n", file, line, what, sconce_last_error());
    exit(EXIT_FAILURE);
}

static inline void fail_on_message(void *user, sconce_log_level level, const char *message) {
    (void)user;
    check(level == SCONCE_LOG_INFO, message, __FILE__, __LINE__);
}

static inline bool is_near(float value, double wanted) {
    return fabs(value - wanted) < 1e-3;
}

static inline bool is_at(sconce_vec3 point, double x, double y, double z) {
    return is_near(point.x, x) && is_near(point.y, y) && is_near(point.z, z);
}

static inline sconce_mat4 place_of(const sconce_scene *scene, sconce_group group) {
    sconce_mat4 world;
    OK(sconce_scene_locate_group(scene, group, &world));
    return world;
}

static inline const uint8_t *picture_of(sconce_canvas *canvas, const sconce_scene *scene) {
    const uint8_t *pixels = NULL;
    OK(sconce_canvas_draw(canvas, scene, NULL));
    OK(sconce_canvas_read(canvas, &pixels));
    return pixels;
}

void fill_descriptors(void);
void animate(void);
void load_files(sconce_canvas *canvas);
