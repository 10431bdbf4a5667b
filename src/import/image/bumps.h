/* Converts bump maps to tangent-space normal maps. */
#pragma once

#include "base/error.h"

#include <sconce/image.h>

/* A heuristic: a normal map is mostly light blue, and a height map is grey. */
bool sc_looks_like_normals(const sconce_image *image);

/* `depth` is the height of white above black, in texels. */
sconce_result sc_heights_to_normals(sconce_image *image, float depth);
