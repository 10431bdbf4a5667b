#include "support/rig.h"

static sconce_device *device;
static char warnings[8192];

static void on_log(void *user, sconce_log_level level, const char *message) {
    (void)user;
    if (level == SCONCE_LOG_ERROR)
        fprintf(stderr, "%s\n", message);
    if (level != SCONCE_LOG_INFO) {
        const size_t length = strlen(warnings);
        snprintf(warnings + length, sizeof warnings - length, "%s\n", message);
    }
}

const char *take_warnings(void) {
    static char taken[sizeof warnings];
    memcpy(taken, warnings, sizeof taken);
    warnings[0] = '\0';
    return taken;
}

int open_device(void **state) {
    (void)state;
    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = true;
    desc.log.write = on_log;
    OK(sconce_device_create(&desc, &device));
    return 0;
}

int close_device(void **state) {
    (void)state;
    sconce_device_destroy(device);
    if (warnings[0]) { /* cmocka 1.1 leaves a failed teardown out of its exit status */
        fprintf(stderr, "unexpected messages:\n%s", warnings);
        exit(EXIT_FAILURE);
    }
    return 0;
}

sconce_device *rig_device(void) {
    return device;
}

VkPhysicalDeviceProperties device_properties(void) {
    sconce_host host = sconce_host_defaults();
    OK(sconce_device_get_host(device, &host, NULL));
    const PFN_vkGetPhysicalDeviceProperties get_properties =
        (PFN_vkGetPhysicalDeviceProperties)host.get_instance_proc_addr(
            host.instance, "vkGetPhysicalDeviceProperties");
    VkPhysicalDeviceProperties properties;
    get_properties(host.physical_device, &properties);
    return properties;
}

sconce_renderer_options one_shot(void) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_AT_ONCE;
    return options;
}

sconce_canvas *open_canvas(const sconce_renderer_options *options, uint32_t samples) {
    sconce_canvas_desc desc = sconce_canvas_defaults(WIDTH, HEIGHT);
    desc.samples = samples;
    desc.options = options;
    sconce_canvas *canvas;
    OK(sconce_canvas_create(device, &desc, &canvas));
    return canvas;
}

sconce_renderer_stats stats_of(sconce_canvas *canvas) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    OK(sconce_renderer_get_stats(sconce_canvas_renderer(canvas), &stats));
    return stats;
}

picture draw(sconce_canvas *canvas, const sconce_scene *scene, const sconce_camera_desc *camera) {
    const uint8_t *pixels;
    OK(sconce_canvas_draw(canvas, scene, camera));
    OK(sconce_canvas_read(canvas, &pixels));
    sconce_device_info info = sconce_device_info_defaults();
    OK(sconce_device_get_info(device, &info));
    REQUIRE(info.validating && info.validation_errors + info.validation_warnings == 0, "%s",
            warnings);
    picture image;
    memcpy(&image, pixels, sizeof image);
    return image;
}

picture draw_fresh(const sconce_scene *scene, const sconce_camera_desc *camera) {
    const sconce_renderer_options options = one_shot();
    sconce_canvas *canvas = open_canvas(&options, 1);
    const picture image = draw(canvas, scene, camera);
    sconce_canvas_destroy(canvas);
    return image;
}

static int largest_difference(const uint8_t *pixel, const int wanted[3]) {
    int largest = 0;
    for (int channel = 0; channel < 3; channel++) {
        const int difference = abs(pixel[channel] - wanted[channel]);
        if (difference > largest)
            largest = difference;
    }
    return largest;
}

size_t differences(const picture *a, const picture *b, int levels) {
    size_t count = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const int wanted[3] = {b->at[y][x][0], b->at[y][x][1], b->at[y][x][2]};
            if (largest_difference(a->at[y][x], wanted) > levels)
                count++;
        }
    }
    return count;
}

void check_pixel(const picture *image, int x, int y, const int wanted[3], int line) {
    const uint8_t *got = image->at[y][x];
    REQUIRE(largest_difference(got, wanted) <= 1, "line %d: pixel %d,%d is %d %d %d, not %d %d %d",
            line, x, y, got[0], got[1], got[2], wanted[0], wanted[1], wanted[2]);
}
