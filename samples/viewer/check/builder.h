/* Builds a scene with one error check at the end, instead of one after each step. */
#pragma once

#include "common.h"

typedef struct scene_builder {
    sconce_scene *scene;
    sconce_camera_desc camera;
    sconce_result result; /* set if any step failed */
} scene_builder;

void set_environment(scene_builder *builder, const sconce_environment *environment);
void set_sky(scene_builder *builder, const sconce_sky_desc *sky);
void add_light(scene_builder *builder, sconce_light_desc light);
sconce_texture add_texture(scene_builder *builder, const sconce_texture_desc *texture);
sconce_mesh add_mesh(scene_builder *builder, const sconce_mesh_desc *mesh);
sconce_mesh add_shape(scene_builder *builder, sconce_shape shape, uint32_t segments);

typedef struct placement {
    sconce_vec3 position, rotation, scale;
    sconce_mobility mobility;
} placement;

void add_object(scene_builder *builder, sconce_mesh mesh, const sconce_material_desc *material,
                placement place);
