/* Renderers that share, and renderers that draw several scenes. Memory is counted at
 * vkAllocateMemory. */
#include "heap.h"
#include "host/rig.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MIB (UINT64_C(1) << 20)

enum { VIEWPORTS = 4, TILE = SIDE / 2, TEXTURE_SIDE = 1024, TEXTURE_BYTES = 4 << 20 };

static const VkClearColorValue black = {.float32 = {0, 0, 0, 1}};

typedef struct level {
    sconce_scene *scene;
    sconce_object box;
} level;

/* A box on a floor that has a large texture of one grey, under a lamp and perhaps a sun. */
static level make_level(uint8_t grey, bool has_sun) {
    level made = {.scene = sconce_scene_create()};
    uint8_t *pixels = malloc(TEXTURE_BYTES);
    assert_non_null(pixels);
    for (size_t i = 0; i < TEXTURE_BYTES; i++)
        pixels[i] = i % 4 == 3 ? 255 : grey;
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.width = texture.height = TEXTURE_SIDE;
    texture.pixels = pixels;
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse_map = sconce_scene_add_texture(made.scene, &texture);
    free(pixels);
    sconce_object_desc object =
        sconce_object_defaults(sconce_scene_add_shape(made.scene, SCONCE_SHAPE_PLANE, 0));
    object.material = sconce_scene_add_material(made.scene, &material);
    object.transform.scale = sconce_xyz(6, 6, 6);
    assert_true(sconce_scene_add_object(made.scene, &object).id);
    object = sconce_object_defaults(sconce_scene_add_shape(made.scene, SCONCE_SHAPE_BOX, 0));
    object.transform.position.y = 0.5F;
    object.mobility = SCONCE_DYNAMIC;
    made.box = sconce_scene_add_object(made.scene, &object);
    for (int i = 0; i <= has_sun; i++) {
        sconce_light_desc light =
            sconce_light_defaults(i ? SCONCE_LIGHT_DIRECTIONAL : SCONCE_LIGHT_POINT);
        light.position = sconce_xyz(2, 2.5F, 1);
        light.direction = sconce_xyz(1, -0.8F, 0.3F);
        light.intensity = i ? 0.4F : 4;
        light.shadows = true;
        light.shadow_resolution = 512;
        assert_true(sconce_scene_add_light(made.scene, &light).id);
    }
    return made;
}

static void move_box(const level *self, float x) {
    EDIT(self->scene, object, self->box, desc.transform.position.x = x);
}

static sconce_view tile_view(const sconce_scene *scene, int tile) {
    static sconce_camera_desc cameras[VIEWPORTS];
    cameras[tile] = sconce_camera_defaults();
    cameras[tile].position = sconce_xyz(3 * cosf((float)tile), 5, 3 * sinf((float)tile));
    sconce_view view = sconce_view_defaults(scene, TILE, TILE);
    view.camera = &cameras[tile];
    view.area.offset = (VkOffset2D){tile % 2 * TILE, tile / 2 * TILE};
    return view;
}

typedef struct app {
    host_pass pass;
    sconce_host host;
    sconce_renderer *renderers[VIEWPORTS];
} app;

static void open_app(app *self, const host_device *device, uint32_t frames_in_flight) {
    *self = (app){.host = host_describe(device)};
    host_pass_desc desc = host_pass_defaults();
    desc.frames_in_flight = self->host.frames_in_flight = frames_in_flight;
    host_create_pass(&self->pass, device, desc);
    heap_open(device, &self->host, false);
}

static void add_renderer(app *self, int index, sconce_renderer *share,
                         sconce_renderer_options options) {
    sconce_target target = host_target(&self->pass);
    target.compatibility_class = 7;
    self->host.share = share;
    assert_ok(sconce_renderer_create(&self->host, &target, &options, &self->renderers[index]));
}

static picture read_frame(app *self) {
    picture image;
    host_read(&self->pass, self->pass.recorded - 1, 0, &image);
    return image;
}

static void close_app(app *self) {
    read_frame(self);
    for (int i = 0; i < VIEWPORTS; i++)
        sconce_renderer_destroy(self->renderers[i]);
    host_destroy_pass(&self->pass);
    heap_close();
}

/* Renderer i draws scene i to tile i, if there are both. */
static void record_frame(app *self, const sconce_scene *const scenes[VIEWPORTS]) {
    VkCommandBuffer cmd = host_begin_frame(&self->pass);
    for (int draws = 0; draws < 2; draws++) {
        if (draws)
            host_begin_pass(&self->pass, cmd, black);
        for (int i = 0; i < VIEWPORTS; i++) {
            const sconce_view view = tile_view(scenes[i], i);
            if (!scenes[i] || !self->renderers[i])
                continue;
            if (!draws)
                sconce_renderer_begin_frame(self->renderers[i]);
            assert_ok((draws ? sconce_renderer_draw : sconce_renderer_prepare)(self->renderers[i],
                                                                               cmd, &view));
        }
    }
    host_end_frame(&self->pass, cmd);
}

static void record_frames(app *self, const sconce_scene *scene, int count) {
    while (count-- > 0)
        record_frame(self, (const sconce_scene *[]){scene, scene, scene, scene});
}

static sconce_renderer_stats stats_of(const sconce_renderer *renderer) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(renderer, &stats));
    return stats;
}

/* From renderers that share nothing. */
static picture draw_apart(const host_device *device, const sconce_scene *const scenes[VIEWPORTS]) {
    app apart;
    open_app(&apart, device, 1);
    for (int i = 0; i < VIEWPORTS; i++)
        add_renderer(&apart, i, NULL, quick_options());
    record_frame(&apart, scenes);
    const picture image = read_frame(&apart);
    close_app(&apart);
    return image;
}

/* A map that covers several views has other texels, which moves the edge of a shadow. */
static void assert_alike(const picture *a, const picture *b) {
    assert_in_range(count_unlike_pixels(a, b, 0.08F), 0, 8);
}

/* The bytes that off-screen viewports of the scene hold once they have settled. */
static uint64_t measure_viewports(const host_device *device, const sconce_scene *scene, int count,
                                  uint32_t frames_in_flight, sconce_renderer_stats *stats) {
    app self;
    open_app(&self, device, frames_in_flight);
    const sconce_renderer_options options = quick_options();
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.options = &options;
    sconce_offscreen *viewports[VIEWPORTS];
    for (int i = 0; i < count; i++) {
        assert_ok(sconce_offscreen_create(&self.host, &desc, &viewports[i]));
        self.host.share = sconce_offscreen_renderer(viewports[0]);
    }
    for (int frame = 0; frame < 12; frame++) {
        VkCommandBuffer cmd = host_begin_frame(&self.pass);
        for (int i = 0; i < count; i++) {
            sconce_view view = tile_view(scene, i);
            view.area.extent = (VkExtent2D){100, 100};
            assert_ok(sconce_offscreen_draw(viewports[i], cmd, &view, NULL));
        }
        host_begin_pass(&self.pass, cmd, black);
        host_end_frame(&self.pass, cmd);
    }
    read_frame(&self);
    const uint64_t held = heap.held;
    *stats = stats_of(self.host.share);
    for (int i = 1; i < count; i++)
        assert_int_equal(stats_of(sconce_offscreen_renderer(viewports[i])).uploaded_bytes, 0);
    for (int i = 0; i < count; i++)
        sconce_offscreen_destroy(viewports[i]);
    close_app(&self);
    return held;
}

static void four_viewports_take_one_scene_and_their_own_attachments_and_cascades(void **state) {
    for (uint32_t in_flight = 1; in_flight <= HOST_MAX_FRAMES; in_flight++) {
        for (int has_sun = 0; has_sun < 2; has_sun++) {
            const level world = make_level(200, has_sun);
            sconce_renderer_stats one, four;
            const uint64_t alone = measure_viewports(*state, world.scene, 1, in_flight, &one);
            const uint64_t all = measure_viewports(*state, world.scene, 4, in_flight, &four);
            print_message("%u in flight, %d suns: %.1f MiB for one, %.1f for four\n", in_flight,
                          has_sun, (double)alone / MIB, (double)all / MIB);
            assert_true(one.uploaded_bytes > TEXTURE_BYTES && one.shadow_memory > 0);
            assert_int_equal(four.uploaded_bytes, one.uploaded_bytes);
            assert_int_equal(four.pipelines_built, one.pipelines_built);
            /* Four cascades of 32-bit texels, for the static and for the dynamic casters. */
            const uint64_t cascades = has_sun * (uint64_t)2 * 4 * 512 * 512 * 4;
            assert_in_range(all, alone, alone + 3 * (one.attachment_memory + cascades));
            sconce_scene_destroy(world.scene);
        }
    }
}

static void sharing_changes_no_picture_while_the_scene_moves(void **state) {
    const level world = make_level(200, true);
    const sconce_scene *const scenes[] = {world.scene, world.scene, world.scene, world.scene};
    const picture before = draw_apart(*state, scenes);
    move_box(&world, 1);
    const picture expected = draw_apart(*state, scenes);
    assert_true(count_unlike_pixels(&before, &expected, 0.08F) > 100);
    for (uint32_t in_flight = 1; in_flight <= HOST_MAX_FRAMES; in_flight++) {
        app self;
        open_app(&self, *state, in_flight);
        for (int i = 0; i < VIEWPORTS; i++)
            add_renderer(&self, i, self.renderers[0], quick_options());
        uint32_t seed = in_flight;
        for (int frame = 0; frame < 16; frame++) { /* each renderer skips frames at random */
            const sconce_scene *some[VIEWPORTS];
            for (int i = 0; i < VIEWPORTS; i++)
                some[i] = random_fraction(&seed) < 0.6F ? world.scene : NULL;
            move_box(&world, random_fraction(&seed));
            record_frame(&self, some);
        }
        move_box(&world, 1);
        record_frames(&self, world.scene, 4);
        const picture image = read_frame(&self);
        assert_alike(&image, &expected);
        close_app(&self);
    }
    sconce_scene_destroy(world.scene);
}

static void the_first_renderer_may_go_first(void **state) {
    const level world = make_level(200, true);
    const picture expected =
        draw_apart(*state, (const sconce_scene *[]){NULL, world.scene, NULL, NULL});
    app self;
    open_app(&self, *state, 2);
    add_renderer(&self, 0, NULL, quick_options());
    add_renderer(&self, 1, self.renderers[0], quick_options());
    record_frames(&self, world.scene, 2);
    read_frame(&self);
    sconce_renderer_destroy(self.renderers[0]);
    self.renderers[0] = NULL;
    record_frames(&self, world.scene, 4);
    const picture image = read_frame(&self);
    assert_alike(&image, &expected);
    assert_int_equal(stats_of(self.renderers[1]).uploaded_bytes, 0);
    close_app(&self);
    sconce_scene_destroy(world.scene);
}

static void a_display_without_shadows_leaves_the_others_their_maps(void **state) {
    const level world = make_level(200, true);
    app self;
    open_app(&self, *state, 2);
    add_renderer(&self, 0, NULL, quick_options());
    sconce_renderer_options normals = quick_options();
    normals.display = SCONCE_DISPLAY_NORMALS;
    add_renderer(&self, 1, self.renderers[0], normals);
    record_frames(&self, world.scene, 2);
    const sconce_renderer_stats before = stats_of(self.renderers[0]);
    record_frames(&self, world.scene, 4);
    assert_true(before.shadow_passes > 0);
    assert_int_equal(stats_of(self.renderers[0]).shadow_passes, before.shadow_passes);
    assert_int_equal(stats_of(self.renderers[1]).shadow_passes, 0);
    close_app(&self);
    sconce_scene_destroy(world.scene);
}

static void one_frame_draws_several_scenes(void **state) {
    const level light = make_level(220, true), dark = make_level(60, false);
    move_box(&dark, 1);
    const sconce_scene *const scenes[] = {light.scene, dark.scene, dark.scene, light.scene};
    const picture expected = draw_apart(*state, scenes);
    for (uint32_t in_flight = 1; in_flight <= HOST_MAX_FRAMES; in_flight++) {
        host_pass_desc desc = host_pass_defaults();
        desc.frames_in_flight = in_flight;
        rig test;
        rig_create(&test, *state, desc, quick_options());
        sconce_view views[VIEWPORTS];
        for (int frame = 0; frame < 8; frame++) {
            for (int i = 0; i < VIEWPORTS; i++) { /* at first the views change scenes */
                views[i] = tile_view(scenes[i], i);
                views[i].index = (uint32_t)(frame < 4 ? i + frame : i) % VIEWPORTS;
            }
            rig_record(&test, views, VIEWPORTS);
        }
        const picture image = *rig_read(&test);
        assert_alike(&image, &expected);
        assert_in_range(rig_stats(&test).uploaded_bytes, 2 * TEXTURE_BYTES, 3 * TEXTURE_BYTES);
        rig_destroy(&test);
    }
    sconce_scene_destroy(light.scene);
    sconce_scene_destroy(dark.scene);
}

static void a_menu_does_not_evict_the_level_but_destroying_it_does(void **state) {
    for (uint32_t in_flight = 1; in_flight <= HOST_MAX_FRAMES; in_flight++) {
        const level world = make_level(200, true);
        sconce_scene *menu = card_scene(SCONCE_COLOR_SRGB);
        app self;
        open_app(&self, *state, in_flight);
        add_renderer(&self, 0, NULL, quick_options());
        record_frames(&self, world.scene, 1);
        const picture expected = read_frame(&self);
        record_frames(&self, menu, 10);
        const sconce_renderer_stats before = stats_of(self.renderers[0]);
        record_frames(&self, world.scene, 1);
        const picture image = read_frame(&self);
        assert_int_equal(count_unlike_pixels(&image, &expected, 0), 0);
        assert_int_equal(stats_of(self.renderers[0]).uploaded_bytes, before.uploaded_bytes);
        assert_int_equal(stats_of(self.renderers[0]).pipelines_built, before.pipelines_built);

        const uint64_t held = heap.held;
        sconce_scene_destroy(world.scene);
        record_frames(&self, menu, 5);
        assert_true(heap.held + TEXTURE_BYTES + before.shadow_memory <= held);
        close_app(&self);
        sconce_scene_destroy(menu);
    }
}

static void idle_scenes_are_bounded_and_use_one_atlas(void **state) {
    enum { SCENES = 12, KEPT = 5 };
    level worlds[SCENES];
    app self;
    open_app(&self, *state, 2);
    add_renderer(&self, 0, NULL, quick_options());
    uint64_t atlas = 0, held = 0;
    for (int i = 0; i < SCENES; i++) {
        worlds[i] = make_level((uint8_t)(40 + 16 * i), false);
        move_box(&worlds[i], (float)(i % 2));
        record_frames(&self, worlds[i].scene, 4);
        atlas = i == 0 ? stats_of(self.renderers[0]).shadow_memory : atlas;
        held = i == KEPT ? heap.held : held;
        assert_int_equal(stats_of(self.renderers[0]).shadow_memory, atlas);
    }
    assert_in_range(heap.held, 0, held + 2 * (uint64_t)TEXTURE_BYTES);
    record_frames(&self, worlds[SCENES - 2].scene, 1);
    const picture image = read_frame(&self);
    close_app(&self);
    const picture expected =
        draw_apart(*state, (const sconce_scene *[]){worlds[SCENES - 2].scene, NULL, NULL, NULL});
    assert_int_equal(count_unlike_pixels(&image, &expected, 0), 0);
    for (int i = 0; i < SCENES; i++)
        sconce_scene_destroy(worlds[i].scene);
}

static void an_edit_between_two_renderers_is_named(void **state) {
    const level world = make_level(200, false);
    app self;
    open_app(&self, *state, 1);
    add_renderer(&self, 0, NULL, quick_options());
    add_renderer(&self, 1, self.renderers[0], quick_options());
    const sconce_view view = tile_view(world.scene, 0);
    VkCommandBuffer cmd = host_begin_frame(&self.pass);
    for (int i = 0; i < 2; i++) {
        move_box(&world, (float)i + 1);
        sconce_renderer_begin_frame(self.renderers[i]);
        assert_ok(sconce_renderer_prepare(self.renderers[i], cmd, &view));
    }
    host_begin_pass(&self.pass, cmd, black);
    assert_int_equal(sconce_renderer_draw(self.renderers[0], cmd, &view), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "its scene has been changed"));
    assert_ok(sconce_renderer_draw(self.renderers[1], cmd, &view));
    host_end_frame(&self.pass, cmd);

    host_device *other = host_open(true);
    sconce_host host = host_describe(other);
    host.share = self.renderers[0];
    const sconce_target target = host_target(&self.pass);
    sconce_renderer *refused;
    assert_int_equal(sconce_renderer_create(&host, &target, NULL, &refused), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "another device"));
    host_close(other);
    close_app(&self);
    sconce_scene_destroy(world.scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(four_viewports_take_one_scene_and_their_own_attachments_and_cascades),
        ON_FULL_DEVICE(sharing_changes_no_picture_while_the_scene_moves),
        ON_PLAIN_DEVICE(the_first_renderer_may_go_first),
        ON_PLAIN_DEVICE(a_display_without_shadows_leaves_the_others_their_maps),
        ON_PLAIN_DEVICE(one_frame_draws_several_scenes),
        ON_PLAIN_DEVICE(a_menu_does_not_evict_the_level_but_destroying_it_does),
        ON_PLAIN_DEVICE(idle_scenes_are_bounded_and_use_one_atlas),
        ON_PLAIN_DEVICE(an_edit_between_two_renderers_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
