/* A highlight of any shininess without pow, which a CPU device has to spell out in some 25 steps.
 *
 * For a power e of q, take u = (1 - q) / (1 + q). The eighth root of q^e is then so smooth in u
 * that a cubic follows it: q^e = max(1 + x u + y u^2 + z u^3, 0)^8. That is within half a level of
 * 255 for highlights up to eight times as bright as white. */
#pragma once

#include "base/maths/maths.h"

#include <sconce/material.h>

bool sc_can_fit_highlight(const sconce_material_desc *material);

/* x, y and z; zeros if it cannot be fitted. */
vec3s sc_fit_highlight(const sconce_material_desc *material);
