/* The buffers that the shaders read. Their structs are those of shaders/interface/layouts.glsl,
 * under C names. */
#pragma once

#include "scene/scene.h"

typedef struct sc_mat3x4 {
    vec4s col[3];
} sc_mat3x4;

typedef struct sc_grid_uniforms sc_grid_uniforms;
typedef struct sc_fog_uniforms sc_fog_uniforms;
typedef struct sc_sky_uniforms sc_sky_uniforms;
typedef struct sc_host_uniforms sc_host_uniforms;
typedef struct sc_motion_uniforms sc_motion_uniforms;
typedef struct sc_view_uniforms sc_view_uniforms;
typedef struct sc_draw_constants sc_draw_constants;
typedef struct sc_object_data sc_object_data;
typedef struct sc_material_factors sc_material_factors;
typedef struct sc_material_data sc_material_data;
typedef struct sc_light_data sc_light_data;
typedef struct sc_shadow_tile_data sc_shadow_tile_data;

#define uint uint32_t
#define vec2 sconce_vec2
#define vec3 vec3s
#define vec4 vec4s
#define mat3x4 sc_mat3x4
#define mat4 mat4s
#define ClusterGrid sc_grid_uniforms
#define FogUniforms sc_fog_uniforms
#define SkyUniforms sc_sky_uniforms
#define HostUniforms sc_host_uniforms
#define MotionUniforms sc_motion_uniforms
#define ViewUniforms sc_view_uniforms
#define DrawConstants sc_draw_constants
#define ObjectData sc_object_data
#define Material sc_material_factors
#define MaterialData sc_material_data
#define LightData sc_light_data
#define ShadowTile sc_shadow_tile_data
#include "../../shaders/interface/layouts.glsl"
#undef uint
#undef vec2
#undef vec3
#undef vec4
#undef mat3x4
#undef mat4
#undef ClusterGrid
#undef FogUniforms
#undef SkyUniforms
#undef HostUniforms
#undef MotionUniforms
#undef ViewUniforms
#undef DrawConstants
#undef ObjectData
#undef Material
#undef MaterialData
#undef LightData
#undef ShadowTile

#define SC_FIELD_SIZE(type, field) sizeof(((type *)NULL)->field)
_Static_assert(sizeof(vec3s) == 12 && sizeof(vec4s) == 16 && _Alignof(mat4s) <= 16,
               "a compiler flag has changed the size or the alignment of a vector");
_Static_assert(SC_FIELD_SIZE(sc_sky_uniforms, irradiance) == sizeof(sc_irradiance),
               "SkyUniforms.irradiance has the rows of sc_irradiance");
_Static_assert(SC_FIELD_SIZE(sc_material_data, parameters) == SCONCE_MAX_PARAMETERS * sizeof(vec4s),
               "MaterialData.parameters has a row for each parameter");
_Static_assert(SC_FIELD_SIZE(sc_material_data, map_transforms) == sizeof(vec4s[SC_MAP_COUNT][2]),
               "MaterialData.map_transforms has two rows for each map");

/* A material's index in its table, where the default material comes first. */
static inline uint32_t sc_material_number(sconce_material material) {
    return material.id ? sc_slot_of(material.id) + 1 : 0;
}

enum {
    SC_MAX_UNIFORM_LIGHTS = 128, /* with the baked ones, within every device's 16 KiB */
    SC_ROWS_PER_FACE = 5,        /* of a cube of shadow maps: a header, and two tiles */
    SC_ROWS_PER_SHADOW_MAP = 6 * SC_ROWS_PER_FACE,
    SC_MAPS_PER_LIGHT = 2, /* of the static casters, and of the dynamic ones */
};

/* 2d materials measure distance in XY only, so they have a grid of their own over that plane. */
typedef enum sc_grid_kind { SC_VIEW_GRID, SC_SPRITE_GRID, SC_GRID_COUNT } sc_grid_kind;
