/* The shader builder: from a surface and a bake to GLSL and the values of its constants. */
#pragma once

#include "base/text.h"
#include "shader/plan.h"
#include "shader/surface.h"

enum { SC_STAGE_COUNT = 2 };

/* What a pipeline may assume about its materials. Zeroed, it assumes nothing. */
typedef struct sc_gloss {
    uint32_t matte;           /* 1: they have no highlights */
    uint32_t whole_shininess; /* 1 to 255: they all have this one */
} sc_gloss;

typedef struct sc_program_desc {
    sc_surface surface;
    const sconce_material_desc *material; /* any with the surface's hooks */
    uint32_t glsl_version;
    uint32_t color_index;
    uint32_t blank_outputs; /* a bit for each other attachment that must be written, with zeros */

    /* Of these, only the bake's places show in the text. */
    const sc_bake *bake;
    sc_needs needs;
    sc_gloss gloss;
} sc_program_desc;

/* Refers to nothing else, so another thread can compile it. */
typedef struct sc_program {
    char name[SC_SURFACE_NAME_SIZE];
    sc_text glsl[SC_STAGE_COUNT]; /* by sconce_stage; empty for a stage that is not needed */
    bool has_constants[SC_STAGE_COUNT];
    SC_ARRAY(sconce_constant) constants;
    const char *hooks_file;
} sc_program;

/* Free the program after a failure too. */
sconce_result sc_build_program(const sc_program_desc *desc, sc_program *program);
void sc_program_free(sc_program *program);
