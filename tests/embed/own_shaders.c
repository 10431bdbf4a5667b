/* A host shader and pipeline, compared with Sconce's rendering of the same vertex buffer. */
#include "host/rig.h"

#include <stdio.h>
#include <stdlib.h>

#define SAMPLE(name) PROJECT_FOLDER "/samples/own-shader/" name
#define FROZEN PROJECT_FOLDER "/tests/compatibility/1.1/lit.frag"

static const float two_levels = 2.0F / 255;

typedef struct stage {
    rig test;
    sconce_scene *scene;
    sconce_object stand_in, roof;
    sconce_light lamp;
    host_buffer buffer;
    uint32_t vertex_count, set;
    VkDescriptorSetLayout empty_set;
    sconce_shaders *shaders[2];
    host_program program;
} stage;

static sconce_object add_shape(sconce_scene *scene, sconce_shape shape, sconce_vec3 position,
                               float size) {
    sconce_object_desc desc = sconce_object_defaults(sconce_scene_add_shape(scene, shape, 0));
    desc.transform.position = position;
    desc.transform.scale = sconce_xyz(size, size, size);
    return sconce_scene_add_object(scene, &desc);
}

/* A torus, with interleaved positions and normals. */
static void add_own_mesh(stage *self, sconce_material_model model) {
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    assert_ok(sconce_scene_get_mesh(
        self->scene, sconce_scene_add_shape(self->scene, SCONCE_SHAPE_TORUS, 24), &mesh));
    float(*vertices)[6] = calloc(mesh.index_count, sizeof *vertices);
    assert_non_null(vertices);
    for (size_t i = 0; i < mesh.index_count; i++) {
        memcpy(vertices[i], mesh.positions + 3 * (size_t)mesh.indices[i], 3 * sizeof(float));
        memcpy(vertices[i] + 3, mesh.normals + 3 * (size_t)mesh.indices[i], 3 * sizeof(float));
    }
    self->vertex_count = mesh.index_count;
    self->buffer =
        host_create_buffer(self->test.pass.device, vertices, mesh.index_count * sizeof *vertices);
    free(vertices);

    const sconce_mesh_buffers buffers = {
        .streams = {{self->buffer.handle, 0, 24}, {self->buffer.handle, 12, 24}},
        .low = {-0.5F, -0.5F, -0.5F},
        .high = {0.5F, 0.5F, 0.5F}};
    mesh = sconce_mesh_defaults();
    mesh.buffers = &buffers;
    mesh.vertex_count = self->vertex_count;
    sconce_material_desc gold = sconce_material_defaults();
    gold.model = model;
    gold.diffuse = sconce_xyz(0.8F, 0.6F, 0.1F);
    gold.specular = gold.specular_tint = sconce_xyz(0.4F, 0.4F, 0.4F);
    gold.shininess = 40;
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_mesh(self->scene, &mesh));
    object.material = sconce_scene_add_material(self->scene, &gold);
    self->stand_in = sconce_scene_add_object(self->scene, &object);
    assert_true(self->stand_in.id);
}

/* More static lights of one type than a host shader can bake, and some on every other light
 * path. */
static void add_lights(stage *self) {
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    light.position = sconce_xyz(0.3F, 2, 0);
    light.intensity = 2;
    light.shadows = true;
    self->lamp = sconce_scene_add_light(self->scene, &light);
    uint32_t seed = 1;
    for (int i = 0; i < 16; i++) {
        light = sconce_light_defaults(i < 5 ? SCONCE_LIGHT_DIRECTIONAL : SCONCE_LIGHT_POINT);
        light.position =
            sconce_xyz(2 * random_fraction(&seed) - 1, 0.3F, 2 * random_fraction(&seed) - 1);
        light.direction = sconce_xyz(light.position.x, -1, light.position.z);
        light.range = 0.6F;
        light.intensity = i < 5 ? 0.06F : 0.02F;
        light.shadows = i == 0;
        light.mobility = i < 6 ? SCONCE_STATIC : SCONCE_DYNAMIC;
        assert_true(sconce_scene_add_light(self->scene, &light).id);
    }
}

static sconce_shaders *compile_file(const stage *self, const char *path, sconce_stage which,
                                    sconce_material_model model) {
    char glsl[4096] = "";
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_in_range(fread(glsl, 1, sizeof glsl - 1, file), 1, sizeof glsl - 2);
    fclose(file);
    sconce_own_shader_desc desc = sconce_own_shader_defaults(glsl, which);
    desc.model = model;
    desc.set = self->set;
    sconce_shaders *compiled;
    assert_ok(sconce_renderer_compile_own(self->test.renderer, &desc, &compiled));
    return compiled;
}

static void open_stage(stage *self, const host_device *device, const char *fragment_file,
                       sconce_material_model model, uint32_t frames_in_flight) {
    static const VkVertexInputBindingDescription binding = {0, 24, VK_VERTEX_INPUT_RATE_VERTEX};
    static const VkVertexInputAttributeDescription attributes[] = {
        {0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0}, {1, 0, VK_FORMAT_R32G32B32_SFLOAT, 12}};
    static const VkPipelineVertexInputStateCreateInfo input = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        NULL,
        0,
        1,
        &binding,
        2,
        attributes};
    host_pass_desc pass = host_pass_defaults();
    pass.colors[0] = VK_FORMAT_R8G8B8A8_UNORM;
    pass.frames_in_flight = frames_in_flight;
    *self = (stage){
        .scene = sconce_scene_create(), .set = frames_in_flight - 1, .program.input = &input};
    rig_create(&self->test, device, pass, quick_options());
    add_shape(self->scene, SCONCE_SHAPE_PLANE, sconce_xyz(0, -0.6F, 0), 4);
    self->roof = add_shape(self->scene, SCONCE_SHAPE_BOX, sconce_xyz(0.35F, 0.9F, 0), 0.15F);
    add_own_mesh(self, model);
    add_lights(self);

    CHECK(vkCreateDescriptorSetLayout(
        device->handle,
        INFO(VkDescriptorSetLayoutCreateInfo, DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .flags = 0), NULL,
        &self->empty_set));
    VkDescriptorSetLayout sets[HOST_MAX_FRAMES] = {self->empty_set, self->empty_set};
    sets[self->set] = sconce_renderer_get_descriptor_set_layout(self->test.renderer);
    CHECK(vkCreatePipelineLayout(device->handle,
                                 INFO(VkPipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO,
                                      .setLayoutCount = self->set + 1, .pSetLayouts = sets),
                                 NULL, &self->program.layout));
    for (sconce_stage i = 0; i < 2; i++) {
        self->shaders[i] = compile_file(self, i ? fragment_file : SAMPLE("ring.vert"), i, model);
        self->program.code[i] = sconce_shaders_get(self->shaders[i], 0)->spirv;
        self->program.sizes[i] = sconce_shaders_get(self->shaders[i], 0)->spirv_size;
    }
}

static void close_stage(stage *self) {
    const host_device *device = self->test.pass.device;
    vkDestroyPipelineLayout(device->handle, self->program.layout, NULL);
    vkDestroyDescriptorSetLayout(device->handle, self->empty_set, NULL);
    rig_destroy(&self->test);
    host_destroy_buffer(device, self->buffer);
    sconce_shaders_destroy(self->shaders[0]);
    sconce_shaders_destroy(self->shaders[1]);
    sconce_scene_destroy(self->scene);
}

/* With a null pipeline, Sconce draws the mesh. */
static picture draw(stage *self, VkPipeline pipeline) {
    sconce_renderer *renderer = self->test.renderer;
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(0, 1.3F, 1.5F);
    sconce_view view = sconce_view_defaults(self->scene, SIDE, SIDE);
    view.camera = &camera;
    EDIT(self->scene, object, self->stand_in, desc.shadow_only = pipeline != VK_NULL_HANDLE);
    VkCommandBuffer cmd = host_begin_frame(&self->test.pass);
    sconce_renderer_begin_frame(renderer);
    assert_null(sconce_renderer_view_set(renderer, 0));
    assert_ok(sconce_renderer_prepare(renderer, cmd, &view));
    host_begin_pass(&self->test.pass, cmd, sconce_renderer_background(renderer, self->scene));
    assert_ok(sconce_renderer_draw(renderer, cmd, &view));
    if (pipeline) {
        VkDescriptorSet set = sconce_renderer_view_set(renderer, 0);
        vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
        vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self->program.layout,
                                self->set, 1, &set, 0, NULL);
        vkCmdBindVertexBuffers(cmd, 0, 1, &self->buffer.handle, &(VkDeviceSize){0});
        vkCmdDraw(cmd, self->vertex_count, 1, 0, 0);
    }
    host_end_frame(&self->test.pass, cmd);
    return *rig_read(&self->test);
}

/* Returns Sconce's picture. */
static picture check_alike(stage *self, const VkPipeline *pipelines, size_t count) {
    const picture wanted = draw(self, VK_NULL_HANDLE);
    for (size_t i = 0; i < count; i++) {
        const picture own = draw(self, pipelines[i]);
        assert_int_equal(count_unlike_pixels(&own, &wanted, two_levels), 0);
    }
    return wanted;
}

static void the_samples_shader_matches_baked_unbaked_and_out_of_date(void **state) {
    stage on;
    open_stage(&on, *state, SAMPLE("ring.frag"), SCONCE_MODEL_BLINN_PHONG, 2);
    sconce_renderer *renderer = on.test.renderer;
    assert_ok(sconce_renderer_compile(renderer, on.scene));
    const uint64_t version = sconce_renderer_specialization_version(renderer);
    VkPipeline pipelines[2] = {host_link(&on.test.pass, &on.program)};
    assert_ok(sconce_renderer_specialization(renderer, &on.program.constants));
    pipelines[1] = host_link(&on.test.pass, &on.program);
    const picture first = check_alike(&on, pipelines, 2);
    assert_true(rig_stats(&on.test).baked_lights >= 6 && rig_stats(&on.test).clustered_lights > 0);

    /* Check that both shadows are visible, so that the comparison covers them. */
    EDIT(on.scene, object, on.roof, desc.cast_shadows = false);
    const picture unroofed = check_alike(&on, pipelines, 2);
    assert_true(count_unlike_pixels(&first, &unroofed, 0.05F) > 20);
    EDIT(on.scene, object, on.stand_in, desc.cast_shadows = false);
    const picture uncast = check_alike(&on, pipelines, 2);
    assert_true(count_unlike_pixels(&unroofed, &uncast, 0.05F) > 20);
    assert_int_equal(sconce_renderer_specialization_version(renderer), version);

    EDIT(on.scene, light, on.lamp, desc.color = sconce_xyz(0, 0.3F, 1));
    check_alike(&on, pipelines, 2);
    assert_int_not_equal(sconce_renderer_specialization_version(renderer), version);
    for (int i = 0; i < 2; i++)
        vkDestroyPipeline(on.test.pass.device->handle, pipelines[i], NULL);
    close_stage(&on);
}

static void the_frozen_shader_follows_the_sky_the_fog_and_the_output(void **state) {
    const sconce_material_model models[] = {SCONCE_MODEL_PBR, SCONCE_MODEL_PHONG};
    for (uint32_t i = 0; i < COUNT(models); i++) {
        stage on;
        open_stage(&on, *state, FROZEN, models[i], 1 + 2 * i);
        VkPipeline pipeline = host_link(&on.test.pass, &on.program);
        check_alike(&on, &pipeline, 1);
        const sconce_sky_desc sky = sconce_sky_defaults();
        sconce_environment environment = sconce_environment_defaults();
        environment.tonemap = i ? SCONCE_TONEMAP_NEUTRAL : SCONCE_TONEMAP_ACES_FITTED;
        environment.color_space = i ? SCONCE_COLOR_RAW : SCONCE_COLOR_SRGB;
        environment.fog = SCONCE_FOG_EXPONENTIAL;
        environment.fog_density = 0.2F;
        assert_ok(sconce_scene_set_environment(on.scene, &environment));
        assert_ok(sconce_scene_set_sky(on.scene, i ? NULL : &sky));
        check_alike(&on, &pipeline, 1);
        vkDestroyPipeline(on.test.pass.device->handle, pipeline, NULL);
        close_stage(&on);
    }
}

static void errors_point_into_the_hosts_file(void **state) {
    static const char *const cases[][2] = {
        {"#version 450\n#include <sconce/lighting.glsl>\n\nvoid main() { view.time; }",
         "mine.frag:4: 'view'"},
        {"#version 450\n#include \"other.glsl\"\nvoid main() {}",
         "mine.frag:2: '#include' : only <sconce/lighting.glsl>"},
    };
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    for (size_t i = 0; i < COUNT(cases); i++) {
        sconce_own_shader_desc desc =
            sconce_own_shader_defaults(cases[i][0], SCONCE_STAGE_FRAGMENT);
        desc.file = "mine.frag";
        sconce_shaders *compiled;
        assert_int_equal(sconce_renderer_compile_own(test.renderer, &desc, &compiled),
                         SCONCE_ERROR_SHADER);
        if (!strstr(sconce_last_error(), cases[i][1]))
            fail_msg("%s", sconce_last_error());
    }
    rig_destroy(&test);
}

static void the_layout_getters_older_names_give_the_same_handles(void **state) {
    const sconce_host host = host_describe(*state);
    sconce_offscreen *offscreen;
    assert_ok(sconce_offscreen_create(&host, NULL, &offscreen));
    const sconce_renderer *renderer = sconce_offscreen_renderer(offscreen);
    VkDescriptorSetLayout of_view = sconce_renderer_get_descriptor_set_layout(renderer);
    VkDescriptorSetLayout of_picture = sconce_offscreen_get_descriptor_set_layout(offscreen);
    assert_true(of_view && of_view == sconce_renderer_set_layout(renderer));
    assert_true(of_picture && of_picture == sconce_offscreen_set_layout(offscreen));
    sconce_offscreen_destroy(offscreen);

    assert_true(sconce_renderer_get_descriptor_set_layout(NULL) == VK_NULL_HANDLE);
    assert_true(sconce_offscreen_get_descriptor_set_layout(NULL) == VK_NULL_HANDLE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(the_samples_shader_matches_baked_unbaked_and_out_of_date),
        ON_PLAIN_DEVICE(the_frozen_shader_follows_the_sky_the_fog_and_the_output),
        ON_PLAIN_DEVICE(errors_point_into_the_hosts_file),
        ON_PLAIN_DEVICE(the_layout_getters_older_names_give_the_same_handles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
