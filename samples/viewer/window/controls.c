#include "controls.h"

#include "navigation.h"
#include "panel.h"

static const float FLY_SPEED = 0.6F, HURRY = 4; /* distances to the target a second */

static const char *const switch_words[] = {"off", "on", NULL};
static const char *const pause_words[] = {"playing", "paused", NULL};

/* A key either steps a setting through its words, or acts. */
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

#define STEPS(field, list) .setting = offsetof(settings, field), .words = (list)

static const binding bindings[] = {
    {GLFW_KEY_1, "1", "shading", STEPS(style.shading, shading_words)},
    {GLFW_KEY_2, "2", "model", STEPS(style.model, model_words)},
    {GLFW_KEY_3, "3", "shadows", STEPS(shadows, switch_words)},
    {GLFW_KEY_4, "4", "light path", STEPS(light_path, light_path_words)},
    {GLFW_KEY_5, "5", "markers", STEPS(markers, switch_words)},
    {GLFW_KEY_6, "6", "show", STEPS(display, display_words)},
    {GLFW_KEY_V, "V", "validation", STEPS(validation, switch_words)},
    {GLFW_KEY_SPACE, "Space", "animation", STEPS(paused, pause_words)},
    {GLFW_KEY_H, "H", "overlay", STEPS(overlay, overlay_words)},
    {GLFW_KEY_F, "F", "frame the scene", .act = viewer_frame_scene},
    {GLFW_KEY_C, "C", "next camera", .act = viewer_next_camera},
    {GLFW_KEY_P, "P", "screenshot", .act = viewer_screenshot},
    {GLFW_KEY_R, "R", "reload", .act = viewer_reload},
    {GLFW_KEY_ESCAPE, "Esc", "quit", .act = quit},
};

static uint32_t *setting_of(const binding *bound, settings *all) {
    return (uint32_t *)((char *)all + bound->setting);
}

static sconce_result step_setting(viewer *self, const binding *bound) {
    settings wanted = self->settings;
    uint32_t *place = setting_of(bound, &wanted);
    *place = bound->words[*place + 1] ? *place + 1 : 0;
    TRY(viewer_change(self, wanted));
    viewer_notify(self, bound->name, bound->words[*place]);
    return SCONCE_OK;
}

/* GLFW names keys by their place on a US keyboard. That suits WASD, but F is wherever it says F. */
static int key_as_printed(int key, int scancode) {
    const char *name =
        key >= GLFW_KEY_0 && key <= GLFW_KEY_9 ? NULL : glfwGetKeyName(key, scancode);
    return name && name[0] >= 'a' && name[0] <= 'z' ? GLFW_KEY_A + name[0] - 'a' : key;
}

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers) {
    viewer *self = glfwGetWindowUserPointer(window);
    if (action != GLFW_PRESS || self->failure != SCONCE_OK ||
        modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER))
        return;
    const int printed = key_as_printed(key, scancode);
    for (const binding *bound = bindings; bound < bindings + COUNT(bindings); bound++)
        if (bound->key == printed)
            viewer_report(self, bound->act ? bound->act(self) : step_setting(self, bound));
}

static bool is_held(const viewer *self, int key) {
    return glfwGetKey(self->window, key) == GLFW_PRESS;
}

static bool is_shifted(const viewer *self) {
    return is_held(self, GLFW_KEY_LEFT_SHIFT) || is_held(self, GLFW_KEY_RIGHT_SHIFT);
}

static void on_pointer(GLFWwindow *window, double x, double y) {
    viewer *self = glfwGetWindowUserPointer(window);
    int height; /* in the pointer's units, which are not always pixels */
    glfwGetWindowSize(window, NULL, &height);
    const float right = (float)((x - self->pointer_x) / height),
                down = (float)((y - self->pointer_y) / height);
    self->pointer_x = x;
    self->pointer_y = y;

    void (*drag)(sconce_camera_desc *, float, float) = NULL;
    if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_LEFT))
        drag = is_shifted(self) ? navigation_pan : navigation_orbit;
    else if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_MIDDLE))
        drag = navigation_pan;
    else if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_RIGHT))
        drag = navigation_look;
    if (drag && height > 0) {
        drag(&self->camera, right, down);
        self->camera_moved = self->dirty = true;
    }
}

static void on_scroll(GLFWwindow *window, double sideways, double steps) {
    (void)sideways;
    viewer *self = glfwGetWindowUserPointer(window);
    navigation_zoom(&self->camera, &self->document.info, (float)steps);
    self->camera_moved = self->dirty = true;
}

static void on_drop(GLFWwindow *window, int count, const char **paths) {
    viewer *self = glfwGetWindowUserPointer(window);
    if (count > 0 && self->failure == SCONCE_OK)
        viewer_report(self, viewer_open(self, paths[0]));
}

void controls_attach(viewer *self) {
    glfwGetCursorPos(self->window, &self->pointer_x, &self->pointer_y);
    glfwSetKeyCallback(self->window, on_key);
    glfwSetCursorPosCallback(self->window, on_pointer);
    glfwSetScrollCallback(self->window, on_scroll);
    glfwSetDropCallback(self->window, on_drop);
}

static float axis(const viewer *self, int back, int forth) {
    return (float)(is_held(self, forth) - is_held(self, back));
}

bool controls_fly(viewer *self, double seconds) {
    const sconce_vec3 way = {axis(self, GLFW_KEY_A, GLFW_KEY_D), axis(self, GLFW_KEY_Q, GLFW_KEY_E),
                             axis(self, GLFW_KEY_S, GLFW_KEY_W)};
    if (way.x == 0 && way.y == 0 && way.z == 0)
        return false;
    const float step = (float)seconds * FLY_SPEED * (is_shifted(self) ? HURRY : 1);
    navigation_fly(&self->camera, sconce_xyz(step * way.x, step * way.y, step * way.z));
    self->camera_moved = true;
    return true;
}

void controls_describe(const viewer *self, text *out) {
    static const char *const gestures[][2] = {{"Drag", "orbit; with Shift, pan"},
                                              {"Right", "drag to look around"},
                                              {"Wheel", "zoom"},
                                              {"WASD", "fly; Q and E, down and up"}};
    static const char line[] = "\n" INK_ACCENT "%-6s" INK_DIM "%-11s" INK_PLAIN "%s";
    settings now = self->settings;
    for (const binding *bound = bindings; bound < bindings + COUNT(bindings); bound++)
        text_add(out, line, bound->label, bound->name,
                 bound->words ? bound->words[*setting_of(bound, &now)] : "");
    for (size_t i = 0; i < COUNT(gestures); i++)
        text_add(out, line, gestures[i][0], gestures[i][1], "");
}
