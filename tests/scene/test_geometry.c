/* Shapes, derived normals and framing. */
#include "check/reference/vectors.h"
#include "reference/random_scene.h"

static vec element(const float *values, size_t index) {
    return (vec){values[3 * index], values[3 * index + 1], values[3 * index + 2]};
}

static sconce_mesh_desc mesh_of(const sconce_scene *scene, sconce_mesh mesh) {
    sconce_mesh_desc desc = sconce_mesh_defaults();
    OK(sconce_scene_get_mesh(scene, mesh, &desc));
    return desc;
}

TEST(shapes_fit_the_unit_cube_face_outward_and_have_their_true_area) {
    const double pi = acos(-1);
    const double areas[] = {
        1, 1, 6, pi, 1.5 * pi, pi * (0.25 + 0.5 * sqrt(1.25)), 4 * pi * pi * 0.35 * 0.15, 1};
    sconce_scene *scene = sconce_scene_create();
    for (sconce_shape shape = 0; shape <= SCONCE_SHAPE_GRID; shape++) {
        const sconce_mesh_desc mesh = mesh_of(scene, sconce_scene_add_shape(scene, shape, 0));
        double area = 0;
        for (size_t i = 0; i < mesh.index_count; i++) {
            const uint32_t *face = mesh.indices + i / 3 * 3;
            const vec a = element(mesh.positions, face[0]),
                      point = element(mesh.positions, mesh.indices[i]);
            const vec normal = cross(minus(element(mesh.positions, face[1]), a),
                                     minus(element(mesh.positions, face[2]), a));
            area += length(normal) / 6;
            assert_true(dot(unit(normal), element(mesh.normals, mesh.indices[i])) > 0.98);
            assert_true(fmax(fabs(point.x), fmax(fabs(point.y), fabs(point.z))) <= 0.500001);
        }
        NEAR(area, areas[shape], 0.01 * areas[shape]);
    }
    assert_int_equal(
        mesh_of(scene, sconce_scene_add_shape(scene, SCONCE_SHAPE_PLANE, 0)).index_count, 6);
    assert_int_equal(
        mesh_of(scene, sconce_scene_add_shape(scene, SCONCE_SHAPE_SPHERE, 20)).index_count,
        3 * 360);
    REFUSED(RESULT_OF(sconce_scene_add_shape(scene, SCONCE_SHAPE_CONE, 2)), SCONCE_ERROR_ARGUMENT,
            "at least 3");
    REFUSED(RESULT_OF(sconce_scene_add_shape(scene, SCONCE_SHAPE_SPHERE, 1U << 30)),
            SCONCE_ERROR_LIMIT, "the limit");
    sconce_scene_destroy(scene);
}

TEST(missing_normals_are_averaged_by_area_or_flat) {
    sconce_scene *scene = sconce_scene_create();
    /* A face toward +Y and a smaller one toward +Z. */
    sconce_mesh_desc roof = sconce_mesh_defaults();
    roof.positions = (float[]){0, 0, 0, 1, 0, 0, 0, 0, -4, 0, -3, 0};
    roof.indices = (uint32_t[]){0, 1, 2, 0, 3, 1};
    roof.vertex_count = 4;
    roof.index_count = 6;
    sconce_mesh_desc made = mesh_of(scene, sconce_scene_add_mesh(scene, &roof));
    NEAR(length(minus(element(made.normals, 0), (vec){0, 0.8, 0.6})), 0, 1e-6);

    roof.flat = true;
    made = mesh_of(scene, sconce_scene_add_mesh(scene, &roof));
    assert_int_equal(made.vertex_count, 6);
    NEAR(length(minus(element(made.normals, 3), (vec){0, 0, 1})), 0, 1e-6);

    roof.normals = (float[12]){5, 0, 0};
    made = mesh_of(scene, sconce_scene_add_mesh(scene, &roof));
    NEAR(length(minus(element(made.normals, 0), (vec){1, 0, 0})), 0, 1e-6);
    NEAR(length(minus(element(made.normals, 2), (vec){0, 1, 0})), 0, 1e-6);
    sconce_scene_destroy(scene);
}

static void apply(const sconce_mat4 *matrix, double point[4]) {
    const double old[] = {point[0], point[1], point[2], point[3]};
    for (int row = 0; row < 4; row++)
        point[row] = matrix->m[row] * old[0] + matrix->m[4 + row] * old[1] +
                     matrix->m[8 + row] * old[2] + matrix->m[12 + row] * old[3];
}

TEST(a_framed_scene_fills_the_picture_between_the_fitted_planes) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        dice random = {seed};
        const scene_params params = {.scale = pow(10, between(&random, -3, 4))};
        sconce_scene *scene = sconce_scene_create();
        const sconce_object box =
            add_shape(scene, SCONCE_SHAPE_BOX, (sconce_material){0}, GREY(0), GREY(1));
        EDIT(scene, object, box, desc.transform = random_transform(&random, &params));
        sconce_camera_desc camera = random_camera(&random, &params);
        const float aspect = between(&random, 0.4, 2.5);
        sconce_mat4 world, view, projection;
        OK(sconce_scene_frame(scene, aspect, &camera));
        OK(sconce_camera_matrices(scene, &camera, aspect, seed % 2, &view, &projection));
        OK(sconce_scene_locate_object(scene, box, &world));
        double widest = 0;
        for (int i = 0; i < 8; i++) {
            double corner[] = {(i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5, 1};
            apply(&world, corner);
            apply(&view, corner);
            apply(&projection, corner);
            assert_true(corner[2] > 0 && corner[2] < corner[3]);
            widest = fmax(widest, fmax(fabs(corner[0]), fabs(corner[1])) / corner[3]);
        }
        NEAR(widest, 0.88, 0.01);
        sconce_scene_destroy(scene);
    }
}

TEST(an_orthographic_near_plane_of_zero_is_at_the_camera) {
    sconce_scene *scene = sconce_scene_create();
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 5), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.near_plane = 0;
    camera.far_plane = 10;
    sconce_mat4 view, projection;
    OK(sconce_camera_matrices(scene, &camera, 1, false, &view, &projection));
    double halfway[] = {0, 0, -5, 1};
    apply(&projection, halfway);
    NEAR(halfway[2], 0.5, 1e-6);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shapes_fit_the_unit_cube_face_outward_and_have_their_true_area),
        cmocka_unit_test(missing_normals_are_averaged_by_area_or_flat),
        cmocka_unit_test(a_framed_scene_fills_the_picture_between_the_fitted_planes),
        cmocka_unit_test(an_orthographic_near_plane_of_zero_is_at_the_camera),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
