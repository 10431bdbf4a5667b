#include "program.h"

enum { COVERED = 56 * SIDE + 8, BARE = 8 * SIDE + 56 }; /* pixels */

static bool shows(const uint8_t *pixels, size_t index, int red, int green, int blue, int alpha) {
    const uint8_t *pixel = pixels + 4 * index;
    printf("pixel %zu is %d %d %d %d\n", index, pixel[0], pixel[1], pixel[2], pixel[3]);
    return pixel[0] == red && pixel[1] == green && pixel[2] == blue && pixel[3] == alpha;
}

/* A red, unlit triangle over the lower left half of the picture, 5 from the camera. */
static sconce_scene *make_scene(void) {
    static const float zeros[6] = {0}, ones[12] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    sconce_scene *scene = sconce_scene_create();
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.position = sconce_xyz(0, 0, 5);
    camera.height = 2;
    CHECK(sconce_scene_add_camera(scene, &camera).id != 0);
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.name = "paint";
    texture.pixels = (const uint8_t[]){255, 0, 0, 255};
    texture.width = texture.height = 1;
    sconce_material_desc material = sconce_material_defaults();
    material.model = SCONCE_MODEL_UNLIT;
    material.diffuse = sconce_xyz(1, 1, 1);
    material.diffuse_map = sconce_scene_add_texture(scene, &texture);
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.name = "triangle";
    mesh.positions = (const float[]){-1, -1, 0, 1, -1, 0, -1, 1, 0};
    mesh.uvs = mesh.second_uvs = zeros;
    mesh.colors = mesh.tangents = ones;
    mesh.vertex_count = 3;
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.material = sconce_scene_add_material(scene, &material);
    CHECK(sconce_scene_add_object(scene, &object).id != 0);
    return scene;
}

static void find_the_triangle(sconce_canvas *canvas, const sconce_scene *scene) {
    const sconce_object triangle = sconce_scene_next_object(scene, (sconce_object){0});
    const float *depths;
    OK(sconce_canvas_draw_depths(canvas, scene, NULL, &depths));
    CHECK(is_near(depths[COVERED], 5) && isinf(depths[BARE]));
    const sconce_object *objects;
    OK(sconce_canvas_draw_objects(canvas, scene, NULL, &objects));
    CHECK(objects[COVERED].id == triangle.id && objects[BARE].id == 0);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    sconce_hit hit = sconce_hit_defaults();
    OK(sconce_renderer_pick(sconce_canvas_renderer(canvas), &view, 16, 48, &hit));
    CHECK(hit.object.id == triangle.id && is_at(hit.point, -0.5, -0.5, 0));

    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.display = SCONCE_DISPLAY_OBJECTS;
    OK(sconce_renderer_set_options(sconce_canvas_renderer(canvas), &options));
    uint32_t number;
    memcpy(&number, picture_of(canvas, scene) + (size_t)4 * COVERED, sizeof number);
    CHECK(sconce_scene_object_numbered(scene, number).id == triangle.id);
    options.display = SCONCE_DISPLAY_DEPTH;
    OK(sconce_renderer_set_options(sconce_canvas_renderer(canvas), &options));
    float depth;
    memcpy(&depth, picture_of(canvas, scene) + (size_t)4 * COVERED, sizeof depth);
    CHECK(is_near(depth, 5));
}

static void edit_the_triangle(sconce_canvas *canvas, sconce_scene *scene) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.transparent = true;
    OK(sconce_renderer_set_options(sconce_canvas_renderer(canvas), &options));
    OK(sconce_canvas_set_scale(canvas, 0.5F));
    const uint8_t *pixels = picture_of(canvas, scene);
    CHECK(shows(pixels, COVERED, 255, 0, 0, 255) && shows(pixels, BARE, 0, 0, 0, 0));
    OK(sconce_canvas_set_scale(canvas, 1));

    const sconce_mesh mesh = sconce_scene_find_mesh(scene, "triangle");
    const float unit[] = {0, 1, 0, 1};
    OK(sconce_scene_update_pixels(scene, sconce_scene_find_texture(scene, "paint"), 0, 0, 1, 1,
                                  (const uint8_t[]){0, 255, 0, 255}));
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_POSITIONS, 1, 1,
                                    (const float[]){1, 1, 0}));
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_NORMALS, 0, 1, unit));
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_UVS, 0, 1, unit));
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_TANGENTS, 0, 1, unit));
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_COLORS, 0, 1, unit));
    OK(sconce_scene_update_vertices(scene, mesh, SCONCE_STREAM_SECOND_UVS, 0, 1, unit));
    sconce_mesh_desc desc = sconce_mesh_defaults();
    OK(sconce_scene_get_mesh(scene, mesh, &desc));
    CHECK(desc.normals[1] == 1 && desc.uvs[1] == 1 && desc.second_uvs[1] == 1);
    CHECK(desc.tangents[0] == 0 && desc.colors[0] == 0);
    CHECK(shows(picture_of(canvas, scene), 8 * SIDE + 32, 0, 255, 0, 255));
}

static void count_points_and_lines(void) {
    sconce_scene *scene = sconce_scene_create();
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.positions = (const float[]){0, 0, 0, 1, 0, 0};
    mesh.vertex_count = 2;
    const sconce_topology topologies[] = {SCONCE_TOPOLOGY_LINES, SCONCE_TOPOLOGY_POINTS};
    for (int i = 0; i < 2; i++) {
        mesh.topology = topologies[i];
        const sconce_object_desc object =
            sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
        CHECK(sconce_scene_add_object(scene, &object).id != 0);
    }
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    CHECK(info.lines == 1 && info.points == 2);
    sconce_scene_destroy(scene);
}

/* tests/embed draws with this shader too. */
static void compile_own_shader(sconce_renderer *renderer) {
    static char glsl[4096];
    FILE *file = fopen(FOLDER "lit.frag", "rb");
    CHECK(file && fread(glsl, 1, sizeof glsl - 1, file) > 0 && fclose(file) == 0);
    const sconce_own_shader_desc desc = sconce_own_shader_defaults(glsl, SCONCE_STAGE_FRAGMENT);
    sconce_shaders *shaders = NULL;
    OK(sconce_renderer_compile_own(renderer, &desc, &shaders));
    CHECK(sconce_shaders_get(shaders, 0)->spirv[0] == 0x07230203);
    sconce_shaders_destroy(shaders);
    CHECK(sconce_renderer_set_layout(renderer) != VK_NULL_HANDLE);
}

static void bake_a_new_light(sconce_offscreen *offscreen, VkCommandBuffer cmd,
                             sconce_scene *scene) {
    sconce_renderer *renderer = sconce_offscreen_renderer(offscreen);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    sconce_offscreen_picture picture;
    OK(sconce_offscreen_draw(offscreen, cmd, &view, &picture));
    CHECK(picture.image && picture.view && picture.sampler && picture.set);
    CHECK(sconce_renderer_view_set(renderer, 0) && !sconce_renderer_view_set(renderer, 1));
    const uint64_t version = sconce_renderer_specialization_version(renderer);

    const sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    CHECK(sconce_scene_add_light(scene, &sun).id != 0);
    OK(sconce_offscreen_draw(offscreen, cmd, &view, &picture));
    const VkSpecializationInfo *constants = NULL;
    OK(sconce_renderer_specialization(renderer, &constants));
    CHECK(constants->mapEntryCount > 0 &&
          constants->pMapEntries[0].constantID >= SCONCE_MAX_OWN_CONSTANTS);
    CHECK(sconce_renderer_specialization_version(renderer) != version);
}

/* As a host would, but only as far as recording. */
static void be_a_host(const sconce_device *device, sconce_scene *scene) {
    sconce_host host = sconce_host_defaults();
    VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    OK(sconce_device_get_host(device, &host, &pool.queueFamilyIndex));
    host.frames_in_flight = 2;
    const PFN_vkGetInstanceProcAddr loader = sconce_vulkan_loader();
    CHECK(loader != NULL);
#define CALL(name) ((PFN_##name)loader(host.instance, #name))
    VkCommandBufferAllocateInfo buffers = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                           .commandBufferCount = 1};
    const VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkCommandBuffer cmd = VK_NULL_HANDLE;
    CHECK(CALL(vkCreateCommandPool)(host.device, &pool, NULL, &buffers.commandPool) == VK_SUCCESS);
    CHECK(CALL(vkAllocateCommandBuffers)(host.device, &buffers, &cmd) == VK_SUCCESS);
    CHECK(CALL(vkBeginCommandBuffer)(cmd, &begin) == VK_SUCCESS);

    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_AT_ONCE;
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.options = &options;
    sconce_offscreen *offscreen = NULL;
    OK(sconce_offscreen_create(&host, &desc, &offscreen));
    CHECK(sconce_offscreen_set_layout(offscreen) != VK_NULL_HANDLE);
    compile_own_shader(sconce_offscreen_renderer(offscreen));
    bake_a_new_light(offscreen, cmd, scene);
    CALL(vkDestroyCommandPool)(host.device, buffers.commandPool, NULL);
    sconce_offscreen_destroy(offscreen);
}

int main(void) {
    fill_descriptors();
    animate();
    count_points_and_lines();

    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = true;
    desc.log.write = fail_on_message;
    sconce_canvas_desc size = sconce_canvas_defaults(SIDE, SIDE);
    size.samples = 1;
    size.scalable = true;
    sconce_device *device = NULL;
    sconce_canvas *canvas = NULL;
    OK(sconce_device_create(&desc, &device));
    OK(sconce_canvas_create(device, &size, &canvas));
    load_files(canvas);
    sconce_scene *scene = make_scene();
    find_the_triangle(canvas, scene);
    edit_the_triangle(canvas, scene);
    be_a_host(device, scene);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
    sconce_device_destroy(device);
    return EXIT_SUCCESS;
}
