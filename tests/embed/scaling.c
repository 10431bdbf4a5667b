/* A canvas that draws its scene at low resolution and upscales it. */
#include "support/rig.h"

static sconce_scene *box_scene(sconce_vec3 color, float size) {
    sconce_scene *scene = sconce_scene_create();
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = color;
    sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    box.material = sconce_scene_add_material(scene, &material);
    box.transform.scale = sconce_xyz(size, size, size);
    assert_true(sconce_scene_add_object(scene, &box).id);
    const sconce_camera_desc camera = sconce_camera_defaults();
    assert_true(sconce_scene_add_camera(scene, &camera).id);
    return scene;
}

static sconce_canvas *open_scalable(uint32_t samples) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas_desc desc = sconce_canvas_defaults(WIDTH, HEIGHT);
    desc.options = &options;
    desc.samples = samples;
    desc.scalable = true;
    sconce_canvas *canvas;
    OK(sconce_canvas_create(rig_device(), &desc, &canvas));
    return canvas;
}

static picture draw_at(sconce_canvas *canvas, const sconce_scene *scene, float scale) {
    OK(sconce_canvas_set_scale(canvas, scale));
    return draw(canvas, scene, NULL);
}

/* What a plain canvas of half the size draws, with each pixel doubled. */
static picture doubled_half(const sconce_scene *scene, uint32_t samples) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, samples);
    const uint8_t *pixels;
    OK(sconce_canvas_resize(canvas, WIDTH / 2, HEIGHT / 2));
    OK(sconce_canvas_draw(canvas, scene, NULL));
    OK(sconce_canvas_read(canvas, &pixels));
    picture doubled;
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++)
            memcpy(doubled.at[y][x], pixels + 4 * (y / 2 * (WIDTH / 2) + x / 2), 4);
    sconce_canvas_destroy(canvas);
    return doubled;
}

TEST(a_scale_upscales_a_small_picture_and_builds_nothing) {
    sconce_scene *scene = box_scene(sconce_xyz(1, 0.5F, 0), 2);
    for (uint32_t samples = 1; samples <= 4; samples *= 4) {
        sconce_environment environment = sconce_environment_defaults();
        environment.color_space = samples == 1 ? SCONCE_COLOR_RAW : SCONCE_COLOR_SRGB;
        OK(sconce_scene_set_environment(scene, &environment));
        const sconce_renderer_options options = one_shot();
        sconce_canvas *plain = open_canvas(&options, samples), *canvas = open_scalable(samples);
        const picture full = draw(plain, scene, NULL), first = draw(canvas, scene, NULL);
        const sconce_renderer_stats before = stats_of(canvas);
        const picture half = draw_at(canvas, scene, 0.5F), wanted = doubled_half(scene, samples);
        (void)draw_at(canvas, scene, 1e-6F);
        const picture again = draw_at(canvas, scene, 1);
        assert_int_equal(differences(&first, &full, 0), 0);
        assert_int_equal(differences(&half, &wanted, 1), 0);
        assert_true(differences(&half, &full, 1) > 0);
        assert_int_equal(differences(&again, &full, 0), 0);
        assert_int_equal(stats_of(canvas).pipelines_built, before.pipelines_built);
        sconce_canvas_destroy(canvas);
        sconce_canvas_destroy(plain);
    }
    sconce_scene_destroy(scene);
}

TEST(the_overlay_stays_sharp) {
    sconce_scene *scene = box_scene(sconce_xyz(1, 0, 0), 3);
    sconce_scene *overlay = box_scene(sconce_xyz(0, 1, 0), 1);
    sconce_canvas *canvas = open_scalable(1);
    OK(sconce_canvas_set_overlay(canvas, overlay));
    const picture full = draw(canvas, scene, NULL), small = draw_at(canvas, scene, 0.25F);
    PIXEL_IS(small, WIDTH / 2, HEIGHT / 2, 0, 255, 0);
    PIXEL_IS(small, WIDTH / 2 + 22, HEIGHT / 2, 255, 0, 0);
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++)
            assert_int_equal(small.at[y][x][1] == 255, full.at[y][x][1] == 255);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(overlay);
    sconce_scene_destroy(scene);
}

TEST(wrong_scales_are_refused) {
    sconce_canvas *plain = open_canvas(NULL, 1), *canvas = open_scalable(1);
    assert_int_equal(sconce_canvas_set_scale(NULL, 1), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_canvas_set_scale(plain, 0.5F), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_canvas_set_scale(canvas, 0), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_canvas_set_scale(canvas, 1.5F), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_canvas_set_scale(canvas, NAN), SCONCE_ERROR_ARGUMENT);
    sconce_canvas_destroy(canvas);
    sconce_canvas_destroy(plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_scale_upscales_a_small_picture_and_builds_nothing),
        cmocka_unit_test(the_overlay_stays_sharp),
        cmocka_unit_test(wrong_scales_are_refused),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
