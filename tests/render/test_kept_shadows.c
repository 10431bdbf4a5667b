/* When shadow maps are redrawn, and when they stay cached. */
#include "reference/random_scene.h"
#include "support/rig.h"

typedef struct stage {
    sconce_scene *scene;
    sconce_canvas *canvas;
    sconce_camera_desc camera;
    sconce_renderer_stats before;
} stage;

/* Draws a frame, and checks how many tiles and objects went into shadow maps for it. */
#define DRAWS(on, passes, objects)                                                                 \
    do {                                                                                           \
        draw((on).canvas, (on).scene, &(on).camera);                                               \
        const sconce_renderer_stats now = stats_of((on).canvas);                                   \
        assert_int_equal(now.shadow_passes - (on).before.shadow_passes, passes);                   \
        assert_int_equal(now.shadow_objects - (on).before.shadow_objects, objects);                \
        (on).before = now;                                                                         \
    } while (0)

TEST(only_what_moved_is_drawn_again_and_only_for_the_lights_it_touches) {
    const sconce_renderer_options options = one_shot();
    stage on = {raw_scene(0.1), open_canvas(&options, 1), camera_at(XYZ(0, 30, 10), GREY(0)), {0}};
    const sconce_material_desc defaults = sconce_material_defaults();
    const sconce_material paint = add_material(on.scene, &defaults);
    add_shape(on.scene, SCONCE_SHAPE_PLANE, paint, GREY(0), GREY(60));
    sconce_light lights[2];
    sconce_object still[2], moving[2];
    for (int i = 0; i < 2; i++) {
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.position = XYZ(20 * i - 10, 6, 0);
        light.range = 8;
        light.shadows = true;
        lights[i] = add_light(on.scene, &light);
        still[i] = add_shape(on.scene, SCONCE_SHAPE_BOX, paint, XYZ(20 * i - 11, 1, 0), GREY(1));
        moving[i] = add_shape(on.scene, SCONCE_SHAPE_SPHERE, paint, XYZ(20 * i - 9, 1, 0), GREY(1));
        EDIT(on.scene, object, moving[i], desc.mobility = SCONCE_DYNAMIC);
    }
    DRAWS(on, 4, 4);
    DRAWS(on, 0, 0);

    on.camera.position.x = 2;
    OK(sconce_scene_set_time(on.scene, 5));
    EDIT(on.scene, material, paint, desc.diffuse = GREY(0.3));
    EDIT(on.scene, light, lights[0], desc.intensity = 9);
    DRAWS(on, 0, 0);

    EDIT(on.scene, object, moving[0], desc.transform.position.z = 0.5F);
    DRAWS(on, 1, 1);
    EDIT(on.scene, object, still[1], desc.transform.position.z = 0.5F);
    DRAWS(on, 1, 1);
    EDIT(on.scene, light, lights[1], desc.position.y = 5.5F);
    DRAWS(on, 2, 2);
    sconce_canvas_destroy(on.canvas);
    sconce_scene_destroy(on.scene);
}

#define ANY(kind, scene, random, found)                                                            \
    sconce_##kind found = sconce_scene_next_##kind(scene, (sconce_##kind){0});                     \
    for (uint32_t skip = below(random, 5); skip > 0 && sconce_scene_next_##kind(scene, found).id;  \
         skip--)                                                                                   \
    (found) = sconce_scene_next_##kind(scene, found)

static void edit_object(sconce_scene *scene, dice *random, const scene_params *params,
                        uint32_t how) {
    ANY(object, scene, random, object);
    sconce_object_desc old = sconce_object_defaults((sconce_mesh){0});
    OK(sconce_scene_get_object(scene, object, &old));
    sconce_mesh_desc other = sconce_mesh_defaults();
    switch (how) {
    case 0: EDIT(scene, object, object, desc.transform = random_transform(random, params)); break;
    case 1: EDIT(scene, object, object, desc.cast_shadows = !desc.cast_shadows); break;
    case 2: EDIT(scene, object, object, desc.mobility = (sconce_mobility)!desc.mobility); break;
    case 3: EDIT(scene, object, object, desc.visible = !desc.visible); break;
    case 4:
        EDIT(scene, material, old.material, desc.alpha = SCONCE_ALPHA_MASK;
             desc.opacity = (float)below(random, 2));
        break;
    case 5:
        OK(sconce_scene_get_mesh(
            scene, sconce_scene_add_shape(scene, (sconce_shape)(2 + below(random, 5)), 8), &other));
        OK(sconce_scene_set_mesh(scene, old.mesh, &other));
        break;
    default:
        OK(sconce_scene_remove_object(scene, object));
        old.transform = random_transform(random, params);
        OK(RESULT_OF(sconce_scene_add_object(scene, &old)));
    }
}

static void edit_light(sconce_scene *scene, dice *random, const scene_params *params,
                       uint32_t how) {
    ANY(light, scene, random, light);
    switch (how) {
    case 0: EDIT(scene, light, light, desc = random_light(random, params)); break;
    case 1: EDIT(scene, light, light, desc.position.x += 1; desc.direction.z += 0.2F); break;
    case 2: EDIT(scene, light, light, desc.shadows = !desc.shadows); break;
    case 3: EDIT(scene, light, light, desc.shadow_resolution = 128U << below(random, 3)); break;
    default: EDIT(scene, light, light, desc.shadow_softness = (float)below(random, 4)); break;
    }
}

TEST(a_kept_map_gives_the_same_picture_as_a_fresh_one_after_any_edit) {
    dice random = {11};
    const scene_params params = {
        .scale = 1, .objects = 4, .lights = 3, .shadows = true, .dynamic_fraction = 0.4};
    sconce_scene *scene = random_scene(&random, &params);
    for (sconce_material each = {0}; (each = sconce_scene_next_material(scene, each)).id;)
        EDIT(scene, material, each, desc = sconce_material_defaults());
    sconce_camera_desc camera = random_camera(&random, &params);
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_ON_REQUEST;
    options.max_baked_lights = 0;
    options.shadow_memory = 16 << 20;
    sconce_canvas *kept = open_canvas(&options, 1), *fresh = open_canvas(&options, 1);
    sconce_scene *nothing = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    OK(sconce_scene_get_environment(scene, &environment));
    OK(sconce_scene_set_environment(nothing, &environment));
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.shadows = true;
    add_light(nothing, &lamp);

    for (uint32_t step = 0; step < 104; step++) {
        if (step % 13 < 7)
            edit_object(scene, &random, &params, step % 13);
        else if (step % 13 < 12)
            edit_light(scene, &random, &params, step % 13 - 7);
        else
            camera = random_camera(&random, &params);
        draw(fresh, nothing, &camera); /* takes the atlas, which invalidates every map */
        const picture a = draw(kept, scene, &camera), b = draw(fresh, scene, &camera);
        REQUIRE(differences(&a, &b, 1) == 0, "step %u: %zu pixels differ", step,
                differences(&a, &b, 1));
    }
    assert_true(stats_of(kept).shadow_passes < stats_of(fresh).shadow_passes * 2 / 3);
    sconce_canvas_destroy(kept);
    sconce_canvas_destroy(fresh);
    sconce_scene_destroy(nothing);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_moved_is_drawn_again_and_only_for_the_lights_it_touches),
        cmocka_unit_test(a_kept_map_gives_the_same_picture_as_a_fresh_one_after_any_edit),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
