/* GLSL's own preprocessor, through shaderc. */
#pragma once

#include "base/containers/text.h"

/* Appends a text with no #version as one stage's compiler sees it, line for line. It appends
 * nothing if the preprocessor finds an error, which the compiler will report. */
sconce_result sc_preprocess(const char *glsl, bool is_vertex_stage, sc_text *expanded);
