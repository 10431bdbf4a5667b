#include "shader/host_library.h"

#include "base/containers/hash.h"
#include "glsl/globals.h"
#include "glsl/preprocessor.h"

sc_bake sc_host_bake_of(const sc_bake *bake) {
    /* By kind: point, directional and spot lights, and then the same with shadows. */
    sc_bake part = {.slots = {12, 3, 6, 4, 2, 4}};
    uint32_t taken[SC_LIGHT_KINDS] = {0}, left_over = bake->count;
    for (const sc_light_data *light = bake->lights; light < bake->lights + bake->count; light++) {
        const uint32_t kind = sc_kind_of_light(light);
        part.lights[taken[kind]++ < part.slots[kind] ? part.count++ : --left_over] = *light;
    }
    if (part.count > 0)
        part.hash = sc_hash(0, part.lights, part.count * sizeof part.lights[0]) | 1U;
    return part;
}

sconce_result sc_list_host_constants(const sc_bake *host_bake, sc_constants *constants) {
    sc_symbols unused = {0};
    const sc_constant_params params = {.values.bake = host_bake, .is_for_host = true};
    sc_define_constants(&params, constants, &unused);
    const sconce_result result = unused.result;
    sc_symbols_free(&unused);
    return result;
}

static bool is_public(const sc_token *token) {
    return strncmp(token->text, "sconce_", strlen("sconce_")) == 0 ||
           strncmp(token->text, "Sconce", strlen("Sconce")) == 0;
}

/* Moves the private names out of the way of the host's. */
static sconce_result prefix_private_names(const char *expanded, sc_text *glsl) {
    sc_tokens globals = {0}, macros = {0};
    const sconce_result result = sc_find_globals(expanded, &globals, &macros);
    const char *copied = expanded;
    sc_global_walk walk = sc_start_global_walk(expanded, &globals);
    while (result == SCONCE_OK && sc_next_in_global_walk(&walk)) {
        if (walk.is_global && !is_public(&walk.token)) {
            sc_text_print(glsl, "%.*ssconce_private_", (int)(walk.token.text - copied), copied);
            copied = walk.token.text;
        }
    }
    sc_text_print(glsl, "%s", copied);
    free(globals.items);
    free(macros.items);
    return result != SCONCE_OK ? result : glsl->result;
}

sconce_result sc_write_host_library(const sconce_own_shader_desc *shader, const sc_tuning *tuning,
                                    sc_text *glsl) {
    const sc_bake empty_slots = sc_host_bake_of(&(sc_bake){0});
    const sc_program_desc desc = {
        .shader = sc_host_key_of(shader->model),
        .specialization.bake = &empty_slots,
        .tuning = tuning,
        .is_for_host = true,
        .view_set = shader->set,
    };
    sc_text built = {0}, expanded = {0};
    sconce_result result = sc_build_host_stage(&desc, shader->stage, &built);
    if (result == SCONCE_OK) /* so that no macro reaches the host's text */
        result =
            sc_preprocess(sc_text_string(&built), shader->stage == SCONCE_STAGE_VERTEX, &expanded);
    if (result == SCONCE_OK)
        result = prefix_private_names(sc_text_string(&expanded), glsl);
    sc_text_free(&built);
    sc_text_free(&expanded);
    return result;
}
