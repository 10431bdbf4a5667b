/* The memory that the shaders read, as shaders/ declares it. Tables are made of vec4 rows. */
#pragma once

#include "scene/scene.h"

/* Of descriptor set 0. Set 1 holds a material's maps, bound as sc_map numbers them. */
typedef enum sc_binding {
    SC_BINDING_VIEW,
    SC_BINDING_UNIFORM_LIGHTS,
    SC_BINDING_OBJECTS,
    SC_BINDING_MATERIALS,
    SC_BINDING_CLUSTERED_LIGHTS,
    SC_BINDING_CLUSTERS,
    SC_BINDING_SHADOW_MAPS,
    SC_BINDING_SHADOW_ATLAS,
    SC_BINDING_COUNT
} sc_binding;

/* Vertex inputs. Each has a buffer binding of the same number. */
typedef enum sc_stream {
    SC_STREAM_OBJECT, /* per instance: a row of the objects table */
    SC_STREAM_POSITION,
    SC_STREAM_NORMAL,
    SC_STREAM_UV,
    SC_STREAM_TANGENT,
    SC_STREAM_COLOR,
    SC_STREAM_COUNT
} sc_stream;

enum {
    SC_MAX_UNIFORM_LIGHTS = 128, /* within the 16 KiB that every device gives a uniform buffer */
    SC_ROWS_PER_FACE = 5,        /* of a cube of shadow maps */
    SC_ROWS_PER_SHADOW_LAYER = 6 * SC_ROWS_PER_FACE,
    SC_SHADOW_LAYERS = 2, /* what stands still, and what moves */
};

typedef struct sc_grid_uniforms {
    mat4s world_to_cell; /* gives column * z, row * z, z, and a depth that is 1 at slice 0 */
    float columns, rows, slices, first_cell;
    float slices_per_doubling;
    float padding[3];
} sc_grid_uniforms;

typedef struct sc_view_uniforms {
    mat4s world_to_clip;
    vec4s eye, depth_plane;
    vec3s ambient;
    float exposure;
    sc_grid_uniforms grids[2];
    float time;
    int32_t uniform_light_count;
    float padding[2];
} sc_view_uniforms;

typedef struct sc_pass_constants {
    mat4s world_to_shadow_map;
    float side;
} sc_pass_constants;

typedef struct sc_object_record {
    vec4s to_world[3];
    vec4s normal_to_world[3]; /* [0].w is the material's record, and [1].w is -1 if mirrored */
} sc_object_record;

typedef struct sc_material_record {
    vec3s diffuse;
    float opacity;
    vec3s specular;
    float shininess;
    vec3s ambient;
    float alpha_cutoff;
    vec3s emission;
    float normal_scale;
    sconce_vec2 uv_scale, uv_offset;
    vec4s parameters[SCONCE_MAX_PARAMETERS];
} sc_material_record;

/* What most lights need comes first, so that a shader can leave the other rows unread. */
typedef struct sc_light_record {
    vec3s position;
    float inverse_range2;
    vec3s color;
    float type;
    vec3s specular;
    float shadow_row; /* in the table of shadow maps; -1 for none */
    vec3s attenuation;
    float shadow_softness;
    vec3s direction;
    float shadow_bias;
    float cos_outer, inverse_cone_width, falloff, exponent;
} sc_light_record;

_Static_assert(sizeof(sc_material_record) == 21 * sizeof(vec4s), "MATERIAL_ROWS in interface.glsl");
_Static_assert(sizeof(sc_light_record) == 6 * sizeof(vec4s), "LIGHT_ROWS in buffered.glsl");
