/* A host draws a view in phases, with its own draws between them. */
#include "host/rig.h"

static const rgba red = {{1, 0, 0, 1}};
static const VkRect2D everywhere = {.extent = {SIDE, SIDE}};

static sconce_object add_quad(sconce_scene *scene, sconce_material_desc material, float x,
                              float z) {
    sconce_object_desc quad =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    material.model = SCONCE_MODEL_UNLIT;
    quad.material = sconce_scene_add_material(scene, &material);
    quad.transform.position = sconce_xyz(x, 0, z);
    quad.transform.scale = sconce_xyz(0.5F, 0.5F, 1);
    const sconce_object object = sconce_scene_add_object(scene, &quad);
    assert_true(object.id);
    return object;
}

/* From the left, in the middle row: an opaque quad, one whose hook discards its right half, one
 * whose mask hides its right half, and a blended one. */
enum { ROW = 32, OPAQUE_X = 8, HOOKED_X = 20, MASKED_X = 36, HOLE = 8, BLENDED_X = 56 };

static sconce_scene *four_quads(void) {
    sconce_scene *scene = flat_scene(SCONCE_COLOR_SRGB);
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = sconce_xyz(0, 1, 0);
    add_quad(scene, material, -0.75F, 0);
    sconce_material_desc hooked = material, masked = material;
    hooked.hooks = "void sconce_surface(inout Surface s) { if (s.uv.x > 0.5) discard; }";
    add_quad(scene, hooked, -0.25F, 0);
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.width = 2;
    texture.height = 1;
    texture.pixels = (const uint8_t[]){255, 255, 255, 255, 0, 0, 0, 0};
    texture.filter = SCONCE_FILTER_NEAREST;
    masked.diffuse_map = sconce_scene_add_texture(scene, &texture);
    masked.alpha = SCONCE_ALPHA_MASK;
    add_quad(scene, masked, 0.25F, 0);
    material.opacity = 0.5F;
    add_quad(scene, material, 0.75F, 0);
    sconce_sky_desc sky = sconce_sky_defaults();
    sky.zenith = sky.horizon = sky.ground = sconce_xyz(0, 0, 1);
    assert_ok(sconce_scene_set_sky(scene, &sky));
    return scene;
}

static VkCommandBuffer begin(rig *test, const sconce_view *view) {
    VkCommandBuffer cmd = host_begin_frame(&test->pass);
    sconce_renderer_begin_frame(test->renderer);
    assert_ok(sconce_renderer_prepare(test->renderer, cmd, view));
    host_begin_pass(&test->pass, cmd, (VkClearColorValue){.float32 = {0, 0, 0, 1}});
    return cmd;
}

static const picture *draw_only(rig *test, const sconce_view *view, uint32_t phases) {
    VkCommandBuffer cmd = begin(test, view);
    assert_ok(sconce_renderer_draw_phases(test->renderer, cmd, view, phases));
    host_end_frame(&test->pass, cmd);
    return rig_read(test);
}

static void each_phase_draws_its_own_part_and_a_host_can_draw_between_them(void **state) {
    sconce_scene *scene = four_quads();
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    const rgba black = {{0, 0, 0, 1}}, green = {{0, 1, 0, 1}}, blue = {{0, 0, 1, 1}};
    host_pass_desc desc = host_pass_defaults();
    for (; desc.frames_in_flight <= HOST_MAX_FRAMES; desc.frames_in_flight++) {
        rig test;
        rig_create(&test, *state, desc, quick_options());
        const picture *image = draw_only(&test, &view, SCONCE_PHASE_OPAQUE);
        assert_pixel(image, OPAQUE_X, ROW, green, 0.01F);
        assert_pixel(image, BLENDED_X, ROW, black, 0);
        assert_int_equal(rig_stats(&test).draw_calls, 3);
        image = draw_only(&test, &view, SCONCE_PHASE_SKY);
        assert_pixel(image, OPAQUE_X, ROW, blue, 0.01F);
        image = draw_only(&test, &view, SCONCE_PHASE_BLENDED);
        assert_pixel(image, OPAQUE_X, ROW, black, 0);
        assert_pixel(image, BLENDED_X, ROW, (rgba){{0, 0.5F, 0, 1}}, 0.01F);

        /* The host's patch is behind the quads, so it shows through the blended one. */
        VkCommandBuffer cmd = begin(&test, &view);
        assert_ok(sconce_renderer_draw_phases(test.renderer, cmd, &view,
                                              SCONCE_PHASE_DEPTH | SCONCE_PHASE_OPAQUE |
                                                  SCONCE_PHASE_SKY));
        host_draw_patch(&test.pass, cmd, (VkRect2D){.offset.y = ROW, .extent = {SIDE, 1}}, 0.9F,
                        red);
        assert_ok(sconce_renderer_draw_phases(test.renderer, cmd, &view, SCONCE_PHASE_BLENDED));
        host_end_frame(&test.pass, cmd);
        image = rig_read(&test);
        assert_pixel(image, OPAQUE_X, ROW, green, 0.01F);
        assert_pixel(image, BLENDED_X, ROW, (rgba){{0.5F, 0.5F, 0, 1}}, 0.01F);
        assert_pixel(image, BLENDED_X, ROW + 1, (rgba){{0, 0.5F, 0.5F, 1}}, 0.01F);
        rig_destroy(&test);
    }
    sconce_scene_destroy(scene);
}

/* The host's pass of two subpasses has only a depth attachment in its first. */
static sconce_target depth_target(const host_pass *pass) {
    sconce_target target = host_target(pass);
    target.subpass = 0;
    target.color_count = 0;
    return target;
}

/* Draws `depth_phases` in the first subpass, the host's patch behind the quads, and then `phases`.
 */
static const picture *draw_in_two_subpasses(rig *test, const sconce_view *view,
                                            uint32_t depth_phases, uint32_t phases) {
    host_pass *pass = &test->pass;
    pass->desc.kind = FIRST_SUBPASS; /* so that beginning the pass stays in that */
    VkCommandBuffer cmd = begin(test, view);
    pass->desc.kind = SECOND_SUBPASS;
    assert_ok(sconce_renderer_draw_phases(test->renderer, cmd, view, depth_phases));
    vkCmdNextSubpass(cmd, VK_SUBPASS_CONTENTS_INLINE);
    if (phases)
        assert_ok(sconce_renderer_draw_phases(test->renderer, cmd, view, phases));
    else
        host_draw_patch(pass, cmd, everywhere, 0.9F, red);
    host_end_frame(pass, cmd);
    return rig_read(test);
}

static void assert_depth_of_the_quads(const picture *image) {
    const rgba black = {{0, 0, 0, 1}};
    assert_pixel(image, OPAQUE_X, ROW, black, 0);
    assert_pixel(image, HOOKED_X, ROW, black, 0);
    assert_pixel(image, MASKED_X, ROW, black, 0);
    assert_pixel(image, HOOKED_X + HOLE, ROW, red, 0);
    assert_pixel(image, MASKED_X + HOLE, ROW, red, 0);
    assert_pixel(image, BLENDED_X, ROW, red, 0);
}

static void one_renderer_draws_a_depth_prepass_and_the_same_picture_after_it(void **state) {
    sconce_scene *scene = four_quads();
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    host_pass_desc desc = host_pass_defaults();
    desc.kind = SECOND_SUBPASS;
    for (; desc.frames_in_flight <= HOST_MAX_FRAMES; desc.frames_in_flight++) {
        desc.reversed_z = desc.frames_in_flight == 2;
        desc.samples = desc.frames_in_flight == 3 ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT;
        rig test;
        rig_create(&test, *state, desc, quick_options());
        static picture whole;
        whole = *rig_draw(&test, scene);
        const sconce_renderer_stats before = rig_stats(&test);

        const sconce_target target = depth_target(&test.pass);
        assert_ok(sconce_renderer_set_phase_target(test.renderer, SCONCE_PHASE_DEPTH, &target));
        assert_depth_of_the_quads(draw_in_two_subpasses(&test, &view, SCONCE_PHASE_DEPTH, 0));
        const picture *image = draw_in_two_subpasses(&test, &view, SCONCE_PHASE_DEPTH,
                                                     SCONCE_PHASE_ALL & ~SCONCE_PHASE_DEPTH);
        assert_int_equal(count_unlike_pixels(image, &whole, 0), 0);
        assert_int_equal(rig_stats(&test).uploaded_bytes, before.uploaded_bytes);
        assert_int_equal(rig_stats(&test).pipelines_built, before.pipelines_built + 3);
        rig_destroy(&test);
    }
    sconce_scene_destroy(scene);
}

static void a_target_with_no_color_gets_depths_and_takes_no_shadow_maps(void **state) {
    sconce_scene *scene = four_quads();
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.shadows = true;
    assert_true(sconce_scene_add_light(scene, &sun).id);
    sconce_object_desc lit =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    lit.transform.position.y = 1;
    assert_true(sconce_scene_add_object(scene, &lit).id);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    host_pass_desc desc = host_pass_defaults();
    desc.kind = SECOND_SUBPASS;
    rig test;
    rig_create(&test, *state, desc, quick_options());
    const sconce_target target = depth_target(&test.pass);
    assert_ok(sconce_renderer_set_target(test.renderer, &target));
    assert_depth_of_the_quads(draw_in_two_subpasses(&test, &view, SCONCE_PHASE_ALL, 0));
    assert_int_equal(rig_stats(&test).shadow_memory, 0);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

#define REFUSED(call, words)                                                                       \
    do {                                                                                           \
        assert_int_equal(call, SCONCE_ERROR_ARGUMENT);                                             \
        assert_non_null(strstr(sconce_last_error(), words));                                       \
    } while (0)

static void a_wrong_phase_or_target_is_named(void **state) {
    sconce_scene *scene = flat_scene(SCONCE_COLOR_SRGB);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    host_pass_desc desc = host_pass_defaults();
    desc.kind = SECOND_SUBPASS;
    rig test;
    rig_create(&test, *state, desc, quick_options());
    sconce_renderer *renderer = test.renderer;
    VkCommandBuffer cmd = begin(&test, &view);
    REFUSED(sconce_renderer_draw_phases(renderer, cmd, &view, 0), "phases is 0x0");
    REFUSED(sconce_renderer_draw_phases(renderer, cmd, &view, 16), "phases is 0x10");
    REFUSED(sconce_renderer_draw_phases(renderer, cmd, &view, SCONCE_PHASE_DEPTH),
            "sconce_renderer_set_phase_target");
    host_end_frame(&test.pass, cmd);
    rig_read(&test);

    sconce_target target = depth_target(&test.pass);
    REFUSED(sconce_renderer_set_phase_target(renderer, SCONCE_PHASE_SKY, &target),
            "the sky phase needs");
    REFUSED(sconce_renderer_set_phase_target(renderer, 0, &target), "phases is 0x0");
    target.reversed_z = true;
    REFUSED(sconce_renderer_set_phase_target(renderer, SCONCE_PHASE_DEPTH, &target),
            "target.reversed_z");
    target.reversed_z = false;
    assert_ok(sconce_renderer_set_phase_target(renderer, SCONCE_PHASE_DEPTH, &target));
    REFUSED(sconce_renderer_draw_phases(renderer, cmd, &view, SCONCE_PHASE_DEPTH),
            "has not been prepared");
    cmd = begin(&test, &view);
    REFUSED(sconce_renderer_draw(renderer, cmd, &view),
            "the depth and the opaque phase have different targets");
    host_end_frame(&test.pass, cmd);
    rig_read(&test);

    assert_ok(sconce_renderer_set_target(renderer, &target));
    cmd = begin(&test, &view);
    REFUSED(sconce_renderer_draw_phases(renderer, cmd, &view, SCONCE_PHASE_BLENDED),
            "the blended phase cannot be drawn");
    host_end_frame(&test.pass, cmd);
    rig_read(&test);

    target = host_target(&test.pass);
    target.normal_index = 0;
    REFUSED(sconce_renderer_set_target(renderer, &target),
            "color_index and target.normal_index are both 0");
    target.normal_index = 1;
    REFUSED(sconce_renderer_set_target(renderer, &target), "target.normal_index is 1");
    target.color_count = 2;
    target.color_formats[1] = VK_FORMAT_R8G8B8A8_SRGB;
    REFUSED(sconce_renderer_set_target(renderer, &target), "cannot hold normals");
    target.normal_index = SCONCE_NO_ATTACHMENT;
    target.motion_index = 1;
    REFUSED(sconce_renderer_set_target(renderer, &target), "cannot hold motion vectors");
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(each_phase_draws_its_own_part_and_a_host_can_draw_between_them),
        ON_PLAIN_DEVICE(one_renderer_draws_a_depth_prepass_and_the_same_picture_after_it),
        ON_PLAIN_DEVICE(a_target_with_no_color_gets_depths_and_takes_no_shadow_maps),
        ON_PLAIN_DEVICE(a_wrong_phase_or_target_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
