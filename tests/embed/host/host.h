/* A Vulkan application that hosts Sconce. Any error fails the running test. */
#pragma once

#ifdef HOST_WITH_VOLK
#include <volk.h>
#else
#include <vulkan/vulkan.h>
#endif

#include "picture.h"

#include <sconce/sconce.h>

#define INFO(type, tag, ...) (&(const type){.sType = VK_STRUCTURE_TYPE_##tag, __VA_ARGS__})
#define CHECK(call) assert_int_equal(call, VK_SUCCESS)

typedef struct host_device {
    VkInstance instance;
    VkDebugUtilsMessengerEXT messenger;
    _Atomic unsigned messages; /* from the validation layers */
    VkPhysicalDevice physical;
    VkPhysicalDeviceFeatures features;
    bool dynamic_rendering;
    VkDevice handle;
    VkQueue queue;
    VkCommandPool pool;
} host_device;

/* A plain device has Vulkan 1.1 and no features. Any other has 1.3, dynamic rendering and
 * independentBlend. Closing the device fails on any validation message, such as for a leak. */
host_device *host_open(bool is_plain);
void host_close(host_device *device);

/* With `spy_entry` for its functions. */
sconce_host host_describe(const host_device *device);

/* Like vkGetInstanceProcAddr, but functions that submit or wait abort the process. */
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL spy_entry(VkInstance instance, const char *name);
extern _Atomic unsigned spy_traps_given, spy_barriers, spy_passes;
extern _Atomic(VkPipelineCache) spy_latest_cache; /* that a pipeline was made with */

typedef struct host_ledger {
    _Atomic int made, live;
} host_ledger;

/* Callbacks that count in `host_allocations`. */
const VkAllocationCallbacks *host_allocator(void);
extern host_ledger host_allocations;

enum { HOST_MAX_COLORS = 3, HOST_MAX_FRAMES = 3, HOST_STENCIL = 7 };

typedef enum host_pass_kind { FIRST_SUBPASS, SECOND_SUBPASS, DYNAMIC_RENDERING } host_pass_kind;

typedef struct host_pass_desc {
    host_pass_kind kind;
    VkFormat colors[HOST_MAX_COLORS]; /* up to the first undefined one */
    uint32_t color_index;
    VkFormat depth;
    VkSampleCountFlagBits samples;
    bool reversed_z;
    uint32_t frames_in_flight;
    VkSubpassContents contents; /* of the first subpass */
} host_pass_desc;

typedef struct host_image {
    VkImage handle;
    VkDeviceMemory memory;
    VkImageView view;
} host_image;

typedef struct host_frame {
    VkCommandBuffer cmd;
    VkBuffer readback;
    VkDeviceMemory memory;
    void *bytes;
} host_frame;

typedef struct host_pass {
    const host_device *device;
    host_pass_desc desc;
    uint32_t color_count;
    bool has_stencil;
    bool is_unread; /* nothing is copied back, so no barrier of the host's leads to a transfer */
    host_image colors[HOST_MAX_COLORS], depth, resolved;
    VkRenderPass handle;
    VkFramebuffer framebuffer;
    VkPipelineLayout layout;
    VkPipeline pipeline;
    host_frame frames[HOST_MAX_FRAMES];
    uint32_t recorded, finished; /* counts of frames */
} host_pass;

/* Of one sample, 32-bit float colour and depth, and one frame in flight. */
host_pass_desc host_pass_defaults(void);
void host_create_pass(host_pass *pass, const host_device *device, host_pass_desc desc);
void host_destroy_pass(host_pass *pass);
void host_create_pipeline(host_pass *pass);

/* A vertex and a fragment stage, which draw a list of triangles with no culling. */
typedef struct host_program {
    VkPipelineLayout layout;
    const uint32_t *code[2];
    size_t sizes[2];
    const VkSpecializationInfo *constants; /* this and the next are optional */
    const VkPipelineVertexInputStateCreateInfo *input;
} host_program;

VkPipeline host_link(const host_pass *pass, const host_program *program);

/* For vertices and indices. */
typedef struct host_buffer {
    VkBuffer handle;
    VkDeviceMemory memory;
} host_buffer;

host_buffer host_create_buffer(const host_device *device, const void *bytes, size_t size);
void host_destroy_buffer(const host_device *device, host_buffer buffer);
sconce_target host_target(const host_pass *pass);

/* A frame is submitted as late as possible: when it is read, or when its command buffer is reused.
 * That exposes any resource that is overwritten or freed too early. */
VkCommandBuffer host_begin_frame(host_pass *pass);
void host_end_frame(host_pass *pass, VkCommandBuffer cmd);

/* The attachments that do not get the picture are cleared to HOST_OTHER_COLOR. */
#define HOST_OTHER_COLOR ((rgba){{0.2F, 0.4F, 0.6F, 0.8F}})
void host_begin_pass(const host_pass *pass, VkCommandBuffer cmd, VkClearColorValue background);

/* The host's own geometry, in the first attachment. `depth` is 0 at the near plane. It shows only
 * where the stencil, if there is one, is as it was cleared. */
void host_draw_patch(const host_pass *pass, VkCommandBuffer cmd, VkRect2D area, float depth,
                     rgba color);

/* The stored values of one of the latest `frames_in_flight` frames. */
void host_read(host_pass *pass, uint32_t frame, uint32_t attachment, picture *stored);
