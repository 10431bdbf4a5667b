/* Custom shaders, as pictures. */
#include "reference/random_scene.h"
#include "support/rig.h"

static sconce_material add_hooked(sconce_scene *scene, const char *glsl,
                                  sconce_parameter parameter) {
    sconce_material_desc material = sconce_material_defaults();
    material.hooks = glsl;
    material.parameters = &parameter;
    material.parameter_count = parameter.name != NULL;
    material.displacement = 4;
    return add_material(scene, &material);
}

TEST(a_light_hook_gets_every_light_baked_or_culled_with_its_shadow) {
    dice random = {21};
    const scene_params params = {
        .scale = 1, .objects = 3, .lights = 3, .shadows = true, .dynamic_fraction = 0.3};
    sconce_scene *scene = random_scene(&random, &params);
    for (int i = 0; i < 40; i++) {
        const sconce_light_desc light =
            random_light(&random, &(scene_params){.scale = 1, .lights = 40, .range = 2});
        add_light(scene, &light);
    }
    const sconce_camera_desc camera = random_camera(&random, &params);
    picture images[3];
    for (int pass = 0; pass < 3; pass++) {
        static const char *const hooks[] = {
            NULL,
            "vec3 sconce_light(Surface s, Light l) { return s.diffuse * l.color * "
            "max(dot(s.normal, l.direction), 0.0); }",
            "vec3 sconce_light(Surface s, Light l) { return vec3(0.0); }",
        };
        for (sconce_material each = {0}; (each = sconce_scene_next_material(scene, each)).id;)
            EDIT(scene, material, each, desc.model = SCONCE_MODEL_LAMBERT;
                 desc.double_sided = false; desc.hooks = hooks[pass]);
        images[pass] = draw_fresh(scene, &camera);
    }
    assert_int_equal(differences(&images[0], &images[1], 1), 0);
    assert_true(differences(&images[0], &images[2], 10) > WIDTH * HEIGHT / 4);
    sconce_scene_destroy(scene);
}

TEST(a_moved_vertex_casts_the_moved_shadow_as_time_runs) {
    sconce_scene *scenes[2];
    sconce_object boxes[2];
    for (int i = 0; i < 2; i++) {
        scenes[i] = raw_scene(0.1);
        add_shape(scenes[i], SCONCE_SHAPE_PLANE, (sconce_material){0}, GREY(0), GREY(20));
        const char *slide =
            "void sconce_vertex(inout Vertex v) { v.position.x += parameters.speed * time; }";
        const sconce_material material =
            add_hooked(scenes[i], i ? slide : NULL, (sconce_parameter){"speed", 1, {1.5F}});
        boxes[i] = add_shape(scenes[i], SCONCE_SHAPE_BOX, material, XYZ(0, 2, 0), GREY(2));
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
        light.direction = XYZ(0.3, -1, 1);
        light.shadows = true;
        add_light(scenes[i], &light);
    }
    const sconce_camera_desc camera = camera_at(XYZ(0, 9, 9), GREY(0));
    sconce_canvas *canvas = open_canvas(NULL, 1);
    for (int second = 0; second <= 2; second += 2) {
        EDIT(scenes[0], object, boxes[0], desc.transform.position.x = 1.5F * (float)second);
        OK(sconce_scene_set_time(scenes[1], second));
        const picture moved = draw_fresh(scenes[0], &camera),
                      hooked = draw(canvas, scenes[1], &camera);
        assert_in_range(differences(&moved, &hooked, 60), 0,
                        12); /* the shadow alone has some 400 pixels */
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scenes[0]);
    sconce_scene_destroy(scenes[1]);
}

TEST(a_surface_hook_sets_colors_and_alpha_from_parameters_that_change_with_no_compile) {
    sconce_scene *scene = raw_scene(0);
    const sconce_material material = add_hooked(scene,
                                                "vec3 glow = parameters.glow;\n"
                                                "void sconce_surface(inout Surface s) {\n"
                                                "    s.emission = glow;\n"
                                                "    s.alpha = step(s.uv.x, 0.5);\n"
                                                "}\n",
                                                (sconce_parameter){"glow", 3, {0.2F, 0.4F, 0.6F}});
    EDIT(scene, material, material, desc.alpha = SCONCE_ALPHA_MASK);
    add_shape(scene, SCONCE_SHAPE_QUAD, material, GREY(0), GREY(10));
    const sconce_camera_desc camera = camera_at(XYZ(0, 0, 3), GREY(0));
    sconce_canvas *canvas = open_canvas(NULL, 1);
    picture image = draw(canvas, scene, &camera);
    PIXEL_IS(image, 10, 10, 51, 102, 153);
    PIXEL_IS(image, WIDTH - 10, 10, 0, 0, 0);

    const sconce_renderer_stats before = stats_of(canvas);
    REFUSED(sconce_scene_set_parameter(scene, material, "glow", &(float){1}, 1),
            SCONCE_ERROR_ARGUMENT, "3 components");
    OK(sconce_scene_set_parameter(scene, material, "glow", (float[]){1, 0, 0.2F}, 3));
    image = draw(canvas, scene, &camera);
    PIXEL_IS(image, 10, 10, 255, 0, 51);
    assert_int_equal(stats_of(canvas).pipelines_built, before.pipelines_built);
    assert_false(stats_of(canvas).is_baking);

    EDIT(scene, material, material, desc.hooks = "\nvoid sconce_surface(inout Surface s) { oops; }";
         desc.hooks_file = "my.glsl");
    REFUSED(sconce_canvas_draw(canvas, scene, &camera), SCONCE_ERROR_SHADER, "my.glsl:2: 'oops'");
    EDIT(scene, material, material,
         desc.hooks = "void sconce_surface(inout Surface s) { s.emission.g = 1.0; }");
    image = draw(canvas, scene, &camera);
    PIXEL_IS(image, 10, 10, 0, 255, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

TEST(a_shadow_cut_by_a_hook_does_not_depend_on_the_camera) {
    sconce_scene *scene = raw_scene(0.1);
    const char *bubble =
        "void sconce_surface(inout Surface s) { s.alpha = 1.0 - abs(dot(s.normal, s.to_eye)); }";
    const sconce_material material = add_hooked(scene, bubble, (sconce_parameter){0});
    EDIT(scene, material, material, desc.alpha = SCONCE_ALPHA_MASK);
    add_shape(scene, SCONCE_SHAPE_SPHERE, material, XYZ(0, 2, 0), GREY(3));
    add_shape(scene, SCONCE_SHAPE_PLANE, (sconce_material){0}, GREY(0), GREY(20));
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.shadows = true;
    add_light(scene, &light);
    const sconce_camera_desc above = camera_at(XYZ(0, 9, 1), GREY(0)),
                             aside = camera_at(XYZ(8, 4, 0), GREY(0));
    sconce_canvas *canvas = open_canvas(NULL, 1);
    draw(canvas, scene, &above);
    const picture kept = draw(canvas, scene, &aside), fresh = draw_fresh(scene, &aside);
    assert_int_equal(differences(&kept, &fresh, 1), 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_light_hook_gets_every_light_baked_or_culled_with_its_shadow),
        cmocka_unit_test(a_moved_vertex_casts_the_moved_shadow_as_time_runs),
        cmocka_unit_test(
            a_surface_hook_sets_colors_and_alpha_from_parameters_that_change_with_no_compile),
        cmocka_unit_test(a_shadow_cut_by_a_hook_does_not_depend_on_the_camera),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
