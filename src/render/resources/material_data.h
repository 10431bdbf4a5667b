/* A material as the shaders read it. */
#pragma once

#include "shader/layout.h"

sc_material_data sc_material_data_of(const sconce_material_desc *desc);

/* As sc_material_data has them. */
void sc_map_transform_rows(const sconce_map_transform *transform, vec4s rows[2]);
