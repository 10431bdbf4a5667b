/* The pbr model of docs/lighting.md. Its albedos are integrated where they are needed, and come
 * from no table. */
#pragma once

#include "sky.h"

#include <sconce/material.h>

typedef struct lobe {
    vec normal;
    double alpha;
    vec head_on, grazing, albedo;
} lobe;

/* One point of a surface, seen from one side. */
typedef struct pbr_point {
    vec to_eye;
    vec diffuse, transmitted;
    lobe metal, non_metal, coat;
    vec sheen, sheen_albedo;
    double sheen_alpha;
    double uncoated; /* the share of its emission that shows */
} pbr_point;

/* `material` has been multiplied by its maps. */
pbr_point make_pbr_point(const sconce_material_desc *material, vec normal, vec coat_normal,
                         vec to_eye);

/* Pi times the BRDF times N.L, without the diffuse part. */
vec pbr_highlight(const pbr_point *at, vec to_light);

/* What it shows of an ambient light and a smooth sky. */
vec pbr_surroundings(const pbr_point *at, vec ambient, const sky *above, double occlusion);
