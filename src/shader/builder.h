/* The shader builder: from a shader key and a bake to GLSL and the values of its constants. */
#pragma once

#include "shader/specialization.h"

enum { SC_STAGE_COUNT = 2 };

typedef struct sc_program_desc {
    sc_shader_key shader;
    const sconce_material_desc *material; /* any with the key's hooks */
    sc_settings tuning;                   /* those that the device calls for */
    uint32_t glsl_version;
    uint32_t samples; /* of the target; 0 counts as 1 */
    uint32_t color_index;
    uint32_t blank_outputs; /* a bit for each other attachment that must be written, with zeros */

    sc_specialization specialization;
} sc_program_desc;

/* Refers to nothing else, so another thread can compile it. */
typedef struct sc_program {
    char name[SC_PROGRAM_NAME_SIZE];
    sc_text glsl[SC_STAGE_COUNT]; /* by sconce_stage; empty for a stage that is not needed */
    bool has_constants[SC_STAGE_COUNT];
    sc_constants constants;
    const char *hooks_file; /* or that of a host's own shader */
    sc_text library;        /* what such a shader includes; else empty */
} sc_program;

/* Free the program after a failure too. */
sconce_result sc_build_program(const sc_program_desc *desc, sc_program *program);
void sc_program_free(sc_program *program);
