/* The renderer: records a scene into your command buffers, on your device. It never submits, waits
 * for the device or touches your images. docs/embedding.md walks through it; canvas.h is a ready
 * host for programs with no Vulkan of their own.
 *
 * Threads: one at a time for each renderer, or for all that share through `sconce_host.share`. */
#ifndef SCONCE_RENDERER_H
#define SCONCE_RENDERER_H

#include "query.h"
#include "shader.h"
#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_FRAMES_IN_FLIGHT 8U
#define SCONCE_MAX_COLOR_ATTACHMENTS 8U
#define SCONCE_MAX_VIEWS 8U
#define SCONCE_NO_ATTACHMENT 0xFFFFFFFFU

/* What Sconce asks of `sconce_host.allocate_memory`. It may gain fields at its end. */
typedef struct sconce_memory_request {
    size_t struct_size;
    /* `memoryTypeBits` has one bit set. If that type is refused, Sconce may ask for another. */
    VkMemoryRequirements requirements;
    /* The buffer, or the image of optimal tiling, that Sconce will bind the memory to. You keep the
     * two kinds bufferImageGranularity apart, and may make a dedicated allocation for either. Both
     * are null when Sconce only checks that memory is free. */
    VkBuffer buffer;
    VkImage image;
    bool mapped; /* keep the memory mapped; its type is then always host-coherent */
    bool lazy;   /* the type is lazily allocated, which works best with a dedicated allocation */
} sconce_memory_request;

/* A range of device memory that you lend to Sconce. */
typedef struct sconce_memory {
    VkDeviceMemory memory;
    VkDeviceSize offset; /* in bytes; a multiple of the request's alignment */
    void *mapped;        /* the address of the byte at `offset`, if the request is `mapped` */
    void *allocation;    /* yours, such as a VmaAllocation */
} sconce_memory;

typedef struct sconce_renderer sconce_renderer;

/* Describes your Vulkan objects. You own them, and they must outlive the renderer. */
typedef struct sconce_host {
    size_t struct_size;
    /* These four are required. Sconce loads every Vulkan function through the first. */
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    uint32_t api_version; /* the instance's apiVersion; at least VK_API_VERSION_1_1, the default */
    /* The features that you enabled; copied. NULL, the default, means none. Sconce uses
     * samplerAnisotropy and independentBlend if they are set. */
    const VkPhysicalDeviceFeatures *features;
    bool dynamic_rendering; /* you enabled the dynamicRendering feature; default false */
    bool debug_utils; /* you enabled VK_EXT_debug_utils, for names and labels; default false */
    uint32_t frames_in_flight; /* 1 to SCONCE_MAX_FRAMES_IN_FLIGHT; default 2 */
    /* Copied; default NULL. The callbacks must outlive the renderer, and be thread-safe if it bakes
     * in the background. */
    const VkAllocationCallbacks *allocator;
    VkPipelineCache pipeline_cache; /* default null; must not be externally synchronized */
    sconce_log log;                 /* kept until the renderer is destroyed; default none */
    /* These supply all device memory, in place of vkAllocateMemory. Set both or neither; default
     * NULL. They run only inside your calls to Sconce, never on its thread. To refuse a request,
     * return VK_ERROR_OUT_OF_DEVICE_MEMORY, which Sconce treats as a full heap. */
    VkResult (*allocate_memory)(void *user, const sconce_memory_request *request,
                                sconce_memory *memory);
    void (*free_memory)(void *user, const sconce_memory *memory);
    void *memory_user; /* their first argument; default NULL */
    /* A renderer of the same device to share meshes, textures, pipelines, shadow maps and the
     * memory budget with; default NULL. Renderers that share may be destroyed in any order. Call
     * them from one thread at a time, and submit to one queue in the order that they prepare their
     * views. They all use the features, allocators and pipeline cache that the first was given. */
    sconce_renderer *share;
} sconce_host;

static inline sconce_host sconce_host_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_host, host);
    host.api_version = VK_API_VERSION_1_1;
    host.frames_in_flight = 2;
    return host;
}

/* Says who applies the sRGB encoding. docs/embedding.md has a table. */
typedef enum sconce_encoding {
    /* By the format: the shader encodes for UNORM, the hardware for SRGB; floats stay linear. */
    SCONCE_ENCODING_AUTO,
    SCONCE_ENCODING_LINEAR, /* the shader never encodes: a later pass of yours does */
    SCONCE_ENCODING_SRGB    /* the stored values are encoded, in a float format too */
} sconce_encoding;

/* The parts of a view, in the order in which they are drawn. These are bits of a mask. */
typedef enum sconce_phase {
    /* Drawn without the opaque phase, it writes the depth of every opaque and masked surface. Drawn
       with it, it is only a pre-pass where that is faster. */
    SCONCE_PHASE_DEPTH = 1,
    SCONCE_PHASE_OPAQUE = 2, /* and masked surfaces */
    SCONCE_PHASE_SKY = 4,
    SCONCE_PHASE_BLENDED = 8, /* and glass; it writes no depth */
    SCONCE_PHASE_ALL = 15
} sconce_phase;

/* Describes the render pass that `sconce_renderer_draw` records into. */
typedef struct sconce_target {
    size_t struct_size;
    /* You own it. VK_NULL_HANDLE, the default, means dynamic rendering, which the host must have
     * enabled. You may destroy the pass between frames, if you then set another target. */
    VkRenderPass render_pass;
    uint32_t subpass; /* its index in `render_pass`; default 0, which dynamic rendering requires */
    /* The subpass's colour attachments. `sconce_target_defaults` sets the first. The one at
     * `color_index` must support blending, and so must the others unless the host has
     * independentBlend. */
    VkFormat color_formats[SCONCE_MAX_COLOR_ATTACHMENTS];
    /* 0 to SCONCE_MAX_COLOR_ATTACHMENTS or the device's limit; default 1. */
    uint32_t color_count;
    /* The attachment that Sconce draws to, below `color_count`; default 0. With
     * SCONCE_NO_ATTACHMENT, or no colour attachment at all, only the depth phase is drawn. An
     * attachment that no index names keeps its values. */
    uint32_t color_index;
    VkFormat depth_format; /* required: an argument of `sconce_target_defaults` */
    /* For dynamic rendering with a stencil attachment, set it to `depth_format`; default
     * VK_FORMAT_UNDEFINED. */
    VkFormat stencil_format;
    VkSampleCountFlagBits samples; /* a count that the device has for colour and depth; default 1 */
    sconce_encoding encoding;      /* default SCONCE_ENCODING_AUTO */
    bool reversed_z; /* depth is 1 at the near plane, and you clear it to 0; default false */
    /* Any number but 0 promises that passes with the same number, and the same fields above, are
     * compatible, as when one function makes them. `sconce_renderer_set_target` then keeps the
     * pipelines. The default, 0, promises nothing. */
    uint64_t compatibility_class;
    /* Promises that you destroy the pass only after setting another target, so that the baking
     * thread may use it; default false. */
    bool keeps_render_pass;
    char reserved[7]; /* release 1.1's padding; ignored */
    /* The attachment for world-space shading normals, which the depth and the opaque phase write;
     * default SCONCE_NO_ATTACHMENT. A signed format gets N, and an unsigned one 0.5 + 0.5 * N. */
    uint32_t normal_index;
    /* The attachment for motion vectors, which the depth, the opaque and the sky phase write;
     * default SCONCE_NO_ATTACHMENT. Its format has two or more signed floats. They say how far a
     * point has moved since the view's previous frame, in fractions of the view's area, with Y
     * down. */
    uint32_t motion_index;
} sconce_target;

static inline sconce_target sconce_target_defaults(VkFormat color_format, VkFormat depth_format) {
    SCONCE_DESCRIPTOR(sconce_target, target);
    target.color_formats[0] = color_format;
    target.color_count = 1;
    target.depth_format = depth_format;
    target.samples = VK_SAMPLE_COUNT_1_BIT;
    target.normal_index = target.motion_index = SCONCE_NO_ATTACHMENT;
    return target;
}

/* Says when pipelines are specialized again after an edit to a static light or a shininess. The
 * edit itself always shows in the next frame, through a fallback pipeline if need be. */
typedef enum sconce_baking {
    SCONCE_BAKE_IN_BACKGROUND, /* on a thread of the renderer's own */
    SCONCE_BAKE_ON_REQUEST,    /* in `sconce_renderer_compile` only; no thread is started */
    /* In `prepare`, with no thread and no fallback pipelines. This is the quickest way to one
     * picture, but any edit may then stall a frame. */
    SCONCE_BAKE_AT_ONCE
} sconce_baking;

typedef enum sconce_display {
    SCONCE_DISPLAY_LIT,
    SCONCE_DISPLAY_NORMALS,     /* world-space normals, as 0.5 + 0.5 * N */
    SCONCE_DISPLAY_LIGHT_COUNT, /* lights evaluated for each pixel: black, blue, green, red at 32 */
    /* These two need a single-sampled R8G8B8A8_UNORM target, and write each pixel as a
     * little-endian 32-bit word. The background is 0, and a blended material counts where its alpha
     * reaches its cutoff. */
    SCONCE_DISPLAY_DEPTH,  /* a float: the distance along the view axis */
    SCONCE_DISPLAY_OBJECTS /* a number for `sconce_scene_object_numbered` */
} sconce_display;

typedef struct sconce_renderer_options {
    size_t struct_size;
    sconce_light_path light_path; /* default SCONCE_LIGHTS_AUTO */
    /* 0 to SCONCE_MAX_BAKED_LIGHTS, the default. Static lights past this budget go to the
     * buffers. */
    uint32_t max_baked_lights;
    sconce_baking baking;   /* default SCONCE_BAKE_IN_BACKGROUND */
    sconce_display display; /* default SCONCE_DISPLAY_LIT */
    bool shadows;           /* default true; false turns off every light's shadows */
    /* The budget for shadow maps in bytes; default 256 MiB. At most 1 GiB is used. A replaced
     * atlas counts until it is freed. Past the budget resolutions drop; then lights lose their
     * shadows, and a warning names them. */
    uint64_t shadow_memory;
    /* The path of a disk cache for SPIR-V, pipelines and prefiltered skies; copied, and not empty.
     * The folder is made if it is missing. With NULL, the default, no file is written. */
    const char *cache_folder;
    /* Hides the sky, and makes `sconce_renderer_background` transparent; default false. The
     * picture's alpha is premultiplied. */
    bool transparent;
    /* The most bytes that `sconce_renderer_stats.device_memory` may reach; 0, the default, for no
     * limit. Near it shadow resolution drops, and then the largest mipmaps, with a warning. A
     * budget that is set below the memory in use takes some frames to reach. */
    uint64_t memory_budget;
} sconce_renderer_options;

static inline sconce_renderer_options sconce_renderer_options_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_renderer_options, options);
    options.max_baked_lights = SCONCE_MAX_BAKED_LIGHTS;
    options.shadows = true;
    options.shadow_memory = UINT64_C(256) << 20;
    return options;
}

/* One picture of a scene. The views of one frame show the same scene in the same state. */
typedef struct sconce_view {
    size_t struct_size;
    const sconce_scene *scene; /* required; `prepare` reads it, and `draw` does not */
    /* Identifies the view within a frame; below SCONCE_MAX_VIEWS; default 0. A view that keeps its
     * index from frame to frame keeps its light clusters and shadow cascades. */
    uint32_t index;
    /* The viewport and scissor in pixels: not empty, at no negative offset, and within the device's
     * maxViewportDimensions. The default is the size given to `sconce_view_defaults`, at (0, 0). */
    VkRect2D area;
    /* Says that `projection_matrix` has Y up, as for a viewport of negative height; default false.
     * It needs that matrix. */
    bool flip_y;
    /* NULL, the default, takes the scene's first camera, or frames the scene when it has none. */
    const sconce_camera_desc *camera;
    /* World-to-view and view-to-clip matrices, which replace the camera. Set both or neither;
     * default NULL. The projection must give depths of 0 to 1. */
    const sconce_mat4 *view_matrix, *projection_matrix;
    /* Bounds of the host's geometry, as a shadow receiver: two points, the low and the high corner
     * in world space. See own_shader.h. With NULL, the default, that geometry may be anywhere,
     * which makes a directional light's shadows coarser. */
    const sconce_vec3 *own_bounds;
    /* Shifts the picture for your TAA, by -1 to 1 pixels to the right and down; default 0. Leave
     * the jitter out of your projection, so that motion vectors and shadow maps go without it. */
    sconce_vec2 jitter;
    /* Gives the view shadow cascades of its own; default true. The views without them share one map
     * of each directional light, which covers all the casters. */
    bool cascades;
    /* The layers that the view draws and picks, not 0; default SCONCE_ALL_LAYERS. Fitted near and
     * far planes and automatic framing follow these layers. Lights and shadows do not. */
    uint32_t layers;
} sconce_view;

static inline sconce_view sconce_view_defaults(const sconce_scene *scene, uint32_t width,
                                               uint32_t height) {
    SCONCE_DESCRIPTOR(sconce_view, view);
    view.scene = scene;
    view.area.extent.width = width;
    view.area.extent.height = height;
    view.cascades = true;
    view.layers = SCONCE_ALL_LAYERS;
    return view;
}

/* `options` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_renderer_create(const sconce_host *host,
                                                const sconce_target *target,
                                                const sconce_renderer_options *options,
                                                sconce_renderer **renderer);

/* Call it once the device has finished the renderer's commands. NULL is ignored. */
SCONCE_API void sconce_renderer_destroy(sconce_renderer *renderer);

/* Call these two between frames. They do not affect meshes, textures or frames in flight. */
SCONCE_API sconce_result sconce_renderer_set_target(sconce_renderer *renderer,
                                                    const sconce_target *target);
SCONCE_API sconce_result sconce_renderer_set_options(sconce_renderer *renderer,
                                                     const sconce_renderer_options *options);

/* Between frames: gives the phases in the mask a target of their own, until
 * `sconce_renderer_set_target` gives all of them one again. The depth phase needs this call before
 * it can be drawn without the opaque phase, even if its target is the same. */
SCONCE_API sconce_result sconce_renderer_set_phase_target(sconce_renderer *renderer,
                                                          uint32_t phases,
                                                          const sconce_target *target);

/* Prewarms the renderer: builds every pipeline that the scene needs, now and on this thread, so
 * that no frame has to. The call is optional, and goes between frames. It also reports errors in
 * hooks before a scene is shown. */
SCONCE_API sconce_result sconce_renderer_compile(sconce_renderer *renderer,
                                                 const sconce_scene *scene);

/* As sconce_shaders_build, but gives what this renderer runs once it has baked the scene: the text
 * for its device and its target, and the values of its constants. Its own light path and budget of
 * baked lights replace those of `options`. Call it between frames. It builds no pipeline. */
SCONCE_API sconce_result sconce_renderer_build_shaders(sconce_renderer *renderer,
                                                       const sconce_scene *scene,
                                                       const sconce_shader_options *options,
                                                       sconce_shaders **shaders);

/* Starts a frame. Call it after your wait for the frame `frames_in_flight` before this one, whose
 * memory it reuses. */
SCONCE_API void sconce_renderer_begin_frame(sconce_renderer *renderer);

/* Outside a pass: records the view's uploads and shadow maps. Later frames build on them, so submit
 * what it recorded, in order and to one graphics queue, even when it fails. */
SCONCE_API sconce_result sconce_renderer_prepare(sconce_renderer *renderer, VkCommandBuffer cmd,
                                                 const sconce_view *view);

/* Inside the target's pass: draws a view prepared in this frame. It does not clear. */
SCONCE_API sconce_result sconce_renderer_draw(sconce_renderer *renderer, VkCommandBuffer cmd,
                                              const sconce_view *view);

/* The same for a mask of sconce_phase, whose phases must have one target. Each call binds all its
 * own state, so you may draw between two calls, or end the pass. */
SCONCE_API sconce_result sconce_renderer_draw_phases(sconce_renderer *renderer, VkCommandBuffer cmd,
                                                     const sconce_view *view, uint32_t phases);

/* Frees the buffers and shadow cascades of the view with that index, once the frames in flight have
 * finished. The view cannot be drawn until it is prepared again. An unused index is ignored. */
SCONCE_API sconce_result sconce_renderer_release_view(sconce_renderer *renderer, uint32_t index);

/* Works as sconce_scene_cast_ray does, with a ray that has the view's layers and runs from its near
 * plane to its far plane. `x` and `y` are in the target's pixels, whose centres are at +0.5. The
 * view need not have been prepared. */
SCONCE_API sconce_result sconce_renderer_pick(const sconce_renderer *renderer,
                                              const sconce_view *view, float x, float y,
                                              sconce_hit *hit);

/* Returns the scene's background as a clear value for the target's colour attachment. */
SCONCE_API VkClearColorValue sconce_renderer_background(const sconce_renderer *renderer,
                                                        const sconce_scene *scene);

/* The library fills this in. */
typedef struct sconce_renderer_stats {
    size_t struct_size;

    /* Counts for the latest frame. The lights are those of its first view's scene. */
    uint32_t draw_calls;       /* summed over the views, without shadow maps */
    uint32_t drawn_objects;    /* left after frustum culling, summed over the views */
    uint32_t baked_lights;     /* lights in specialization constants */
    uint32_t buffered_lights;  /* all other lights that shine */
    uint32_t clustered_lights; /* the buffered lights that are culled by cluster */
    uint32_t shadowed_lights;  /* lights that got shadow maps */

    /* Totals since the renderer was created. The first three cover all that share with it. */
    uint64_t spirv_compiles;      /* a shader found in the cache does not count */
    uint64_t pipelines_built;     /* fallback pipelines included */
    uint64_t background_compiles; /* the part of those two that was done off your thread */
    uint64_t shadow_passes;       /* maps drawn: a cube's face or a cascade counts as one */
    uint64_t shadow_objects;      /* objects drawn into those maps */
    uint64_t binned_lights;       /* lights assigned to clusters, summed over the frames */
    uint64_t uploaded_bytes;      /* of meshes, textures, objects and materials */

    /* The current state. The figures of memory cover all the renderers that share. */
    /* Bytes held from vkAllocateMemory or `allocate_memory`: with shadow maps, staging, the unused
     * parts of blocks, and what waits for frames in flight. */
    uint64_t device_memory;
    uint64_t shadow_memory; /* bytes in the shadow atlases */
    bool is_baking;         /* the background thread has work that a later frame will pick up */

    /* More totals since the renderer was created. */
    uint64_t batched_objects; /* new, changed or removed objects that batching processed */
    uint64_t visited_nodes;   /* nodes of the scene's BVH visited in culling and caster queries */

    /* More of the current state. */
    /* Bytes in the attachments that Sconce has made. An off-screen target's are part of
     * `device_memory`. A canvas's are not: they are its device's, and this covers all its canvases.
     */
    uint64_t attachment_memory;
    /* What has given way to `memory_budget` or to a full heap. */
    uint64_t dropped_shadow_memory;  /* bytes that the shadow maps would take in addition */
    uint64_t dropped_texture_memory; /* bytes of the mipmaps that are left out */
    uint64_t reduced_textures;       /* textures that lack their largest mipmaps */
} sconce_renderer_stats;

static inline sconce_renderer_stats sconce_renderer_stats_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_renderer_stats, stats);
    return stats;
}

SCONCE_API sconce_result sconce_renderer_get_stats(const sconce_renderer *renderer,
                                                   sconce_renderer_stats *stats);

#ifdef __cplusplus
}
#endif
#endif
