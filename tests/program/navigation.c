/* The viewer's camera moves, on seeded cameras with each axis of the world as up. */
#include "window/navigation.h"
#include "support/testing.h"
#include "window/vectors.h"

enum { TRIALS = 600 };

static const sconce_scene_info world = {.bounds_min = {-2, -2, -2}, .bounds_max = {2, 2, 2}};

static float random_signed(void) {
    static dice random = {.state = 7};
    return between(&random, -1, 1);
}

/* Looks at the origin, less than 45 degrees from level. */
static sconce_camera_desc random_camera(int trial) {
    vec3s up = {{0}}, eye = {{0}};
    const int axis = trial % 3;
    const float heading = GLM_PIf * random_signed();
    up.raw[axis] = trial % 2 ? 1 : -1;
    eye.raw[axis] = 8 * random_signed();
    eye.raw[(axis + 1) % 3] = 9 * cosf(heading);
    eye.raw[(axis + 2) % 3] = 9 * sinf(heading);
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.projection = trial % 5 ? SCONCE_PERSPECTIVE : SCONCE_ORTHOGRAPHIC;
    camera.position = from_cglm(eye);
    camera.up = from_cglm(up);
    return camera;
}

/* Right and down from the centre, in heights of the picture. The library must take the camera. */
static vec2s on_screen(const sconce_camera_desc *camera, vec3s point) {
    sconce_scene *empty = sconce_scene_create();
    sconce_mat4 matrices[2];
    assert_int_equal(sconce_camera_matrices(empty, camera, 1, false, &matrices[0], &matrices[1]),
                     SCONCE_OK);
    sconce_scene_destroy(empty);
    vec4s clip = glms_vec4(point, 1);
    for (int i = 0; i < 2; i++) {
        mat4s matrix;
        memcpy(matrix.raw, matrices[i].m, sizeof matrix.raw);
        clip = glms_mat4_mulv(matrix, clip);
    }
    return (vec2s){{clip.x / clip.w / 2, clip.y / clip.w / 2}};
}

static void assert_near(vec2s got, vec2s wanted) {
    assert_float_equal(got.x, wanted.x, 1e-3);
    assert_float_equal(got.y, wanted.y, 1e-3);
}

static void a_sideways_orbit_keeps_height_and_distance_and_follows_the_pointer(void **state) {
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        sconce_camera_desc camera = random_camera(trial);
        const vec3s before = to_cglm(camera.position), up = to_cglm(camera.up);
        navigation_orbit(&camera, 0.1F, 0);
        const vec3s after = to_cglm(camera.position);
        assert_float_equal(glms_vec3_dot(after, up), glms_vec3_dot(before, up), 1e-3);
        assert_float_equal(glms_vec3_norm(after), glms_vec3_norm(before), 1e-3);
        assert_true(on_screen(&camera, normalized(before)).x > 0.01F);
    }
}

static void an_orbit_stops_short_of_the_pole(void **state) {
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        sconce_camera_desc camera = random_camera(trial);
        const vec3s before = to_cglm(camera.position), up = to_cglm(camera.up);
        for (int drag = 0; drag < 3; drag++)
            navigation_orbit(&camera, 0, 0.6F);
        const vec3s after = normalized(to_cglm(camera.position));
        assert_true(glms_vec3_dot(after, up) > 0.999F);
        assert_true(glms_vec3_dot(glms_vec3_cross(up, after), glms_vec3_cross(up, before)) > 0);
    }
}

static void a_pan_keeps_the_target_under_the_pointer(void **state) {
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        sconce_camera_desc camera = random_camera(trial);
        const vec2s drag = {{random_signed(), random_signed()}};
        navigation_pan(&camera, drag.x, drag.y);
        assert_near(on_screen(&camera, glms_vec3_zero()), drag);
    }
}

static void adopting_finds_the_pole_and_the_subject_and_keeps_the_picture(void **state) {
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        const sconce_camera_desc plain = random_camera(trial);
        const vec3s back = normalized(to_cglm(plain.position)), up = to_cglm(plain.up);
        sconce_camera_desc camera = plain;
        camera.target = from_cglm(glms_vec3_sub(to_cglm(plain.position), back));
        camera.up = from_cglm(add_scaled(up, back, -glms_vec3_dot(up, back)));
        const vec3s point = {{random_signed(), random_signed(), random_signed()}};
        const vec2s before = on_screen(&camera, point);
        navigation_adopt(&camera, &world);
        assert_near(on_screen(&camera, point), before);
        assert_true(glms_vec3_eqv(to_cglm(camera.up), up));
        assert_true(glms_vec3_norm(to_cglm(camera.target)) < 1e-3F);
    }
}

static void no_run_of_moves_breaks_the_camera(void **state) {
    (void)state;
    for (int trial = 0; trial < TRIALS / 10; trial++) {
        sconce_camera_desc camera = random_camera(trial);
        camera.position = from_cglm(glms_vec3_scale(to_cglm(camera.up), 5)); /* straight down */
        for (int move = 0; move < 100; move++) {
            navigation_zoom(&camera, &world, 1000 * random_signed());
            navigation_orbit(&camera, random_signed(), random_signed());
            navigation_look(&camera, random_signed(), random_signed());
            navigation_pan(&camera, random_signed(), random_signed());
            navigation_fly(&camera, sconce_xyz(random_signed(), random_signed(), random_signed()));
            assert_true(isfinite(on_screen(&camera, to_cglm(camera.target)).x));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sideways_orbit_keeps_height_and_distance_and_follows_the_pointer),
        cmocka_unit_test(an_orbit_stops_short_of_the_pole),
        cmocka_unit_test(a_pan_keeps_the_target_under_the_pointer),
        cmocka_unit_test(adopting_finds_the_pole_and_the_subject_and_keeps_the_picture),
        cmocka_unit_test(no_run_of_moves_breaks_the_camera),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
