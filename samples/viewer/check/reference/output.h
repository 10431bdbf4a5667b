/* From radiance to output colour: exposure, tone mapping, the background and fog. */
#pragma once

#include "world.h"

/* SCONCE_TONEMAP_NEUTRAL is not implemented. */
vec tone_map(vec color, const sconce_environment *environment);

/* The unblurred sky if the sky is visible, and otherwise the background colour. */
vec background_toward(const world *scene, vec direction);

/* The fog's transmittance over `distance`. */
double fog_visibility(const sconce_environment *environment, double distance);
