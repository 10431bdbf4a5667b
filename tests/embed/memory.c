/* Device memory: the host's allocator, the budget, and a heap that is full. */
#include "heap.h"
#include "host/rig.h"

#include <stdlib.h>

#define MIB(count) ((uint64_t)(count) << 20)

enum { LARGE = 1024, SMALL = 64, SETTLING_FRAMES = 16, HELD_FRAMES = 32 };

typedef struct fixture {
    rig test;
    sconce_host host;
    sconce_renderer_options options;
    bool has_own_allocator;
    int warnings;
    sconce_scene *scene;
    sconce_texture large, small;
    sconce_light sun;
} fixture;

static const rgba white = {{1, 1, 1, 1}}, grey = {{0.5F, 0.5F, 0.5F, 1}};

/* Columns of black and white, which every smaller level blends to grey. */
static sconce_texture add_stripes(sconce_scene *scene, uint32_t side) {
    static uint8_t pixels[LARGE * LARGE][4];
    for (size_t i = 0; i < (size_t)side * side; i++) {
        memset(pixels[i], i % side % 2 ? 0 : 255, 3);
        pixels[i][3] = 255;
    }
    sconce_texture_desc desc = sconce_texture_defaults();
    desc.pixels = pixels[0];
    desc.width = desc.height = side;
    desc.filter = SCONCE_FILTER_NEAREST;
    const sconce_texture texture = sconce_scene_add_texture(scene, &desc);
    assert_true(texture.id);
    return texture;
}

/* A quarter of the picture, which shows the texture's first 16 by 16 texels. */
static sconce_object add_poster(sconce_scene *scene, sconce_texture texture, uint32_t side, float x,
                                float y) {
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = sconce_xyz(1, 1, 1);
    material.diffuse_map = texture;
    material.uv_scale.x = material.uv_scale.y = 16.0F / (float)side;
    sconce_object_desc poster =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    poster.material = sconce_scene_add_material(scene, &material);
    poster.transform.position = sconce_xyz(x, y, 0);
    const sconce_object object = sconce_scene_add_object(scene, &poster);
    assert_true(object.id);
    return object;
}

/* At the top a large texture and a small one. At the bottom left a shadow on a third poster, cast
 * by a card in front of the picture's bottom right. */
static void make_scene(fixture *self) {
    sconce_scene *scene = self->scene = flat_scene(SCONCE_COLOR_RAW);
    self->large = add_stripes(scene, LARGE);
    self->small = add_stripes(scene, SMALL);
    add_poster(scene, self->large, LARGE, -0.5F, 0.5F);
    add_poster(scene, self->small, SMALL, 0.5F, 0.5F);
    add_poster(scene, self->small, SMALL, -0.5F, -0.5F);
    const sconce_object card = add_poster(scene, self->small, SMALL, 0.5F, -0.5F);
    sconce_object_desc desc = {.struct_size = sizeof desc};
    assert_ok(sconce_scene_get_object(scene, card, &desc));
    desc.transform.position.z = 0.75F;
    assert_ok(sconce_scene_set_object(scene, card, &desc));
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = sconce_xyz(-4, 0, -3);
    sun.intensity = 1 / 0.6F; /* N.L is 0.6 */
    sun.shadows = true;
    sun.shadow_resolution = 512;
    self->sun = sconce_scene_add_light(scene, &sun);
    assert_true(self->sun.id);
}

static void count_warning(void *user, sconce_log_level level, const char *message) {
    fixture *self = user;
    self->warnings += level == SCONCE_LOG_WARNING && strstr(message, "resolutions drop");
}

static void start(fixture *self, const host_device *device, uint32_t frames_in_flight,
                  bool has_own_allocator, uint64_t budget) {
    *self = (fixture){.host = host_describe(device),
                      .options = quick_options(),
                      .has_own_allocator = has_own_allocator};
    host_pass_desc desc = host_pass_defaults();
    self->host.frames_in_flight = desc.frames_in_flight = frames_in_flight;
    self->host.log = (sconce_log){.write = count_warning, .user = self};
    self->options.memory_budget = budget;
    host_create_pass(&self->test.pass, device, desc);
    heap_open(device, &self->host, has_own_allocator);
    const sconce_target target = host_target(&self->test.pass);
    assert_ok(sconce_renderer_create(&self->host, &target, &self->options, &self->test.renderer));
    make_scene(self);
}

static void finish(fixture *self) {
    if (self->test.pass.recorded > 0)
        rig_read(&self->test);
    rig_destroy(&self->test);
    assert_true(!self->has_own_allocator || heap.vulkan_allocations == 0);
    heap_close();
    sconce_scene_destroy(self->scene);
}

static void set_budget(fixture *self, uint64_t budget) {
    self->options.memory_budget = budget;
    assert_ok(sconce_renderer_set_options(self->test.renderer, &self->options));
}

static sconce_result try_frame(fixture *self) {
    sconce_renderer *renderer = self->test.renderer;
    const sconce_view view = sconce_view_defaults(self->scene, SIDE, SIDE);
    VkCommandBuffer cmd = host_begin_frame(&self->test.pass);
    sconce_renderer_begin_frame(renderer);
    const sconce_result result = sconce_renderer_prepare(renderer, cmd, &view);
    host_begin_pass(&self->test.pass, cmd, sconce_renderer_background(renderer, self->scene));
    if (result == SCONCE_OK)
        assert_ok(sconce_renderer_draw(renderer, cmd, &view));
    host_end_frame(&self->test.pass, cmd);
    assert_int_equal(rig_stats(&self->test).device_memory, heap.held);
    return result;
}

static sconce_renderer_stats draw_frames(fixture *self, int count) {
    for (int i = 0; i < count; i++)
        assert_ok(try_frame(self));
    return rig_stats(&self->test);
}

static void assert_picture(fixture *self, bool is_large_reduced) {
    const picture *image = rig_read(&self->test);
    assert_pixel(image, 16, 16, is_large_reduced ? grey : white, 0.01F);
    assert_pixel(image, 48, 16, white, 0.01F);
    assert_pixel(image, 16, 48, (rgba){{0, 0, 0, 1}}, 0.01F); /* a white stripe, in shadow */
    assert_int_equal(rig_stats(&self->test).reduced_textures, is_large_reduced);
}

static bool is_whole(sconce_renderer_stats stats) {
    return !stats.dropped_shadow_memory && !stats.dropped_texture_memory;
}

static void assert_at_rest(fixture *self) {
    const sconce_renderer_stats before = rig_stats(&self->test);
    const sconce_renderer_stats after = draw_frames(self, HELD_FRAMES + 4);
    assert_int_equal(after.uploaded_bytes, before.uploaded_bytes);
    assert_int_equal(after.shadow_passes, before.shadow_passes);
}

static void shadows_and_then_mipmaps_give_way_to_a_budget(void **state) {
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        fixture self;
        start(&self, *state, frames, frames == 2, 0);
        sconce_light_desc sun = {.struct_size = sizeof sun};
        assert_ok(sconce_scene_get_light(self.scene, self.sun, &sun));
        sun.shadow_resolution = 1024;
        assert_ok(sconce_scene_set_light(self.scene, self.sun, &sun));
        const sconce_renderer_stats whole = draw_frames(&self, 1);
        assert_picture(&self, false);
        assert_true(is_whole(whole) && self.warnings == 0);

        set_budget(&self, MIB(17));
        sconce_renderer_stats stats = draw_frames(&self, SETTLING_FRAMES);
        assert_picture(&self, false);
        assert_in_range(stats.shadow_memory, 1, whole.shadow_memory - 1);
        assert_in_range(stats.dropped_shadow_memory, whole.shadow_memory - stats.shadow_memory,
                        whole.shadow_memory - 1);

        set_budget(&self, MIB(8));
        stats = draw_frames(&self, SETTLING_FRAMES);
        assert_picture(&self, true);
        assert_int_equal(stats.dropped_texture_memory, 4 * LARGE * LARGE);
        heap.peak = heap.held;
        assert_at_rest(&self);
        assert_true(heap.peak <= MIB(8));

        set_budget(&self, MIB(40));
        assert_true(is_whole(draw_frames(&self, SETTLING_FRAMES)));
        assert_picture(&self, false);
        assert_true(heap.peak <= MIB(40));
        assert_int_equal(self.warnings, 1);
        finish(&self);
    }
}

static void a_full_heap_lowers_quality_until_it_has_room(void **state) {
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        fixture self;
        start(&self, *state, frames, frames == 3, 0);
        heap.capacity = MIB(9);
        draw_frames(&self, SETTLING_FRAMES + HELD_FRAMES);
        assert_picture(&self, true);
        assert_at_rest(&self);
        heap.capacity = UINT64_MAX;
        assert_true(is_whole(draw_frames(&self, SETTLING_FRAMES + 2 * HELD_FRAMES)));
        assert_picture(&self, false);
        assert_int_equal(self.warnings, 1);
        finish(&self);
    }
}

static void an_edit_reaches_a_reduced_texture(void **state) {
    static uint8_t red[8 * 16][4];
    for (size_t i = 0; i < COUNT(red); i++)
        red[i][0] = red[i][3] = 255;
    for (int has_mipmaps = 0; has_mipmaps < 2; has_mipmaps++) {
        fixture self;
        start(&self, *state, 2, false, MIB(6));
        sconce_texture_desc desc = {.struct_size = sizeof desc};
        assert_ok(sconce_scene_get_texture(self.scene, self.large, &desc));
        desc.mipmaps = has_mipmaps;
        assert_ok(sconce_scene_set_texture(self.scene, self.large, &desc));
        const uint64_t before = draw_frames(&self, SETTLING_FRAMES).uploaded_bytes;
        assert_picture(&self, true);
        assert_ok(sconce_scene_update_pixels(self.scene, self.large, 8, 0, 8, 16, red[0]));
        assert_in_range(draw_frames(&self, 1).uploaded_bytes - before, 1, sizeof red);
        for (int is_restored = 0; is_restored < 2; is_restored++) {
            const picture *image = rig_read(&self.test);
            assert_pixel(image, 12, 16, is_restored ? white : grey, 0.01F);
            assert_pixel(image, 16, 1, (rgba){{1, 0, 0, 1}}, 0.01F);
            assert_pixel(image, 31, 30, (rgba){{1, 0, 0, 1}}, 0.01F);
            set_budget(&self, 0);
            draw_frames(&self, 1);
        }
        finish(&self);
    }
}

static sconce_object add_heavy_mesh(sconce_scene *scene, uint64_t bytes, sconce_mesh *mesh) {
    sconce_mesh_desc desc = sconce_mesh_defaults();
    desc.vertex_count = (uint32_t)(bytes / (6 * sizeof(float)));
    float *vectors = calloc(desc.vertex_count, 3 * sizeof(float));
    assert_non_null(vectors);
    for (size_t i = 0; i < desc.vertex_count; i++)
        vectors[3 * i + 2] = 1;
    desc.positions = desc.normals = vectors;
    desc.indices = (const uint32_t[]){0, 1, 2};
    desc.index_count = 3;
    *mesh = sconce_scene_add_mesh(scene, &desc);
    free(vectors);
    const sconce_object_desc object = sconce_object_defaults(*mesh);
    const sconce_object added = sconce_scene_add_object(scene, &object);
    assert_true(added.id);
    return added;
}

static void meshes_come_first_and_alone_can_fail_a_frame(void **state) {
    fixture self;
    start(&self, *state, 2, false, MIB(24));
    assert_true(is_whole(draw_frames(&self, SETTLING_FRAMES)));
    sconce_mesh mesh;
    sconce_object heavy = add_heavy_mesh(self.scene, MIB(25), &mesh);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(try_frame(&self), SCONCE_ERROR_MEMORY);
        assert_non_null(strstr(sconce_last_error(), "options.memory_budget"));
    }
    assert_ok(sconce_scene_remove_object(self.scene, heavy));
    assert_ok(sconce_scene_remove_mesh(self.scene, mesh));
    assert_true(is_whole(draw_frames(&self, SETTLING_FRAMES + HELD_FRAMES)));

    /* This one fits once the frames in flight have let go of the textures and the shadow maps. */
    heavy = add_heavy_mesh(self.scene, MIB(15), &mesh);
    for (int failures = 0; try_frame(&self) != SCONCE_OK;)
        assert_in_range(++failures, 1, 2);
    draw_frames(&self, SETTLING_FRAMES + HELD_FRAMES);
    assert_picture(&self, true);
    assert_ok(sconce_scene_remove_object(self.scene, heavy));
    assert_ok(sconce_scene_remove_mesh(self.scene, mesh));
    assert_false(is_whole(draw_frames(&self, HELD_FRAMES / 2)));
    assert_true(is_whole(draw_frames(&self, HELD_FRAMES)));
    assert_picture(&self, false);
    assert_true(heap.peak <= MIB(24));
    finish(&self);
}

static void random_edits_never_pass_the_budget_or_fail_a_frame(void **state) {
    for (uint32_t run = 0, seed = 23; run < 6; run++) {
        fixture self;
        const uint64_t budget = MIB(3) + (uint64_t)(random_fraction(&seed) * (float)MIB(12));
        start(&self, *state, 1 + run % HOST_MAX_FRAMES, run % 2, budget);
        for (int frame = 0; frame < 24; frame++) {
            const uint32_t side = 16 + (uint32_t)(random_fraction(&seed) * 400);
            if (random_fraction(&seed) < 0.5F) {
                add_poster(self.scene, add_stripes(self.scene, side), side, 0.5F, -0.5F);
            } else {
                static const uint8_t blank[LARGE * LARGE * 4];
                assert_ok(sconce_scene_update_pixels(self.scene, self.large, side, side, side, side,
                                                     blank));
            }
            draw_frames(&self, 1);
        }
        assert_in_range(heap.peak, 1, budget);
        finish(&self);
    }
}

/* Wherever the heap ends past the first three blocks of 1 MiB, every frame is drawn. */
static void no_size_of_heap_fails_a_frame(void **state) {
    for (uint32_t run = 0; run < 12; run++) {
        fixture self;
        start(&self, *state, 1 + run % HOST_MAX_FRAMES, run % 2, 0);
        heap.capacity = MIB(13) / 4 + run * (MIB(1) + 77777);
        draw_frames(&self, 8);
        finish(&self);
    }
}

/* A refusal fails at most that frame, and the picture then converges. */
static void each_request_is_refused_in_turn(void **state) {
    for (int has_own_allocator = 0; has_own_allocator < 2; has_own_allocator++) {
        int absorbed = 0;
        for (int request = 1, refusals = 1; refusals > 0; request++) {
            fixture self;
            start(&self, *state, 1, has_own_allocator, 0);
            heap.refused_request = request;
            const sconce_result result = try_frame(&self);
            refusals = heap.refusals;
            heap.refused_request = 0;
            absorbed += refusals && result == SCONCE_OK;
            if (result != SCONCE_OK) {
                assert_int_equal(result, SCONCE_ERROR_MEMORY);
                assert_non_null(strstr(sconce_last_error(), "out of device memory"));
            }
            for (int frames = 0; !is_whole(draw_frames(&self, 1));)
                assert_in_range(++frames, 1, SETTLING_FRAMES + HELD_FRAMES);
            assert_picture(&self, false);
            finish(&self);
        }
        assert_true(absorbed >= 4);
    }
}

static void an_off_screen_target_counts_its_attachments(void **state) {
    fixture self;
    start(&self, *state, 1, true, 0);
    self.options.memory_budget = MIB(8);
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.options = &self.options;
    desc.samples = 1;
    sconce_offscreen *offscreen;
    assert_ok(sconce_offscreen_create(&self.host, &desc, &offscreen));
    VkCommandBuffer cmd = host_begin_frame(&self.test.pass);
    const sconce_view view = sconce_view_defaults(self.scene, SIDE, SIDE);
    sconce_offscreen_picture drawn;
    assert_ok(sconce_offscreen_draw(offscreen, cmd, &view, &drawn));
    host_begin_pass(&self.test.pass, cmd, (VkClearColorValue){0});
    host_end_frame(&self.test.pass, cmd);
    rig_read(&self.test);
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(sconce_offscreen_renderer(offscreen), &stats));
    assert_int_equal(stats.device_memory, heap.held);
    assert_in_range(stats.attachment_memory, 6 * SIDE * SIDE, 16 * SIDE * SIDE);
    assert_true(heap.peak <= MIB(8));
    sconce_offscreen_destroy(offscreen);
    finish(&self);
}

static void a_small_scene_takes_small_blocks(void **state) {
    fixture self;
    start(&self, *state, HOST_MAX_FRAMES, false, 0);
    sconce_scene_destroy(self.scene);
    self.scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.position.z = 1;
    lamp.shadows = true;
    assert_true(sconce_scene_add_light(self.scene, &lamp).id);
    const uint64_t shadow_memory = draw_frames(&self, HOST_MAX_FRAMES + 1).shadow_memory;
    assert_in_range(heap.peak - shadow_memory, 1, MIB(5));
    finish(&self);
}

static VkResult (*sound_allocator)(void *, const sconce_memory_request *, sconce_memory *);

static VkResult forget_to_map(void *user, const sconce_memory_request *request,
                              sconce_memory *memory) {
    const VkResult result = sound_allocator(user, request, memory);
    memory->mapped = NULL;
    return result;
}

static void a_wrong_allocator_is_named(void **state) {
    fixture self;
    start(&self, *state, 1, true, 0);
    sconce_renderer_destroy(self.test.renderer);
    const sconce_target target = host_target(&self.test.pass);
    sconce_host host = self.host;
    host.free_memory = NULL;
    assert_int_equal(sconce_renderer_create(&host, &target, NULL, &self.test.renderer),
                     SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "host.free_memory"));
    sound_allocator = self.host.allocate_memory;
    self.host.allocate_memory = forget_to_map;
    assert_ok(sconce_renderer_create(&self.host, &target, &self.options, &self.test.renderer));
    assert_int_equal(try_frame(&self), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "host.allocate_memory gave no address"));
    finish(&self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(shadows_and_then_mipmaps_give_way_to_a_budget),
        ON_PLAIN_DEVICE(a_full_heap_lowers_quality_until_it_has_room),
        ON_PLAIN_DEVICE(an_edit_reaches_a_reduced_texture),
        ON_PLAIN_DEVICE(meshes_come_first_and_alone_can_fail_a_frame),
        ON_PLAIN_DEVICE(random_edits_never_pass_the_budget_or_fail_a_frame),
        ON_PLAIN_DEVICE(no_size_of_heap_fails_a_frame),
        ON_PLAIN_DEVICE(each_request_is_refused_in_turn),
        ON_PLAIN_DEVICE(an_off_screen_target_counts_its_attachments),
        ON_PLAIN_DEVICE(a_small_scene_takes_small_blocks),
        ON_PLAIN_DEVICE(a_wrong_allocator_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
