/* The work of selecting pipelines, by the cache's own counters. */
#include "render/renderer.h"
#include "support/rig.h"

static const sc_pipeline_cache *cache_of(sconce_canvas *canvas) {
    return &sconce_canvas_renderer(canvas)->group->pipelines;
}

/* Each hook makes a variant of its own. They are behind the camera, so no driver compiles them. */
static sconce_material add_variants(sconce_scene *scene, int first, int count) {
    sconce_material material = {0};
    for (int i = first; i < first + count; i++) {
        char glsl[96];
        snprintf(glsl, sizeof glsl, "void sconce_surface(inout Surface s) { s.alpha = %d.0; }", i);
        sconce_material_desc desc = sconce_material_defaults();
        desc.model = SCONCE_MODEL_UNLIT;
        desc.hooks = glsl;
        material = add_material(scene, &desc);
        add_shape(scene, SCONCE_SHAPE_QUAD, material, XYZ(0, 0, 50), GREY(1));
    }
    return material;
}

TEST(pipelines_are_selected_only_after_a_change_and_in_less_than_quadratic_time) {
    enum { VARIANTS = 64 };
    sconce_scene *scene = raw_scene(1);
    const sconce_material material = add_variants(scene, 0, VARIANTS);
    const sconce_object box =
        add_shape(scene, SCONCE_SHAPE_BOX, (sconce_material){0}, GREY(0), GREY(1));
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.mobility = SCONCE_DYNAMIC;
    const sconce_light light = add_light(scene, &lamp);
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 5), GREY(0));
    draw(canvas, scene, &camera);

    const uint64_t before = cache_of(canvas)->comparisons;
    camera.position.x = 1;
    EDIT(scene, object, box, desc.transform.position.y = 1);
    EDIT(scene, light, light, desc.position.y = 3);
    EDIT(scene, material, material, desc.diffuse = GREY(0.2));
    draw(canvas, scene, &camera);
    assert_int_equal(cache_of(canvas)->comparisons, before);

    add_variants(scene, VARIANTS, 1);
    draw(canvas, scene, &camera);
    /* Each variant is looked up twice, by a binary search of 7 steps and a match. */
    assert_in_range(cache_of(canvas)->comparisons - before, VARIANTS, 20 * VARIANTS);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            pipelines_are_selected_only_after_a_change_and_in_less_than_quadratic_time),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
