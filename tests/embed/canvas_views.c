/* Several views in one frame of a canvas. */
#include "support/rig.h"

#include <string.h>

/* Each card lies at its own X, where only a camera that is aimed at it sees it. */
enum { RED, GREEN, NOTHING, SPACING = 100 };

static void add_card(sconce_scene *scene, int place, sconce_vec3 color, float z, float size) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = color;
    sconce_object_desc card =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    card.material = sconce_scene_add_material(scene, &material);
    card.transform.position = sconce_xyz((float)(SPACING * place), 0, z);
    card.transform.scale = sconce_xyz(size, size, 1);
    assert_true(sconce_scene_add_object(scene, &card).id);
}

/* On blue, a red card half as high as a view, and a green one that is farther and fills any. */
static sconce_scene *make_scene(void) {
    sconce_scene *scene = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    environment.background = sconce_xyz(0, 0, 1);
    OK(sconce_scene_set_environment(scene, &environment));
    add_card(scene, RED, sconce_xyz(1, 0, 0), 1, 1);
    add_card(scene, GREEN, sconce_xyz(0, 1, 0), -1, 90);
    return scene;
}

static sconce_canvas_view view_of(const sconce_scene *scene, int place, VkRect2D area) {
    static sconce_camera_desc cameras[NOTHING + 1];
    sconce_camera_desc *camera = &cameras[place];
    *camera = sconce_camera_defaults();
    camera->projection = SCONCE_ORTHOGRAPHIC;
    camera->position = sconce_xyz((float)(SPACING * place), 0, 5);
    camera->target = sconce_xyz((float)(SPACING * place), 0, 0);
    camera->height = 2;
    camera->near_plane = 1;
    camera->far_plane = 9;
    sconce_canvas_view view = sconce_canvas_view_defaults(scene, 0, 0);
    view.camera = camera;
    view.area = area;
    return view;
}

static const VkRect2D whole = {{0, 0}, {WIDTH, HEIGHT}};

static picture draw_views(sconce_canvas *canvas, const sconce_canvas_view *views, uint32_t count) {
    picture image;
    const uint8_t *pixels;
    OK(sconce_canvas_draw_views(canvas, views, count));
    OK(sconce_canvas_read(canvas, &pixels));
    memcpy(&image, pixels, sizeof image);
    return image;
}

static sconce_canvas *open_scalable(uint32_t samples) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas_desc desc = sconce_canvas_defaults(WIDTH, HEIGHT);
    desc.samples = samples;
    desc.options = &options;
    desc.scalable = true;
    sconce_canvas *canvas;
    OK(sconce_canvas_create(rig_device(), &desc, &canvas));
    return canvas;
}

static void a_view_clears_what_it_is_asked_to(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    sconce_canvas *canvas = open_scalable(4);
    sconce_canvas_view views[] = {view_of(scene, GREEN, whole), view_of(scene, RED, whole)};
    picture image = draw_views(canvas, views, 2);
    PIXEL_IS(image, 80, 56, 255, 0, 0);
    PIXEL_IS(image, 4, 4, 0, 0, 255);

    views[0] = view_of(scene, RED, whole);
    views[1] = view_of(scene, GREEN, whole);
    views[1].clear = SCONCE_CLEAR_DEPTH;
    image = draw_views(canvas, views, 2);
    PIXEL_IS(image, 80, 56, 0, 255, 0);
    views[1].clear = SCONCE_CLEAR_NOTHING;
    image = draw_views(canvas, views, 2);
    PIXEL_IS(image, 80, 56, 255, 0, 0);
    PIXEL_IS(image, 4, 4, 0, 255, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static void each_view_draws_its_own_scene(void **state) {
    (void)state;
    sconce_scene *scene = make_scene(), *hud = sconce_scene_create();
    add_card(hud, RED, sconce_xyz(1, 1, 0), -2, 0.5F);
    sconce_canvas *canvas = open_scalable(4);
    sconce_canvas_view views[] = {view_of(scene, RED, whole), view_of(hud, RED, whole)};
    views[1].clear = SCONCE_CLEAR_DEPTH;
    const picture image = draw_views(canvas, views, 2);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 255, 255, 0);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2 - HEIGHT / 5, 255, 0, 0);
    PIXEL_IS(image, 4, 4, 0, 0, 255);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(hud);
    sconce_scene_destroy(scene);
}

static void canvases_that_share_upload_a_scene_once(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    const sconce_canvas_view view = view_of(scene, RED, whole);
    const sconce_renderer_options options = one_shot();
    sconce_canvas *first = open_canvas(&options, 4), *second;
    sconce_canvas_desc desc = sconce_canvas_defaults(WIDTH, HEIGHT);
    desc.options = &options;
    desc.share = sconce_canvas_renderer(first);
    OK(sconce_canvas_create(rig_device(), &desc, &second));
    const picture expected = draw_views(first, &view, 1);
    const sconce_renderer_stats before = stats_of(first);
    sconce_canvas_destroy(first);
    const picture image = draw_views(second, &view, 1);
    assert_int_equal(differences(&image, &expected, 0), 0);
    assert_true(before.uploaded_bytes > 0);
    assert_int_equal(stats_of(second).uploaded_bytes, 0);
    assert_int_equal(stats_of(second).pipelines_built, before.pipelines_built);
    sconce_canvas_destroy(second);
    sconce_scene_destroy(scene);
}

static void the_picture_of_depths_uploads_for_the_canvas_too(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    const sconce_canvas_view view = view_of(scene, RED, whole);
    sconce_canvas *canvas = open_scalable(4);
    const float *depths;
    OK(sconce_canvas_draw_depths(canvas, scene, view.camera, &depths));
    assert_float_equal(depths[HEIGHT / 2 * WIDTH + WIDTH / 2], 4, 1e-3);
    const picture image = draw_views(canvas, &view, 1);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 255, 0, 0);
    assert_int_equal(stats_of(canvas).uploaded_bytes, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static void a_view_over_another_leaves_out_its_sky(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    sconce_sky_desc sky = sconce_sky_defaults();
    sky.zenith = sky.horizon = sky.ground = sconce_xyz(1, 1, 0);
    OK(sconce_scene_set_sky(scene, &sky));
    sconce_canvas *canvas = open_scalable(1);
    sconce_canvas_view views[] = {view_of(scene, GREEN, whole), view_of(scene, RED, whole)};
    picture image = draw_views(canvas, views, 2);
    PIXEL_IS(image, 4, 4, 255, 255, 0);
    views[1].clear = SCONCE_CLEAR_DEPTH;
    image = draw_views(canvas, views, 2);
    PIXEL_IS(image, 4, 4, 0, 255, 0);
    PIXEL_IS(image, 80, 56, 255, 0, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static void a_weapon_in_its_own_layer_is_lit_and_shows_through_a_wall(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = sconce_xyz(1, 1, 1);
    sconce_object_desc weapon =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    weapon.material = sconce_scene_add_material(scene, &material);
    weapon.transform.position = sconce_xyz(0.5F, 0, 0); /* half behind the red card */
    weapon.layers = SCONCE_LAYER(1);
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = sconce_xyz(0, 0, -1);
    sun.color = sconce_xyz(0, 1, 1);
    assert_true(sconce_scene_add_object(scene, &weapon).id &&
                sconce_scene_add_light(scene, &sun).id);

    sconce_canvas *canvas = open_scalable(1);
    sconce_canvas_view views[] = {view_of(scene, RED, whole), view_of(scene, RED, whole)};
    views[0].layers = SCONCE_LAYER(0);
    views[1].layers = SCONCE_LAYER(1);
    views[1].clear = SCONCE_CLEAR_DEPTH;
    picture image = draw_views(canvas, views, 1);
    PIXEL_IS(image, 122, 56, 0, 0, 255);
    image = draw_views(canvas, views, 2);
    PIXEL_IS(image, 66, 56, 255, 0, 0);
    PIXEL_IS(image, 94, 56, 0, 255, 255);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static uint32_t random_below(uint32_t *seed, uint32_t limit) {
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 8) % limit;
}

/* Its edges are multiples of 4, so that it is exact at half the scale. It may be empty. */
static VkRect2D random_area(uint32_t *seed) {
    const uint32_t x = random_below(seed, WIDTH / 4), y = random_below(seed, HEIGHT / 4);
    const uint32_t width = random_below(seed, WIDTH / 4 - x + 1);
    const uint32_t height = random_below(seed, HEIGHT / 4 - y + 1);
    return (VkRect2D){{(int32_t)(4 * x), (int32_t)(4 * y)}, {4 * width, 4 * height}};
}

static void paint(picture *image, VkRect2D area, const uint8_t color[4]) {
    for (uint32_t y = 0; y < area.extent.height; y++)
        for (uint32_t x = 0; x < area.extent.width; x++)
            memcpy(image->at[area.offset.y + (int)y][area.offset.x + (int)x], color, 4);
}

static void seeded_views_paint_their_areas_in_order_at_any_scale(void **state) {
    (void)state;
    static const uint8_t green[] = {0, 255, 0, 255}, blue[] = {0, 0, 255, 255};
    sconce_scene *scene = make_scene();
    sconce_canvas *canvas = open_scalable(4);
    for (uint32_t frame = 0, seed = 1; frame < 24; frame++) {
        picture expected;
        paint(&expected, whole, blue);
        sconce_canvas_view views[SCONCE_MAX_VIEWS];
        const uint32_t count = 1 + frame % SCONCE_MAX_VIEWS;
        for (uint32_t i = 0; i < count; i++) {
            const bool is_green = random_below(&seed, 2);
            views[i] = view_of(scene, is_green ? GREEN : NOTHING, random_area(&seed));
            views[i].clear = (sconce_clear)random_below(&seed, 3);
            if (is_green || views[i].clear == SCONCE_CLEAR_ALL)
                paint(&expected, views[i].area, is_green ? green : blue);
        }
        OK(sconce_canvas_set_scale(canvas, frame % 3 ? 1 : 0.5F));
        OK(sconce_canvas_draw_views(canvas, views, count)); /* so that two frames are in flight */
        const picture image = draw_views(canvas, views, count);
        assert_int_equal(differences(&image, &expected, 0), 0);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

static void a_split_screen_has_no_seam_and_lies_under_the_overlay(void **state) {
    (void)state;
    sconce_scene *scene = make_scene(), *overlay = make_scene();
    assert_true(sconce_scene_add_camera(overlay, view_of(overlay, RED, whole).camera).id);
    sconce_canvas *canvas = open_scalable(1);
    OK(sconce_canvas_set_overlay(canvas, overlay));
    const sconce_canvas_view one = view_of(scene, GREEN, whole);
    const picture expected = draw_views(canvas, &one, 1);
    PIXEL_IS(expected, 80, 56, 255, 0, 0);
    PIXEL_IS(expected, 4, 4, 0, 255, 0);
    const sconce_canvas_view halves[] = {
        view_of(scene, GREEN, (VkRect2D){{0, 0}, {37, HEIGHT}}),
        view_of(scene, GREEN, (VkRect2D){{37, 0}, {WIDTH - 37, HEIGHT}})};
    for (int divisor = 1; divisor < 300; divisor += divisor / 2 + 1) {
        OK(sconce_canvas_set_scale(canvas, 1 / (float)divisor));
        const picture image = draw_views(canvas, halves, 2);
        assert_int_equal(differences(&image, &expected, 0), 0);
    }
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
    sconce_scene_destroy(overlay);
}

static void assert_refused(sconce_canvas *canvas, const sconce_canvas_view *views, uint32_t count,
                           const char *reason) {
    assert_int_equal(sconce_canvas_draw_views(canvas, views, count), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), reason));
}

static void a_wrong_view_is_named(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    sconce_canvas *canvas = open_scalable(1);
    const sconce_canvas_view good = view_of(scene, RED, whole);
    sconce_canvas_view views[] = {good, good};
    assert_refused(canvas, NULL, 1, "views is NULL");
    assert_refused(canvas, views, 0, "count of views");
    assert_refused(canvas, views, SCONCE_MAX_VIEWS + 1, "count of views");
    views[1].area.offset.x = 1;
    assert_refused(canvas, views, 2, "views[1].area");
    views[1].area.offset.x = -1;
    assert_refused(canvas, views, 2, "views[1].area");
    views[1].layers = 0;
    assert_refused(canvas, views, 2, "views[1].layers");
    views[1].clear = (sconce_clear)3;
    assert_refused(canvas, views, 2, "views[1].clear");
    views[1].scene = NULL;
    assert_refused(canvas, views, 2, "views[1].scene");
    views[1].struct_size = 0;
    assert_refused(canvas, views, 2, "views[1].struct_size");
    views[0].struct_size = 3;
    assert_refused(canvas, views, 2, "views[0].struct_size");
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

/* As a program passes it once the struct has grown. */
static void an_array_of_shorter_views_is_read_at_its_own_stride(void **state) {
    (void)state;
    sconce_scene *scene = make_scene();
    sconce_canvas *canvas = open_scalable(1);
    const size_t stride = offsetof(sconce_canvas_view, layers);
    sconce_canvas_view packed[2];
    for (int i = 0; i < 2; i++) {
        sconce_canvas_view view = view_of(scene, i, (VkRect2D){{80 * i, 0}, {80, HEIGHT}});
        view.struct_size = stride;
        memcpy((char *)packed + (size_t)i * stride, &view, stride);
    }
    const picture image = draw_views(canvas, packed, 2);
    PIXEL_IS(image, 40, 56, 255, 0, 0);
    PIXEL_IS(image, 120, 56, 0, 255, 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_view_clears_what_it_is_asked_to),
        cmocka_unit_test(each_view_draws_its_own_scene),
        cmocka_unit_test(canvases_that_share_upload_a_scene_once),
        cmocka_unit_test(the_picture_of_depths_uploads_for_the_canvas_too),
        cmocka_unit_test(a_view_over_another_leaves_out_its_sky),
        cmocka_unit_test(a_weapon_in_its_own_layer_is_lit_and_shows_through_a_wall),
        cmocka_unit_test(seeded_views_paint_their_areas_in_order_at_any_scale),
        cmocka_unit_test(a_split_screen_has_no_seam_and_lies_under_the_overlay),
        cmocka_unit_test(a_wrong_view_is_named),
        cmocka_unit_test(an_array_of_shorter_views_is_read_at_its_own_stride),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
