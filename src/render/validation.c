#include "render/validation.h"

#include "base/api/descriptor.h"
#include "base/maths/maths.h"
#include "gpu/formats.h"
#include "gpu/pipeline.h"
#include "scene/check.h"

#define REQUIRE_HANDLE(field) SC_REQUIRE(host->field, "host." #field " is not set")

sconce_result sc_read_host(const sconce_host *given, sconce_host *host) {
    *host = sconce_host_defaults();
    SC_TRY(sc_read_descriptor(host, given, "host"));
    REQUIRE_HANDLE(get_instance_proc_addr);
    REQUIRE_HANDLE(instance);
    REQUIRE_HANDLE(physical_device);
    REQUIRE_HANDLE(device);
    SC_REQUIRE(host->api_version >= VK_API_VERSION_1_1,
               "host.api_version must be at least VK_API_VERSION_1_1");
    SC_REQUIRE(host->frames_in_flight >= 1 && host->frames_in_flight <= SCONCE_MAX_FRAMES_IN_FLIGHT,
               "host.frames_in_flight is %u, but must be 1 to %u", host->frames_in_flight,
               SCONCE_MAX_FRAMES_IN_FLIGHT);
    const VkAllocationCallbacks *allocator = host->allocator;
    SC_REQUIRE(!allocator ||
                   (allocator->pfnAllocation && allocator->pfnReallocation && allocator->pfnFree),
               "host.allocator lacks one of pfnAllocation, pfnReallocation and pfnFree");
    SC_REQUIRE(!host->allocate_memory == !host->free_memory,
               "host.allocate_memory and host.free_memory must be set together");
    SC_REQUIRE(host->get_instance_proc_addr(host->instance, "vkGetDeviceProcAddr"),
               "host.get_instance_proc_addr finds no functions for host.instance");
    return SCONCE_OK;
}

static sconce_result check_attachment_indices(const sconce_target *target) {
    const char *const names[] = {"color_index", "normal_index", "motion_index"};
    const uint32_t indices[] = {target->color_index, target->normal_index, target->motion_index};
    for (size_t i = 0; i < SC_COUNT(indices); i++) {
        if (indices[i] == SCONCE_NO_ATTACHMENT)
            continue;
        SC_REQUIRE(indices[i] < target->color_count,
                   "target.%s is %u, but must be below the color_count of %u", names[i], indices[i],
                   target->color_count);
        for (size_t other = 0; other < i; other++)
            SC_REQUIRE(indices[other] != indices[i], "target.%s and target.%s are both %u",
                       names[other], names[i], indices[i]);
    }
    const VkFormat *formats = target->color_formats;
    SC_REQUIRE(target->normal_index == SCONCE_NO_ATTACHMENT ||
                   sc_can_hold_normals(formats[target->normal_index]),
               "target.normal_index names a format that cannot hold normals: use RGBA floats, or "
               "RGBA UNORM or SNORM");
    SC_REQUIRE(target->motion_index == SCONCE_NO_ATTACHMENT ||
                   sc_can_hold_motion(formats[target->motion_index]),
               "target.motion_index names a format that cannot hold motion vectors: use two or "
               "more channels of signed floats");
    return SCONCE_OK;
}

static sconce_result check_colors(const sc_gpu *gpu, const sconce_target *target) {
    const uint32_t max_count =
        SC_MIN(SCONCE_MAX_COLOR_ATTACHMENTS, gpu->properties.limits.maxColorAttachments);
    SC_REQUIRE(target->color_count <= max_count, "target.color_count is %u, but must be 0 to %u",
               target->color_count, max_count);
    SC_TRY(check_attachment_indices(target));
    /* Each kind of attachment is left as it is by some pass that writes another. */
    const sc_attachment_indices each_alone[] = {
        {.color = target->color_index,
         .normal = SCONCE_NO_ATTACHMENT,
         .motion = SCONCE_NO_ATTACHMENT},
        {.color = SCONCE_NO_ATTACHMENT,
         .normal = target->normal_index,
         .motion = target->motion_index},
    };
    const bool all_blend = sc_blank_outputs(gpu, target, each_alone[0]) ||
                           sc_blank_outputs(gpu, target, each_alone[1]);
    for (uint32_t i = 0; i < target->color_count; i++) {
        const VkFormat format = target->color_formats[i];
        const bool blends =
            sc_format_supports(gpu, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT);
        SC_REQUIRE(i != target->color_index || blends,
                   "target.color_formats[%u] is %d, which the device cannot draw to with blending",
                   i, (int)format);
        if (format == VK_FORMAT_UNDEFINED)
            continue;
        SC_REQUIRE(sc_format_supports(gpu, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT),
                   "target.color_formats[%u] is %d, which the device cannot draw to", i,
                   (int)format);
        SC_REQUIRE(!all_blend || blends,
                   "target.color_formats[%u] cannot blend, so leaving it untouched takes "
                   "independentBlend in host.features",
                   i);
    }
    return SCONCE_OK;
}

sconce_result sc_read_target(const sc_gpu *gpu, bool dynamic_rendering, const sconce_target *given,
                             sconce_target *target) {
    *target = sconce_target_defaults(VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED);
    SC_TRY(sc_read_descriptor(target, given, "target"));
    SC_REQUIRE(target->render_pass || dynamic_rendering,
               "target.render_pass is not set, and neither is host.dynamic_rendering");
    SC_REQUIRE(target->render_pass || target->subpass == 0,
               "target.subpass is set, but render_pass is not");
    if (target->color_count == 0)
        target->color_index = SCONCE_NO_ATTACHMENT;
    SC_TRY(check_colors(gpu, target));
    SC_REQUIRE(target->depth_format != VK_FORMAT_UNDEFINED,
               "target.depth_format is not set: give your pass a depth attachment, or draw to a "
               "sconce_offscreen and sample its image");
    SC_REQUIRE(sc_has_depth(target->depth_format) &&
                   sc_format_supports(gpu, target->depth_format,
                                      VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT),
               "target.depth_format is %d, which is no depth format of this device",
               (int)target->depth_format);
    SC_REQUIRE(
        target->stencil_format == VK_FORMAT_UNDEFINED ||
            (target->stencil_format == target->depth_format &&
             sc_has_stencil(target->stencil_format)),
        "target.stencil_format must be undefined, or the depth format if that has a stencil");
    const VkPhysicalDeviceLimits *limits = &gpu->properties.limits;
    const uint32_t samples = target->samples;
    const uint32_t offered =
        limits->framebufferDepthSampleCounts &
        (target->color_count > 0 ? limits->framebufferColorSampleCounts : UINT32_MAX);
    SC_REQUIRE((samples & (samples - 1)) == 0 && samples & offered,
               "target.samples is %u, which the device does not have", samples);
    const sconce_target *desc = target;
    const char *what = "target";
    SC_CHECK_ENUM(encoding, SCONCE_ENCODING_SRGB);
    return SCONCE_OK;
}

sconce_result sc_read_options(const sconce_renderer_options *given,
                              sconce_renderer_options *options) {
    *options = sconce_renderer_options_defaults();
    if (given)
        SC_TRY(sc_read_descriptor(options, given, "options"));
    const sconce_renderer_options *desc = options;
    const char *what = "options";
    SC_CHECK_ENUM(light_path, SCONCE_LIGHTS_LOOP);
    SC_CHECK_COUNT(max_baked_lights, 0, SCONCE_MAX_BAKED_LIGHTS);
    SC_CHECK_ENUM(baking, SCONCE_BAKE_AT_ONCE);
    SC_CHECK_ENUM(display, SCONCE_DISPLAY_OBJECTS);
    SC_REQUIRE(!desc->cache_folder || *desc->cache_folder,
               "options.cache_folder is empty: use NULL for none");
    return SCONCE_OK;
}

sconce_result sc_read_view(const sc_gpu *gpu, const sconce_view *given, sconce_view *view) {
    *view = sconce_view_defaults(NULL, 0, 0);
    SC_TRY(sc_read_descriptor(view, given, "view"));
    SC_REQUIRE(view->index < SCONCE_MAX_VIEWS, "view.index is %u, but must be below %u",
               view->index, SCONCE_MAX_VIEWS);
    const uint32_t *largest = gpu->properties.limits.maxViewportDimensions;
    const VkRect2D area = view->area;
    SC_REQUIRE(area.extent.width > 0 && area.extent.height > 0, "view.area is empty");
    SC_REQUIRE(area.offset.x >= 0 && area.offset.y >= 0 &&
                   area.offset.x + (int64_t)area.extent.width <= largest[0] &&
                   area.offset.y + (int64_t)area.extent.height <= largest[1],
               "view.area does not lie within the device's limit of %u x %u", largest[0],
               largest[1]);
    SC_TRY(sc_check_numbers("view", "jitter", &view->jitter.x, 2, -1, 1));
    SC_TRY(sc_check_layers("view", view->layers));
    if (view->own_bounds)
        SC_TRY(sc_check_numbers("view", "own_bounds", (const float *)view->own_bounds, 6,
                                -SC_LARGEST, SC_LARGEST));
    SC_REQUIRE(!view->view_matrix == !view->projection_matrix,
               "view.view_matrix and view.projection_matrix must be set together");
    SC_REQUIRE(view->view_matrix || !view->flip_y,
               "view.flip_y is set, but view.projection_matrix is not");
    return SCONCE_OK;
}
