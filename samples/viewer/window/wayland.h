/* Works around GLFW 3.4.0 crashing at start-up on a Wayland compositor that has no seat, such as a
 * headless one. */
#pragma once

#include <stdbool.h>

/* Call before glfwInit. Returns whether GLFW was told to use X11 instead. */
bool avoid_wayland_without_seat(void);
