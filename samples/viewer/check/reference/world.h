/* A scene as world-space triangles, for ray casting. Groups, motion, the maps' transforms and the
 * maps of the pbr model's layers are not supported. */
#pragma once

#include "eye.h"
#include "maps.h"
#include "sky.h"

#include <sconce/light.h>

typedef struct triangle {
    vec corners[3];   /* counter-clockwise from the front */
    vec positions[3]; /* shading positions: the corners, except for a point or a line */
    vec normals[3], colors[3];
    vec uvs[3]; /* with the material's scale and offset */
} triangle;

typedef struct body {
    sconce_material_desc material;
    sconce_texture_desc diffuse_map, specular_map, emission_map, normal_map;
    sconce_texture_desc metallic_roughness_map, occlusion_map;
    bool is_masked, is_blended, casts_shadows;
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
    sky sky;
} world;

/* Points and lines become camera-facing quads, so they must be in front of the camera. The world
 * borrows the scene's textures. Free it even after a failure. */
sconce_result read_world(const sconce_scene *scene, const eye *from, world *read);
void free_world(world *scene);

typedef struct hit {
    const body *body; /* NULL for a miss */
    const triangle *triangle;
    vec weights; /* barycentric */
    double distance;
    bool is_back;
} hit;

/* The nearest hit that passes the alpha test. */
hit cast_ray(const world *scene, const ray *along);

texel sample_at(const hit *at, const sconce_texture_desc *map, bool is_srgb);
