/* Skins and morph targets on the device, compared with meshes posed on the CPU. */
#include "reference/figure.h"
#include "support/rig.h"

/* Two scenes that should look the same: one animated, and one with still meshes. */
typedef struct pair {
    sconce_scene *scenes[2];
    sconce_material materials[2];
    sconce_canvas *canvas;
    sconce_camera_desc camera;
} pair;

enum { ANIMATED, STILL };

static pair open_pair(bool shadows) {
    const sconce_renderer_options options = one_shot();
    pair both = {.canvas = open_canvas(&options, 1),
                 .camera = camera_at(XYZ(0, 1.6, 1.9), GREY(0))};
    for (int i = 0; i < 2; i++) {
        sconce_scene *scene = both.scenes[i] = raw_scene(0.15);
        sconce_material_desc material = sconce_material_defaults();
        add_shape(scene, SCONCE_SHAPE_PLANE, add_material(scene, &material), XYZ(0, -1, 0),
                  GREY(8));
        material.specular = GREY(0.3);
        both.materials[i] = add_material(scene, &material);
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
        light.direction = XYZ(0.4, -1, -0.6);
        light.shadows = shadows;
        add_light(scene, &light);
    }
    return both;
}

static void close_pair(pair *both) {
    sconce_canvas_destroy(both->canvas);
    sconce_scene_destroy(both->scenes[ANIMATED]);
    sconce_scene_destroy(both->scenes[STILL]);
}

/* Adds a copy that is at `clip_time` when the scene is at 1, and returns the animated one. */
static figure_copy add_to_pair(pair *both, const figure *shape, sconce_mesh mesh, sconce_clip clip,
                               double clip_time, sconce_vec3 position) {
    sconce_object_desc object = sconce_object_defaults(mesh);
    object.material = both->materials[ANIMATED];
    const sconce_playback playback = {.clip = clip, .offset = clip_time - 2, .speed = 2};
    const figure_copy copy = add_figure(both->scenes[ANIMATED], shape, object, playback);
    EDIT(both->scenes[ANIMATED], group, copy.root, desc.transform.position = position);
    OK(sconce_scene_set_time(both->scenes[ANIMATED], 1));

    object = sconce_object_defaults(add_posed_mesh(both->scenes[STILL], shape, clip_time));
    object.material = both->materials[STILL];
    object.transform.position = position;
    OK(RESULT_OF(sconce_scene_add_object(both->scenes[STILL], &object)));
    return copy;
}

static figure_copy add_one(pair *both, const figure *shape, double clip_time) {
    sconce_scene *scene = both->scenes[ANIMATED];
    return add_to_pair(both, shape, sconce_scene_add_mesh(scene, &shape->mesh),
                       add_figure_clip(scene, shape), clip_time, GREY(0));
}

/* A few pixels may fall on the other side of an edge. */
static void check_pair(pair *both, size_t max_wrong) {
    const picture animated = draw(both->canvas, both->scenes[ANIMATED], &both->camera);
    const picture still = draw(both->canvas, both->scenes[STILL], &both->camera);
    const size_t wrong = differences(&animated, &still, 3);
    REQUIRE(wrong <= max_wrong, "%zu pixels differ from the pose on the CPU", wrong);

    OK(sconce_scene_set_time(both->scenes[ANIMATED], 0.25));
    const picture earlier = draw(both->canvas, both->scenes[ANIMATED], &both->camera);
    REQUIRE(differences(&earlier, &still, 3) > 4 * max_wrong, "another pose would pass too");
}

static void edit_materials(pair *both, void (*edit)(sconce_scene *, sconce_material_desc *)) {
    for (int i = 0; i < 2; i++)
        EDIT(both->scenes[i], material, both->materials[i], edit(both->scenes[i], &desc));
}

static void add_normal_map(sconce_scene *scene, sconce_material_desc *desc) {
    desc->normal_map =
        add_pixels(scene, 1, 1, (const uint8_t[]){200, 90, 220, 255}, SCONCE_FILTER_LINEAR);
}

TEST(seeded_skeletons_match_the_cpu_in_shape_normals_and_tangents) {
    static const uint32_t sizes[][2] = {{1, 1}, {5, 3}, {24, 4}, {256, 8}, {300, 12}};
    for (uint64_t seed = 0; seed < 2 * COUNT(sizes); seed++) {
        dice random = {seed};
        pair both = open_pair(false);
        figure *shape = make_figure(&random, sizes[seed / 2][0], sizes[seed / 2][1], false);
        if (seed % 2)
            edit_materials(&both, add_normal_map);
        add_one(&both, shape, between(&random, 1.6, 4.2));
        check_pair(&both, 12);
        free_figure(shape);
        close_pair(&both);
    }
}

static void make_glass(sconce_scene *scene, sconce_material_desc *desc) {
    (void)scene;
    desc->double_sided = true;
    desc->opacity = 0.6F;
}

TEST(derived_flat_normals_follow_the_pose_on_both_sides) {
    for (uint64_t seed = 20; seed < 22; seed++) {
        dice random = {seed};
        pair both = open_pair(false);
        figure *shape = make_figure(&random, 9, 4, true);
        if (seed % 2)
            edit_materials(&both, make_glass);
        add_one(&both, shape, 2.5);
        check_pair(&both, 12);
        free_figure(shape);
        close_pair(&both);
    }
}

static void add_hook(sconce_scene *scene, sconce_material_desc *desc) {
    (void)scene;
    desc->hooks = "void sconce_vertex(inout Vertex v) { v.position += 0.05 * v.normal; v.color.rgb "
                  "= abs(2.0 * v.position); }";
}

TEST(hooks_and_shadows_see_the_posed_mesh) {
    dice random = {30};
    pair both = open_pair(true);
    figure *shape = make_figure(&random, 12, 4, false);
    edit_materials(&both, add_hook);
    add_one(&both, shape, 2.5);
    check_pair(&both, 150); /* the maps are fitted to other bounds, which moves the blurred edges */
    free_figure(shape);
    close_pair(&both);
}

static void widen(sconce_scene *scene, sconce_material_desc *desc) {
    (void)scene;
    desc->point_size = desc->line_width = 2;
}

TEST(points_and_lines_are_posed) {
    for (sconce_topology topology = SCONCE_TOPOLOGY_LINES; topology <= SCONCE_TOPOLOGY_POINTS;
         topology++) {
        dice random = {40};
        pair both = open_pair(false);
        figure *shape = make_figure(&random, 6, 2, false);
        shape->mesh.topology = topology;
        edit_materials(&both, widen);
        add_one(&both, shape, 3);
        check_pair(&both, 12);
        free_figure(shape);
        close_pair(&both);
    }
}

TEST(copies_have_their_own_poses_in_one_draw_and_compile_nothing) {
    dice random = {50};
    pair both = open_pair(true);
    sconce_scene *scene = both.scenes[ANIMATED];
    figure *shape = make_figure(&random, 24, 4, false);
    const sconce_mesh mesh = sconce_scene_add_mesh(scene, &shape->mesh);
    const sconce_clip clip = add_figure_clip(scene, shape);
    figure_copy last = {0};
    for (int i = 0; i < 3; i++)
        last = add_to_pair(&both, shape, mesh, clip, 1.5 + i, XYZ(i - 1, 0, 0));
    check_pair(&both, 150);

    const sconce_renderer_stats before = stats_of(both.canvas);
    assert_int_equal(before.draw_calls, 2); /* the floor, and the figures */
    for (int step = 0; step < 6; step++) {
        OK(sconce_scene_set_time(scene, 0.4 * step));
        EDIT(scene, group, last.root,
             desc.transform.scale = GREY(1 << step)); /* into a large caster */
        draw(both.canvas, scene, &both.camera);
    }
    assert_int_equal(stats_of(both.canvas).pipelines_built, before.pipelines_built);
    free_figure(shape);
    close_pair(&both);
}

TEST(a_mesh_that_its_joint_carries_into_view_is_not_culled) {
    dice random = {60};
    pair both = open_pair(false);
    figure *shape = make_figure(&random, 1, 1, false);
    float *positions = (float *)shape->mesh.positions;
    for (size_t i = 0; i < shape->mesh.vertex_count; i++)
        positions[3 * i] += 100;
    shape->joints[0].place.x += 100;
    add_one(&both, shape, 2.5);
    check_pair(&both, 12);
    free_figure(shape);
    close_pair(&both);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_skeletons_match_the_cpu_in_shape_normals_and_tangents),
        cmocka_unit_test(derived_flat_normals_follow_the_pose_on_both_sides),
        cmocka_unit_test(hooks_and_shadows_see_the_posed_mesh),
        cmocka_unit_test(points_and_lines_are_posed),
        cmocka_unit_test(copies_have_their_own_poses_in_one_draw_and_compile_nothing),
        cmocka_unit_test(a_mesh_that_its_joint_carries_into_view_is_not_culled),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
