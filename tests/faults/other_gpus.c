/* Devices that are stricter than lavapipe must draw the same image. */
#include "courtyard.h"

static void add_panel(sconce_scene *scene, const sconce_material_desc *material, float x) {
    sconce_object_desc panel =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    panel.material = sconce_scene_add_material(scene, material);
    panel.transform.position = sconce_xyz(x, 1.6F, -1);
    assert_true(panel.material.id && sconce_scene_add_object(scene, &panel).id);
}

/* Glass with every layer, and as many maps and varyings as a shader can have, under a sky. */
static void add_pbr_panel(sconce_scene *scene, sconce_texture map) {
    sconce_material_desc glass = sconce_material_defaults();
    glass.model = SCONCE_MODEL_PBR;
    glass.transmission = glass.clearcoat = glass.sheen.x = glass.sheen_roughness = 0.5F;
    glass.diffuse_map = glass.specular_map = glass.normal_map = glass.occlusion_map = map;
    glass.metallic_roughness_map = glass.transmission_map = glass.sheen_map = map;
    glass.clearcoat_map = glass.clearcoat_roughness_map = map;
    add_panel(scene, &glass, 1.5F);
    const sconce_sky_desc sky = sconce_sky_defaults();
    assert_int_equal(sconce_scene_set_sky(scene, &sky), SCONCE_OK);
}

/* More lights than a uniform buffer holds, a texture above the minimum limit, and every light
 * path. */
static sconce_scene *make_demanding_scene(void) {
    enum { WIDE = 5000 };
    static uint8_t ramp[WIDE][4];
    sconce_scene *scene = make_courtyard();
    for (int i = 0; i < WIDE; i++)
        memcpy(ramp[i], (uint8_t[]){(uint8_t)(i * 256 / WIDE), 200, 99, 255}, 4);
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.pixels = ramp[0];
    texture.width = WIDE;
    texture.height = 1;
    texture.anisotropy = 1;
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse_map = sconce_scene_add_texture(scene, &texture);
    material.model = SCONCE_MODEL_2D;
    add_panel(scene, &material, -1.5F);
    material.model = SCONCE_MODEL_PHONG;
    material.shading = SCONCE_SHADING_VERTEX;
    material.opacity = 0.7F;
    add_panel(scene, &material, 0);
    add_pbr_panel(scene, material.diffuse_map);

    uint32_t seed = 2;
    for (int i = 0; i < 400; i++) {
        sconce_light_desc light =
            sconce_light_defaults(i % 4 ? SCONCE_LIGHT_POINT : SCONCE_LIGHT_SPOT);
        light.mobility = SCONCE_DYNAMIC;
        light.position.x = 6 * random_fraction(&seed) - 3;
        light.position.y = 2.5F;
        light.position.z = 6 * random_fraction(&seed) - 3;
        light.range = i % 2 ? 3 : 0;
        light.shadows = i < 3;
        light.shadow_resolution = 256;
        light.intensity = light.shadows ? 1 : 0.01F;
        light.attenuation.x = 1;
        assert_true(sconce_scene_add_light(scene, &light).id);
    }
    return scene;
}

static void draw_on(shim_quirks quirks, const sconce_scene *scene, uint32_t samples,
                    picture *image) {
    shim_reset(quirks);
    sconce_device *device = open_device();
    const sconce_renderer_stats stats = draw_off_screen(device, scene, samples, image);
    assert_true(stats.baked_lights && stats.shadow_objects && stats.clustered_lights);
    close_own_device(device);
}

static void the_picture_is_the_same(void **state) {
    (void)state;
    static const shim_quirks devices[] = {
        {.discrete = true},
        {.min_limits = true},
        {.discrete = true, .separate_memory = true},
        {.separate_memory = true},
        {.separate_memory = true, .full_heap = true},
        {.separate_queues = true, .portability = true},
        {.discrete = true, .min_limits = true, .separate_memory = true, .no_float_depth = true},
    };
    static picture ordinary, other;
    sconce_scene *scene = make_demanding_scene();
    draw_on((shim_quirks){0}, scene, 4, &ordinary);
    for (size_t i = 0; i < COUNT(devices); i++) {
        draw_on(devices[i], scene, devices[i].min_limits ? 8 : 4, &other);
        print_message("device %zu: %d pixels differ\n", i, count_differences(&ordinary, &other, 1));
        /* Lower depth precision may move the edge of a shadow, or of two surfaces that meet. */
        assert_in_range(count_differences(&ordinary, &other, 1), 0,
                        devices[i].no_float_depth ? SIDE * SIDE / 200 : 0);
        /* With the minimum limits, four storage buffers would leave no room for the colour
         * attachment. */
        assert_int_equal(shim_seen.storage_buffers > 0,
                         devices[i].discrete && !devices[i].min_limits);
        if (devices[i].separate_memory && !devices[i].full_heap) {
            assert_int_equal(shim_seen.lazy_images, 2); /* the depth, and the colour's samples */
            assert_true(shim_seen.mapped_device_blocks > 0 && shim_seen.invalidations > 0);
        }
    }
    sconce_scene_destroy(scene);
}

static void what_is_past_the_minimum_limits_is_lowered_or_refused(void **state) {
    (void)state;
    static picture image;
    sconce_scene *scene = make_courtyard();
    sconce_light_desc spot = sconce_light_defaults(SCONCE_LIGHT_SPOT);
    spot.position.y = 3;
    spot.shadows = true;
    spot.shadow_resolution = SCONCE_MAX_SHADOW_RESOLUTION;
    assert_true(sconce_scene_add_light(scene, &spot).id);
    shim_reset((shim_quirks){.min_limits = true, .no_float_depth = true});
    sconce_device *device = open_device();
    draw_off_screen(device, scene, 2, &image);

    sconce_canvas *canvas;
    const sconce_canvas_desc wide = sconce_canvas_defaults(4097, 1);
    assert_int_equal(sconce_canvas_create(device, &wide, &canvas), SCONCE_ERROR_LIMIT);
    assert_non_null(strstr(sconce_last_error(), "4096"));
    close_own_device(device);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_picture_is_the_same),
        cmocka_unit_test(what_is_past_the_minimum_limits_is_lowered_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
