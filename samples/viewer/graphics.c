#include "graphics.h"

#include "console.h"
#include "system.h"

sconce_renderer_options renderer_options(const arguments *args) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.light_path = (sconce_light_path)args->light_path;
    options.max_baked_lights = args->max_baked_lights;
    options.display = (sconce_display)args->display;
    options.shadows = !args->no_shadows;
    options.transparent = args->transparent;
    options.cache_folder = args->no_cache ? NULL : system_cache_folder();
    return options;
}

sconce_device_desc device_desc(const arguments *args) {
    sconce_device_desc desc = sconce_device_defaults();
    desc.selector = args->device;
    desc.validate = args->validate;
    desc.log = console_device_log();
    return desc;
}

sconce_canvas_desc canvas_desc(const arguments *args, extent size,
                               const sconce_renderer_options *options) {
    sconce_canvas_desc desc = sconce_canvas_defaults(size.width, size.height);
    if (args->samples)
        desc.samples = args->samples;
    desc.options = options;
    return desc;
}

sconce_result graphics_open(graphics *self, const sconce_device_desc *device,
                            const sconce_canvas_desc *canvas) {
    *self = (graphics){.info = sconce_device_info_defaults()};
    SC_TRY(sconce_device_create(device, &self->device));
    sconce_result result = sconce_device_get_info(self->device, &self->info);
    /* A GPU needs no dynamic resolution, so it is spared the upscaler's images and blit. */
    sconce_canvas_desc desc = *canvas;
    desc.scalable = self->is_scalable =
        desc.window && self->info.type == VK_PHYSICAL_DEVICE_TYPE_CPU;
    if (result == SCONCE_OK)
        result = sconce_canvas_create(self->device, &desc, &self->canvas);
    if (result != SCONCE_OK)
        graphics_close(self);
    return result;
}

sconce_result graphics_open_for(graphics *self, const arguments *args,
                                const sconce_camera_desc *camera, sconce_baking baking) {
    sconce_renderer_options options = renderer_options(args);
    options.baking = baking;
    const sconce_device_desc device = device_desc(args);
    const extent size = {.width = camera->picture_width, .height = camera->picture_height};
    const sconce_canvas_desc canvas = canvas_desc(args, size, &options);
    return graphics_open(self, &device, &canvas);
}

void graphics_close(graphics *self) {
    sconce_canvas_destroy(self->canvas);
    sconce_device_destroy(self->device);
    self->canvas = NULL;
    self->device = NULL;
}

sconce_renderer_stats graphics_stats(const graphics *self) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    (void)sconce_renderer_get_stats(sconce_canvas_renderer(self->canvas), &stats);
    return stats;
}

const char *device_type_name(VkPhysicalDeviceType type) {
    static const char *const names[] = {"other", "integrated GPU", "discrete GPU", "virtual GPU",
                                        "CPU"};
    return names[(size_t)type < SC_COUNT(names) ? type : 0];
}

version_text vulkan_version(uint32_t version) {
    version_text made;
    snprintf(made.text, sizeof made.text, "%u.%u.%u", VK_API_VERSION_MAJOR(version),
             VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
    return made;
}
