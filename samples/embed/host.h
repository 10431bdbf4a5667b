/* An ordinary GLFW and Vulkan application, which knows nothing of Sconce. It exits on a failure. */
#pragma once

#define GLFW_INCLUDE_VULKAN
#include <GLFW/glfw3.h>
#include <stdbool.h>

enum { HOST_FRAMES_IN_FLIGHT = 2, HOST_MAX_IMAGES = 16 };

typedef struct host_frame {
    VkCommandBuffer cmd;
    VkFence finished;
    VkSemaphore acquired;
} host_frame;

typedef struct host_image {
    VkImageView view;
    VkFramebuffer framebuffer;
    VkSemaphore drawn;
} host_image;

typedef struct application {
    /* From the command line. */
    bool validate;
    unsigned long frame_limit; /* 0 for none */

    GLFWwindow *window;
    VkInstance instance;
    VkDebugUtilsMessengerEXT messenger;
    VkSurfaceKHR surface;
    VkPhysicalDevice physical_device;
    VkDevice device;
    uint32_t queue_family;
    VkQueue queue;
    VkSurfaceFormatKHR color;
    VkFormat depth_format;
    VkRenderPass render_pass;
    VkCommandPool pool;
    host_frame frames[HOST_FRAMES_IN_FLIGHT];
    unsigned long frame_count;

    /* Made again when the window changes. */
    bool is_stale;
    VkExtent2D size;
    VkSwapchainKHR swapchain;
    host_image images[HOST_MAX_IMAGES];
    uint32_t image_count, image_index;
    VkImage depth;
    VkDeviceMemory depth_memory;
    VkImageView depth_view;
} application;

void host_open(application *app, int argc, char **argv);

/* Waits for the frame HOST_FRAMES_IN_FLIGHT before this one. Null when it is time to stop. */
VkCommandBuffer host_begin_frame(application *app);
void host_begin_pass(const application *app, VkCommandBuffer cmd, VkClearColorValue background);
void host_set_area(VkCommandBuffer cmd, VkRect2D area);
void host_end_frame(application *app, VkCommandBuffer cmd);

/* Once the device is idle. Returns the exit status: 3 if the validation layers had anything to say.
 */
int host_close(application *app);
