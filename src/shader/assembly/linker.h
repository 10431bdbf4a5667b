/* The second step of assembling a shader: drops the definitions that nothing refers to, gives the
 * varyings their locations, and inserts a material's hooks.
 *
 * It counts on the style of the shader files: a definition starts in the first column, its further
 * lines are indented or start with a closing brace, and it defines one name. */
#pragma once

#include "shader/assembly/lines.h"

/* Hashes of the names of those that the fragment stage reads, by location. */
typedef SC_ARRAY(uint64_t) sc_varyings;

typedef struct sc_link_params {
    const sc_lines *lines;
    bool is_vertex_stage;
    sc_varyings *varyings; /* the fragment stage fills them, and the vertex stage follows them */
    const char *hooks;     /* whole lines, which replace SC_HOOKS_LINE */
} sc_link_params;

/* The name under which the compiler reports an error in the linked text. */
#define SC_GENERATED_FILE "generated"

sconce_result sc_link_stage(const sc_link_params *params, sc_text *glsl, sc_line_origins *origins);
