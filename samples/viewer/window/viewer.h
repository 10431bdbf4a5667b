/* The viewer's state and actions. view.c runs the window, controls.c maps keys and the mouse to
 * actions, and status.c formats the state as text. */
#pragma once

#include "clips.h"
#include "document.h"
#include "graphics.h"
#include "overlay.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h> /* after Vulkan's header, so that it declares its Vulkan calls */

enum { OVERLAY_BRIEF, OVERLAY_FULL, OVERLAY_OFF };

/* The settings that keys cycle through. Each is an index into a list of names; for a toggle, 1 is
 * on. */
typedef struct settings {
    material_style style;
    uint32_t materials, shadows, light_path, markers, display, validation, paused, overlay;
} settings;

typedef struct viewer {
    const arguments *args;
    GLFWwindow *window;
    extent size; /* of its framebuffer */
    graphics graphics;
    document document;
    overlay overlay;
    settings settings;
    sc_text sky; /* the path of a dropped sky, also applied to later scenes */

    sconce_camera_desc camera;
    uint32_t camera_index;
    bool camera_moved; /* by the user, so that a reload leaves it where it is */
    double time;       /* the scene's */
    clip_choice clip;

    sc_text error;  /* shown until the next good load, or the next error */
    sc_text notice; /* shown for a moment */
    double notice_end;
    double frame_ms;
    float frame_scale; /* the resolution scale of the timed frames */
    sconce_renderer_stats stats;

    double pointer_x, pointer_y;
    double click_time, click_x, click_y; /* of the latest press of the left button */
    double busy_seconds;                 /* how long the latest frame blocked events */
    bool dirty;                          /* the window needs a redraw */
    sconce_result failure;               /* a fatal error */
} viewer;

/* Creates the device and the canvas, replacing any old ones. */
sconce_result viewer_open_graphics(viewer *self);

/* Names the window after the scene. */
void viewer_set_title(const viewer *self);

/* Goes to one of the scene's cameras, or frames a scene that has none. */
sconce_result viewer_use_camera(viewer *self, uint32_t index);

/* Sets the scene to the viewer's time, and follows its camera unless the user has moved the
 * view. */
sconce_result viewer_animate(viewer *self);

/* Picks at a viewport position from 0 to 1: shows the object's name, and aims the camera at the
 * hit. */
sconce_result viewer_pick(viewer *self, float x, float y);

/* Pauses, and moves the time on or back. */
void viewer_scrub(viewer *self, double seconds);

/* If any of these fails, the viewer is unchanged. */
sconce_result viewer_open(viewer *self, const char *path);
sconce_result viewer_open_sky(viewer *self, const char *path);
sconce_result viewer_reload(viewer *self);
sconce_result viewer_change(viewer *self, settings wanted);
sconce_result viewer_frame_scene(viewer *self);
sconce_result viewer_next_camera(viewer *self);
sconce_result viewer_next_clip(viewer *self);
sconce_result viewer_screenshot(viewer *self);

/* Finishes a user action: shows its error, if any, and requests a frame. */
void viewer_report(viewer *self, sconce_result result);

/* Tells the user, in the window and on standard error. */
void viewer_notify(viewer *self, const char *subject, const char *message);
