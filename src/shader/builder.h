/* The shader builder: from a shader key and a bake to GLSL and the values of its constants. */
#pragma once

#include "shader/assembly/lines.h"
#include "shader/program_name.h"
#include "shader/program_symbols.h"

enum { SC_STAGE_COUNT = 2 };

#include <sconce/own_shader.h>

typedef struct sc_program_stage {
    sc_text glsl;            /* empty if the program has no such stage */
    sc_line_origins origins; /* of each line of it */
    size_t constant_count;   /* it declares this many of the program's constants, from the first */
} sc_program_stage;

/* Refers to nothing else, so another thread can compile it. */
typedef struct sc_program {
    char name[SC_PROGRAM_NAME_SIZE];
    sc_program_stage stages[SC_STAGE_COUNT]; /* by sconce_stage */
    sc_constants constants;
    const char *hooks_file;   /* or that of a host shader */
    sc_text library;          /* what a host shader includes; else empty */
    sconce_includer includer; /* for the rest of what a host shader includes */
} sc_program;

/* Free the program after a failure too. */
sconce_result sc_build_program(const sc_program_desc *desc, sc_program *program);
void sc_program_free(sc_program *program);

/* One stage of shaders/passes/host.glsl, with no #version and no main. */
sconce_result sc_build_host_stage(const sc_program_desc *desc, sconce_stage stage, sc_text *glsl);
