/* A small scene that takes most paths through the renderer, and Sconce's own device to draw it. */
#pragma once

#include "sweep.h"

/* A texture, hooks, static and dynamic shadows, and baked, uniform and clustered lights, all on one
 * material to keep it quick. Each call that builds it is a step of `scenario`. */
bool fill_courtyard(sweep *scenario, sconce_scene *scene);
sconce_scene *make_courtyard(void);

/* Changes the first light, which is baked. */
void set_sunshine(sconce_scene *scene, float intensity);

/* Validated, through the shim. With a window if `screen_open` has made one. */
sconce_device_desc device_desc(void);
sconce_device *open_device(void);

/* Fails on any validation message or violation so far, and on objects that are left behind. */
void close_own_device(sconce_device *device);

sconce_canvas_desc canvas_desc(void);
void store_pixels(const uint8_t *pixels, picture *image);
sconce_renderer_stats draw_off_screen(sconce_device *device, const sconce_scene *scene,
                                      uint32_t samples, picture *image);

/* The number of pixels that differ by more than `levels` of 255. */
int count_differences(const picture *a, const picture *b, int levels);

/* An X11 window of SIDE by SIDE. */
void screen_open(void);
void screen_close(void);
void screen_describe(sconce_device_desc *desc);
void screen_clear(void);
void screen_resize(unsigned width);

/* Waits a while for the window to show a picture. */
void assert_screen_shows(const picture *expected);
