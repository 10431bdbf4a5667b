/* Finds faces that lie back to back. SketchUp and others write each side of a wall as a separate
 * face, and drawn double-sided the two would z-fight. */
#pragma once

#include "base/geometry/normals.h"

/* Whether opposite-facing faces cover this one, however each side was triangulated. */
bool sc_has_coincident_back(const sc_triangles *triangles, const sc_fans *fans, size_t face);
