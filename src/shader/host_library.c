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
    sc_writer writer = {.settings = SC_FOR(HOST)};
    sc_write_constants(&writer, &(sc_specialization){.bake = host_bake}, false, constants);
    sc_text unused = {0};
    const sconce_result result = sc_finish_writing(&writer, &unused);
    sc_text_free(&unused);
    return result;
}

static void write_lighting(sc_writer *writer) {
    static const char *const pieces[] = {"attenuation.glsl", "shadows.glsl", "brdf.glsl",
                                         "light_loop.glsl",  "sky.glsl",     "ambient.glsl",
                                         "output.glsl"};
    const sc_bake empty_slots = sc_host_bake_of(&(sc_bake){0});
    sc_constants constants = {0};
    if (writer->features & SC_WITH(PBR))
        sc_write_piece_named(writer, "pbr.glsl");
    sc_write_constants(writer, &(sc_specialization){.bake = &empty_slots}, true, &constants);
    for (size_t i = 0; i < SC_COUNT(pieces); i++)
        sc_write_piece_named(writer, pieces[i]);
    free(constants.items);
}

static sconce_result write_pieces(sc_features model, sc_settings settings, sc_text *glsl) {
    sc_writer writer = {
        .features = model | SC_WITH(SHADOWS) | SC_WITH(SKY) | SC_WITH(FOG),
        /* The first two need Sconce's own vertex stage, and the third its constants. */
        .settings = (settings &
                     ~(SC_FOR(RELAYS_VIEW) | SC_FOR(FITTED_HIGHLIGHTS) | SC_FOR(PAIRED_LIGHTS))) |
                    SC_FOR(HOST),
        .main_signature = "vec3 sconce_shade(SconceSurface given)",
    };
    sc_write_piece_named(&writer, "types.glsl");
    sc_write_piece_named(&writer, "bindings.glsl");
    sc_write_piece_named(&writer, "outlook.glsl");
    sc_write_piece_named(&writer, "host.glsl");
    if (settings & SC_FOR(FRAGMENT))
        write_lighting(&writer);
    return sc_finish_writing(&writer, glsl);
}

static bool is_public(const sc_token *token) {
    return strncmp(token->text, "sconce_", strlen("sconce_")) == 0 ||
           strncmp(token->text, "Sconce", strlen("Sconce")) == 0;
}

/* Moves the resources to the host's set, and the private names out of the way of the host's. */
static sconce_result relocate(const char *expanded, uint32_t set, sc_text *glsl) {
    sc_tokens globals = {0}, macros = {0};
    const sconce_result result = sc_find_globals(expanded, &globals, &macros);
    const char *copied = expanded;
    sc_global_walk walk = sc_start_global_walk(expanded, &globals);
    while (result == SCONCE_OK && sc_next_in_global_walk(&walk)) {
        const int gap = (int)(walk.token.text - copied);
        if (sc_token_is(&walk.token, "set")) {
            sc_text_print(glsl, "%.*sset = %u", gap, copied, set);
            copied = strchr(walk.token.text, ',');
        } else if (walk.is_global && !is_public(&walk.token)) {
            sc_text_print(glsl, "%.*ssconce_private_", gap, copied);
            copied = walk.token.text;
        }
    }
    sc_text_print(glsl, "%s", copied);
    free(globals.items);
    free(macros.items);
    return result != SCONCE_OK ? result : glsl->result;
}

sconce_result sc_write_host_library(sc_features model, sc_settings settings, uint32_t set,
                                    sc_text *glsl) {
    sc_text pieces = {0}, expanded = {0};
    sconce_result result = write_pieces(model, settings, &pieces);
    if (result == SCONCE_OK) /* so that no macro reaches the host's text */
        result = sc_preprocess(sc_text_string(&pieces), settings & SC_FOR(VERTEX), &expanded);
    if (result == SCONCE_OK)
        result = relocate(sc_text_string(&expanded), set, glsl);
    sc_text_free(&pieces);
    sc_text_free(&expanded);
    return result;
}
