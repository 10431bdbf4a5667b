/* External images and buffers, partial edits to meshes and textures, and the off-screen target. */
#include "host/rig.h"

static const float tolerance = 1.5F / 255;

static void open_rig(rig *test, const host_device *device, uint32_t frames_in_flight) {
    host_pass_desc desc = host_pass_defaults();
    desc.frames_in_flight = frames_in_flight;
    rig_create(test, device, desc, quick_options());
}

/* An unlit quad that fills the view. */
static void add_screen(sconce_scene *scene, sconce_texture texture, float repeats) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = sconce_xyz(1, 1, 1);
    material.diffuse_map = texture;
    material.uv_scale = (sconce_vec2){repeats, repeats};
    sconce_object_desc screen =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    screen.material = sconce_scene_add_material(scene, &material);
    screen.transform.scale = sconce_xyz(2, 2, 1);
    assert_true(texture.id && sconce_scene_add_object(scene, &screen).id);
}

static void show_offscreen(rig *test, sconce_offscreen *offscreen, const sconce_view *inner,
                           sconce_scene *outer) {
    VkCommandBuffer cmd = host_begin_frame(&test->pass);
    sconce_offscreen_picture drawn;
    assert_ok(sconce_offscreen_draw(offscreen, cmd, inner, &drawn));
    const sconce_texture_image image = {.view = drawn.view,
                                        .layout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.image = &image;
    const sconce_texture known = sconce_scene_next_texture(outer, (sconce_texture){0});
    if (known.id)
        assert_ok(sconce_scene_set_texture(outer, known, &texture));
    else
        add_screen(outer, sconce_scene_add_texture(outer, &texture), 1);

    const sconce_view view = sconce_view_defaults(outer, SIDE, SIDE);
    sconce_renderer_begin_frame(test->renderer);
    assert_ok(sconce_renderer_prepare(test->renderer, cmd, &view));
    host_begin_pass(&test->pass, cmd, sconce_renderer_background(test->renderer, outer));
    assert_ok(sconce_renderer_draw(test->renderer, cmd, &view));
    host_end_frame(&test->pass, cmd);
}

static void an_offscreen_picture_is_resized_in_flight_and_serves_as_a_map(void **state) {
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        sconce_scene *inner = card_scene(SCONCE_COLOR_SRGB), *outer = flat_scene(SCONCE_COLOR_SRGB);
        rig test;
        open_rig(&test, *state, frames);
        sconce_host host = host_describe(*state);
        host.frames_in_flight = frames;
        const sconce_renderer_options options = quick_options();
        sconce_offscreen_desc desc = sconce_offscreen_defaults();
        desc.samples = frames == 2 ? 4 : 1;
        desc.options = &options;
        sconce_offscreen *offscreen;
        assert_ok(sconce_offscreen_create(&host, &desc, &offscreen));
        for (uint32_t frame = 0; frame < 8; frame++) {
            const sconce_view view =
                sconce_view_defaults(inner, 32 + 16 * (frame / 2), 32 + 16 * (frame / 2));
            show_offscreen(&test, offscreen, &view, outer);
        }
        for (uint32_t age = frames; age > 0; age--) {
            static picture image;
            host_read(&test.pass, test.pass.recorded - age, 0, &image);
            assert_pixel(&image, 32, 32, CARD_COLOR, tolerance);
            assert_pixel(&image, 4, 4, CARD_BACKGROUND, tolerance);
        }
        sconce_offscreen_destroy(offscreen);
        rig_destroy(&test);
        sconce_scene_destroy(inner);
        sconce_scene_destroy(outer);
    }
}

static void a_mesh_in_the_hosts_buffers_is_culled_rightly_mirrored_and_not_uploaded(void **state) {
    static const struct {
        uint16_t indices[8];
        float vertices[4][8]; /* a position, a gap and a colour */
    } data = {
        {9, 9, 0, 1, 2, 0, 2, 3},
        {{0, 0, 0, 9, 1, 0, 0, 1},
         {1, 0, 0, 9, 1, 0, 0, 1},
         {1, 1, 0, 9, 1, 0, 0, 1},
         {0, 1, 0, 9, 1, 0, 0, 1}},
    };
    const host_buffer buffer = host_create_buffer(*state, &data, sizeof data);
    const sconce_mesh_buffers buffers = {
        .streams = {[SCONCE_STREAM_POSITIONS] = {buffer.handle, 16, 32},
                    [SCONCE_STREAM_COLORS] = {buffer.handle, 32, 32}},
        .indices = buffer.handle,
        .index_offset = 4,
        .index_type = VK_INDEX_TYPE_UINT16,
        .high = {1, 1, 0},
    };
    sconce_scene *scene = flat_scene(SCONCE_COLOR_SRGB);
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.buffers = &buffers;
    mesh.vertex_count = 4;
    mesh.index_count = 6;
    sconce_material_desc white = sconce_material_defaults();
    white.diffuse = sconce_xyz(1, 1, 1);
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.material = sconce_scene_add_material(scene, &white);
    const sconce_vec3 scales[] = {{1, 1, 1}, {-1, 1, 1}, {1, -1, -1}}; /* the last is turned away */
    for (size_t i = 0; i < COUNT(scales); i++) {
        object.transform.scale = scales[i];
        assert_true(sconce_scene_add_object(scene, &object).id);
    }
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        rig test;
        open_rig(&test, *state, frames);
        const picture *image = rig_draw(&test, scene);
        assert_pixel(image, 48, 16, (rgba){{1, 0, 0, 1}}, tolerance);
        assert_pixel(image, 16, 16, (rgba){{1, 0, 0, 1}}, tolerance);
        assert_pixel(image, 48, 48, CARD_BACKGROUND, tolerance);
        rig_destroy(&test);
    }
    mesh.index_count = 4;
    assert_false(sconce_scene_add_mesh(scene, &mesh).id);
    assert_non_null(strstr(sconce_last_error(), "no multiple of 3"));
    sconce_scene_destroy(scene);
    host_destroy_buffer(*state, buffer);
}

/* Edits the scene before each of several frames, and compares each frame with a new renderer's. */
static void check_edits(const host_device *device, sconce_scene *scene, uint32_t frames,
                        uint64_t (*edit)(sconce_scene *, uint32_t *), uint32_t seed) {
    static picture wanted[HOST_MAX_FRAMES], seen;
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    rig test, fresh;
    open_rig(&test, device, frames);
    rig_draw(&test, scene);
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < frames; i++) {
            const uint64_t before = rig_stats(&test).uploaded_bytes, max_bytes = edit(scene, &seed);
            rig_record(&test, &view, 1);
            assert_in_range(rig_stats(&test).uploaded_bytes - before, 1, max_bytes);
            open_rig(&fresh, device, 1);
            wanted[i] = *rig_draw(&fresh, scene);
            rig_destroy(&fresh);
        }
        for (uint32_t i = 0; i < frames; i++) {
            host_read(&test.pass, test.pass.recorded - frames + i, 0, &seen);
            assert_int_equal(count_unlike_pixels(&seen, &wanted[i], 0), 0);
            assert_true(i == 0 || count_unlike_pixels(&seen, &wanted[i - 1], 0) > 0);
        }
    }
    rig_destroy(&test);
}

enum { WIDE = 101, TALL = 77, PATCH = 12 };

static uint32_t up_to(uint32_t *seed, uint32_t count) {
    return (uint32_t)(random_fraction(seed) * (float)count) % count;
}

static uint64_t paint_patches(sconce_scene *scene, uint32_t *seed) {
    for (int patch = 0; patch < 2; patch++) {
        uint8_t pixels[4 * PATCH * PATCH];
        for (size_t i = 0; i < sizeof pixels; i++)
            pixels[i] = (uint8_t)up_to(seed, 256);
        const uint32_t x = patch ? WIDE - PATCH : up_to(seed, WIDE - PATCH),
                       y = up_to(seed, TALL - PATCH);
        assert_ok(sconce_scene_update_pixels(scene,
                                             sconce_scene_next_texture(scene, (sconce_texture){0}),
                                             x, y, PATCH, PATCH, pixels));
    }
    return UINT64_C(2) * 2 * 4 * PATCH * PATCH; /* with their mipmaps */
}

static void a_rectangle_of_a_texture_is_all_that_is_uploaded_and_its_mipmaps_follow(void **state) {
    static const uint8_t black[4 * WIDE * TALL];
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        sconce_scene *scene = flat_scene(SCONCE_COLOR_SRGB);
        sconce_texture_desc texture = sconce_texture_defaults();
        texture.pixels = black;
        texture.width = WIDE;
        texture.height = TALL;
        texture.mipmaps = frames > 1;
        const sconce_texture added = sconce_scene_add_texture(scene, &texture);
        add_screen(scene, added, (float)(frames * frames));
        check_edits(*state, scene, frames, paint_patches, frames);
        assert_int_equal(sconce_scene_update_pixels(scene, added, WIDE, 0, 1, 1, black),
                         SCONCE_ERROR_ARGUMENT);
        sconce_scene_destroy(scene);
    }
}

static uint64_t move_vertices(sconce_scene *scene, uint32_t *seed) {
    float positions[3 * 20];
    for (size_t i = 0; i < COUNT(positions); i++)
        positions[i] = 2 * random_fraction(seed) - 1;
    assert_ok(sconce_scene_update_vertices(scene, sconce_scene_next_mesh(scene, (sconce_mesh){0}),
                                           SCONCE_STREAM_POSITIONS, 100 + up_to(seed, 200), 20,
                                           positions));
    return sizeof positions + 96; /* and its object, whose bounds change */
}

static void a_range_of_one_stream_is_all_that_is_uploaded(void **state) {
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        sconce_scene *scene = flat_scene(SCONCE_COLOR_SRGB);
        const sconce_object_desc ball =
            sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_SPHERE, 0));
        assert_true(sconce_scene_add_object(scene, &ball).id);
        check_edits(*state, scene, frames, move_vertices, frames);
        assert_int_equal(sconce_scene_update_vertices(scene, ball.mesh, SCONCE_STREAM_COLORS, 0, 1,
                                                      (const float[4]){0}),
                         SCONCE_ERROR_ARGUMENT);
        sconce_scene_destroy(scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(an_offscreen_picture_is_resized_in_flight_and_serves_as_a_map),
        ON_PLAIN_DEVICE(a_mesh_in_the_hosts_buffers_is_culled_rightly_mirrored_and_not_uploaded),
        ON_PLAIN_DEVICE(a_rectangle_of_a_texture_is_all_that_is_uploaded_and_its_mipmaps_follow),
        ON_PLAIN_DEVICE(a_range_of_one_stream_is_all_that_is_uploaded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
