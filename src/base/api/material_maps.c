#include "base/api/material_maps.h"

#define FIELD(field)                                                                               \
    .name = #field, .offset = offsetof(sconce_material_desc, field),                               \
    .transform_offset = offsetof(sconce_material_desc, field##_transform)

const sc_map_info sc_material_maps[SC_MAP_COUNT] = {
    [SC_DIFFUSE_MAP] = {FIELD(diffuse_map), .is_color = true},
    [SC_SPECULAR_MAP] = {FIELD(specular_map), .is_color = true},
    [SC_EMISSION_MAP] = {FIELD(emission_map), .is_color = true},
    [SC_NORMAL_MAP] = {FIELD(normal_map)},
    [SC_METALLIC_ROUGHNESS_MAP] = {FIELD(metallic_roughness_map)},
    [SC_OCCLUSION_MAP] = {FIELD(occlusion_map)},
    [SC_TRANSMISSION_MAP] = {FIELD(transmission_map)},
    [SC_CLEARCOAT_MAP] = {FIELD(clearcoat_map)},
    [SC_SHEEN_MAP] = {FIELD(sheen_map), .is_color = true},
    [SC_CLEARCOAT_NORMAL_MAP] = {FIELD(clearcoat_normal_map)},
    [SC_SPECULAR_STRENGTH_MAP] = {FIELD(specular_strength_map)},
    [SC_CLEARCOAT_ROUGHNESS_MAP] = {FIELD(clearcoat_roughness_map)},
    [SC_SHEEN_ROUGHNESS_MAP] = {FIELD(sheen_roughness_map)},
};
