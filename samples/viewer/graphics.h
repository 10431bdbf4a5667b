/* Creates a device and a canvas from the command line. */
#pragma once

#include "arguments.h"

typedef struct graphics {
    sconce_device *device;
    sconce_canvas *canvas;
    sconce_device_info info;
    bool is_scalable; /* of the canvas */
} graphics;

sconce_renderer_options renderer_options(const arguments *args);
sconce_device_desc device_desc(const arguments *args);
sconce_canvas_desc canvas_desc(const arguments *args, extent size,
                               const sconce_renderer_options *options);

/* After a failure, `self` is closed. */
sconce_result graphics_open(graphics *self, const sconce_device_desc *device,
                            const sconce_canvas_desc *canvas);

/* Opens an off-screen canvas of the camera's picture size. */
sconce_result graphics_open_for(graphics *self, const arguments *args,
                                const sconce_camera_desc *camera, sconce_baking baking);

/* Does nothing if already closed. */
void graphics_close(graphics *self);

sconce_renderer_stats graphics_stats(const graphics *self);

const char *device_type_name(VkPhysicalDeviceType type);

typedef struct version_text {
    char text[32];
} version_text;

version_text vulkan_version(uint32_t version);
