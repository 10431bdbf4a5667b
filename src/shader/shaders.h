/* The list of shaders that the public calls hand out. */
#pragma once

#include "shader/spirv.h"

#include <sconce/own_shader.h>

/* `tuning` holds the settings that the device calls for. */
sconce_result sc_compile_own_shader(const sconce_own_shader_desc *desc, sc_settings tuning,
                                    sconce_shaders **shaders);
