/* Makes normal maps, as materials take them, of what files call bump maps. */
#pragma once

#include "base/error.h"

#include <sconce/image.h>

/* Tells by the colours: a normal map is mostly light blue, and a height map grey. */
bool sc_looks_like_normals(const sconce_image *image);

/* `depth` is how far white stands above black, in texels. */
sconce_result sc_heights_to_normals(sconce_image *image, float depth);
