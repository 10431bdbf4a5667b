/* A material as the shaders read it. */
#pragma once

#include "shader/layout.h"

sc_material_data sc_material_data_of(const sconce_material_desc *desc);
