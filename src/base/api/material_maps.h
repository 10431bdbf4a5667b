/* The textures that a material can have. */
#pragma once

#include <sconce/material.h>

/* Ordered by visual importance. */
typedef enum sc_map {
    SC_DIFFUSE_MAP,
    SC_SPECULAR_MAP,
    SC_EMISSION_MAP,
    SC_NORMAL_MAP,
    SC_METALLIC_ROUGHNESS_MAP,
    SC_OCCLUSION_MAP,
    SC_TRANSMISSION_MAP,
    SC_CLEARCOAT_MAP,
    SC_SHEEN_MAP,
    SC_CLEARCOAT_NORMAL_MAP,
    SC_SPECULAR_STRENGTH_MAP,
    SC_CLEARCOAT_ROUGHNESS_MAP,
    SC_SHEEN_ROUGHNESS_MAP,
    SC_MAP_COUNT
} sc_map;

typedef struct sc_map_info {
    const char *name; /* the field in sconce_material_desc, and the sampler in GLSL */
    size_t offset;    /* of that field */
    size_t transform_offset;
    bool is_color; /* decoded from sRGB, unless the scene's colour space is raw */
} sc_map_info;

extern const sc_map_info sc_material_maps[SC_MAP_COUNT];

/* Casts away const: write through the result only if `desc` is writable. */
static inline sconce_texture *sc_map_in(const sconce_material_desc *desc, sc_map map) {
    return (sconce_texture *)((const char *)desc + sc_material_maps[map].offset);
}

static inline sconce_map_transform *sc_map_transform_in(const sconce_material_desc *desc,
                                                        sc_map map) {
    return (sconce_map_transform *)((const char *)desc + sc_material_maps[map].transform_offset);
}
