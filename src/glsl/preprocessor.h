/* Runs shaderc's GLSL preprocessor. */
#pragma once

#include "base/containers/text.h"

/* Preprocesses a source that has no #version for one stage, keeping its line numbers, and appends
 * the result. Appends nothing if preprocessing fails; the compiler reports that error later. */
sconce_result sc_preprocess(const char *glsl, bool is_vertex_stage, sc_text *expanded);
