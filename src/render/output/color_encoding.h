/* Encoding colour exactly once, whatever the target. */
#pragma once

#include "shader/shader_key.h"

sc_transfer sc_transfer_for(const sconce_target *target, sconce_color_space space);

/* What shaders/output/encoding.glsl would write for the background. */
VkClearColorValue sc_clear_color(const sconce_target *target,
                                 const sconce_environment *environment);
