/* A program written for Sconce 1.0. Every later release must pass it unchanged. */
#include <sconce/sconce.h>

#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == SCONCE_OK)

enum { SIDE = 64 };

static void check(bool holds, const char *what, int line) {
    if (holds)
        return;
    fprintf(stderr, "line %d: %s (last error: %s)\n", line, what, sconce_last_error());
    exit(EXIT_FAILURE);
}

static void fail_on_message(void *user, sconce_log_level level, const char *message) {
    (void)user;
    check(level == SCONCE_LOG_INFO, message, __LINE__);
}

static bool shows(const uint8_t *pixels, size_t x, size_t y, int red, int green, int blue) {
    const uint8_t *pixel = pixels + 4 * (y * SIDE + x);
    printf("%zu,%zu is %d %d %d\n", x, y, pixel[0], pixel[1], pixel[2]);
    return abs(pixel[0] - red) <= 2 && abs(pixel[1] - green) <= 2 && abs(pixel[2] - blue) <= 2;
}

static const uint8_t *picture_of(sconce_canvas *canvas, const sconce_scene *scene) {
    const uint8_t *pixels = NULL;
    OK(sconce_canvas_draw(canvas, scene, NULL));
    OK(sconce_canvas_read(canvas, &pixels));
    return pixels;
}

static void draw_a_scene_made_in_code(sconce_canvas *canvas) {
    sconce_scene *scene = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    environment.color_space = SCONCE_COLOR_RAW;
    environment.background = sconce_xyz(0, 0, 1);
    OK(sconce_scene_set_environment(scene, &environment));

    sconce_camera_desc camera = sconce_camera_defaults();
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.position = sconce_xyz(0, 0, 5);
    camera.height = 2;
    CHECK(sconce_scene_add_camera(scene, &camera).id != 0);

    sconce_texture_desc texture = sconce_texture_defaults();
    texture.pixels = (const uint8_t[]){255, 128, 0, 255};
    texture.width = texture.height = 1;
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse_map = sconce_scene_add_texture(scene, &texture);
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.positions = (const float[]){-1, -1, 0, 1, -1, 0, -1, 1, 0};
    mesh.vertex_count = 3;
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.material = sconce_scene_add_material(scene, &material);
    const sconce_group_desc group = sconce_group_defaults();
    object.group = sconce_scene_add_group(scene, &group);
    const sconce_object triangle = sconce_scene_add_object(scene, &object);

    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = sconce_xyz(0, 0, -1);
    const sconce_light light = sconce_scene_add_light(scene, &sun);
    const uint8_t *pixels = picture_of(canvas, scene);
    CHECK(shows(pixels, 8, 56, 204, 102, 0) && shows(pixels, 56, 8, 0, 0, 255));
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    OK(sconce_renderer_get_stats(sconce_canvas_renderer(canvas), &stats));
    CHECK(stats.baked_lights + stats.buffered_lights == 1);

    sconce_shaders *shaders = NULL;
    const sconce_shader_options options = sconce_shader_options_defaults();
    OK(sconce_shaders_build(scene, &options, &shaders));
    CHECK(sconce_shaders_get(shaders, 0)->spirv[0] == 0x07230203);
    sconce_shaders_destroy(shaders);

    sun.intensity = 0.5F;
    OK(sconce_scene_set_light(scene, light, &sun));
    CHECK(shows(picture_of(canvas, scene), 8, 56, 102, 51, 0));
    OK(sconce_scene_remove_object(scene, triangle));
    CHECK(sconce_scene_remove_object(scene, triangle) == SCONCE_ERROR_ARGUMENT);
    CHECK(shows(picture_of(canvas, scene), 8, 56, 0, 0, 255));
    sconce_scene_destroy(scene);
}

/* scene.xml says where each of these numbers comes from. */
static void draw_a_scene_file(sconce_canvas *canvas) {
    sconce_load_options options = sconce_load_options_defaults();
    options.log.write = fail_on_message;
    sconce_scene *scene = NULL;
    OK(sconce_load(SOURCE_FOLDER "/tests/compatibility/1.0/scene.xml", &options, &scene));
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    CHECK(info.objects == 5 && info.static_lights == 1 && info.dynamic_lights == 2 &&
          info.animated);

    OK(sconce_scene_set_time(scene, 1));
    const uint8_t *pixels = picture_of(canvas, scene);
    CHECK(shows(pixels, 16, 16, 128, 26, 26));
    CHECK(shows(pixels, 48, 16, 26, 26, 26));
    CHECK(shows(pixels, 16, 48, 128, 153, 26));
    CHECK(shows(pixels, 48, 48, 64, 102, 204));
    CHECK(shows(pixels, 32, 32, 255, 255, 0));
    sconce_scene_destroy(scene);
}

/* As a host would, though with the canvas's renderer, and only as far as recording. */
static void prepare_a_view(const sconce_device *device, sconce_renderer *renderer) {
    sconce_host host = sconce_host_defaults();
    VkCommandPoolCreateInfo pool_info = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    OK(sconce_device_get_host(device, &host, &pool_info.queueFamilyIndex));
#define CALL(name) ((PFN_##name)host.get_instance_proc_addr(host.instance, #name))
    VkCommandBufferAllocateInfo cmd_info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                            .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBuffer cmd = VK_NULL_HANDLE;
    CHECK(CALL(vkCreateCommandPool)(host.device, &pool_info, NULL, &cmd_info.commandPool) ==
          VK_SUCCESS);
    CHECK(CALL(vkAllocateCommandBuffers)(host.device, &cmd_info, &cmd) == VK_SUCCESS);
    CHECK(CALL(vkBeginCommandBuffer)(cmd, &begin) == VK_SUCCESS);

    sconce_scene *scene = sconce_scene_create();
    const sconce_renderer_options options = sconce_renderer_options_defaults();
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    OK(sconce_renderer_set_options(renderer, &options));
    OK(sconce_renderer_compile(renderer, scene));
    sconce_renderer_begin_frame(renderer);
    OK(sconce_renderer_prepare(renderer, cmd, &view));
    CALL(vkDestroyCommandPool)(host.device, cmd_info.commandPool, NULL);
    sconce_scene_destroy(scene);

    const sconce_target target =
        sconce_target_defaults(VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_D16_UNORM);
    CHECK(sconce_renderer_create(&host, &target, NULL, &renderer) == SCONCE_ERROR_ARGUMENT);
    CHECK(strstr(sconce_last_error(), "render_pass") != NULL);
}

int main(void) {
    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = true;
    desc.log.write = fail_on_message;
    sconce_device *device = NULL;
    sconce_canvas *canvas = NULL;
    const sconce_canvas_desc size = sconce_canvas_defaults(SIDE, SIDE);
    OK(sconce_device_create(&desc, &device));
    OK(sconce_canvas_create(device, &size, &canvas));
    draw_a_scene_made_in_code(canvas);
    draw_a_scene_file(canvas);
    prepare_a_view(device, sconce_canvas_renderer(canvas));
    sconce_canvas_destroy(canvas);
    sconce_device_destroy(device);
    return EXIT_SUCCESS;
}
