/* Points and lines. The camera is orthographic with one unit to a pixel, unless a test says not. */
#include "support/rig.h"

static sconce_camera_desc pixel_camera(void) {
    sconce_camera_desc camera =
        camera_at(XYZ(WIDTH / 2.0, -HEIGHT / 2.0, 50), XYZ(WIDTH / 2.0, -HEIGHT / 2.0, 0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = HEIGHT;
    return camera;
}

static sconce_mesh_desc mesh_of(sconce_topology topology, const sconce_vec3 *positions,
                                uint32_t count) {
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.topology = topology;
    mesh.positions = &positions->x;
    mesh.vertex_count = count;
    return mesh;
}

static sconce_material_desc white_pen(float pixels) {
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = GREY(1);
    material.point_size = material.line_width = pixels;
    return material;
}

static sconce_object add_mesh(sconce_scene *scene, const sconce_mesh_desc *mesh,
                              const sconce_material_desc *material) {
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, mesh));
    object.material = add_material(scene, material);
    const sconce_object added = sconce_scene_add_object(scene, &object);
    OK(RESULT_OF(added));
    return added;
}

static int count_covered(const picture *image) {
    int count = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            count += image->at[y][x][0] + image->at[y][x][1] + image->at[y][x][2] > 0;
    return count;
}

TEST(a_point_is_a_square_of_its_size_in_its_colour) {
    const sconce_vec3 positions[] = {XYZ(20.5, -30.5, 0), XYZ(90, -90, 0), XYZ(60.5, -10.5, -9)};
    const sconce_camera_desc camera = pixel_camera();
    for (int size = 1; size <= 7; size += 2) {
        sconce_scene *scene = raw_scene(0);
        sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_POINTS, positions, 3);
        mesh.colors = (const float[]){1, 0, 0, 1, 1, 1, 1, 1, 0, 0.2F, 1, 1};
        mesh.indices = (const uint32_t[]){2, 0};
        mesh.index_count = 2;
        const sconce_material_desc material = white_pen((float)size);
        add_mesh(scene, &mesh, &material);
        const picture image = draw_fresh(scene, &camera);
        assert_int_equal(count_covered(&image), 2 * size * size);
        PIXEL_IS(image, 20 - size / 2, 30 + size / 2, 255, 0, 0);
        PIXEL_IS(image, 60 + size / 2, 10 - size / 2, 0, 51, 255);
        sconce_scene_destroy(scene);
    }
}

TEST(seeded_wide_lines_cover_their_rectangles_and_blend_their_ends_colours) {
    const sconce_camera_desc camera = pixel_camera();
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    for (uint64_t seed = 0; seed < 12; seed++) {
        dice random = {.state = seed};
        sconce_vec3 ends[2];
        for (int i = 0; i < 2; i++) {
            ends[i] = within(&random, -5, 5);
            ends[i].x = between(&random, -20, WIDTH + 20);
            ends[i].y = -between(&random, 0, HEIGHT);
        }
        const sconce_material_desc material = white_pen(between(&random, 1.5, 12));
        sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_LINES, ends, 2);
        mesh.colors = (const float[]){0, 1, 0, 1, 1, 1, 0, 1};
        sconce_scene *scene = raw_scene(0);
        add_mesh(scene, &mesh, &material);
        const picture image = draw(canvas, scene, &camera);
        const double dx = ends[1].x - ends[0].x, dy = ends[1].y - ends[0].y, length = hypot(dx, dy);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                const double px = x + 0.5 - ends[0].x, py = -(y + 0.5) - ends[0].y;
                const double along = (px * dx + py * dy) / length,
                             across = (px * dy - py * dx) / length;
                const double outside = fmax(fabs(across) - material.line_width / 2,
                                            fabs(along - length / 2) - length / 2);
                if (fabs(outside) > 0.1)
                    assert_int_equal(image.at[y][x][1], outside < 0 ? 255 : 0);
                if (outside < -0.1)
                    NEAR(image.at[y][x][0], 255 * along / length, 2);
            }
        }
        sconce_scene_destroy(scene);
    }
    sconce_canvas_destroy(canvas);
}

TEST(a_line_keeps_its_width_at_any_distance_and_with_an_end_behind_the_camera) {
    const sconce_vec3 ends[] = {XYZ(0, -1, 5), XYZ(0, -1, -500)};
    const sconce_camera_desc camera = camera_at(XYZ(0, 0, 0), XYZ(0.003, 0, -1));
    for (int width = 1; width <= 6; width += 5) {
        sconce_scene *scene = raw_scene(0);
        const sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_LINES, ends, 2);
        const sconce_material_desc material = white_pen((float)width);
        add_mesh(scene, &mesh, &material);
        const picture image = draw_fresh(scene, &camera);
        for (int y = HEIGHT / 2 + 2; y < HEIGHT - 1; y++) {
            int covered = 0;
            for (int x = 0; x < WIDTH; x++)
                covered += image.at[y][x][0] > 0;
            REQUIRE(covered == width, "row %d has %d pixels, not %d", y, covered, width);
        }
        sconce_scene_destroy(scene);
    }
}

TEST(a_large_point_shows_while_its_middle_is_outside_the_picture_and_each_copy_is_drawn) {
    sconce_scene *scene = raw_scene(0);
    const sconce_vec3 position = XYZ(-3, -50, 0);
    const sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_POINTS, &position, 1);
    const sconce_material_desc material = white_pen(10);
    sconce_object_desc copy = sconce_object_defaults((sconce_mesh){0});
    OK(sconce_scene_get_object(scene, add_mesh(scene, &mesh, &material), &copy));
    copy.transform.position.x = 40;
    OK(RESULT_OF(sconce_scene_add_object(scene, &copy)));
    const sconce_camera_desc camera = pixel_camera();
    const picture image = draw_fresh(scene, &camera);
    assert_int_equal(count_covered(&image), 2 * 10 + 10 * 10);
    sconce_scene_destroy(scene);
}

TEST(points_with_normals_take_light_and_shadow_and_cast_none) {
    sconce_scene *scene = raw_scene(0);
    const sconce_vec3 positions[] = {XYZ(20.5, -30.5, 0), XYZ(40.5, -30.5, 0), XYZ(100.5, -30.5, 0),
                                     XYZ(24.5, -30.5, -3)};
    sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_POINTS, positions, COUNT(positions));
    mesh.normals = (const float[]){0, 0, 5, 0, 0, -1, 0, 0, 1, 0, 0, 1};
    sconce_material_desc material = white_pen(3);
    material.double_sided = true;
    add_mesh(scene, &mesh, &material);
    add_shape(scene, SCONCE_SHAPE_QUAD, (sconce_material){0}, XYZ(80.5, -30.5, 15), GREY(10));
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = XYZ(4, 0, -3);
    sun.shadows = true;
    add_light(scene, &sun);
    const sconce_camera_desc camera = pixel_camera();
    const picture image = draw_fresh(scene, &camera);
    PIXEL_IS(image, 20, 30, 153, 153, 153);
    PIXEL_IS(image, 24, 30, 153, 153, 153); /* behind the first, as the sun sees them */
    PIXEL_IS(image, 40, 30, 153, 153, 153); /* turned toward the eye */
    PIXEL_IS(image, 100, 30, 0, 0, 0);
    sconce_scene_destroy(scene);
}

TEST(a_vertex_hook_moves_both_ends_of_a_wide_line) {
    sconce_scene *scene = raw_scene(0);
    const sconce_vec3 ends[] = {XYZ(10, -20, 0), XYZ(50, -20, 0)};
    const sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_LINES, ends, 2);
    sconce_material_desc material = white_pen(4);
    material.hooks = "void sconce_vertex(inout Vertex v) { v.position.xy = -v.position.yx; }";
    material.displacement = 100;
    add_mesh(scene, &mesh, &material);
    const sconce_camera_desc camera = pixel_camera();
    const picture image = draw_fresh(scene, &camera);
    assert_int_equal(count_covered(&image), 4 * 40);
    PIXEL_IS(image, 18, 49, 255, 255, 255);
    sconce_scene_destroy(scene);
}

TEST(a_lone_point_is_framed_and_counted) {
    sconce_scene *scene = raw_scene(0);
    const sconce_vec3 origin = GREY(0);
    const sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_POINTS, &origin, 1);
    const sconce_material_desc material = white_pen(4);
    add_mesh(scene, &mesh, &material);
    const picture image = draw_fresh(scene, NULL);
    assert_int_equal(count_covered(&image), 16);
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    assert_true(info.points == 1 && info.lines == 0 && info.triangles == 0);
    sconce_scene_destroy(scene);
}

TEST(wrong_counts_and_sizes_are_refused) {
    sconce_scene *scene = raw_scene(0);
    const sconce_vec3 positions[3] = {0};
    sconce_mesh_desc mesh = mesh_of(SCONCE_TOPOLOGY_LINES, positions, 3);
    REFUSED(RESULT_OF(sconce_scene_add_mesh(scene, &mesh)), SCONCE_ERROR_ARGUMENT, "multiple of 2");
    mesh.topology = (sconce_topology)3;
    REFUSED(RESULT_OF(sconce_scene_add_mesh(scene, &mesh)), SCONCE_ERROR_ARGUMENT, "mesh.topology");
    const sconce_material_desc material = white_pen(-1);
    REFUSED(RESULT_OF(sconce_scene_add_material(scene, &material)), SCONCE_ERROR_ARGUMENT,
            "material.point_size");
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_is_a_square_of_its_size_in_its_colour),
        cmocka_unit_test(seeded_wide_lines_cover_their_rectangles_and_blend_their_ends_colours),
        cmocka_unit_test(a_line_keeps_its_width_at_any_distance_and_with_an_end_behind_the_camera),
        cmocka_unit_test(
            a_large_point_shows_while_its_middle_is_outside_the_picture_and_each_copy_is_drawn),
        cmocka_unit_test(points_with_normals_take_light_and_shadow_and_cast_none),
        cmocka_unit_test(a_vertex_hook_moves_both_ends_of_a_wide_line),
        cmocka_unit_test(a_lone_point_is_framed_and_counted),
        cmocka_unit_test(wrong_counts_and_sizes_are_refused),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
