/* From GLSL to SPIR-V, through shaderc. */
#pragma once

#include "shader/builder.h"

typedef struct sc_spirv {
    uint32_t *words; /* from malloc */
    size_t size;     /* bytes */
} sc_spirv;

/* Starts shaderc at its first use, which a warm cache never reaches. One thread at a time. */
typedef struct sc_spirv_compiler {
    struct shaderc_compiler *shaderc;
    uint32_t vulkan_minor;
} sc_spirv_compiler;

sconce_result sc_compile_spirv(sc_spirv_compiler *compiler, const sc_program *program,
                               sconce_stage stage, sc_spirv *spirv);
void sc_spirv_compiler_free(sc_spirv_compiler *compiler);

/* Stands for all that decides the SPIR-V: the text, the stage, the target and the compiler. */
uint64_t sc_spirv_key(const sc_spirv_compiler *compiler, const sc_program *program,
                      sconce_stage stage);
