/* Puts the viewer's state into words. */
#pragma once

#include "viewer.h"

/* Brings the overlay up to date. */
sconce_result status_update(viewer *self);
