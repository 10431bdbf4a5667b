/* A deferred host draws its geometry to a G-buffer, and lights that with `sconce_shade`. The result
 * is compared with Sconce's forward rendering of the same geometry. */
#include "host/rig.h"

enum { PLANES = 2 /* positions and normals */, MAX_VERTICES = 64 };

static const char *const geometry_vertex =
    "#version 450\n#include <sconce/lighting.glsl>\n"
    "layout(location = 0) in vec3 position;\nlayout(location = 1) in vec3 value;\n"
    "layout(location = 0) out vec3 stored;\n"
    "void main() { stored = value; gl_Position = sconce_world_to_clip() * vec4(position, 1); }";
static const char *const geometry_fragment =
    "#version 450\nlayout(location = 0) in vec3 stored;\nlayout(location = 0) out vec4 texel;\n"
    "void main() { texel = vec4(stored, 1); }";
static const char *const lighting_vertex =
    "#version 450\nvoid main() {\n"
    "    gl_Position = vec4(gl_VertexIndex % 2 * 4 - 1, gl_VertexIndex / 2 * 4 - 1, 0.5, 1);\n}";
static const char *const lighting_fragment =
    "#version 450\n#include <sconce/lighting.glsl>\n"
    "layout(set = 1, binding = 0) uniform sampler2D g_buffer[2];\n"
    "layout(location = 0) out vec4 color;\n"
    "void main() {\n"
    "    vec4 position = texelFetch(g_buffer[0], ivec2(gl_FragCoord.xy), 0);\n"
    "    vec3 normal = texelFetch(g_buffer[1], ivec2(gl_FragCoord.xy), 0).xyz;\n"
    "    normal = position.w > 0 ? normal : vec3(0, 1, 0);\n"
    "    vec3 lit = sconce_shade(sconce_surface_at(position.xyz, normal, vec3(0.8, 0.6, 0.1)));\n"
    "    color = vec4(position.w > 0 ? lit : vec3(0), 1);\n}";

typedef struct deferred_host {
    rig test;
    host_pass planes[PLANES];
    sconce_scene *scene;
    sconce_object objects[2];
    float vertices[MAX_VERTICES][6];
    uint32_t vertex_count;
    VkSampler sampler;
    VkDescriptorSetLayout set_layout;
    VkDescriptorPool pool;
    VkDescriptorSet set;
    VkPipelineLayout layout;
} deferred_host;

/* Adds the shape to the scene, and its world-space triangles to the host's vertices. */
static sconce_object add_shape(deferred_host *self, sconce_shape shape, float height, float size) {
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = sconce_xyz(0.8F, 0.6F, 0.1F);
    sconce_object_desc desc = sconce_object_defaults(sconce_scene_add_shape(self->scene, shape, 0));
    desc.material = sconce_scene_add_material(self->scene, &material);
    desc.transform.position.y = height;
    desc.transform.scale = sconce_xyz(size, size, size);
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    assert_ok(sconce_scene_get_mesh(self->scene, desc.mesh, &mesh));
    assert_true(self->vertex_count + mesh.index_count <= MAX_VERTICES);
    for (size_t i = 0; i < mesh.index_count; i++) {
        float *vertex = self->vertices[self->vertex_count++];
        for (size_t axis = 0; axis < 3; axis++) {
            vertex[axis] = size * mesh.positions[3 * (size_t)mesh.indices[i] + axis];
            vertex[3 + axis] = mesh.normals[3 * (size_t)mesh.indices[i] + axis];
        }
        vertex[1] += height;
    }
    return sconce_scene_add_object(self->scene, &desc);
}

static void make_scene(deferred_host *self) {
    self->scene = sconce_scene_create();
    self->objects[0] = add_shape(self, SCONCE_SHAPE_PLANE, 0, 8);
    self->objects[1] = add_shape(self, SCONCE_SHAPE_BOX, 1, 1.5F);
    const sconce_camera_desc camera = sconce_camera_defaults();
    assert_true(sconce_scene_add_camera(self->scene, &camera).id);
    uint32_t seed = 1;
    for (int i = 0; i < 12; i++) { /* a shadowed lamp, and short lights for the clusters */
        sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
        light.position = sconce_xyz(-1, 4, 0.5F);
        light.intensity = i == 0 ? 10 : 0.05F;
        light.shadows = i == 0;
        light.shadow_resolution = 512;
        if (i > 0) {
            light.position.x = 6 * random_fraction(&seed) - 3;
            light.position.y = 0.3F;
            light.position.z = i % 2 ? 2.5F : -2.5F;
            light.range = 1;
        }
        assert_true(sconce_scene_add_light(self->scene, &light).id);
    }
}

static void create_descriptors(deferred_host *self, VkDevice device) {
    const VkDescriptorType type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    CHECK(vkCreateSampler(device, INFO(VkSamplerCreateInfo, SAMPLER_CREATE_INFO, .flags = 0), NULL,
                          &self->sampler));
    const VkDescriptorSetLayoutBinding binding = {0, type, PLANES, VK_SHADER_STAGE_FRAGMENT_BIT,
                                                  NULL};
    CHECK(vkCreateDescriptorSetLayout(device,
                                      INFO(VkDescriptorSetLayoutCreateInfo,
                                           DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 1,
                                           .pBindings = &binding),
                                      NULL, &self->set_layout));
    CHECK(vkCreateDescriptorPool(device,
                                 INFO(VkDescriptorPoolCreateInfo, DESCRIPTOR_POOL_CREATE_INFO,
                                      .maxSets = 1, .poolSizeCount = 1,
                                      .pPoolSizes = &(VkDescriptorPoolSize){type, PLANES}),
                                 NULL, &self->pool));
    CHECK(vkAllocateDescriptorSets(device,
                                   INFO(VkDescriptorSetAllocateInfo, DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorPool = self->pool, .descriptorSetCount = 1,
                                        .pSetLayouts = &self->set_layout),
                                   &self->set));
    VkDescriptorImageInfo images[PLANES];
    for (int i = 0; i < PLANES; i++)
        images[i] = (VkDescriptorImageInfo){self->sampler, self->planes[i].colors[0].view,
                                            VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    vkUpdateDescriptorSets(device, 1,
                           INFO(VkWriteDescriptorSet, WRITE_DESCRIPTOR_SET, .dstSet = self->set,
                                .descriptorCount = PLANES, .descriptorType = type,
                                .pImageInfo = images),
                           0, NULL);
    const VkDescriptorSetLayout sets[] = {
        sconce_renderer_get_descriptor_set_layout(self->test.renderer), self->set_layout};
    CHECK(vkCreatePipelineLayout(device,
                                 INFO(VkPipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO,
                                      .setLayoutCount = 2, .pSetLayouts = sets),
                                 NULL, &self->layout));
}

static VkPipeline link_shaders(const deferred_host *self, const char *vertex, const char *fragment,
                               const VkPipelineVertexInputStateCreateInfo *input) {
    sconce_shaders *shaders[2];
    host_program program = {.layout = self->layout, .input = input};
    for (sconce_stage i = 0; i < 2; i++) {
        const sconce_own_shader_desc desc = sconce_own_shader_defaults(i ? fragment : vertex, i);
        assert_ok(sconce_renderer_compile_own(self->test.renderer, &desc, &shaders[i]));
        program.code[i] = sconce_shaders_get(shaders[i], 0)->spirv;
        program.sizes[i] = sconce_shaders_get(shaders[i], 0)->spirv_size;
    }
    VkPipeline pipeline = host_link(&self->test.pass, &program);
    sconce_shaders_destroy(shaders[0]);
    sconce_shaders_destroy(shaders[1]);
    return pipeline;
}

/* Prepares the view, and draws with the host's pipeline only. */
static picture draw(deferred_host *self, host_pass *pass, VkPipeline pipeline, VkBuffer vertices) {
    sconce_renderer *renderer = self->test.renderer;
    sconce_view view = sconce_view_defaults(self->scene, SIDE, SIDE);
    const sconce_vec3 bounds[] = {{-4, 0, -4}, {4, 2, 4}};
    view.own_bounds = bounds;
    VkCommandBuffer cmd = host_begin_frame(pass);
    sconce_renderer_begin_frame(renderer);
    assert_ok(sconce_renderer_prepare(renderer, cmd, &view));
    for (int i = 0; i < PLANES && !vertices; i++) /* the read-back left them as transfer sources */
        vkCmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_TRANSFER_BIT,
                             VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, 0, 0, NULL, 0, NULL, 1,
                             INFO(VkImageMemoryBarrier, IMAGE_MEMORY_BARRIER,
                                  .dstAccessMask = VK_ACCESS_SHADER_READ_BIT,
                                  .oldLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                  .newLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                                  .image = self->planes[i].colors[0].handle,
                                  .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}));
    host_begin_pass(pass, cmd, (VkClearColorValue){0});
    const VkDescriptorSet sets[] = {sconce_renderer_view_set(renderer, 0), self->set};
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self->layout, 0, vertices ? 1 : 2,
                            sets, 0, NULL);
    vkCmdSetScissor(cmd, 0, 1, &view.area);
    if (vertices)
        vkCmdBindVertexBuffers(cmd, 0, 1, &vertices, &(VkDeviceSize){0});
    vkCmdDraw(cmd, vertices ? self->vertex_count : 3, 1, 0, 0);
    host_end_frame(pass, cmd);
    picture drawn;
    host_read(pass, pass->recorded - 1, 0, &drawn);
    return drawn;
}

/* Returns the normals. */
static picture fill_g_buffer(deferred_host *self, const host_device *device) {
    const host_buffer buffer = host_create_buffer(device, self->vertices, sizeof self->vertices);
    picture drawn;
    for (uint32_t i = 0; i < PLANES; i++) {
        const VkVertexInputAttributeDescription attributes[] = {
            {0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0}, {1, 0, VK_FORMAT_R32G32B32_SFLOAT, 12 * i}};
        VkPipeline pipeline = link_shaders(
            self, geometry_vertex, geometry_fragment,
            INFO(VkPipelineVertexInputStateCreateInfo, PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                 .vertexBindingDescriptionCount = 1,
                 .pVertexBindingDescriptions = &(VkVertexInputBindingDescription){.stride = 24},
                 .vertexAttributeDescriptionCount = 2, .pVertexAttributeDescriptions = attributes));
        drawn = draw(self, &self->planes[i], pipeline, buffer.handle);
        vkDestroyPipeline(device->handle, pipeline, NULL);
    }
    host_destroy_buffer(device, buffer);
    return drawn;
}

/* Across a silhouette, the position's derivatives are not those of a surface. */
static bool is_quad_on_one_face(const picture *normals, int x, int y) {
    for (int i = 0; i < 4; i++)
        if (largest_difference(normals->at[y][x], normals->at[y ^ i / 2][x ^ i % 2]) > 0.01F)
            return false;
    return normals->at[y][x].c[3] > 0;
}

static void compare(const picture *lit, const picture *forward, const picture *normals) {
    int bright = 0, shadowed_floor = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            if (!is_quad_on_one_face(normals, x, y))
                continue;
            assert_pixel(lit, x, y, forward->at[y][x], 2.0F / 255);
            bright += lit->at[y][x].c[0] > 0.1F;
            shadowed_floor += lit->at[y][x].c[0] < 0.01F && normals->at[y][x].c[1] > 0.9F;
        }
    }
    assert_true(bright > 1000 && shadowed_floor > 100);
}

static void a_lit_g_buffer_equals_the_forward_picture(void **state) {
    const host_device *device = *state;
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        deferred_host self = {0};
        host_pass_desc pass = host_pass_defaults();
        pass.frames_in_flight = frames;
        rig_create(&self.test, device, pass, quick_options());
        for (int i = 0; i < PLANES; i++)
            host_create_pass(&self.planes[i], device, pass);
        make_scene(&self);
        create_descriptors(&self, device->handle);
        const picture forward = *rig_draw(&self.test, self.scene);
        assert_true(rig_stats(&self.test).clustered_lights > 0);

        for (size_t i = 0; i < COUNT(self.objects); i++) {
            sconce_object_desc desc = sconce_object_defaults((sconce_mesh){0});
            assert_ok(sconce_scene_get_object(self.scene, self.objects[i], &desc));
            desc.shadow_only = true;
            assert_ok(sconce_scene_set_object(self.scene, self.objects[i], &desc));
        }
        VkPipeline lighting = link_shaders(&self, lighting_vertex, lighting_fragment, NULL);
        const picture normals = fill_g_buffer(&self, device);
        const picture lit = draw(&self, &self.test.pass, lighting, VK_NULL_HANDLE);
        compare(&lit, &forward, &normals);

        vkDestroyPipeline(device->handle, lighting, NULL);
        vkDestroyPipelineLayout(device->handle, self.layout, NULL);
        vkDestroyDescriptorPool(device->handle, self.pool, NULL);
        vkDestroyDescriptorSetLayout(device->handle, self.set_layout, NULL);
        vkDestroySampler(device->handle, self.sampler, NULL);
        for (int i = 0; i < PLANES; i++)
            host_destroy_pass(&self.planes[i]);
        rig_destroy(&self.test);
        sconce_scene_destroy(self.scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {ON_PLAIN_DEVICE(a_lit_g_buffer_equals_the_forward_picture)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
