/* Finds the first triangle along a ray. */
#pragma once

#include "scene/scene.h"

#include <sconce/query.h>

/* Casts the ray `origin + t * step`, for t in `span`, at the objects in `layers`. `hit` is the
 * caller's descriptor. */
sconce_result sc_pick(const sconce_scene *scene, vec3s origin, vec3s step, sc_range span,
                      uint32_t layers, sconce_hit *hit);
