/* Seeded scenes for the reference: a floor with shapes on it, within about eight units. */
#pragma once

#include "support/testing.h"

typedef struct scene_params {
    double scale; /* of every length */
    uint32_t objects, lights;
    bool shadows;
    double range; /* about that of every light; 0 for a mix of long ranges and none */
    double dynamic_fraction;
} scene_params;

sconce_scene *random_scene(dice *random, const scene_params *params);
sconce_camera_desc random_camera(dice *random, const scene_params *params);
sconce_material_desc random_material(dice *random, const scene_params *params);
sconce_light_desc random_light(dice *random, const scene_params *params);
sconce_transform random_transform(dice *random, const scene_params *params);
