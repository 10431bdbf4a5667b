/* The memory that the shaders read. A table is an array of vec4 rows, which the GLSL finds by
 * constants such as LIGHT_COLOR_ROW. tests/shader/test_layout.c holds the GLSL against this file.
 */
#pragma once

#include "base/api/vertex_streams.h"
#include "scene/scene.h"

/* Of descriptor set 0. Set 1 holds the maps that a shader reads, in the order of sc_map. */
typedef enum sc_binding {
    SC_BINDING_VIEW,
    SC_BINDING_UNIFORM_LIGHTS,
    SC_BINDING_OBJECTS,
    SC_BINDING_MATERIALS,
    SC_BINDING_CLUSTERED_LIGHTS,
    SC_BINDING_CLUSTERS,
    SC_BINDING_SHADOW_MAPS,
    SC_BINDING_SHADOW_ATLAS,
    SC_BINDING_PREFILTERED_SKY,
    SC_BINDING_DFG_LUT,
    SC_BINDING_COUNT
} sc_binding;

/* Of set 2, which is bound for a mesh with joints or morph targets. */
typedef enum sc_pose_binding {
    SC_BINDING_DEFORMATION,
    SC_BINDING_POSES,
    SC_POSE_BINDING_COUNT
} sc_pose_binding;

/* Vertex inputs: the object's slot or its pose's row, for each instance, and then the mesh's
 * streams. Each has a buffer binding of the same number. */
enum { SC_OBJECT_LOCATION };

static inline uint32_t sc_stream_location(sc_vertex_stream stream) {
    return SC_OBJECT_LOCATION + 1 + (uint32_t)stream;
}

/* A line reads both of its ends, the second through the same bindings. */
static inline uint32_t sc_line_end_location(sc_vertex_stream stream) {
    return sc_stream_location(stream) + SC_STREAM_COUNT;
}

/* A material's place in its table, where the default material comes first. */
static inline uint32_t sc_material_number(sconce_material material) {
    return material.id ? sc_slot_of(material.id) + 1 : 0;
}

enum {
    SC_MAX_UNIFORM_LIGHTS = 128, /* with the baked ones, within every device's 16 KiB */
    SC_ROWS_PER_FACE = 5,        /* of a cube of shadow maps */
    SC_ROWS_PER_SHADOW_MAP = 6 * SC_ROWS_PER_FACE,
    SC_MAPS_PER_LIGHT = 2, /* of the static casters, and of the dynamic ones */
};

/* 2d materials measure distance in XY only, so they have a grid of their own over that plane. */
typedef enum sc_grid_kind { SC_VIEW_GRID, SC_SPRITE_GRID, SC_GRID_COUNT } sc_grid_kind;

typedef struct sc_grid_uniforms {
    mat4s world_to_cell; /* gives column * z, row * z, z, and a depth that is 1 at slice 0 */
    float columns, rows, slices;
    union {
        float slices_per_doubling; /* of the view's, whose first cell is word 1 of the table */
        float first_cell;          /* of the sprites', which has one slice */
    };
} sc_grid_uniforms;

/* The sky and the fog. */
typedef struct sc_atmosphere_uniforms {
    vec4s clip_to_direction[3]; /* columns; of x, y and 1 */
    vec3s background;
    float far_depth;
    float fog_start, fog_slope, fog_density;
    float sky_intensity;
    sconce_vec2 sky_turn; /* its cosine and sine */
    sconce_vec2 sky_texel_size;
    float sky_texel_scale, sky_sharp_side;
    float sky_alpha; /* of the background; negative if the sky is not shown */
    float padding;
    sc_irradiance irradiance;
} sc_atmosphere_uniforms;

/* What a host's shader reads, where Sconce's own have it built in. */
typedef struct sc_host_uniforms {
    int32_t tonemap, transfer;
    uint32_t is_clamped;
    int32_t bake_id;
    int32_t light_counts[2];
} sc_host_uniforms;

typedef struct sc_view_uniforms {
    mat4s world_to_clip;
    vec4s eye, depth_plane;
    vec3s ambient;
    float exposure;
    sc_grid_uniforms grids[SC_GRID_COUNT];
    float time;
    int32_t uniform_light_count;
    sconce_vec2 half_size; /* of the picture, in pixels */
    sc_atmosphere_uniforms atmosphere;
    uint32_t shows_objects;
    float camera_depth;
    sc_host_uniforms host;
} sc_view_uniforms;

typedef struct sc_pass_constants {
    mat4s world_to_shadow_map;
    float side;
    uint32_t object; /* of quads, whose instances are points or lines */
    float padding[2];
} sc_pass_constants;

typedef struct sc_object_data {
    vec4s to_world[3];
    vec4s normal_to_world[3]; /* [0].w is the material's number, and [1].w is -1 if mirrored */
} sc_object_data;

typedef struct sc_material_data {
    vec3s diffuse;
    float opacity;
    vec3s specular; /* of a pbr material, its tint */
    float shininess;
    vec3s ambient;
    float alpha_cutoff;
    vec3s emission;
    float normal_scale;
    sconce_vec2 uv_scale, uv_offset;
    float point_size, line_width, occlusion_strength, clearcoat_normal_scale;
    vec4s parameters[SCONCE_MAX_PARAMETERS];
    float metallic, roughness, reflectance, specular_strength;
    float clearcoat, clearcoat_roughness, transmission, uses_alpha;
    vec3s sheen;
    float sheen_roughness;
    vec3s highlight_curve;
    float highlight_shininess; /* a copy, so that one row has all that a plain surface needs */
    vec4s transforms[SC_MAP_COUNT][2]; /* the rows that give u and v; the first's w is the UV set */
} sc_material_data;

/* What most lights need comes first, so that a shader can leave the other rows unread. */
typedef struct sc_light_data {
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
} sc_light_data;

/* Where the GLSL expects each field. A compiler flag that moves one must not go unnoticed. */
#define SC_ASSERT_OFFSET(type, field, offset)                                                      \
    _Static_assert(offsetof(type, field) == (offset), #type "." #field " has moved")
#define SC_ASSERT_SIZE(type, size)                                                                 \
    _Static_assert(sizeof(type) == (size), #type " has changed its size")

SC_ASSERT_OFFSET(sc_grid_uniforms, world_to_cell, 0);
SC_ASSERT_OFFSET(sc_grid_uniforms, columns, 64);
SC_ASSERT_OFFSET(sc_grid_uniforms, rows, 68);
SC_ASSERT_OFFSET(sc_grid_uniforms, slices, 72);
SC_ASSERT_OFFSET(sc_grid_uniforms, first_cell, 76);
SC_ASSERT_SIZE(sc_grid_uniforms, 80);

SC_ASSERT_OFFSET(sc_view_uniforms, world_to_clip, 0);
SC_ASSERT_OFFSET(sc_view_uniforms, eye, 64);
SC_ASSERT_OFFSET(sc_view_uniforms, depth_plane, 80);
SC_ASSERT_OFFSET(sc_view_uniforms, ambient, 96);
SC_ASSERT_OFFSET(sc_view_uniforms, exposure, 108);
SC_ASSERT_OFFSET(sc_view_uniforms, grids, 112);
SC_ASSERT_OFFSET(sc_view_uniforms, time, 272);
SC_ASSERT_OFFSET(sc_view_uniforms, uniform_light_count, 276);
SC_ASSERT_OFFSET(sc_view_uniforms, half_size, 280);
SC_ASSERT_OFFSET(sc_view_uniforms, atmosphere, 288);
SC_ASSERT_OFFSET(sc_view_uniforms, shows_objects, 688);
SC_ASSERT_OFFSET(sc_view_uniforms, host.light_counts, 712);
SC_ASSERT_SIZE(sc_view_uniforms, 720);

SC_ASSERT_OFFSET(sc_atmosphere_uniforms, clip_to_direction, 0);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, background, 48);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, far_depth, 60);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, fog_start, 64);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, fog_slope, 68);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, fog_density, 72);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, sky_intensity, 76);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, sky_turn, 80);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, sky_texel_size, 88);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, sky_texel_scale, 96);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, sky_sharp_side, 100);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, sky_alpha, 104);
SC_ASSERT_OFFSET(sc_atmosphere_uniforms, irradiance, 112);

SC_ASSERT_OFFSET(sc_irradiance, harmonics, 0);
SC_ASSERT_OFFSET(sc_irradiance, sun_directions, 160);
SC_ASSERT_OFFSET(sc_irradiance, sun_colors, 224);

SC_ASSERT_OFFSET(sc_pass_constants, world_to_shadow_map, 0);
SC_ASSERT_OFFSET(sc_pass_constants, side, 64);
SC_ASSERT_OFFSET(sc_pass_constants, object, 68);
SC_ASSERT_SIZE(sc_pass_constants, 80);

SC_ASSERT_OFFSET(sc_object_data, to_world, 0);
SC_ASSERT_OFFSET(sc_object_data, normal_to_world, 48);
SC_ASSERT_SIZE(sc_object_data, 96);

SC_ASSERT_OFFSET(sc_material_data, diffuse, 0);
SC_ASSERT_OFFSET(sc_material_data, opacity, 12);
SC_ASSERT_OFFSET(sc_material_data, specular, 16);
SC_ASSERT_OFFSET(sc_material_data, shininess, 28);
SC_ASSERT_OFFSET(sc_material_data, ambient, 32);
SC_ASSERT_OFFSET(sc_material_data, alpha_cutoff, 44);
SC_ASSERT_OFFSET(sc_material_data, emission, 48);
SC_ASSERT_OFFSET(sc_material_data, normal_scale, 60);
SC_ASSERT_OFFSET(sc_material_data, uv_scale, 64);
SC_ASSERT_OFFSET(sc_material_data, uv_offset, 72);
SC_ASSERT_OFFSET(sc_material_data, point_size, 80);
SC_ASSERT_OFFSET(sc_material_data, line_width, 84);
SC_ASSERT_OFFSET(sc_material_data, occlusion_strength, 88);
SC_ASSERT_OFFSET(sc_material_data, clearcoat_normal_scale, 92);
SC_ASSERT_OFFSET(sc_material_data, parameters, 96);
SC_ASSERT_OFFSET(sc_material_data, metallic, 352);
SC_ASSERT_OFFSET(sc_material_data, roughness, 356);
SC_ASSERT_OFFSET(sc_material_data, reflectance, 360);
SC_ASSERT_OFFSET(sc_material_data, specular_strength, 364);
SC_ASSERT_OFFSET(sc_material_data, clearcoat, 368);
SC_ASSERT_OFFSET(sc_material_data, clearcoat_roughness, 372);
SC_ASSERT_OFFSET(sc_material_data, transmission, 376);
SC_ASSERT_OFFSET(sc_material_data, uses_alpha, 380);
SC_ASSERT_OFFSET(sc_material_data, sheen, 384);
SC_ASSERT_OFFSET(sc_material_data, sheen_roughness, 396);
SC_ASSERT_OFFSET(sc_material_data, highlight_curve, 400);
SC_ASSERT_OFFSET(sc_material_data, transforms, 416);
SC_ASSERT_SIZE(sc_material_data, 832);

SC_ASSERT_OFFSET(sc_light_data, position, 0);
SC_ASSERT_OFFSET(sc_light_data, inverse_range2, 12);
SC_ASSERT_OFFSET(sc_light_data, color, 16);
SC_ASSERT_OFFSET(sc_light_data, type, 28);
SC_ASSERT_OFFSET(sc_light_data, specular, 32);
SC_ASSERT_OFFSET(sc_light_data, shadow_row, 44);
SC_ASSERT_OFFSET(sc_light_data, attenuation, 48);
SC_ASSERT_OFFSET(sc_light_data, shadow_softness, 60);
SC_ASSERT_OFFSET(sc_light_data, direction, 64);
SC_ASSERT_OFFSET(sc_light_data, shadow_bias, 76);
SC_ASSERT_OFFSET(sc_light_data, cos_outer, 80);
SC_ASSERT_OFFSET(sc_light_data, inverse_cone_width, 84);
SC_ASSERT_OFFSET(sc_light_data, falloff, 88);
SC_ASSERT_OFFSET(sc_light_data, exponent, 92);
SC_ASSERT_SIZE(sc_light_data, 96);
