/* The keys, the mouse and dropped files. */
#pragma once

#include "viewer.h"

/* The viewer must be its window's user pointer. */
void controls_attach(viewer *self);

/* Moves the camera as the held keys ask. False when none is held. */
bool controls_fly(viewer *self, double seconds);

/* Adds a line for each control, with its present setting. */
void controls_describe(const viewer *self, sc_text *out);
