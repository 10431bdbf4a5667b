/* From light to the picture's colours: exposure, tone mapping, the background and fog. */
#pragma once

#include "world.h"

/* It has no curve for SCONCE_TONEMAP_NEUTRAL. */
vec tone_map(vec color, const sconce_environment *environment);

/* With a sharp sky, if that is shown. */
vec background_toward(const world *scene, vec direction);

/* How much of a surface at this distance shows. */
double fog_visibility(const sconce_environment *environment, double distance);
