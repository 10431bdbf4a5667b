/* One validated device for a test program, and canvases on it. */
#pragma once

#include "support/testing.h"

enum { WIDTH = 160, HEIGHT = 112 };

typedef struct picture {
    uint8_t at[HEIGHT][WIDTH][4];
} picture;

/* For cmocka_run_group_tests. Closing fails if the layers said anything. */
int open_device(void **state);
int close_device(void **state);

sconce_device *rig_device(void);

/* For the few tests whose right answer depends on the device. */
VkPhysicalDeviceProperties device_properties(void);

/* The library's own warnings since the last call, one a line. */
const char *take_warnings(void);

/* Options that build the fewest pipelines. */
sconce_renderer_options one_shot(void);

sconce_canvas *open_canvas(const sconce_renderer_options *options, uint32_t samples);
sconce_renderer_stats stats_of(sconce_canvas *canvas);

/* Draws and reads a frame, and fails the test on any message from the layers. */
picture draw(sconce_canvas *canvas, const sconce_scene *scene, const sconce_camera_desc *camera);

/* The same on a new canvas. */
picture draw_fresh(const sconce_scene *scene, const sconce_camera_desc *camera);

/* The number of pixels that differ by more than `levels` in some channel. */
size_t differences(const picture *a, const picture *b, int levels);

#define PIXEL_IS(image, x, y, r, g, b) check_pixel(&(image), x, y, (const int[]){r, g, b}, __LINE__)
void check_pixel(const picture *image, int x, int y, const int wanted[3], int line);
