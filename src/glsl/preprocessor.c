#include "glsl/preprocessor.h"

#include "glsl/lexer.h"

#include <shaderc/shaderc.h>

#define LAST_LINE_OF_PREAMBLE "#line 1\n"

static sconce_result run_shaderc(const sc_text *source, sc_text *expanded) {
    shaderc_compiler_t compiler = shaderc_compiler_initialize();
    if (!compiler)
        return SC_OUT_OF_MEMORY();
    shaderc_compilation_result_t output =
        shaderc_compile_into_preprocessed_text(compiler, source->chars.items, source->chars.count,
                                               shaderc_fragment_shader, "hooks", "main", NULL);
    sc_text whole = {.result = output ? SCONCE_OK : SC_OUT_OF_MEMORY()};
    if (output &&
        shaderc_result_get_compilation_status(output) == shaderc_compilation_status_success)
        sc_text_append(&whole, shaderc_result_get_bytes(output), shaderc_result_get_length(output));
    const char *preamble_end = strstr(sc_text_string(&whole), LAST_LINE_OF_PREAMBLE);
    if (preamble_end)
        sc_text_print(expanded, "%s\n", preamble_end + strlen(LAST_LINE_OF_PREAMBLE));
    const sconce_result result = whole.result != SCONCE_OK ? whole.result : expanded->result;
    sc_text_free(&whole);
    shaderc_result_release(output);
    shaderc_compiler_release(compiler);
    return result;
}

sconce_result sc_preprocess(const char *glsl, bool is_vertex_stage, sc_text *expanded) {
    sc_text source = {0};
    sc_text_print(&source,
                  "#version 450\n#define SCONCE_%s_STAGE 1\n" LAST_LINE_OF_PREAMBLE "%s\n\n",
                  is_vertex_stage ? "VERTEX" : "FRAGMENT", sc_past_byte_order_mark(glsl));
    const sconce_result result =
        source.result == SCONCE_OK ? run_shaderc(&source, expanded) : source.result;
    sc_text_free(&source);
    return result;
}
