#include "shader/builder.h"

#include "shader/assembly/expander.h"
#include "shader/assembly/linker.h"
#include "shader/hook_splicer.h"

/* What the stages of one program share while it is built. */
typedef struct builder {
    const sc_program_desc *desc;
    sc_symbols symbols;
    sc_varyings varyings;
    sc_lines lines;
} builder;

static void free_builder(builder *self) {
    sc_symbols_free(&self->symbols);
    free(self->varyings.items);
    sc_lines_free(&self->lines);
}

static size_t count_constants(const sc_text *glsl) {
    static const char declaration[] = "\nlayout(constant_id";
    size_t count = 0;
    for (const char *at = sc_text_string(glsl); (at = strstr(at, declaration)); at++)
        count++;
    return count;
}

static sconce_result build_stage(builder *self, const char *file, sconce_stage stage,
                                 sc_program_stage *built) {
    const sc_program_desc *desc = self->desc;
    sc_define_stage(&self->symbols, &desc->shader, stage);
    SC_TRY(self->symbols.result);
    SC_TRY(sc_expand_shader(sc_shader_files, file, &self->symbols, &self->lines));
    sc_text hooks = {0};
    if (sc_has_stage_hooks(&desc->shader, stage))
        sc_splice_hooks(&hooks, desc->material->hooks, &desc->shader, stage);
    const sc_link_params params = {
        .lines = &self->lines,
        .is_vertex_stage = stage == SCONCE_STAGE_VERTEX,
        .varyings = &self->varyings,
        .hooks = sc_text_string(&hooks),
    };
    const sconce_result result = hooks.result != SCONCE_OK
                                     ? hooks.result
                                     : sc_link_stage(&params, &built->glsl, &built->origins);
    sc_text_free(&hooks);
    built->constant_count = count_constants(&built->glsl);
    return result;
}

/* The fragment stage comes first, since it decides which varyings there are. */
static sconce_result build_stages(builder *self, sc_program *program) {
    const sc_program_desc *desc = self->desc;
    const sc_pass_info *pass = &sc_passes[desc->shader.pass];
    sc_define_program(&self->symbols, desc, &program->constants);
    if (sc_has_fragment_stage(&desc->shader))
        SC_TRY(build_stage(self, pass->fragment_file, SCONCE_STAGE_FRAGMENT,
                           &program->stages[SCONCE_STAGE_FRAGMENT]));
    if (self->varyings.count > desc->tuning->varyings)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "the shader %s has %zu varyings, and the device allows %u", program->name,
                       self->varyings.count, desc->tuning->varyings);
    return build_stage(self, pass->vertex_file, SCONCE_STAGE_VERTEX,
                       &program->stages[SCONCE_STAGE_VERTEX]);
}

sconce_result sc_build_program(const sc_program_desc *desc, sc_program *program) {
    *program = (sc_program){.hooks_file = desc->material->hooks_file};
    sconce_result result = SCONCE_OK;
    sc_own_string(&program->hooks_file, &result);
    SC_TRY(result);
    sc_name_program(&desc->shader, program->name);
    builder self = {.desc = desc};
    result = build_stages(&self, program);
    free_builder(&self);
    return result;
}

sconce_result sc_build_host_stage(const sc_program_desc *desc, sconce_stage stage, sc_text *glsl) {
    builder self = {.desc = desc};
    sc_constants constants = {0};
    sc_program_stage built = {0};
    sc_define_program(&self.symbols, desc, &constants);
    const sconce_result result = build_stage(&self, "passes/host.glsl", stage, &built);
    *glsl = built.glsl;
    free(built.origins.items);
    free(constants.items);
    free_builder(&self);
    return result;
}

void sc_program_free(sc_program *program) {
    for (int stage = 0; stage < SC_STAGE_COUNT; stage++) {
        sc_text_free(&program->stages[stage].glsl);
        free(program->stages[stage].origins.items);
    }
    sc_text_free(&program->library);
    free(program->constants.items);
    free((void *)program->hooks_file);
    *program = (sc_program){0};
}
