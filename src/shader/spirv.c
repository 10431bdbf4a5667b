#include "shader/spirv.h"

#include "base/containers/hash.h"
#include "shader/assembly/linker.h"
#include "shader/hook_splicer.h"
#include "shader/host_includes.h"

#include <shaderc/shaderc.h>

/* The shader file's line that an error in the generated text is on; NULL for any other error. */
static const sc_line_origin *find_origin(const sc_program_stage *stage, const char *message) {
    static const char prefix[] = SC_GENERATED_FILE ":";
    if (strncmp(message, prefix, strlen(prefix)) != 0)
        return NULL;
    const size_t index = strtoul(message + strlen(prefix), NULL, 10) - 1;
    return index < stage->origins.count && stage->origins.items[index].path
               ? &stage->origins.items[index]
               : NULL;
}

/* The first error, as "file:line: what", with the files and the names that their authors know. */
static sconce_result report(const sc_program *program, sconce_stage stage,
                            const sc_host_includes *includes, const char *log) {
    const char *line = log;
    const char *error = strstr(log, ": error: ");
    for (const char *at = log; error && at < error; at++)
        if (*at == '\n')
            line = at + 1;

    const char *hooks_file = program->hooks_file ? program->hooks_file : "hooks";
    const sc_line_origin *origin = find_origin(&program->stages[stage], line);
    if (origin && origin->row > 0 && strcmp(origin->path, "interface/hooks.glsl") == 0)
        return SC_FAIL(SCONCE_ERROR_SHADER,
                       "%s:1: the name of parameter %u is a word that GLSL reserves", hooks_file,
                       origin->row);
    sc_text message = {0};
    const char *included = sc_take_included_path(includes, &line);
    if (included) {
        sc_text_print(&message, "%s", included);
    } else if (strncmp(line, SC_HOOKS_FILE, strlen(SC_HOOKS_FILE)) == 0) {
        sc_text_print(&message, "%s", hooks_file);
        line += strlen(SC_HOOKS_FILE);
    } else {
        sc_text_print(&message, "%s:1: in the code around %s: ", hooks_file,
                      program->library.chars.items ? "it" : "the hooks");
    }
    if (origin && error) {
        sc_text_print(&message, "%s:%u", origin->path, origin->number);
        line = error;
    }
    for (; *line && *line != '\n'; line++) {
        if (line == error)
            line += strlen(": error");
        if (strncmp(line, SC_HOOKS_PREFIX, strlen(SC_HOOKS_PREFIX)) == 0)
            line += strlen(SC_HOOKS_PREFIX) - 1;
        else
            sc_text_append(&message, line, 1);
    }
    const sconce_result result = message.result != SCONCE_OK
                                     ? message.result
                                     : SC_FAIL(SCONCE_ERROR_SHADER, "%s", message.chars.items);
    sc_text_free(&message);
    return result;
}

/* An include with no name has failed. */
static const shaderc_include_result no_memory = {.source_name = "", .content = ""};

static shaderc_include_result *find_include(void *user, const char *name, int type,
                                            const char *includer, size_t depth) {
    (void)depth;
    sc_host_includes *includes = user;
    shaderc_include_result *result = malloc(sizeof *result);
    if (!result) {
        includes->is_out_of_memory = true;
        return (shaderc_include_result *)&no_memory;
    }
    const sc_include found =
        sc_resolve_include(includes, name, type == shaderc_include_type_relative, includer);
    *result = (shaderc_include_result){.source_name = found.alias,
                                       .source_name_length = strlen(found.alias),
                                       .content = found.text,
                                       .content_length = strlen(found.text)};
    return result;
}

static void release_include(void *user, shaderc_include_result *result) {
    (void)user;
    if (result != &no_memory)
        free(result);
}

static sconce_result take_spirv(const sc_program *program, sconce_stage stage,
                                const sc_host_includes *includes,
                                shaderc_compilation_result_t compiled, sc_spirv *spirv) {
    if (!compiled || includes->is_out_of_memory)
        return SC_OUT_OF_MEMORY();
    if (shaderc_result_get_compilation_status(compiled) != shaderc_compilation_status_success)
        return report(program, stage, includes, shaderc_result_get_error_message(compiled));
    *spirv = (sc_spirv){.words = (uint32_t *)shaderc_result_get_bytes(compiled),
                        .size = shaderc_result_get_length(compiled)};
    sconce_result result = SCONCE_OK;
    sc_own(&spirv->words, spirv->size, &result);
    return result;
}

sconce_result sc_compile_spirv(sc_spirv_compiler *compiler, const sc_program *program,
                               sconce_stage stage, sc_spirv *spirv) {
    if (!compiler->shaderc)
        compiler->shaderc = shaderc_compiler_initialize();
    shaderc_compile_options_t options =
        compiler->shaderc ? shaderc_compile_options_initialize() : NULL;
    if (!options)
        return SC_OUT_OF_MEMORY();
    /* Not optimized: that pays only once the constants are known, so it is the driver's work. */
    shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan,
                                           VK_MAKE_API_VERSION(0, 1, compiler->vulkan_minor, 0));
    const sc_text *glsl = &program->stages[stage].glsl;
    sc_host_includes includes = {.includer = program->includer,
                                 .shader_path = program->hooks_file,
                                 .library = program->library.chars.items};
    if (includes.library)
        shaderc_compile_options_set_include_callbacks(options, find_include, release_include,
                                                      &includes);
    shaderc_compilation_result_t compiled = shaderc_compile_into_spv(
        compiler->shaderc, glsl->chars.items, glsl->chars.count,
        stage == SCONCE_STAGE_VERTEX ? shaderc_vertex_shader : shaderc_fragment_shader,
        includes.library ? SC_HOOKS_FILE : SC_GENERATED_FILE, "main", options);
    shaderc_compile_options_release(options);
    const sconce_result result = take_spirv(program, stage, &includes, compiled, spirv);
    if (compiled)
        shaderc_result_release(compiled);
    sc_host_includes_free(&includes);
    return result;
}

void sc_spirv_compiler_free(sc_spirv_compiler *compiler) {
    if (compiler->shaderc)
        shaderc_compiler_release(compiler->shaderc);
    compiler->shaderc = NULL;
}

uint64_t sc_spirv_key(const sc_spirv_compiler *compiler, const sc_program *program,
                      sconce_stage stage) {
    unsigned setup[] = {0, 0, stage, compiler->vulkan_minor};
    shaderc_get_spv_version(&setup[0], &setup[1]);
    const uint64_t seed = sc_hash_string(sc_hash(0, setup, sizeof setup), SCONCE_SHADERC_IDENTITY);
    return sc_hash_string(seed, program->stages[stage].glsl.chars.items);
}
