/* Adding, changing and removing. */
#include "support/testing.h"

static const sconce_material plain = {0};

TEST(a_handle_is_good_only_for_its_own_item) {
    sconce_scene *scene = sconce_scene_create(), *other = sconce_scene_create();
    sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_POINT);
    const sconce_light first = add_light(scene, &desc), foreign = add_light(other, &desc);
    OK(sconce_scene_remove_light(scene, first));
    const sconce_light second = add_light(scene, &desc);
    REFUSED(sconce_scene_get_light(scene, first, &desc), SCONCE_ERROR_ARGUMENT, "was removed");
    REFUSED(sconce_scene_set_light(scene, foreign, &desc), SCONCE_ERROR_ARGUMENT, "another scene");
    REFUSED(sconce_scene_remove_mesh(scene, (sconce_mesh){second.id}), SCONCE_ERROR_ARGUMENT,
            "mesh handle");
    REFUSED(sconce_scene_remove_light(scene, (sconce_light){0}), SCONCE_ERROR_ARGUMENT, "is zero");
    assert_int_equal(sconce_scene_next_light(scene, (sconce_light){0}).id, second.id);
    assert_int_equal(sconce_scene_next_light(scene, second).id, 0);
    sconce_scene_destroy(scene);
    sconce_scene_destroy(other);
}

TEST(an_item_in_use_cannot_be_removed) {
    sconce_scene *scene = sconce_scene_create();
    sconce_material_desc paint = sconce_material_defaults();
    paint.normal_map = paint.diffuse_map =
        add_pixels(scene, 1, 1, (uint8_t[4]){0}, SCONCE_FILTER_LINEAR);
    const sconce_material material = add_material(scene, &paint);
    const sconce_object object = add_shape(scene, SCONCE_SHAPE_BOX, material, GREY(0), GREY(1));
    REFUSED(sconce_scene_remove_material(scene, material), SCONCE_ERROR_ARGUMENT,
            "still used by 1 other item");
    EDIT(scene, material, material, desc.normal_map.id = 0);
    REFUSED(sconce_scene_remove_texture(scene, paint.diffuse_map), SCONCE_ERROR_ARGUMENT,
            "still used");
    EDIT(scene, object, object, desc.material = plain);
    OK(sconce_scene_remove_material(scene, material));
    OK(sconce_scene_remove_texture(scene, paint.diffuse_map));
    REFUSED(RESULT_OF(sconce_scene_add_material(scene, &paint)), SCONCE_ERROR_ARGUMENT,
            "material.diffuse_map was removed");
    sconce_scene_destroy(scene);
}

TEST(a_descriptor_is_copied_and_a_failed_change_changes_nothing) {
    sconce_scene *scene = sconce_scene_create();
    char name[] = "lamp";
    sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_SPOT);
    desc.name = name;
    const sconce_light light = add_light(scene, &desc);
    name[0] = 'c';
    desc.intensity = NAN;
    REFUSED(sconce_scene_set_light(scene, light, &desc), SCONCE_ERROR_ARGUMENT,
            "light.intensity is not a finite");
    OK(sconce_scene_get_light(scene, light, &desc));
    assert_string_equal(desc.name, "lamp");
    assert_true(desc.intensity == 1);
    sconce_scene_destroy(scene);
}

#define REJECTS(kind, start, change, words)                                                        \
    do {                                                                                           \
        sconce_##kind##_desc desc = start;                                                         \
        change;                                                                                    \
        REQUIRE(!sconce_scene_add_##kind(scene, &desc).id && strstr(sconce_last_error(), words),   \
                "%s gives \"%s\"", #change, sconce_last_error());                                  \
    } while (0)

TEST(a_wrong_field_is_named) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_light_desc spot = sconce_light_defaults(SCONCE_LIGHT_SPOT);
    REJECTS(light, spot, desc.direction = GREY(0), "light.direction is zero");
    REJECTS(light, spot, desc.inner_angle = 50, "light.inner_angle");
    REJECTS(light, spot, desc.range = -1, "light.range");
    REJECTS(light, spot, desc.specular.x = 1, "light.specular");
    REJECTS(light, spot, desc.type = (sconce_light_type)9, "light.type");
    REJECTS(light, spot, desc.orbit.period = 2, "light.mobility must be dynamic");
    REJECTS(light, spot, desc.key_count = 1, "light.keys is NULL");

    const sconce_material_desc paint = sconce_material_defaults();
    const sconce_parameter twins[] = {{"a", 1, {0}}, {"a", 1, {0}}}, code = {"a; discard", 1, {0}};
    REJECTS(material, paint, desc.opacity = 2, "material.opacity");
    REJECTS(material, paint, desc.hooks = "\nvoid sconce_vertex(inout Vertex v) {\n{}",
            "hooks:2: this bracket is never closed");
    REJECTS(material, paint, desc.hooks = "void sconce_vertex(inout Vertex v) {}\n\n}",
            "hooks:3: this bracket closes nothing");
    REJECTS(material, paint, desc.hooks = "\nvoid sconce_vertex(Vertex v) {}",
            "hooks:2: this hook must be declared as void sconce_vertex(inout");
    REJECTS(material, paint, desc.hooks = "// void sconce_vertex() {}", "none of sconce_vertex");
    REJECTS(material, paint, (desc.parameters = twins, desc.parameter_count = 2), "two parameters");
    REJECTS(material, paint, (desc.parameters = &code, desc.parameter_count = 1),
            "GLSL identifier");

    sconce_mesh_desc triangle = sconce_mesh_defaults();
    triangle.positions = (float[9]){0};
    triangle.vertex_count = 3;
    const uint32_t past[] = {0, 1, 3};
    const float endless[6] = {INFINITY};
    REJECTS(mesh, triangle, (desc.indices = past, desc.index_count = 3), "mesh.indices[2] is 3");
    REJECTS(mesh, triangle, desc.uvs = endless, "mesh.uvs");
    REJECTS(mesh, triangle, desc.vertex_count = 2, "multiple of 3");
    REJECTS(mesh, triangle, desc.vertex_count = UINT32_MAX, "the limit is");
    REJECTS(texture, sconce_texture_defaults(), desc.width = 1, "texture.pixels");
    REJECTS(camera, sconce_camera_defaults(), desc.target = desc.position, "camera.target");
    REJECTS(camera, sconce_camera_defaults(), (desc.near_plane = 2, desc.far_plane = 1),
            "camera.far_plane");
    REJECTS(object, sconce_object_defaults((sconce_mesh){0}), desc.visible = true, "object.mesh");
    REJECTS(group, sconce_group_defaults(), desc.transform.matrix.m[3] = 1, "not affine");

    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    assert_int_equal(info.static_lights + info.materials + info.meshes + info.cameras + info.groups,
                     0);
    sconce_scene_destroy(scene);
}

TEST(groups_nest_to_a_limit_and_never_in_themselves) {
    sconce_scene *scene = sconce_scene_create();
    sconce_group_desc desc = sconce_group_defaults();
    const sconce_group spare = sconce_scene_add_group(scene, &desc),
                       root = sconce_scene_add_group(scene, &desc);
    desc.group = root;
    for (uint32_t depth = 2; depth <= SCONCE_MAX_GROUP_DEPTH; depth++)
        OK(RESULT_OF(desc.group = sconce_scene_add_group(scene, &desc)));
    REFUSED(RESULT_OF(sconce_scene_add_group(scene, &desc)), SCONCE_ERROR_LIMIT, "nest deeper");
    REFUSED(sconce_scene_set_group(scene, root, &desc), SCONCE_ERROR_ARGUMENT, "inside itself");
    desc.group = spare;
    REFUSED(sconce_scene_set_group(scene, root, &desc), SCONCE_ERROR_LIMIT, "nest deeper");
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_handle_is_good_only_for_its_own_item),
        cmocka_unit_test(an_item_in_use_cannot_be_removed),
        cmocka_unit_test(a_descriptor_is_copied_and_a_failed_change_changes_nothing),
        cmocka_unit_test(a_wrong_field_is_named),
        cmocka_unit_test(groups_nest_to_a_limit_and_never_in_themselves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
