// Dear ImGui in the application. It knows nothing of Sconce.
#pragma once

#define GLFW_INCLUDE_VULKAN
#include <GLFW/glfw3.h>
#include <imgui.h>

#include <deque>

extern "C" {
#include "resources.h"
}

class Gui {
  public:
    Gui(const application &host, VkDescriptorSetLayout picture_layout);
    ~Gui();
    Gui(const Gui &) = delete;
    Gui &operator=(const Gui &) = delete;

    // The first goes outside the application's pass, and the second inside it.
    void begin_frame(VkCommandBuffer frame);
    void end_frame();

    // Stands in for ImGui::Image, which the Vulkan back end supports only from 1.87 on.
    void image(VkDescriptorSet shown, ImVec2 extent);

  private:
    struct Image {
        const Gui *gui;
        VkDescriptorSet set;
        ImVec2 corner, size;
    };

    static void draw_image(const ImDrawList *list, const ImDrawCmd *command);

    const application &app;
    VkDescriptorPool pool = VK_NULL_HANDLE;
    VkPipelineLayout layout;
    VkPipeline pipeline;
    bool has_fonts = false;

    VkCommandBuffer cmd = VK_NULL_HANDLE;
    std::deque<Image> images; // of this frame; the draw lists point into it
};
