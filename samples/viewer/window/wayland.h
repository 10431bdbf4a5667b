/* Keeps GLFW 3.4.0 from a Wayland compositor that has no seat, such as a headless one: there it
 * crashes as it starts. */
#pragma once

#include <stdbool.h>

/* Call it before glfwInit. Returns whether GLFW has been told to use X11 for that reason. */
bool avoid_wayland_without_seat(void);
