/* Each test writes its files in a scratch folder, which is the current one while it runs. */
#pragma once

#include <sconce/camera.h>
#include <sconce/image.h>
#include <sconce/import.h>
#include <sconce/light.h>

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SAMPLE(name) SOURCE_FOLDER "/tests/fuzz/inputs/" name

#define FILE_TEST(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

/* These make the folders that they need. */
void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *format, ...) SCONCE_PRINTF(2);
void write_json(const char *path, const char *format, ...) SCONCE_PRINTF(2); /* ' stands for " */
void write_pixel(const char *path, uint8_t red, uint8_t green, uint8_t blue, uint8_t alpha);
FILE *create(const char *path);

/* The content lasts until the next call, and is followed by a 0. `size` may be NULL. */
const char *read_bytes(const char *path, size_t *size);

/* Copies the files that the samples name. */
void copy_sample_companions(void);

/* The latest load. The getters below read its scene, which lasts until the next. */
extern struct loaded {
    sconce_scene *scene;
    sconce_scene_info info;
    sconce_environment environment;
    char warnings[1 << 16]; /* a line each */
    unsigned warning_count;
} loaded;

/* Fails the test if the file does not load. */
void load(const char *path);
void load_near_origin(const char *path, double *origin);

/* Fails the test unless the load fails in this way, with a message that has `words` in it. */
void assert_refused(const char *path, sconce_result result, const char *words);

void assert_contains(const char *text, const char *words);

sconce_object_desc object_at(unsigned position);
sconce_light_desc light_at(unsigned position); /* with its place and direction in the world */
sconce_camera_desc camera_at(unsigned position);
sconce_mesh_desc mesh_of(unsigned object);
sconce_material_desc material_of(unsigned object);
sconce_texture_desc texture_of(sconce_texture texture);

/* The position of a corner of a triangle, a line or a point. */
const float *corner_of(const sconce_mesh_desc *mesh, size_t corner);

/* Where a point of the object's mesh is in the world. */
sconce_vec3 world_point(unsigned object, float x, float y, float z);

sconce_vec3 gaze_of(unsigned camera);

#define assert_near(value, wanted) assert_true(is_near(value, wanted))
#define assert_xyz(vector, x_, y_, z_) assert_true(is_near_xyz(vector, sconce_xyz(x_, y_, z_)))
bool is_near(double value, double wanted);
bool is_near_xyz(sconce_vec3 value, sconce_vec3 wanted);
