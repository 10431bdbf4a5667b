/* Makes, uses and destroys a canvas under each kind of fault. */
#pragma once

#include "courtyard.h"

/* Draws to the window that `screen_open` made if `in_window` is set. */
void sweep_canvas(bool in_window, fault_kind kind, bool retries, int min_faults);
