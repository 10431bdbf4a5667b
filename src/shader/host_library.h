/* The GLSL that a host shader includes, and the lights that it can bake. */
#pragma once

#include "shader/builder.h"

#include <sconce/own_shader.h>

/* The part of a bake that fits a host shader, whose slots never change. The lights that do not fit
 * follow those that do, past `count`. */
sc_bake sc_host_bake_of(const sc_bake *bake);

/* These are the same for every host shader. */
sconce_result sc_list_host_constants(const sc_bake *host_bake, sc_constants *constants);

sconce_result sc_write_host_library(const sconce_own_shader_desc *shader, const sc_tuning *tuning,
                                    sc_text *glsl);
