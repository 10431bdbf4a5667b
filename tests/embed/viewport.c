/* An off-screen target as a user interface uses it: the picture first, and the commands later. */
#include "host/rig.h"

static const char *const glsl[] = {
    "#version 450\n"
    "void main() {\n"
    "    gl_Position = vec4(4 * (gl_VertexIndex & 1) - 1, 2 * (gl_VertexIndex & 2) - 1, 0, 1);\n"
    "}\n",
    "#version 450\n"
    "#extension GL_EXT_samplerless_texture_functions : require\n"
    "layout(set = 0, binding = 0) uniform texture2D picture;\n"
    "layout(location = 0) out vec4 color;\n"
    "void main() {\n"
    "    color = texelFetch(picture, ivec2(gl_FragCoord.xy) * textureSize(picture, 0) / 64, 0);\n"
    "}\n",
};

typedef struct interface {
    host_pass pass;
    sconce_scene *scene;
    sconce_offscreen *offscreen;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline pipeline;
} interface;

/* The set layout is the interface's own, and defined as Dear ImGui's back end defines it. */
static void create_pipeline(interface *self, VkDescriptorType type) {
    VkDevice device = self->pass.device->handle;
    const VkDescriptorSetLayoutBinding binding = {
        .descriptorType = type, .descriptorCount = 1, .stageFlags = VK_SHADER_STAGE_FRAGMENT_BIT};
    CHECK(vkCreateDescriptorSetLayout(device,
                                      INFO(VkDescriptorSetLayoutCreateInfo,
                                           DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = 1,
                                           .pBindings = &binding),
                                      NULL, &self->set_layout));
    CHECK(vkCreatePipelineLayout(device,
                                 INFO(VkPipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO,
                                      .setLayoutCount = 1, .pSetLayouts = &self->set_layout),
                                 NULL, &self->layout));
    host_program program = {.layout = self->layout};
    sconce_shaders *shaders[2];
    for (int i = 0; i < 2; i++) {
        const sconce_own_shader_desc desc =
            sconce_own_shader_defaults(glsl[i], i ? SCONCE_STAGE_FRAGMENT : SCONCE_STAGE_VERTEX);
        assert_ok(sconce_renderer_compile_own(sconce_offscreen_renderer(self->offscreen), &desc,
                                              &shaders[i]));
        program.code[i] = sconce_shaders_get(shaders[i], 0)->spirv;
        program.sizes[i] = sconce_shaders_get(shaders[i], 0)->spirv_size;
    }
    self->pipeline = host_link(&self->pass, &program);
    for (int i = 0; i < 2; i++)
        sconce_shaders_destroy(shaders[i]);
}

static void open_interface(interface *self, const host_device *device, uint32_t frames,
                           VkDescriptorType type, VkFormat format) {
    host_pass_desc pass = host_pass_defaults();
    pass.frames_in_flight = frames;
    host_create_pass(&self->pass, device, pass);
    self->scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_host host = host_describe(device);
    host.frames_in_flight = frames;
    const sconce_renderer_options options = quick_options();
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.format = format;
    desc.samples = 1;
    desc.options = &options;
    desc.descriptor_type = type;
    if (type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER) /* as release 1.1 describes it */
        desc.struct_size = offsetof(sconce_offscreen_desc, descriptor_type);
    assert_ok(sconce_offscreen_create(&host, &desc, &self->offscreen));
    create_pipeline(self, type);
}

static void close_interface(interface *self) {
    VkDevice device = self->pass.device->handle;
    sconce_offscreen_destroy(self->offscreen);
    vkDestroyPipeline(device, self->pipeline, NULL);
    vkDestroyPipelineLayout(device, self->layout, NULL);
    vkDestroyDescriptorSetLayout(device, self->set_layout, NULL);
    host_destroy_pass(&self->pass);
    sconce_scene_destroy(self->scene);
}

/* Draws a view, unless it is NULL, and then shows `set` over the whole frame. */
static sconce_result show(interface *self, const sconce_view *view, VkDescriptorSet set) {
    VkCommandBuffer cmd = host_begin_frame(&self->pass);
    const sconce_result result =
        view ? sconce_offscreen_draw(self->offscreen, cmd, view, NULL) : SCONCE_OK;
    host_begin_pass(&self->pass, cmd, (VkClearColorValue){0});
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self->pipeline);
    vkCmdSetScissor(cmd, 0, 1, &(VkRect2D){.extent = {SIDE, SIDE}});
    vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self->layout, 0, 1, &set, 0,
                            NULL);
    vkCmdDraw(cmd, 3, 1, 0, 0);
    host_end_frame(&self->pass, cmd);
    return result;
}

static void assert_shows(interface *self, uint32_t age, rgba centre, rgba corner) {
    static picture image;
    host_read(&self->pass, self->pass.recorded - age, 0, &image);
    assert_pixel(&image, 32, 32, centre, 1.5F / 255);
    assert_pixel(&image, 4, 4, corner, 1.5F / 255);
}

/* Frames are resized, left as they were, or asked for twice, at random. */
static void run_interface(interface *self, uint32_t seed, rgba card, rgba background) {
    const uint32_t frames = self->pass.desc.frames_in_flight;
    sconce_offscreen_picture shown = {0};
    for (uint32_t frame = 0; frame < 24; frame++) {
        const bool redraws = frame == 0 || random_fraction(&seed) < 0.7F;
        const uint32_t side = 16 + 16 * (uint32_t)(2.9F * random_fraction(&seed));
        if (random_fraction(&seed) < 0.3F) {
            sconce_offscreen_picture unused;
            assert_ok(sconce_offscreen_get_picture(self->offscreen, 20, 20, &unused));
        }
        if (redraws)
            assert_ok(sconce_offscreen_get_picture(self->offscreen, side, side, &shown));
        const sconce_view view = sconce_view_defaults(self->scene, side, side);
        assert_ok(show(self, redraws ? &view : NULL, shown.set));
        if (frame + 1 >= frames)
            assert_shows(self, frames, card, background);
    }
    assert_shows(self, 1, card, background);
}

static void a_picture_of_either_descriptor_type_is_given_before_its_commands(void **state) {
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        interface test;
        open_interface(&test, *state, frames, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                       VK_FORMAT_R8G8B8A8_SRGB);
        run_interface(&test, frames, CARD_COLOR, CARD_BACKGROUND);
        close_interface(&test);
        open_interface(&test, *state, frames, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
                       VK_FORMAT_R8G8B8A8_UNORM);
        run_interface(&test, 10 + frames, srgb_encoded(CARD_COLOR), srgb_encoded(CARD_BACKGROUND));
        close_interface(&test);
    }
}

static void a_size_of_0_does_nothing(void **state) {
    interface test;
    open_interface(&test, *state, 1, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, VK_FORMAT_R8G8B8A8_SRGB);
    sconce_offscreen_picture shown, empty;
    assert_ok(sconce_offscreen_get_picture(test.offscreen, SIDE, SIDE, &shown));
    sconce_view view = sconce_view_defaults(test.scene, SIDE, SIDE);
    assert_ok(show(&test, &view, shown.set));

    const unsigned passes = spy_passes;
    empty = shown;
    assert_ok(sconce_offscreen_get_picture(test.offscreen, 0, SIDE, &empty));
    assert_true(!empty.image && !empty.view && !empty.sampler && !empty.set);
    view.area.extent.width = 0;
    assert_ok(show(&test, &view, shown.set));
    assert_int_equal(spy_passes, passes);
    assert_shows(&test, 1, CARD_COLOR, CARD_BACKGROUND);
    close_interface(&test);
}

static void a_new_picture_can_be_sampled_after_a_draw_that_fails(void **state) {
    interface test;
    open_interface(&test, *state, 2, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, VK_FORMAT_R8G8B8A8_SRGB);
    sconce_offscreen_picture shown;
    assert_ok(sconce_offscreen_get_picture(test.offscreen, 32, 32, &shown));
    const sconce_view view = sconce_view_defaults(test.scene, 48, 32);
    assert_int_equal(show(&test, &view, shown.set), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "48x32, but sconce_offscreen_get_picture"));
    assert_shows(&test, 1, CARD_BACKGROUND, CARD_BACKGROUND);

    assert_int_equal(sconce_offscreen_get_picture(test.offscreen, UINT32_MAX, 1, &shown),
                     SCONCE_ERROR_LIMIT);
    assert_true(!shown.set);
    close_interface(&test);
}

static void another_descriptor_type_is_refused(void **state) {
    const sconce_host host = host_describe(*state);
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.descriptor_type = VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
    sconce_offscreen *offscreen;
    assert_int_equal(sconce_offscreen_create(&host, &desc, &offscreen), SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "offscreen.descriptor_type"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(a_picture_of_either_descriptor_type_is_given_before_its_commands),
        ON_PLAIN_DEVICE(a_size_of_0_does_nothing),
        ON_PLAIN_DEVICE(a_new_picture_can_be_sampled_after_a_draw_that_fails),
        ON_PLAIN_DEVICE(another_descriptor_type_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
