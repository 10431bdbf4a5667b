#include "courtyard.h"

static sconce_result added(uint64_t id) {
    return id ? SCONCE_OK : sconce_last_result();
}

static sconce_result add_texture(sconce_scene *scene, const sconce_texture_desc *desc,
                                 sconce_texture *texture) {
    *texture = sconce_scene_add_texture(scene, desc);
    return added(texture->id);
}

static sconce_result add_material(sconce_scene *scene, const sconce_material_desc *desc,
                                  sconce_material *material) {
    *material = sconce_scene_add_material(scene, desc);
    return added(material->id);
}

static sconce_result add_box(sconce_scene *scene, sconce_mesh *mesh) {
    *mesh = sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0);
    return added(mesh->id);
}

static bool add_paving(sweep *scenario, sconce_scene *scene, sconce_material *material) {
    sconce_texture_desc checks = sconce_texture_defaults();
    checks.pixels =
        (const uint8_t[]){255, 255, 255, 255, 255, 90, 40, 255, 40, 200, 90, 255, 60, 90, 255, 255};
    checks.width = checks.height = 2;
    checks.anisotropy = 1;
    sconce_material_desc desc = sconce_material_defaults();
    desc.name = "paving";
    desc.specular = sconce_xyz(0.3F, 0.3F, 0.3F);
    desc.hooks =
        "void sconce_surface(inout Surface surface) { surface.emission.b += parameters.glow; }";
    desc.parameters = &(sconce_parameter){.name = "glow", .components = 1, .value = {0.05F}};
    desc.parameter_count = 1;
    STEP(scenario, add_texture(scene, &checks, &desc.diffuse_map));
    STEP(scenario, add_material(scene, &desc, material));
    return true;
}

static bool add_lights(sweep *scenario, sconce_scene *scene) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    light.direction = sconce_xyz(-1, -1.5F, 0.3F);
    light.intensity = 0.5F;
    light.shadows = true;
    light.shadow_resolution = 128;
    STEP(scenario, added(sconce_scene_add_light(scene, &light).id));
    uint32_t seed = 1;
    for (int i = 0; i < 48; i++) {
        light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.mobility = i % 2 ? SCONCE_STATIC : SCONCE_DYNAMIC;
        light.position.x = 6 * random_fraction(&seed) - 3;
        light.position.y = 0.3F;
        light.position.z = 6 * random_fraction(&seed) - 3;
        light.range = i == 0 ? 0 : 0.8F;
        light.intensity = 0.05F;
        STEP(scenario, added(sconce_scene_add_light(scene, &light).id));
    }
    return true;
}

bool fill_courtyard(sweep *scenario, sconce_scene *scene) {
    sconce_object_desc block = sconce_object_defaults((sconce_mesh){0});
    STEP(scenario, add_box(scene, &block.mesh));
    if (!add_paving(scenario, scene, &block.material))
        return false;
    static const struct {
        sconce_vec3 position, scale;
        sconce_mobility mobility;
    } blocks[] = {
        {.position = {0, -0.1F, 0}, .scale = {6, 0.2F, 6}, .mobility = SCONCE_STATIC},
        {.position = {1, 0.5F, 0}, .scale = {-1, 1, 1}, .mobility = SCONCE_STATIC},
        {.position = {-1, 1, 1}, .scale = {0.7F, 0.7F, 0.7F}, .mobility = SCONCE_DYNAMIC},
    };
    for (size_t i = 0; i < COUNT(blocks); i++) {
        block.transform.position = blocks[i].position;
        block.transform.scale = blocks[i].scale;
        block.mobility = blocks[i].mobility;
        STEP(scenario, added(sconce_scene_add_object(scene, &block).id));
    }
    const sconce_camera_desc camera = sconce_camera_defaults();
    STEP(scenario, added(sconce_scene_add_camera(scene, &camera).id));
    return add_lights(scenario, scene);
}

sconce_scene *make_courtyard(void) {
    sconce_scene *scene = sconce_scene_create();
    assert_true(fill_courtyard(&(sweep){0}, scene));
    return scene;
}

void set_sunshine(sconce_scene *scene, float intensity) {
    const sconce_light sun = sconce_scene_next_light(scene, (sconce_light){0});
    sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_POINT);
    assert_ok(sconce_scene_get_light(scene, sun, &desc));
    desc.intensity = intensity;
    assert_ok(sconce_scene_set_light(scene, sun, &desc));
}

static _Atomic int messages;

static void count_message(void *user, sconce_log_level level, const char *message) {
    (void)user;
    if (level != SCONCE_LOG_INFO && messages++ < 3)
        print_error("%s\n", message);
}

sconce_device_desc device_desc(void) {
    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = true;
    desc.log.write = count_message;
    desc.get_instance_proc_addr = shim_entry;
    screen_describe(&desc);
    return desc;
}

sconce_device *open_device(void) {
    const sconce_device_desc desc = device_desc();
    sconce_device *device;
    messages = 0;
    assert_ok(sconce_device_create(&desc, &device));
    return device;
}

void close_own_device(sconce_device *device) {
    sconce_device_destroy(device);
    assert_int_equal(messages, 0);
    assert_int_equal(shim_seen.violations, 0);
}

sconce_canvas_desc canvas_desc(void) {
    static sconce_renderer_options options;
    options = quick_options();
    sconce_canvas_desc desc = sconce_canvas_defaults(SIDE, SIDE);
    desc.options = &options;
    desc.samples = 1;
    desc.vsync = false;
    return desc;
}

void store_pixels(const uint8_t *pixels, picture *image) {
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            for (int channel = 0; channel < 4; channel++)
                image->at[y][x].c[channel] = (float)*pixels++ / 255;
}

sconce_renderer_stats draw_off_screen(sconce_device *device, const sconce_scene *scene,
                                      uint32_t samples, picture *image) {
    sconce_canvas_desc desc = canvas_desc();
    desc.samples = samples;
    sconce_canvas *canvas;
    const uint8_t *pixels;
    assert_ok(sconce_canvas_create(device, &desc, &canvas));
    assert_ok(sconce_canvas_draw(canvas, scene, NULL));
    assert_ok(sconce_canvas_read(canvas, &pixels));
    store_pixels(pixels, image);
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(sconce_canvas_renderer(canvas), &stats));
    sconce_canvas_destroy(canvas);
    return stats;
}

int count_differences(const picture *a, const picture *b, int levels) {
    int count = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            if (largest_difference(a->at[y][x], b->at[y][x]) * 255 > (float)levels + 0.5F)
                count++;
    return count;
}
