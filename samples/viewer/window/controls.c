#include "controls.h"

#include "base/system/path.h"
#include "navigation.h"
#include "panel.h"

#include <math.h>

static const float FLY_SPEED = 0.6F, SHIFT_BOOST = 4; /* in target distances per second */

/* Seconds: for an arrow key, for one with Shift, and for a drag of one picture height. */
static const double SCRUB_STEP = 1.0 / 30, SCRUB_LEAP = 0.5, SCRUB_DRAG = 4;

static const char *const switch_words[] = {"off", "on", NULL};
static const char *const pause_words[] = {"playing", "paused", NULL};

/* A key either cycles a setting through its values, or runs an action. */
typedef struct binding {
    int key;
    const char *label, *name;
    size_t setting;
    const char *const *words;
    sconce_result (*act)(viewer *self);
} binding;

static sconce_result quit(viewer *self) {
    glfwSetWindowShouldClose(self->window, GLFW_TRUE);
    return SCONCE_OK;
}

static const binding bindings[] = {
    {.key = GLFW_KEY_1,
     .label = "1",
     .name = "shading",
     .setting = offsetof(settings, style.shading),
     .words = shading_words},
    {.key = GLFW_KEY_2,
     .label = "2",
     .name = "model",
     .setting = offsetof(settings, style.model),
     .words = model_words},
    {.key = GLFW_KEY_3,
     .label = "3",
     .name = "shadows",
     .setting = offsetof(settings, shadows),
     .words = switch_words},
    {.key = GLFW_KEY_4,
     .label = "4",
     .name = "light path",
     .setting = offsetof(settings, light_path),
     .words = light_path_words},
    {.key = GLFW_KEY_5,
     .label = "5",
     .name = "markers",
     .setting = offsetof(settings, markers),
     .words = switch_words},
    {.key = GLFW_KEY_6,
     .label = "6",
     .name = "show",
     .setting = offsetof(settings, display),
     .words = display_words},
    {.key = GLFW_KEY_7,
     .label = "7",
     .name = "materials",
     .setting = offsetof(settings, materials),
     .words = materials_words},
    {.key = GLFW_KEY_V,
     .label = "V",
     .name = "validation",
     .setting = offsetof(settings, validation),
     .words = switch_words},
    {.key = GLFW_KEY_SPACE,
     .label = "Space",
     .name = "animation",
     .setting = offsetof(settings, paused),
     .words = pause_words},
    {.key = GLFW_KEY_H,
     .label = "H",
     .name = "overlay",
     .setting = offsetof(settings, overlay),
     .words = overlay_words},
    {.key = GLFW_KEY_F, .label = "F", .name = "frame the scene", .act = viewer_frame_scene},
    {.key = GLFW_KEY_C, .label = "C", .name = "next camera", .act = viewer_next_camera},
    {.key = GLFW_KEY_N, .label = "N", .name = "next clip", .act = viewer_next_clip},
    {.key = GLFW_KEY_P, .label = "P", .name = "screenshot", .act = viewer_screenshot},
    {.key = GLFW_KEY_R, .label = "R", .name = "reload", .act = viewer_reload},
    {.key = GLFW_KEY_ESCAPE, .label = "Esc", .name = "quit", .act = quit},
};

static uint32_t *setting_of(const binding *bound, settings *all) {
    return (uint32_t *)((char *)all + bound->setting);
}

static sconce_result step_setting(viewer *self, const binding *bound) {
    settings wanted = self->settings;
    uint32_t *index = setting_of(bound, &wanted);
    *index = bound->words[*index + 1] ? *index + 1 : 0;
    SC_TRY(viewer_change(self, wanted));
    viewer_notify(self, bound->name, bound->words[*index]);
    return SCONCE_OK;
}

/* GLFW names keys by their position on a US keyboard. That suits WASD, but mnemonic keys such as F
 * must follow the user's layout. */
static int key_as_printed(int key, int scancode) {
    if (key >= GLFW_KEY_0 && key <= GLFW_KEY_9)
        return key;
    const char *name = glfwGetKeyName(key, scancode);
    return name && name[0] >= 'a' && name[0] <= 'z' ? GLFW_KEY_A + name[0] - 'a' : key;
}

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers) {
    viewer *self = glfwGetWindowUserPointer(window);
    if (action == GLFW_RELEASE || self->failure != SCONCE_OK ||
        modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER))
        return;
    if (key == GLFW_KEY_LEFT || key == GLFW_KEY_RIGHT) {
        const double step = modifiers & GLFW_MOD_SHIFT ? SCRUB_LEAP : SCRUB_STEP;
        viewer_scrub(self, key == GLFW_KEY_LEFT ? -step : step);
    }
    if (action == GLFW_REPEAT)
        return;
    const int printed = key_as_printed(key, scancode);
    for (const binding *bound = bindings; bound < bindings + SC_COUNT(bindings); bound++)
        if (bound->key == printed)
            viewer_report(self, bound->act ? bound->act(self) : step_setting(self, bound));
}

static bool is_held(const viewer *self, int key) {
    return glfwGetKey(self->window, key) == GLFW_PRESS;
}

static bool is_shifted(const viewer *self) {
    return is_held(self, GLFW_KEY_LEFT_SHIFT) || is_held(self, GLFW_KEY_RIGHT_SHIFT);
}

static bool is_controlled(const viewer *self) {
    return is_held(self, GLFW_KEY_LEFT_CONTROL) || is_held(self, GLFW_KEY_RIGHT_CONTROL);
}

static void on_pointer(GLFWwindow *window, double x, double y) {
    viewer *self = glfwGetWindowUserPointer(window);
    int height; /* in screen coordinates, which are not always pixels */
    glfwGetWindowSize(window, NULL, &height);
    const float right = (float)((x - self->pointer_x) / height);
    const float down = (float)((y - self->pointer_y) / height);
    self->pointer_x = x;
    self->pointer_y = y;

    void (*drag)(sconce_camera_desc *, float, float) = NULL;
    if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_LEFT))
        drag = is_shifted(self) ? navigation_pan : navigation_orbit;
    else if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_MIDDLE))
        drag = navigation_pan;
    else if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_RIGHT))
        drag = navigation_look;
    if (!drag || height <= 0)
        return;
    if (is_controlled(self)) {
        viewer_scrub(self, right * SCRUB_DRAG);
    } else {
        drag(&self->camera, right, down);
        self->camera_moved = true;
        self->dirty = true;
    }
}

static void on_button(GLFWwindow *window, int button, int action, int modifiers) {
    static const double max_pause = 0.4, farthest_slip = 4;
    (void)modifiers;
    viewer *self = glfwGetWindowUserPointer(window);
    if (button != GLFW_MOUSE_BUTTON_LEFT || action != GLFW_PRESS)
        return;
    const double now = glfwGetTime(), x = self->pointer_x, y = self->pointer_y;
    /* GLFW events have no timestamp, so a press may have been queued for a whole frame. */
    const double min_pause = now - self->busy_seconds - self->click_time;
    const bool is_second = self->click_time > 0 && min_pause < max_pause &&
                           hypot(x - self->click_x, y - self->click_y) < farthest_slip;
    self->click_time = is_second ? 0 : now;
    self->click_x = x;
    self->click_y = y;
    int width, height;
    glfwGetWindowSize(window, &width, &height);
    if (is_second && width > 0 && height > 0)
        viewer_report(self,
                      viewer_pick(self, (float)((x + 0.5) / width), (float)((y + 0.5) / height)));
}

static void on_scroll(GLFWwindow *window, double sideways, double steps) {
    (void)sideways;
    viewer *self = glfwGetWindowUserPointer(window);
    navigation_zoom(&self->camera, &self->document.info, (float)steps);
    self->camera_moved = true;
    self->dirty = true;
}

static bool is_hdr(const char *path) {
    const char *end = sc_path_extension(path);
    return strlen(end) == 3 && sc_lower(end[0]) == 'h' && sc_lower(end[1]) == 'd' &&
           sc_lower(end[2]) == 'r';
}

static void on_drop(GLFWwindow *window, int count, const char **paths) {
    viewer *self = glfwGetWindowUserPointer(window);
    if (count > 0 && self->failure == SCONCE_OK)
        viewer_report(self, is_hdr(paths[0]) ? viewer_open_sky(self, paths[0])
                                             : viewer_open(self, paths[0]));
}

void controls_attach(viewer *self) {
    glfwGetCursorPos(self->window, &self->pointer_x, &self->pointer_y);
    glfwSetKeyCallback(self->window, on_key);
    glfwSetCursorPosCallback(self->window, on_pointer);
    glfwSetMouseButtonCallback(self->window, on_button);
    glfwSetScrollCallback(self->window, on_scroll);
    glfwSetDropCallback(self->window, on_drop);
}

static float axis(const viewer *self, int back, int forth) {
    return (float)(is_held(self, forth) - is_held(self, back));
}

bool controls_fly(viewer *self, double seconds) {
    const sconce_vec3 direction = {
        .x = axis(self, GLFW_KEY_A, GLFW_KEY_D),
        .y = axis(self, GLFW_KEY_Q, GLFW_KEY_E),
        .z = axis(self, GLFW_KEY_S, GLFW_KEY_W),
    };
    if (direction.x == 0 && direction.y == 0 && direction.z == 0)
        return false;
    const float step = (float)seconds * FLY_SPEED * (is_shifted(self) ? SHIFT_BOOST : 1);
    navigation_fly(&self->camera,
                   sconce_xyz(step * direction.x, step * direction.y, step * direction.z));
    self->camera_moved = true;
    return true;
}

void controls_describe(const viewer *self, sc_text *out) {
    static const struct {
        const char *label, *name;
    } gestures[] = {
        {.label = "Drag", .name = "orbit; with Shift, pan"},
        {.label = "Right", .name = "drag to look around"},
        {.label = "Wheel", .name = "zoom"},
        {.label = "Click", .name = "twice to pick"},
        {.label = "WASD", .name = "fly; Q and E, down and up"},
        {.label = "Arrow", .name = "scrub; or drag with Ctrl"},
    };
    static const char line[] = "\n" COLOR_ACCENT "%-6s" COLOR_DIM "%-11s" COLOR_PLAIN "%s";
    settings now = self->settings;
    for (const binding *bound = bindings; bound < bindings + SC_COUNT(bindings); bound++)
        sc_text_print(out, line, bound->label, bound->name,
                      bound->words ? bound->words[*setting_of(bound, &now)] : "");
    for (size_t i = 0; i < SC_COUNT(gestures); i++)
        sc_text_print(out, line, gestures[i].label, gestures[i].name, "");
}
