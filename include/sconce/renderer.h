/* The renderer: records a scene into your command buffers, on your device. It never submits, waits
 * for the device or touches your images. docs/embedding.md walks through it; canvas.h is a ready
 * host for programs with no Vulkan of their own.
 *
 * Threads: one at a time for each renderer. Renderers share nothing. */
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

/* Your Vulkan objects, which must outlive the renderer. */
typedef struct sconce_host {
    size_t struct_size;
    PFN_vkGetInstanceProcAddr get_instance_proc_addr;
    VkInstance instance;
    VkPhysicalDevice physical_device;
    VkDevice device;
    uint32_t api_version; /* the instance's; at least VK_API_VERSION_1_1 */
    /* Those that you enabled, or NULL. Sconce uses samplerAnisotropy and independentBlend. */
    const VkPhysicalDeviceFeatures *features;
    bool dynamic_rendering; /* you enabled that feature */
    bool debug_utils; /* you enabled VK_EXT_debug_utils: objects get names, and passes labels */
    uint32_t frames_in_flight;
    const VkAllocationCallbacks *allocator; /* optional */
    VkPipelineCache pipeline_cache;         /* optional; not externally synchronized */
    sconce_log log;
} sconce_host;

static inline sconce_host sconce_host_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_host, host);
    host.api_version = VK_API_VERSION_1_1;
    host.frames_in_flight = 2;
    return host;
}

typedef enum sconce_encoding {
    /* By the format: the shader encodes for UNORM, the hardware for SRGB; floats stay linear. */
    SCONCE_ENCODING_AUTO,
    SCONCE_ENCODING_LINEAR, /* the shader never encodes: a later pass of yours does */
    SCONCE_ENCODING_SRGB    /* the stored values are encoded, in a float format too */
} sconce_encoding;

/* The pass that `sconce_renderer_draw` records into. */
typedef struct sconce_target {
    size_t struct_size;
    /* VK_NULL_HANDLE for dynamic rendering. You may destroy it between frames, if you then set
     * another target. */
    VkRenderPass render_pass;
    uint32_t subpass;
    VkFormat color_formats[SCONCE_MAX_COLOR_ATTACHMENTS];
    uint32_t color_count;
    uint32_t color_index; /* the attachment that gets the picture; the others keep their values */
    VkFormat depth_format;
    VkFormat stencil_format; /* dynamic rendering: set it if the pass has a stencil attachment */
    VkSampleCountFlagBits samples;
    sconce_encoding encoding;
    bool reversed_z; /* depth is 1 at the near plane, and you clear it to 0 */
    /* Not 0: passes that have the same number, and the same fields above, are compatible, as when
     * one function makes them. `sconce_renderer_set_target` then keeps the pipelines. */
    uint64_t compatibility_class;
    /* You destroy the pass only after it has been replaced, so the baking thread may use it. */
    bool keeps_render_pass;
} sconce_target;

static inline sconce_target sconce_target_defaults(VkFormat color_format, VkFormat depth_format) {
    SCONCE_DESCRIPTOR(sconce_target, target);
    target.color_formats[0] = color_format;
    target.color_count = 1;
    target.depth_format = depth_format;
    target.samples = VK_SAMPLE_COUNT_1_BIT;
    return target;
}

/* When a pipeline is specialized again after an edit to a static light or a shininess. The edit
 * itself always shows in the next frame. */
typedef enum sconce_baking {
    SCONCE_BAKE_IN_BACKGROUND, /* on a thread of the renderer's own */
    SCONCE_BAKE_ON_REQUEST,    /* in `sconce_renderer_compile` only; no thread is started */
    /* In `prepare`, with no thread and no pipelines held in reserve: the quickest way to one
     * picture, but any edit may then stall a frame. */
    SCONCE_BAKE_AT_ONCE
} sconce_baking;

typedef enum sconce_display {
    SCONCE_DISPLAY_LIT,
    SCONCE_DISPLAY_NORMALS,     /* world-space normals, as 0.5 + 0.5 * N */
    SCONCE_DISPLAY_LIGHT_COUNT, /* lights evaluated for each pixel: black, blue, green, red at 32 */
    /* For an R8G8B8A8_UNORM target of one sample, whose pixels are then little-endian words. The
     * background is 0, and a blended material counts where its alpha reaches its cutoff. */
    SCONCE_DISPLAY_DEPTH,  /* a float: the distance along the view */
    SCONCE_DISPLAY_OBJECTS /* a number for `sconce_scene_object_numbered` */
} sconce_display;

typedef struct sconce_renderer_options {
    size_t struct_size;
    sconce_light_path light_path;
    uint32_t max_baked_lights;
    sconce_baking baking;
    sconce_display display;
    bool shadows;
    /* The most bytes for shadow maps. Past it resolutions drop; then lights lose their shadows, and
     * a warning names them. */
    uint64_t shadow_memory;
    /* Keeps SPIR-V and pipelines between runs; made if missing. With NULL no file is written. */
    const char *cache_folder;
    /* No sky is shown, and `sconce_renderer_background` is clear. The picture's alpha is
     * premultiplied. */
    bool transparent;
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
    const sconce_scene *scene; /* read in `prepare` only */
    /* Tells a frame's views apart; below SCONCE_MAX_VIEWS. Keep it from frame to frame, and the
     * view keeps its light lists and shadow cascades. */
    uint32_t index;
    VkRect2D area; /* the viewport and scissor, in pixels */
    bool flip_y;   /* `projection_matrix` has Y up, as for a viewport of negative height */
    /* NULL takes the scene's first camera, or frames the scene when it has none. */
    const sconce_camera_desc *camera;
    /* Both or neither; they replace the camera. The projection gives depths of 0 to 1. */
    const sconce_mat4 *view_matrix, *projection_matrix;
    /* The low and the high corner of a box around what your own shaders light; see own_shader.h.
     * With NULL it may be anywhere, which makes a directional light's shadows coarser. */
    const sconce_vec3 *own_bounds;
} sconce_view;

static inline sconce_view sconce_view_defaults(const sconce_scene *scene, uint32_t width,
                                               uint32_t height) {
    SCONCE_DESCRIPTOR(sconce_view, view);
    view.scene = scene;
    view.area.extent.width = width;
    view.area.extent.height = height;
    return view;
}

typedef struct sconce_renderer sconce_renderer;

/* `options` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_renderer_create(const sconce_host *host,
                                                const sconce_target *target,
                                                const sconce_renderer_options *options,
                                                sconce_renderer **renderer);

/* Call it once the device has finished the renderer's commands. NULL is ignored. */
SCONCE_API void sconce_renderer_destroy(sconce_renderer *renderer);

/* These two go between frames. Meshes, textures and frames in flight are unaffected. */
SCONCE_API sconce_result sconce_renderer_set_target(sconce_renderer *renderer,
                                                    const sconce_target *target);
SCONCE_API sconce_result sconce_renderer_set_options(sconce_renderer *renderer,
                                                     const sconce_renderer_options *options);

/* Builds every pipeline that the scene needs, now and on this thread, so that no frame has to.
 * Optional; between frames. It also finds the errors in hooks before a scene is shown. */
SCONCE_API sconce_result sconce_renderer_compile(sconce_renderer *renderer,
                                                 const sconce_scene *scene);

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

/* As sconce_scene_pick_ray, between the view's near and far planes, through a point of the target:
 * a pixel's centre is at +0.5. The view need not have been prepared. */
SCONCE_API sconce_result sconce_renderer_pick(const sconce_renderer *renderer,
                                              const sconce_view *view, float x, float y,
                                              sconce_hit *hit);

/* The scene's background, as the value to clear the target's colour attachment to. */
SCONCE_API VkClearColorValue sconce_renderer_background(const sconce_renderer *renderer,
                                                        const sconce_scene *scene);

typedef struct sconce_renderer_stats {
    size_t struct_size;

    /* Of the latest frame. */
    uint32_t draw_calls;    /* not counting shadow maps */
    uint32_t drawn_objects; /* left after frustum culling */
    uint32_t baked_lights;
    uint32_t buffered_lights;  /* all that shine and are not baked */
    uint32_t clustered_lights; /* the buffered lights that are culled */
    uint32_t shadowed_lights;

    /* Since the renderer was created. */
    uint64_t spirv_compiles; /* a shader found in the cache does not count */
    uint64_t pipelines_built;
    uint64_t background_compiles; /* the part of those two that was done off your thread */
    uint64_t shadow_passes;       /* maps drawn: a cube's face or a cascade counts as one */
    uint64_t shadow_objects;      /* objects drawn into them */
    uint64_t binned_lights;  /* lights whose clusters were worked out, summed over the frames */
    uint64_t uploaded_bytes; /* of meshes, textures, objects and materials */

    /* At present. */
    uint64_t device_memory; /* bytes, shadow maps included */
    uint64_t shadow_memory;
    bool is_baking; /* the background thread has work that a later frame will pick up */
    /* Since the renderer was created. */
    uint64_t batched_objects; /* new, changed or removed objects that were looked at */
    uint64_t visited_nodes;   /* of the scene's spatial index, in culling and choosing casters */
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
