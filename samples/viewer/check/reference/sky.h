/* The sky's colour in a direction, as docs/lighting.md gives it. */
#pragma once

#include "vectors.h"

#include <sconce/sky.h>

typedef struct sky {
    bool is_there;
    sconce_sky_desc desc;
    double intensity, rotation;
} sky;

/* Black where there is no sky. A picture is not filtered: this gives the pixel itself. */
vec sky_toward(const sky *above, vec direction);

/* What a white matte surface shows of a smooth sky. */
vec sky_on(const sky *above, vec normal);

/* One of SPREAD_SAMPLES directions that lie evenly about a normal. `height` turns a number from
 * 0 to 1, which `spread_share` gives, into its cosine. */
enum { SPREAD_SAMPLES = 256 };
double spread_share(int sample);
vec spread_about(vec normal, int sample, double height);
