/* Every kind of pass that a host may have. */
#include "host/rig.h"

static const float tolerance = 1.5F / 255;

static rgba as_stored(VkFormat format, rgba linear) {
    return format == VK_FORMAT_R16G16B16A16_SFLOAT ? linear : srgb_encoded(linear);
}

/* Four patches across the card's top edge: before it and after it, in front and behind. */
static void check_shared_depth(const host_device *device, host_pass_desc desc,
                               const sconce_scene *scene) {
    const rgba green = {{0, 1, 0, 1}};
    const rgba card = as_stored(desc.colors[0], CARD_COLOR),
               background = as_stored(desc.colors[0], CARD_BACKGROUND);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    rig test;
    rig_create(&test, device, desc, quick_options());
    VkCommandBuffer cmd = host_begin_frame(&test.pass);
    sconce_renderer_begin_frame(test.renderer);
    assert_ok(sconce_renderer_prepare(test.renderer, cmd, &view));
    host_begin_pass(&test.pass, cmd, sconce_renderer_background(test.renderer, scene));
    for (int i = 0; i < 4; i++) {
        if (i == 2)
            assert_ok(sconce_renderer_draw(test.renderer, cmd, &view));
        host_draw_patch(&test.pass, cmd, (VkRect2D){{20 + 4 * i, 8}, {4, 16}},
                        i % 2 ? 0.501F : 0.499F, green);
    }
    host_end_frame(&test.pass, cmd);

    const picture *image = rig_read(&test);
    for (int i = 0; i < 4; i++) {
        assert_pixel(image, 21 + 4 * i, 15, green, tolerance);
        assert_pixel(image, 21 + 4 * i, 16, i % 2 ? card : green, tolerance);
    }
    assert_pixel(image, 47, 47, card, tolerance);
    assert_pixel(image, 49, 47, background, tolerance);
    const rgba edge = image->at[40][48]; /* half covered */
    const bool is_mixed =
        largest_difference(edge, card) > 0.1F && largest_difference(edge, background) > 0.1F;
    assert_int_equal(is_mixed, desc.samples > 1);
    rig_destroy(&test);
}

static void host_and_scene_hide_each_other_in_every_kind_of_pass(void **state) {
    const host_device *device = *state;
    const VkFormat colors[] = {VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB,
                               VK_FORMAT_R16G16B16A16_SFLOAT};
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    host_pass_desc desc = host_pass_defaults();
    /* Between them, the two devices take each kind. */
    const host_pass_kind last = device->dynamic_rendering ? DYNAMIC_RENDERING : SECOND_SUBPASS;
    for (desc.kind = device->dynamic_rendering ? last : FIRST_SUBPASS; desc.kind <= last;
         desc.kind++) {
        for (unsigned variant = 0; variant < 8 * COUNT(colors); variant++) {
            desc.samples = variant & 1U ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT;
            desc.depth = variant & 2U ? VK_FORMAT_D32_SFLOAT_S8_UINT : VK_FORMAT_D16_UNORM;
            desc.reversed_z = variant & 4U;
            desc.colors[0] = colors[variant / 8];
            check_shared_depth(device, desc, scene);
        }
    }
    sconce_scene_destroy(scene);
}

static void colour_is_encoded_exactly_once(void **state) {
    enum { AS_IS, ENCODED, DECODED };
    static const struct {
        VkFormat format;
        int stores[2][3]; /* by sconce_color_space, then sconce_encoding */
    } cases[] = {
        {VK_FORMAT_R8G8B8A8_UNORM, {{ENCODED, AS_IS, ENCODED}, {AS_IS, DECODED, AS_IS}}},
        {VK_FORMAT_B8G8R8A8_SRGB, {{ENCODED, ENCODED, ENCODED}, {AS_IS, AS_IS, AS_IS}}},
        {VK_FORMAT_R16G16B16A16_SFLOAT, {{AS_IS, AS_IS, ENCODED}, {AS_IS, DECODED, AS_IS}}},
    };
    sconce_scene *scenes[] = {card_scene(SCONCE_COLOR_SRGB), card_scene(SCONCE_COLOR_RAW)};
    const rgba card[] = {CARD_COLOR, srgb_encoded(CARD_COLOR), srgb_decoded(CARD_COLOR)};
    const rgba background[] = {CARD_BACKGROUND, srgb_encoded(CARD_BACKGROUND),
                               srgb_decoded(CARD_BACKGROUND)};
    for (size_t i = 0; i < COUNT(cases); i++) {
        host_pass_desc desc = host_pass_defaults();
        desc.colors[0] = cases[i].format;
        rig test;
        rig_create(&test, *state, desc, quick_options());
        sconce_target target = host_target(&test.pass);
        for (; target.encoding <= SCONCE_ENCODING_SRGB; target.encoding++) {
            assert_ok(sconce_renderer_set_target(test.renderer, &target));
            for (size_t space = 0; space < COUNT(scenes); space++) {
                const picture *image = rig_draw(&test, scenes[space]);
                const int stores = cases[i].stores[space][target.encoding];
                assert_pixel(image, 32, 32, card[stores], tolerance);
                assert_pixel(image, 4, 4, background[stores], tolerance);
            }
        }
        rig_destroy(&test);
    }
    sconce_scene_destroy(scenes[0]);
    sconce_scene_destroy(scenes[1]);
}

/* Half of white, over the card's left edge. */
static void add_glass(sconce_scene *scene) {
    sconce_material_desc glass = sconce_material_defaults();
    glass.model = SCONCE_MODEL_UNLIT;
    glass.diffuse = sconce_xyz(1, 1, 1);
    glass.opacity = 0.5F;
    sconce_object_desc pane =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    pane.material = sconce_scene_add_material(scene, &glass);
    pane.transform.position = sconce_xyz(-0.5F, 0, 1);
    pane.transform.scale = sconce_xyz(0.25F, 0.25F, 1);
    assert_true(sconce_scene_add_object(scene, &pane).id);
}

static void check_other_attachments(const host_device *device, host_pass_desc desc,
                                    const sconce_scene *scene) {
    static picture other;
    rig test;
    rig_create(&test, device, desc, quick_options());
    const picture *image = rig_draw(&test, scene);
    assert_card(image);
    assert_pixel(image, 17, 32, (rgba){{0.8F, 0.65F, 0.56F, 1}}, tolerance);
    for (uint32_t i = 0; i < HOST_MAX_COLORS; i++) {
        host_read(&test.pass, 0, i, &other);
        for (int pixel = 0; i != desc.color_index && pixel < SIDE * SIDE; pixel++)
            assert_pixel(&other, pixel % SIDE, pixel / SIDE, HOST_OTHER_COLOR, 0.0005F);
    }
    rig_destroy(&test);
}

static void other_attachments_keep_their_values(void **state) {
    const host_device *device = *state;
    sconce_scene *scene = card_scene(SCONCE_COLOR_RAW);
    add_glass(scene);
    host_pass_desc desc = host_pass_defaults();
    desc.colors[1] = VK_FORMAT_R8G8B8A8_UNORM;
    desc.colors[2] = VK_FORMAT_R16G16B16A16_SFLOAT;
    for (; desc.color_index < HOST_MAX_COLORS; desc.color_index++) {
        desc.kind = desc.color_index % (device->dynamic_rendering ? 3 : 2);
        check_other_attachments(device, desc, scene);
    }
    if (device->features.independentBlend) {
        desc.color_index = 1;
        desc.colors[2] = VK_FORMAT_R32G32B32A32_UINT;
        check_other_attachments(device, desc, scene);
    }
    sconce_scene_destroy(scene);
}

static void the_target_changes_while_a_frame_is_in_flight(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    host_pass_desc desc = host_pass_defaults();
    desc.frames_in_flight = 2;
    sconce_renderer_options options = quick_options();
    options.baking = SCONCE_BAKE_IN_BACKGROUND;
    rig first, second;
    rig_create(&first, *state, desc, options);
    desc = (host_pass_desc){DYNAMIC_RENDERING,
                            {VK_FORMAT_B8G8R8A8_UNORM},
                            0,
                            VK_FORMAT_D32_SFLOAT_S8_UINT,
                            VK_SAMPLE_COUNT_4_BIT,
                            .reversed_z = true,
                            .frames_in_flight = 2};
    host_create_pass(&second.pass, *state, desc);
    second.renderer = first.renderer;
    const sconce_target target = host_target(&second.pass);
    sconce_renderer_stats before = sconce_renderer_stats_defaults(), after = before;

    rig_record(&first, &view, 1);
    assert_ok(sconce_renderer_get_stats(first.renderer, &before));
    assert_ok(sconce_renderer_set_target(first.renderer, &target));
    rig_record(&second, &view, 1);
    assert_card(rig_read(&first));
    host_destroy_pass(&first.pass);
    assert_pixel(rig_read(&second), 32, 32, srgb_encoded(CARD_COLOR), tolerance);
    assert_pixel(rig_draw(&second, scene), 32, 32, srgb_encoded(CARD_COLOR), tolerance);
    assert_ok(sconce_renderer_get_stats(second.renderer, &after));
    assert_true(before.uploaded_bytes > 0);
    assert_int_equal(after.uploaded_bytes, before.uploaded_bytes);
    rig_destroy(&second);
    sconce_scene_destroy(scene);
}

/* As most hosts do on a resize, the old pass is destroyed first. */
static void replace_pass(rig *test, uint64_t compatibility_class) {
    const host_device *device = test->pass.device;
    const host_pass_desc desc = test->pass.desc;
    host_destroy_pass(&test->pass);
    host_create_pass(&test->pass, device, desc);
    sconce_target target = host_target(&test->pass);
    target.compatibility_class = compatibility_class;
    assert_ok(sconce_renderer_set_target(test->renderer, &target));
}

static void a_compatible_pass_keeps_the_pipelines(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    const uint64_t classes[] = {5, 5, 6, 0, 0};
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    for (size_t i = 0; i < COUNT(classes); i++) {
        const uint64_t before = rig_stats(&test).pipelines_built;
        replace_pass(&test, classes[i]);
        assert_card(rig_draw(&test, scene));
        assert_int_equal(rig_stats(&test).pipelines_built == before, i == 1);
    }
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static void the_pass_may_be_destroyed_while_the_thread_bakes(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_renderer_options options = quick_options();
    options.baking = SCONCE_BAKE_IN_BACKGROUND;
    host_pass_desc desc = host_pass_defaults();
    desc.kind = SECOND_SUBPASS;
    rig test;
    rig_create(&test, *state, desc, options);
    replace_pass(&test, 1);
    assert_card(rig_draw(&test, scene));
    sconce_light_desc far_off = sconce_light_defaults(SCONCE_LIGHT_POINT);
    far_off.position = sconce_xyz(0, 0, -100); /* behind the card */
    for (int round = 0; round < 3; round++) {
        assert_true(sconce_scene_add_light(scene, &far_off).id);
        const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
        rig_record(&test, &view, 1);
        rig_record(&test, &view, 1); /* which starts the thread */
        assert_true(rig_stats(&test).is_baking);
        assert_card(rig_read(&test));
        replace_pass(&test, 1);
    }
    do
        assert_card(rig_draw(&test, scene));
    while (rig_stats(&test).is_baking);
    assert_int_equal(rig_stats(&test).baked_lights, 4);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(host_and_scene_hide_each_other_in_every_kind_of_pass),
        ON_FULL_DEVICE(host_and_scene_hide_each_other_in_every_kind_of_pass),
        ON_PLAIN_DEVICE(colour_is_encoded_exactly_once),
        ON_PLAIN_DEVICE(other_attachments_keep_their_values),
        ON_FULL_DEVICE(other_attachments_keep_their_values),
        ON_FULL_DEVICE(the_target_changes_while_a_frame_is_in_flight),
        ON_PLAIN_DEVICE(a_compatible_pass_keeps_the_pipelines),
        ON_PLAIN_DEVICE(the_pass_may_be_destroyed_while_the_thread_bakes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
