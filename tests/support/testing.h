/* cmocka, and what the tests of the core library share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <sconce/sconce.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define XYZ(x, y, z) sconce_xyz((float)(x), (float)(y), (float)(z))
#define GREY(level) XYZ(level, level, level)
#define TEST(name) static void name(void **state __attribute__((unused)))

/* cmocka does not declare that a failure never returns, which misleads static analysis. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg(__VA_ARGS__);                                                                 \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define OK(call) REQUIRE((call) == SCONCE_OK, "%s: %s", #call, sconce_last_error())

#define REFUSED(call, result, words)                                                               \
    REQUIRE((call) == (result) && strstr(sconce_last_error(), words),                              \
            "%s should fail with \"%s\", not \"%s\"", #call, words, sconce_last_error())

/* For the calls that return a handle. */
#define RESULT_OF(handle) ((handle).id ? SCONCE_OK : sconce_last_result())

#define NEAR(value, wanted, tolerance)                                                             \
    REQUIRE(fabs((double)(value) - (wanted)) <= (tolerance), "%s is %g, not %g", #value,           \
            (double)(value), (double)(wanted))

/* Seeded random numbers, the same on every machine. */
typedef struct dice {
    uint64_t state;
} dice;

float between(dice *random, double low, double high);
uint32_t below(dice *random, uint32_t count);
sconce_vec3 within(dice *random, double low, double high);

/* These add to a scene, and fail the test if they cannot. */
sconce_scene *raw_scene(double ambient);
sconce_material add_material(sconce_scene *scene, const sconce_material_desc *desc);
sconce_light add_light(sconce_scene *scene, const sconce_light_desc *desc);
sconce_object add_shape(sconce_scene *scene, sconce_shape shape, sconce_material material,
                        sconce_vec3 position, sconce_vec3 scale);
sconce_texture add_pixels(sconce_scene *scene, uint32_t width, uint32_t height,
                          const uint8_t *pixels, sconce_filter filter);
sconce_camera_desc camera_at(sconce_vec3 position, sconce_vec3 target);

/* Changes an item through its descriptor, which the statements know as `desc`. */
#define EDIT(scene, kind, handle, ...)                                                             \
    do {                                                                                           \
        sconce_##kind##_desc desc = {.struct_size = sizeof desc};                                  \
        OK(sconce_scene_get_##kind(scene, handle, &desc));                                         \
        __VA_ARGS__;                                                                               \
        OK(sconce_scene_set_##kind(scene, handle, &desc));                                         \
    } while (0)

/* A new folder, and the removal of one with the files in it. */
enum { PATH_SIZE = 512 };
void make_scratch(char folder[PATH_SIZE]);
void remove_scratch(const char *folder);

/* Calls `visit`, if there is one, with the path of each file in a folder, and counts them. */
size_t visit_files(const char *folder, void (*visit)(const char *path));
