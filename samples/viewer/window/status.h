/* The overlay's status text. */
#pragma once

#include "viewer.h"

/* Brings the overlay up to date. */
sconce_result status_update(viewer *self);
