/* The GLSL that a host's own shader includes, and the lights that it can bake. */
#pragma once

#include "shader/specialization.h"

/* The part of a bake that fits a host's shader, whose slots never change. The lights that do not
 * fit follow those that do, past `count`. */
sc_bake sc_host_bake_of(const sc_bake *bake);

/* The same for every host's shader. */
sconce_result sc_list_host_constants(const sc_bake *host_bake, sc_constants *constants);

/* `settings` holds the stage and the device's tuning. */
sconce_result sc_write_host_library(sc_features model, sc_settings settings, uint32_t set,
                                    sc_text *glsl);
