#include "base/material_maps.h"

#define FIELD(field) .name = #field, .offset = offsetof(sconce_material_desc, field)

const sc_map_info sc_material_maps[SC_MAP_COUNT] = {
    [SC_DIFFUSE_MAP] = {FIELD(diffuse_map), .is_color = true},
    [SC_SPECULAR_MAP] = {FIELD(specular_map), .is_color = true},
    [SC_EMISSION_MAP] = {FIELD(emission_map), .is_color = true},
    [SC_NORMAL_MAP] = {FIELD(normal_map)},
};
