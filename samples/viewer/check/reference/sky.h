/* The sky's radiance, as docs/lighting.md defines it. */
#pragma once

#include "vectors.h"

#include <sconce/sky.h>

typedef struct sky {
    bool is_present;
    sconce_sky_desc desc;
    double intensity, rotation;
} sky;

/* Black if there is no sky. An image is point-sampled. */
vec sky_radiance(const sky *environment_sky, vec direction);

/* The irradiance of a smooth sky, divided by pi. */
vec sky_irradiance(const sky *environment_sky, vec normal);

/* A Fibonacci spiral of SPIRAL_SAMPLES directions about a normal. `spiral_fraction` gives a
 * sample's stratified number in 0..1, which the caller maps to `height`, the cosine to the
 * normal. */
enum { SPIRAL_SAMPLES = 256 };
double spiral_fraction(int sample);
vec spiral_direction(vec normal, int sample, double height);
