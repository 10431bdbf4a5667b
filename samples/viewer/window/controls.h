/* The keys, the mouse and dropped files. */
#pragma once

#include "viewer.h"

/* The viewer must be its window's user pointer. */
void controls_attach(viewer *self);

/* Moves the camera according to the held keys. Returns false if none is held. */
bool controls_fly(viewer *self, double seconds);

/* Appends a line for each control, with its current setting. */
void controls_describe(const viewer *self, sc_text *out);
