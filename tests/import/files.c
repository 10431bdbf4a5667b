#include "import/files.h"

#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

struct loaded loaded;
static char scratch[256];

static void unload(void) {
    sconce_scene_destroy(loaded.scene);
    memset(&loaded, 0, sizeof loaded);
}

int enter_scratch(void **state) {
    (void)state;
    snprintf(scratch, sizeof scratch, "%s/sconce-import-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    return mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

int leave_scratch(void **state) {
    (void)state;
    unload();
    return chdir("/") || nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

FILE *create(const char *path) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[256];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        mkdir(folder, 0777);
    }
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    return file;
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    FILE *file = create(path);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
}

void write_text(const char *path, const char *format, ...) {
    FILE *file = create(path);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(file, format, arguments);
    va_end(arguments);
    fclose(file);
}

void write_json(const char *path, const char *format, ...) {
    char text[8192];
    va_list arguments;
    va_start(arguments, format);
    assert_true(vsnprintf(text, sizeof text, format, arguments) < (int)sizeof text);
    va_end(arguments);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    write_text(path, "%s", text);
}

void write_pixel(const char *path, uint8_t red, uint8_t green, uint8_t blue, uint8_t alpha) {
    fclose(create(path));
    assert_int_equal(sconce_image_save_png(path, (uint8_t[]){red, green, blue, alpha}, 1, 1),
                     SCONCE_OK);
}

const char *read_bytes(const char *path, size_t *size) {
    static char bytes[1 << 16];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t count = fread(bytes, 1, sizeof bytes - 1, file);
    assert_true(feof(file));
    fclose(file);
    bytes[count] = '\0';
    if (size)
        *size = count;
    return bytes;
}

void copy_sample_companions(void) {
    static const char *const names[] = {"tile.png", "tint.glsl", "triangle.ply", "lamp.xml",
                                        "hinge.gltf"};
    for (size_t i = 0; i < COUNT(names); i++) {
        char path[1024];
        size_t size = 0;
        snprintf(path, sizeof path, "%s/%s", SOURCE_FOLDER "/tests/fuzz/beside", names[i]);
        const char *bytes = read_bytes(path, &size);
        write_bytes(names[i], bytes, size);
    }
    write_text("input.mtl", "%s", read_bytes(SAMPLE("obj/roof.obj"), NULL));
}

static void on_warning(void *user, sconce_log_level level, const char *message) {
    (void)user;
    assert_int_equal(level, SCONCE_LOG_WARNING);
    const size_t used = strlen(loaded.warnings);
    snprintf(loaded.warnings + used, sizeof loaded.warnings - used, "%s\n", message);
    loaded.warning_count++;
}

static sconce_result try_load(const char *path, double *origin) {
    unload();
    sconce_load_options options = sconce_load_options_defaults();
    options.log.write = on_warning;
    options.origin = origin;
    return sconce_load(path, &options, &loaded.scene);
}

void load(const char *path) {
    load_near_origin(path, NULL);
}

void load_near_origin(const char *path, double *origin) {
    if (try_load(path, origin) != SCONCE_OK)
        fail_msg("%s", sconce_last_error());
    loaded.info = sconce_scene_info_defaults();
    loaded.environment = sconce_environment_defaults();
    assert_int_equal(sconce_scene_get_info(loaded.scene, &loaded.info), SCONCE_OK);
    assert_int_equal(sconce_scene_get_environment(loaded.scene, &loaded.environment), SCONCE_OK);
}

void assert_contains(const char *text, const char *words) {
    if (!strstr(text, words))
        fail_msg("\"%s\" is not in \"%s\"", words, text);
}

void assert_refused(const char *path, sconce_result result, const char *words) {
    const sconce_result got = try_load(path, NULL);
    if (got == SCONCE_OK)
        fail_msg("%s loaded, but should say \"%s\"", path, words);
    assert_contains(sconce_last_error(), words);
    assert_int_equal(got, result);
    assert_int_equal(sconce_last_result(), result);
    assert_null(loaded.scene);
}

/* Declares `item` and `desc` for the item of this kind at `position`. */
#define FIND(kind, defaults)                                                                       \
    sconce_##kind item = {0};                                                                      \
    for (unsigned i = 0; i <= position; i++)                                                       \
        item = sconce_scene_next_##kind(loaded.scene, item);                                       \
    sconce_##kind##_desc desc = defaults;                                                          \
    assert_int_equal(sconce_scene_get_##kind(loaded.scene, item, &desc), SCONCE_OK)

sconce_object_desc object_at(unsigned position) {
    FIND(object, sconce_object_defaults((sconce_mesh){0}));
    return desc;
}

sconce_light_desc light_at(unsigned position) {
    FIND(light, sconce_light_defaults(SCONCE_LIGHT_POINT));
    sconce_scene_locate_light(loaded.scene, item, &desc.position, &desc.direction);
    return desc;
}

sconce_camera_desc camera_at(unsigned position) {
    FIND(camera, sconce_camera_defaults());
    return desc;
}

const float *corner_of(const sconce_mesh_desc *mesh, size_t corner) {
    return mesh->positions + 3 * (mesh->indices ? mesh->indices[corner] : corner);
}

sconce_vec3 world_point(unsigned object, float x, float y, float z) {
    const unsigned position = object;
    FIND(object, sconce_object_defaults((sconce_mesh){0}));
    sconce_mat4 world = {{0}};
    sconce_scene_locate_object(loaded.scene, item, &world);
    float point[3];
    for (int i = 0; i < 3; i++)
        point[i] = world.m[i] * x + world.m[4 + i] * y + world.m[8 + i] * z + world.m[12 + i];
    return sconce_xyz(point[0], point[1], point[2]);
}

sconce_vec3 gaze_of(unsigned camera) {
    const sconce_camera_desc desc = camera_at(camera);
    const float x = desc.target.x - desc.position.x, y = desc.target.y - desc.position.y,
                z = desc.target.z - desc.position.z;
    const float length = sqrtf(x * x + y * y + z * z);
    return sconce_xyz(x / length, y / length, z / length);
}

sconce_mesh_desc mesh_of(unsigned object) {
    sconce_mesh_desc desc = sconce_mesh_defaults();
    assert_int_equal(sconce_scene_get_mesh(loaded.scene, object_at(object).mesh, &desc), SCONCE_OK);
    return desc;
}

sconce_material_desc material_of(unsigned object) {
    sconce_material_desc desc = sconce_material_defaults();
    assert_int_equal(sconce_scene_get_material(loaded.scene, object_at(object).material, &desc),
                     SCONCE_OK);
    return desc;
}

sconce_texture_desc texture_of(sconce_texture texture) {
    sconce_texture_desc desc = sconce_texture_defaults();
    assert_int_equal(sconce_scene_get_texture(loaded.scene, texture, &desc), SCONCE_OK);
    return desc;
}

bool is_near(double value, double wanted) {
    const bool near = fabs(value - wanted) <= 1e-4 * (1 + fabs(wanted));
    if (!near)
        print_error("%g should be %g\n", value, wanted);
    return near;
}

bool is_near_xyz(sconce_vec3 value, sconce_vec3 wanted) {
    return is_near(value.x, wanted.x) && is_near(value.y, wanted.y) && is_near(value.z, wanted.z);
}
