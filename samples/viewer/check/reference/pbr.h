/* The pbr model of docs/lighting.md. The DFG terms are integrated at each point, so the reference
 * does not depend on the renderer's DFG LUT. */
#pragma once

#include "sky.h"

#include <sconce/material.h>

typedef struct lobe {
    vec normal;
    double alpha;
    vec f0, f90, albedo;
} lobe;

/* The shading parameters at one point, for one view direction. */
typedef struct pbr_point {
    vec to_eye;
    vec diffuse, transmitted;
    lobe metal, dielectric, coat;
    vec sheen, sheen_albedo;
    double sheen_alpha;
    double uncoated; /* the fraction of emission that passes through the clear coat */
} pbr_point;

/* `material` must already be multiplied by its maps. */
pbr_point make_pbr_point(const sconce_material_desc *material, vec normal, vec coat_normal,
                         vec to_eye);

/* Pi times the specular BRDF times NoL. */
vec pbr_specular(const pbr_point *at, vec to_light);

/* The indirect light from an ambient term and a smooth sky. */
vec pbr_indirect(const pbr_point *at, vec ambient, const sky *environment_sky, double occlusion);
