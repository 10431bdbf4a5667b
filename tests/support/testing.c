#include "support/testing.h"

#include <dirent.h>

/* A linear congruential generator, with its weak low bits mixed away. */
static uint32_t next_random(dice *random) {
    random->state = (random->state + 0x51ED) * UINT64_C(6364136223846793005) + 1;
    const uint64_t mixed = (random->state ^ (random->state >> 29)) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(mixed >> 32);
}

float between(dice *random, double low, double high) {
    return (float)(low + (high - low) * next_random(random) / 4294967296.0);
}

uint32_t below(dice *random, uint32_t count) {
    return (uint32_t)((uint64_t)next_random(random) * count >> 32);
}

sconce_vec3 within(dice *random, double low, double high) {
    /* One by one, since C does not fix the order in which arguments are evaluated. */
    const float x = between(random, low, high);
    const float y = between(random, low, high);
    const float z = between(random, low, high);
    return sconce_xyz(x, y, z);
}

sconce_scene *raw_scene(double ambient) {
    sconce_scene *scene = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    environment.color_space = SCONCE_COLOR_RAW;
    environment.ambient = GREY(ambient);
    OK(sconce_scene_set_environment(scene, &environment));
    return scene;
}

sconce_material add_material(sconce_scene *scene, const sconce_material_desc *desc) {
    const sconce_material material = sconce_scene_add_material(scene, desc);
    OK(RESULT_OF(material));
    return material;
}

sconce_light add_light(sconce_scene *scene, const sconce_light_desc *desc) {
    const sconce_light light = sconce_scene_add_light(scene, desc);
    OK(RESULT_OF(light));
    return light;
}

sconce_object add_shape(sconce_scene *scene, sconce_shape shape, sconce_material material,
                        sconce_vec3 position, sconce_vec3 scale) {
    sconce_object_desc desc = sconce_object_defaults(sconce_scene_add_shape(scene, shape, 24));
    desc.material = material;
    desc.transform.position = position;
    desc.transform.scale = scale;
    const sconce_object object = sconce_scene_add_object(scene, &desc);
    OK(RESULT_OF(object));
    return object;
}

sconce_texture add_pixels(sconce_scene *scene, uint32_t width, uint32_t height,
                          const uint8_t *pixels, sconce_filter filter) {
    sconce_texture_desc desc = sconce_texture_defaults();
    desc.width = width;
    desc.height = height;
    desc.pixels = pixels;
    desc.filter = filter;
    const sconce_texture texture = sconce_scene_add_texture(scene, &desc);
    OK(RESULT_OF(texture));
    return texture;
}

sconce_camera_desc camera_at(sconce_vec3 position, sconce_vec3 target) {
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = position;
    camera.target = target;
    return camera;
}

void make_scratch(char folder[PATH_SIZE]) {
    const char *parent = getenv("TMPDIR");
    snprintf(folder, PATH_SIZE, "%s/sconce-test-XXXXXX", parent ? parent : "/tmp");
    assert_non_null(mkdtemp(folder));
}

size_t visit_files(const char *folder, void (*visit)(const char *path)) {
    DIR *listing = opendir(folder);
    REQUIRE(listing, "cannot list %s", folder);
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (entry->d_name[0] == '.')
            continue;
        count++;
        char path[2 * PATH_SIZE];
        snprintf(path, sizeof path, "%s/%s", folder, entry->d_name);
        if (visit)
            visit(path);
    }
    closedir(listing);
    return count;
}

static void remove_file(const char *path) {
    assert_int_equal(remove(path), 0);
}

void remove_scratch(const char *folder) {
    visit_files(folder, remove_file);
    remove_file(folder);
}
