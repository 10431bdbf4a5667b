/* A scene as triangles in the world, and rays through them. Groups and motion are left out. */
#pragma once

#include "reference/vectors.h"
#include "support/testing.h"

typedef struct triangle {
    vec corners[3], normals[3]; /* counter-clockwise from the front */
} triangle;

typedef struct body {
    sconce_material_desc material;
    bool casts_shadows;
    triangle *triangles;
    size_t triangle_count;
    vec center;
    double radius;
} body;

typedef struct world {
    body *bodies;
    size_t body_count;
    sconce_light_desc *lights;
    size_t light_count;
    sconce_environment environment;
} world;

world read_world(const sconce_scene *scene);
void free_world(world *scene);

typedef struct hit {
    const body *body; /* NULL for a miss */
    const triangle *triangle;
    double distance, weights[3];
    bool is_back;
} hit;

/* The nearest hit within `reach`. A shadow ray meets only casters, but from either side. */
hit cast_ray(const world *scene, vec origin, vec direction, double reach, bool is_shadow_ray);
