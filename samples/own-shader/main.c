/* The application draws a ring with its own buffer, shaders and pipeline. Sconce's lights shine on
 * it, and it both takes and casts shadows. Hold S to have Sconce draw the same buffer instead, and
 * U to draw with no baked lights: the picture stays the same. */
#include "resources.h"
#include "stage.h"

#include <math.h>
#include <stddef.h>

enum { STEPS = 64, SIDES = 16, VERTICES = 6 * STEPS * SIDES };

typedef struct vertex {
    sconce_vec3 position, normal;
} vertex;

static const sconce_vec3 bounds[] = {{-2.3F, 0.2F, -2.3F}, {2.3F, 0.6F, 2.3F}};

static host_buffer make_ring(const application *app) {
    static const int corners[6][2] = {{0, 0}, {0, 1}, {1, 1}, {0, 0}, {1, 1}, {1, 0}};
    static vertex vertices[VERTICES];
    for (int i = 0; i < VERTICES; i++) {
        const int step = i / 6 / SIDES + corners[i % 6][0],
                  side = i / 6 % SIDES + corners[i % 6][1];
        const float around = 6.2831853F * (float)step / STEPS,
                    across = 6.2831853F * (float)side / SIDES;
        const float radius = 2.1F + 0.15F * cosf(across);
        vertices[i] = (vertex){
            .position = {radius * cosf(around), 0.4F + 0.15F * sinf(across), radius * sinf(around)},
            .normal = {cosf(across) * cosf(around), sinf(across), cosf(across) * sinf(around)},
        };
    }
    return host_create_vertex_buffer(app, vertices, sizeof vertices);
}

/* Adds the ring as a shadow-only object, which reads the application's buffer with no copy. */
static sconce_object add_stand_in(sconce_scene *scene, VkBuffer ring) {
    sconce_mesh_buffers buffers = {.low = bounds[0], .high = bounds[1]};
    buffers.streams[SCONCE_STREAM_POSITIONS] =
        (sconce_buffer_stream){.buffer = ring, .stride = sizeof(vertex)};
    buffers.streams[SCONCE_STREAM_NORMALS] = (sconce_buffer_stream){
        .buffer = ring, .offset = offsetof(vertex, normal), .stride = sizeof(vertex)};
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    mesh.buffers = &buffers;
    mesh.vertex_count = VERTICES;
    sconce_material_desc gold = sconce_material_defaults(); /* as in ring.frag */
    gold.diffuse = sconce_xyz(0.8F, 0.6F, 0.1F);
    gold.specular = sconce_xyz(0.4F, 0.4F, 0.4F);
    gold.shininess = 40;
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(scene, &mesh));
    object.material = sconce_scene_add_material(scene, &gold);
    object.shadow_only = true;
    const sconce_object added = sconce_scene_add_object(scene, &object);
    require(added.id);
    return added;
}

static void set_shadow_only(sconce_scene *scene, sconce_object object, bool shadow_only) {
    sconce_object_desc desc = sconce_object_defaults((sconce_mesh){0});
    require(sconce_scene_get_object(scene, object, &desc) == SCONCE_OK);
    if (desc.shadow_only == shadow_only)
        return;
    desc.shadow_only = shadow_only;
    require(sconce_scene_set_object(scene, object, &desc) == SCONCE_OK);
}

static sconce_shaders *compile(sconce_renderer *renderer, const char *glsl, const char *file,
                               sconce_stage stage) {
    sconce_own_shader_desc desc = sconce_own_shader_defaults(glsl, stage);
    desc.file = file;
    sconce_shaders *compiled;
    require(sconce_renderer_compile_own(renderer, &desc, &compiled) == SCONCE_OK);
    return compiled;
}

/* Makes one pipeline with no constants, and one with the static lights baked in. If those lights
 * changed, sconce_renderer_specialization_version would say to rebuild the second. */
static void make_pipelines(const application *app, sconce_renderer *renderer,
                           VkPipelineLayout layout, VkPipeline pipelines[2]) {
    static const char vertex_glsl[] = {
#include "ring.vert.inc"
    };
    static const char fragment_glsl[] = {
#include "ring.frag.inc"
    };
    sconce_shaders *vertex_stage = compile(renderer, vertex_glsl, "ring.vert", SCONCE_STAGE_VERTEX);
    sconce_shaders *fragment_stage =
        compile(renderer, fragment_glsl, "ring.frag", SCONCE_STAGE_FRAGMENT);
    const VkVertexInputBindingDescription binding = {.stride = sizeof(vertex)};
    const VkVertexInputAttributeDescription attributes[] = {
        {.location = 0, .format = VK_FORMAT_R32G32B32_SFLOAT},
        {.location = 1, .format = VK_FORMAT_R32G32B32_SFLOAT, .offset = offsetof(vertex, normal)},
    };
    const VkPipelineVertexInputStateCreateInfo input = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = 1,
        .pVertexBindingDescriptions = &binding,
        .vertexAttributeDescriptionCount = 2,
        .pVertexAttributeDescriptions = attributes,
    };
    host_pipeline desc = {
        .layout = layout,
        .vertex_code = sconce_shaders_get(vertex_stage, 0)->spirv,
        .vertex_size = sconce_shaders_get(vertex_stage, 0)->spirv_size,
        .fragment_code = sconce_shaders_get(fragment_stage, 0)->spirv,
        .fragment_size = sconce_shaders_get(fragment_stage, 0)->spirv_size,
        .input = &input,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        .cull_mode = VK_CULL_MODE_BACK_BIT,
    };
    pipelines[0] = host_create_pipeline(app, &desc);
    require(sconce_renderer_specialization(renderer, &desc.fragment_constants) == SCONCE_OK);
    pipelines[1] = host_create_pipeline(app, &desc);
    sconce_shaders_destroy(vertex_stage);
    sconce_shaders_destroy(fragment_stage);
}

int main(int argc, char **argv) {
    application app;
    host_open(&app, argc, argv);
    const host_buffer ring = make_ring(&app);
    sconce_scene *scene = make_scene();
    const sconce_object stand_in = add_stand_in(scene, ring.handle);
    sconce_renderer *renderer = make_renderer(&app);
    require(sconce_renderer_compile(renderer, scene) ==
            SCONCE_OK); /* compiling finds the lights to bake */
    VkPipelineLayout layout =
        host_create_layout(&app, sconce_renderer_get_descriptor_set_layout(renderer), 0);
    VkPipeline pipelines[2];
    make_pipelines(&app, renderer, layout, pipelines);
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(1.5F, 3, 4.5F);
    camera.near_plane = 0.5F;

    for (VkCommandBuffer cmd = host_begin_frame(&app); cmd; cmd = host_begin_frame(&app)) {
        const bool is_ours = !glfwGetKey(app.window, GLFW_KEY_S);
        const bool is_baked = !glfwGetKey(app.window, GLFW_KEY_U);
        set_shadow_only(scene, stand_in, is_ours);
        sconce_view view = sconce_view_defaults(scene, app.size.width, app.size.height);
        view.camera = &camera;
        view.own_bounds = bounds;

        sconce_renderer_begin_frame(renderer);
        require(sconce_renderer_prepare(renderer, cmd, &view) == SCONCE_OK);
        host_begin_pass(&app, cmd, sconce_renderer_background(renderer, scene));
        require(sconce_renderer_draw(renderer, cmd, &view) == SCONCE_OK);
        if (is_ours) {
            VkDescriptorSet lights = sconce_renderer_view_set(renderer, view.index);
            vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines[is_baked]);
            vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, 1, &lights, 0,
                                    NULL);
            vkCmdBindVertexBuffers(cmd, 0, 1, &ring.handle, &(VkDeviceSize){0});
            host_set_area(cmd, view.area);
            vkCmdDraw(cmd, VERTICES, 1, 0, 0);
        }
        host_end_frame(&app, cmd);
    }

    vkDeviceWaitIdle(app.device);
    vkDestroyPipeline(app.device, pipelines[0], NULL);
    vkDestroyPipeline(app.device, pipelines[1], NULL);
    vkDestroyPipelineLayout(app.device, layout, NULL);
    sconce_renderer_destroy(renderer);
    sconce_scene_destroy(scene);
    vkDestroyBuffer(app.device, ring.handle, NULL);
    vkFreeMemory(app.device, ring.memory, NULL);
    return host_close(&app);
}
