#include "gui.hpp"

#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_vulkan.h>

#include <cstdio>
#include <cstdlib>

static VkPipeline create_picture_pipeline(const application &app, VkPipelineLayout layout) {
    static const uint32_t vertex[] = {
#include "picture.vert.inc"
    };
    static const uint32_t fragment[] = {
#include "picture.frag.inc"
    };
    host_pipeline desc{};
    desc.layout = layout;
    desc.vertex_code = vertex;
    desc.vertex_size = sizeof vertex;
    desc.fragment_code = fragment;
    desc.fragment_size = sizeof fragment;
    desc.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    return host_create_pipeline(&app, &desc);
}

Gui::Gui(const application &host, VkDescriptorSetLayout picture_layout)
    : app(host), layout(host_create_layout(&host, picture_layout, 0)),
      pipeline(create_picture_pipeline(host, layout)) {
    const VkDescriptorPoolSize fonts = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 8};
    VkDescriptorPoolCreateInfo pool_info{};
    pool_info.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO;
    pool_info.flags = VK_DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT;
    pool_info.maxSets = fonts.descriptorCount;
    pool_info.poolSizeCount = 1;
    pool_info.pPoolSizes = &fonts;
    if (vkCreateDescriptorPool(app.device, &pool_info, nullptr, &pool) != VK_SUCCESS) {
        std::fputs("error: vkCreateDescriptorPool failed\n", stderr);
        std::exit(1);
    }

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui_ImplGlfw_InitForVulkan(app.window, true);
    ImGui_ImplVulkan_InitInfo info{};
    info.Instance = app.instance;
    info.PhysicalDevice = app.physical_device;
    info.Device = app.device;
    info.QueueFamily = app.queue_family;
    info.Queue = app.queue;
    info.DescriptorPool = pool;
    info.MinImageCount = info.ImageCount = HOST_FRAMES_IN_FLIGHT;
#if IMGUI_VERSION_NUM >= 19030
    info.RenderPass = app.render_pass;
    ImGui_ImplVulkan_Init(&info);
#else
    ImGui_ImplVulkan_Init(&info, app.render_pass);
#endif
}

Gui::~Gui() {
    ImGui_ImplVulkan_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    vkDestroyDescriptorPool(app.device, pool, nullptr);
    vkDestroyPipeline(app.device, pipeline, nullptr);
    vkDestroyPipelineLayout(app.device, layout, nullptr);
}

void Gui::begin_frame(VkCommandBuffer frame) {
    cmd = frame;
    images.clear();
#if IMGUI_VERSION_NUM < 19000
    has_fonts = has_fonts || ImGui_ImplVulkan_CreateFontsTexture(cmd);
#endif
    ImGui_ImplVulkan_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGui::NewFrame();
}

void Gui::end_frame() {
    ImGui::Render();
    ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), cmd);
}

void Gui::image(VkDescriptorSet shown, ImVec2 extent) {
    images.push_back({this, shown, ImGui::GetCursorScreenPos(), extent});
    ImGui::GetWindowDrawList()->AddCallback(draw_image, &images.back());
    ImGui::GetWindowDrawList()->AddCallback(ImDrawCallback_ResetRenderState,
                                            nullptr); // NOLINT(performance-no-int-to-ptr)
    ImGui::InvisibleButton("image", extent);
}

void Gui::draw_image(const ImDrawList * /*list*/, const ImDrawCmd *command) {
    const Image &shown = *static_cast<const Image *>(command->UserCallbackData);
    const Gui &self = *shown.gui;
    const ImVec2 scale = ImGui::GetIO().DisplayFramebufferScale;
    const VkViewport viewport = {shown.corner.x * scale.x,
                                 shown.corner.y * scale.y,
                                 shown.size.x * scale.x,
                                 shown.size.y * scale.y,
                                 0,
                                 1};
    const VkRect2D whole = {{0, 0}, self.app.size};
    vkCmdBindPipeline(self.cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self.pipeline);
    vkCmdBindDescriptorSets(self.cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, self.layout, 0, 1,
                            &shown.set, 0, nullptr);
    vkCmdSetViewport(self.cmd, 0, 1, &viewport);
    vkCmdSetScissor(self.cmd, 0, 1, &whole);
    vkCmdDraw(self.cmd, 3, 1, 0, 0);
}
