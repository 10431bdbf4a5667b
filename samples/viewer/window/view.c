/* sconce view: the window and its loop. */
#include "commands.h"
#include "console.h"
#include "controls.h"
#include "load.h"
#include "pace.h"
#include "status.h"
#include "system.h"
#include "wayland.h"

#include <math.h>

/* Seconds between polls of the watched files, and between updates of the overlay's statistics. */
static const double TICK = 0.25;

typedef struct loop {
    viewer *viewer;
    uint32_t frames;
    double previous, next_tick; /* on the system's clock */
    double spent;               /* on the frames since the last tick */
    uint32_t timed_frames;
    bool moving;         /* the last iteration asked for another frame at once */
    bool just_recovered; /* from device loss */
    pace pace;
    sconce_camera_desc camera; /* of the latest iteration */
    float scale;               /* of the latest frame */
} loop;

static sconce_result window_error(const char *action) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "cannot %s (%s); \"sconce render\" needs none", action,
                   reason ? reason : "no reason given");
}

static void on_refresh(GLFWwindow *window) {
    ((viewer *)glfwGetWindowUserPointer(window))->dirty = true;
}

static void on_rescale(GLFWwindow *window, float x, float y) {
    (void)x;
    (void)y;
    on_refresh(window);
}

/* A scene may ask for a picture larger than the screen. */
static void fit_to_screen(GLFWwindow *window) {
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    int width, height, room_x = 0, room_y = 0;
    glfwGetWindowSize(window, &width, &height);
    if (monitor)
        glfwGetMonitorWorkarea(monitor, NULL, NULL, &room_x, &room_y);
    const double fit = fmin((double)room_x / width, (double)room_y / height);
    if (fit > 0 && fit < 1)
        glfwSetWindowSize(window, (int)ceil(0.9 * fit * width), (int)ceil(0.9 * fit * height));
}

static extent framebuffer_size(GLFWwindow *window) {
    int width, height;
    glfwGetFramebufferSize(window, &width, &height);
    return (extent){.width = width, .height = height};
}

static sconce_result open_window(viewer *self) {
    sconce_camera_desc camera;
    SC_TRY(choose_camera(self->args, self->document.scene, &camera));
    const bool exact = self->args->size.width > 0;
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, !exact);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Sconce");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "sconce");
    self->window = glfwCreateWindow((int)camera.picture_width, (int)camera.picture_height, "Sconce",
                                    NULL, NULL);
    if (!self->window)
        return window_error("open a window");
    if (!exact)
        fit_to_screen(self->window);
    self->size = framebuffer_size(self->window);
    glfwSetWindowUserPointer(self->window, self);
    glfwSetWindowRefreshCallback(self->window, on_refresh);
    glfwSetWindowContentScaleCallback(self->window, on_rescale);
    return SCONCE_OK;
}

static sconce_result follow_size(viewer *self) {
    const extent size = framebuffer_size(self->window);
    if (size.width == self->size.width && size.height == self->size.height)
        return SCONCE_OK;
    self->size = size;
    self->dirty = true;
    SC_TRY(sconce_canvas_resize(self->graphics.canvas, size.width, size.height));
    return self->camera_moved ? SCONCE_OK : viewer_use_camera(self, self->camera_index);
}

static sconce_result draw(loop *self) {
    viewer *shown = self->viewer;
    const double start = system_seconds();
    if (shown->document.info.animated)
        SC_TRY(viewer_animate(shown));
    SC_TRY(status_update(shown));
    shown->dirty = false;
    SC_TRY(sconce_canvas_set_scale(shown->graphics.canvas, self->scale));
    SC_TRY(sconce_canvas_draw(shown->graphics.canvas, shown->document.scene, &shown->camera));
    /* With no frame to follow, only waiting for the device gives this frame's duration. */
    if (!self->moving)
        SC_TRY(sconce_canvas_wait(shown->graphics.canvas));
    if (self->scale == 1)
        pace_note_full_frame(&self->pace, system_seconds() - start);
    return SCONCE_OK;
}

static sconce_result draw_timed(loop *self) {
    const double start = system_seconds();
    SC_TRY(draw(self));
    self->spent += system_seconds() - start;
    self->timed_frames++;
    self->frames++;
    self->just_recovered = false;
    return SCONCE_OK;
}

/* Returns whether the overlay's text changed. */
static bool tick(loop *self) {
    viewer *shown = self->viewer;
    const sconce_renderer_stats before = shown->stats;
    shown->stats = graphics_stats(&shown->graphics);
    const bool timed = self->timed_frames > 0;
    if (timed) {
        shown->frame_ms = 1000 * self->spent / self->timed_frames;
        shown->frame_scale = self->scale;
    }
    self->spent = 0;
    self->timed_frames = 0;
    /* Pipelines that were baked in the background are only picked up by drawing a frame. */
    shown->dirty |= shown->stats.is_baking || before.is_baking;

    const bool expired = shown->notice.chars.count && system_seconds() > shown->notice_end;
    if (expired)
        sc_text_clear(&shown->notice);
    if (watch_poll(&shown->document.watch))
        viewer_report(shown, viewer_reload(shown));
    self->next_tick = system_seconds() + TICK;
    return (timed || expired) && shown->settings.overlay != OVERLAY_OFF;
}

static bool is_same_point(sconce_vec3 a, sconce_vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* A camera that a clip animates is part of the scene, so it is drawn at full resolution. */
static void follow_pace(loop *self, double now) {
    viewer *shown = self->viewer;
    const bool is_still = is_same_point(shown->camera.position, self->camera.position) &&
                          is_same_point(shown->camera.target, self->camera.target) &&
                          shown->camera.height == self->camera.height;
    self->camera = shown->camera;
    if (shown->camera_moved && !is_still)
        pace_note_move(&self->pace, now);
    const float scale = shown->graphics.is_scalable ? pace_scale(&self->pace, now) : 1;
    if (scale == self->scale)
        return;
    self->scale = scale;
    self->spent = 0; /* the overlay averages frames of one scale only */
    self->timed_frames = 0;
    shown->dirty = true;
}

static sconce_result run_iteration(loop *self) {
    viewer *shown = self->viewer;
    SC_TRY(follow_size(shown));
    const double now = system_seconds();
    const double elapsed = self->moving ? now - self->previous : 0;
    self->previous = now;
    const bool overlay_changed = now >= self->next_tick && tick(self);
    if (!shown->size.width || !shown->size.height ||
        glfwGetWindowAttrib(shown->window, GLFW_ICONIFIED)) {
        self->moving = false;
        shown->dirty |= self->scale < 1;
        self->scale = 1;
        return SCONCE_OK;
    }
    const bool playing = shown->document.info.animated && !shown->settings.paused;
    const bool flying = controls_fly(shown, fmin(elapsed, TICK));
    if (playing)
        shown->time += elapsed;
    self->moving = playing || flying || shown->args->frames;
    follow_pace(self, now);
    if (self->moving || shown->dirty)
        return draw_timed(self);
    /* This frame is not timed, because a new timing would change the overlay again. */
    return overlay_changed ? draw(self) : SCONCE_OK;
}

static sconce_result recover(loop *self) {
    console_failure();
    self->just_recovered = true;
    self->viewer->dirty = true;
    return viewer_open_graphics(self->viewer);
}

static sconce_result run_loop(viewer *shown) {
    loop self = {.viewer = shown, .next_tick = system_seconds(), .scale = 1};
    const uint32_t limit = shown->args->frames;
    while (!glfwWindowShouldClose(shown->window) && (!limit || self.frames < limit)) {
        const double start = system_seconds();
        sconce_result result = run_iteration(&self);
        if (result == SCONCE_ERROR_DEVICE_LOST && !self.just_recovered)
            result = recover(&self);
        SC_TRY(result);
        shown->busy_seconds = system_seconds() - start;
        const double due =
            self.scale < 1 ? fmin(self.next_tick, self.pace.rest_time) : self.next_tick;
        const double until_due = due - system_seconds();
        if (self.moving || until_due <= 0)
            glfwPollEvents();
        else
            glfwWaitEventsTimeout(until_due);
        SC_TRY(shown->failure);
    }
    return SCONCE_OK;
}

static sconce_result reach_display(void) {
    const bool avoids_wayland = avoid_wayland_without_seat();
#if GLFW_VERSION_MAJOR * 100 + GLFW_VERSION_MINOR >= 304
    glfwInitVulkanLoader(sconce_vulkan_loader()); /* on macOS, GLFW may find another loader */
#endif
    if (glfwInit())
        return SCONCE_OK;
    return window_error(avoids_wayland
                            ? "use a Wayland compositor with no seat, nor reach an X11 display"
                            : "reach a display");
}

static sconce_result start(viewer *self) {
    uint32_t camera_index;
    SC_TRY(document_load(&self->document, self->args, self->args->file));
    SC_TRY(find_camera(self->args, self->document.scene, &camera_index));
    SC_TRY(overlay_create(&self->overlay));
    SC_TRY(reach_display());
    SC_TRY(open_window(self));
    SC_TRY(viewer_use_camera(self, camera_index));
    SC_TRY(viewer_open_graphics(self));
    viewer_set_title(self);
    controls_attach(self);
    glfwShowWindow(self->window);
    return SCONCE_OK;
}

/* Unsets the variable, which would otherwise keep validation on regardless of the toggle key. */
static bool take_validation_variable(void) {
    const char *value = getenv("SCONCE_VALIDATE");
    const bool is_on = value && *value && strcmp(value, "0") != 0;
    system_forget_variable("SCONCE_VALIDATE");
    return is_on;
}

sconce_result run_view(const arguments *args) {
    viewer self = {
        .args = args,
        .settings = {.materials = args->materials,
                     .shadows = !args->no_shadows,
                     .light_path = args->light_path,
                     .display = args->display,
                     .validation = take_validation_variable() || args->validate,
                     .paused = args->paused,
                     .overlay = args->overlay},
        .time = args->time,
        .frame_scale = 1,
        .dirty = true,
    };
    sconce_result result = start(&self);
    if (result == SCONCE_OK)
        result = run_loop(&self);
    graphics_close(&self.graphics);
    glfwTerminate();
    overlay_destroy(&self.overlay);
    document_free(&self.document);
    sc_text_free(&self.sky);
    sc_text_free(&self.error);
    sc_text_free(&self.notice);
    return result;
}
