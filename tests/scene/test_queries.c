/* Picking, bounds, names, and removing a model. */
#include "reference/figure.h"

static sconce_hit pick(const sconce_scene *scene, sconce_vec3 origin, sconce_vec3 toward) {
    sconce_hit hit = sconce_hit_defaults();
    OK(sconce_scene_pick_ray(
        scene, origin, XYZ(toward.x - origin.x, toward.y - origin.y, toward.z - origin.z), &hit));
    return hit;
}

TEST(a_ray_finds_the_nearest_front_face_with_its_point_and_normal) {
    sconce_scene *scene = raw_scene(0);
    const sconce_object far =
        add_shape(scene, SCONCE_SHAPE_BOX, (sconce_material){0}, XYZ(0, 0, -5), XYZ(-2, 2, 2));
    const sconce_object near =
        add_shape(scene, SCONCE_SHAPE_QUAD, (sconce_material){0}, GREY(0), XYZ(1, 1, 0));
    sconce_hit hit = pick(scene, XYZ(0, 0, 3), GREY(0)); /* on the edge between its triangles */
    assert_int_equal(hit.object.id, near.id);
    NEAR(hit.distance, 3, 1e-6);

    EDIT(scene, object, near, desc.transform.rotation.y = 180);
    hit = pick(scene, XYZ(0.25, 0.1, 3), XYZ(0.25, 0.1, 0));
    assert_int_equal(hit.object.id, far.id);
    NEAR(hit.point.x, 0.25, 1e-6);
    NEAR(hit.point.z, -4, 1e-6);
    NEAR(hit.normal.z, 1, 1e-6);
    EDIT(scene, object, far, desc.shadow_only = true);
    assert_int_equal(pick(scene, XYZ(0, 0, 3), GREY(0)).object.id, 0);
    REFUSED(sconce_scene_pick_ray(scene, GREY(0), GREY(0), &hit), SCONCE_ERROR_ARGUMENT,
            "direction");
    sconce_scene_destroy(scene);
}

static sconce_vec3 point_in(const sconce_mesh_desc *mesh, uint32_t triangle, sconce_vec3 weights) {
    float sum[3] = {0};
    for (size_t corner = 0; corner < 3; corner++)
        for (size_t axis = 0; axis < 3; axis++)
            sum[axis] +=
                (&weights.x)[corner] *
                mesh->positions[3 * (size_t)mesh->indices[3 * (size_t)triangle + corner] + axis];
    return XYZ(sum[0], sum[1], sum[2]);
}

static double distance(sconce_vec3 a, sconce_vec3 b) {
    return hypotf(hypotf(a.x - b.x, a.y - b.y), a.z - b.z);
}

/* A ray at any triangle has to stop there or sooner, and on the mesh that the CPU posed. */
TEST(no_triangle_of_a_seeded_pose_is_missed) {
    for (uint64_t seed = 0; seed < 8; seed++) {
        dice random = {seed};
        sconce_scene *scene = raw_scene(0);
        figure *shape = make_figure(&random, 1 + below(&random, 200), 1 + below(&random, 8), false);
        sconce_material_desc both_sides = sconce_material_defaults();
        both_sides.double_sided = true;
        sconce_object_desc like =
            sconce_object_defaults(sconce_scene_add_mesh(scene, &shape->mesh));
        like.material = add_material(scene, &both_sides);
        add_figure(scene, shape, like,
                   (sconce_playback){.clip = add_figure_clip(scene, shape), .speed = 1});
        for (int moment = 1; moment <= 2; moment++) {
            sconce_mesh_desc posed = sconce_mesh_defaults();
            OK(sconce_scene_set_time(scene, 1.5 * moment));
            OK(sconce_scene_get_mesh(scene, add_posed_mesh(scene, shape, 1.5 * moment), &posed));
            for (uint32_t triangle = 0; triangle < posed.index_count / 3; triangle++) {
                const sconce_vec3 origin = within(&random, -2, 2),
                                  aim = point_in(&posed, triangle, GREY(1.0 / 3));
                const sconce_hit hit = pick(scene, origin, aim);
                REQUIRE(hit.object.id && (hit.triangle == triangle ||
                                          hit.distance < distance(origin, aim) + 1e-3),
                        "triangle %u at %g was missed for %u at %g", triangle,
                        distance(origin, aim), hit.triangle, (double)hit.distance);
                NEAR(distance(hit.point, point_in(&posed, hit.triangle, hit.weights)), 0, 1e-4);
            }
        }
        free_figure(shape);
        sconce_scene_destroy(scene);
    }
}

static sconce_scene_info info_of(const sconce_scene *scene) {
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    return info;
}

TEST(a_model_is_found_measured_and_removed_with_what_only_it_used) {
    dice random = {1};
    sconce_scene *scene = raw_scene(0);
    figure *shape = make_figure(&random, 5, 2, false);
    sconce_material_desc paint = sconce_material_defaults();
    paint.name = "paint";
    paint.diffuse_map = paint.emission_map =
        add_pixels(scene, 1, 1, (const uint8_t[]){1, 2, 3, 4}, SCONCE_FILTER_LINEAR);
    sconce_object_desc like = sconce_object_defaults(sconce_scene_add_mesh(scene, &shape->mesh));
    like.material = add_material(scene, &paint);
    like.name = "body";
    const sconce_clip clip = add_figure_clip(scene, shape);
    figure_copy copies[2];
    for (int i = 0; i < 2; i++) {
        copies[i] = add_figure(scene, shape, like, sconce_looping(clip));
        EDIT(scene, animator, copies[i].animator, desc.group = copies[i].root, desc.clips = &clip,
             desc.clip_count = 1);
        EDIT(scene, group, copies[i].root, desc.transform.position.x = 10.0F * (float)i);
    }
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.group = copies[1].root;
    add_light(scene, &lamp);
    assert_int_equal(sconce_scene_find_object(scene, copies[1].root, "body").id,
                     copies[1].object.id);
    assert_int_equal(sconce_scene_find_material(scene, "paint").id, like.material.id);
    REFUSED(RESULT_OF(sconce_scene_find_light(scene, (sconce_group){0}, "body")),
            SCONCE_ERROR_ARGUMENT, "there is no light \"body\"");
    sconce_vec3 low, high;
    OK(sconce_scene_group_bounds(scene, copies[1].root, &low, &high));
    assert_true(low.x > 9 && low.x < 9.7F && high.x > 10.3F && high.x < 11);

    OK(sconce_scene_remove_tree(scene, copies[1].root));
    sconce_scene_info info = info_of(scene);
    assert_true(info.objects == 1 && info.dynamic_lights + info.static_lights == 0 &&
                info.skins == 1 && info.animators == 1);
    assert_true(info.meshes == 1 && info.materials == 1 && info.textures == 1 && info.clips == 1);
    OK(sconce_scene_remove_tree(scene, copies[0].root));
    info = info_of(scene);
    assert_int_equal(info.groups + info.objects + info.skins + info.animators + info.meshes +
                         info.materials + info.textures + info.clips,
                     0);
    free_figure(shape);
    sconce_scene_destroy(scene);
}

TEST(removing_a_tree_keeps_what_it_did_not_use) {
    sconce_scene *scene = raw_scene(0);
    const sconce_group_desc group = sconce_group_defaults();
    const sconce_group root = sconce_scene_add_group(scene, &group);
    const sconce_material_desc paint = sconce_material_defaults();
    const sconce_material spare = add_material(scene, &paint);
    const sconce_object box =
        add_shape(scene, SCONCE_SHAPE_BOX, add_material(scene, &paint), GREY(0), GREY(1));
    EDIT(scene, object, box, desc.group = root);
    OK(sconce_scene_remove_tree(scene, root));
    assert_int_equal(info_of(scene).materials, 1);
    OK(sconce_scene_remove_material(scene, spare));
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ray_finds_the_nearest_front_face_with_its_point_and_normal),
        cmocka_unit_test(no_triangle_of_a_seeded_pose_is_missed),
        cmocka_unit_test(a_model_is_found_measured_and_removed_with_what_only_it_used),
        cmocka_unit_test(removing_a_tree_keeps_what_it_did_not_use),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
