/* The viewer's state, and what can be done to it. view.c runs its window, controls.c maps the keys
 * and the mouse to it, and status.c puts it into words. */
#pragma once

#include "clips.h"
#include "document.h"
#include "graphics.h"
#include "overlay.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h> /* after Vulkan's header, so that it declares its Vulkan calls */

enum { OVERLAY_BRIEF, OVERLAY_FULL, OVERLAY_OFF };

/* What the keys step through. Each is a place in a list of words; for a switch, 1 is on. */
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
    sc_text sky; /* the path of one that was dropped, which every later scene gets too */

    sconce_camera_desc camera;
    uint32_t camera_index;
    bool camera_moved; /* by the user, so that a reload leaves it where it is */
    double time;       /* the scene's */
    clip_choice clip;

    sc_text error;  /* shown until the next good load, or the next error */
    sc_text notice; /* shown for a moment */
    double notice_end;
    double frame_ms;
    float frame_scale; /* of the frames that took that long */
    sconce_renderer_stats stats;

    double pointer_x, pointer_y;
    double click_time, click_x, click_y; /* of the latest press of the left button */
    double busy_seconds;                 /* for which the latest frame kept events waiting */
    bool dirty;                          /* the window shows something out of date */
    sconce_result failure;               /* one that the viewer cannot go on from */
} viewer;

/* Makes the device and the canvas, in place of any old ones. */
sconce_result viewer_open_graphics(viewer *self);

/* Names the window after the scene. */
void viewer_set_title(const viewer *self);

/* Goes to one of the scene's cameras, or frames a scene that has none. */
sconce_result viewer_use_camera(viewer *self, uint32_t index);

/* Moves the scene to the viewer's time, and the camera with it unless the user has taken that. */
sconce_result viewer_animate(viewer *self);

/* Names the object at a point of the picture, from 0 to 1, and turns the camera to that point. */
sconce_result viewer_pick(viewer *self, float x, float y);

/* Pauses, and moves the time on or back. */
void viewer_scrub(viewer *self, double seconds);

/* A failure of any of these leaves the viewer as it was. */
sconce_result viewer_open(viewer *self, const char *path);
sconce_result viewer_open_sky(viewer *self, const char *path);
sconce_result viewer_reload(viewer *self);
sconce_result viewer_change(viewer *self, settings wanted);
sconce_result viewer_frame_scene(viewer *self);
sconce_result viewer_next_camera(viewer *self);
sconce_result viewer_next_clip(viewer *self);
sconce_result viewer_screenshot(viewer *self);

/* Ends something that the user asked for: shows its failure, if any, and has a frame drawn. */
void viewer_report(viewer *self, sconce_result result);

/* Tells the user, in the window and on standard error. */
void viewer_notify(viewer *self, const char *subject, const char *message);
