#include "shader/hook_splicer.h"

#include "glsl/globals.h"
#include "glsl/hooks.h"

/* A bit for each hook that the stage calls. */
static unsigned hooks_of_stage(const sc_material_key *material, sconce_stage stage) {
    if (stage == SCONCE_STAGE_VERTEX)
        return 1U << SC_VERTEX_HOOK;
    return (unsigned)material->surface_hook << SC_SURFACE_HOOK | (unsigned)material->light_hook
                                                                     << SC_LIGHT_HOOK;
}

/* Passes from the start of a function to its closing brace or its prototype's end, and keeps only
 * its line breaks and its directives. */
static void blank_function(sc_text *out, sc_token *token) {
    const char *from = token->text;
    while (sc_next_token(token)) {
        const bool continues_directive = token->in_directive && !sc_is_one_of(token, "#");
        for (; from < token->text; from++)
            if (*from == '\n' || continues_directive)
                sc_text_append(out, from, 1);
        if (token->in_directive)
            sc_text_append(out, token->text, token->length);
        from += token->length;
        if (token->depth == 0 && !token->in_directive && sc_is_one_of(token, "};"))
            return;
    }
}

/* Copies the text line for line, with its globals renamed and without the hooks that this stage
 * does not call: those may use what only the other stage has. */
static void copy_hooks(sc_text *out, const char *glsl, const sc_tokens *globals, unsigned called) {
    const char *copied = glsl;
    sc_global_walk walk = sc_start_global_walk(glsl, globals);
    while (sc_next_in_global_walk(&walk)) {
        sc_token *token = &walk.token;
        const sc_hook hook = sc_is_word(token) ? sc_hook_named(&walk.next) : SC_HOOK_COUNT;
        if (hook != SC_HOOK_COUNT && !token->in_directive && !sc_has_hook(called, hook)) {
            sc_text_append(out, copied, (size_t)(token->text - copied));
            blank_function(out, token);
            copied = token->text + token->length;
        } else if (walk.is_global) {
            sc_text_print(out, "%.*s" SC_HOOKS_PREFIX, (int)(token->text - copied), copied);
            copied = token->text;
        }
    }
    sc_text_print(out, "%s\n\n", copied); /* twice, in case the last line ends in a backslash */
}

void sc_splice_hooks(sc_text *out, const char *hooks, const sc_shader_key *key,
                     sconce_stage stage) {
    const char *glsl = sc_past_byte_order_mark(hooks);
    sc_tokens globals = {0}, macros = {0};
    const sconce_result found = sc_find_globals(glsl, &globals, &macros);
    if (found != SCONCE_OK)
        out->result = found;

    sc_text_print(out, "#line 1 \"" SC_HOOKS_FILE "\"\n");
    copy_hooks(out, glsl, &globals, hooks_of_stage(&key->material, stage));
    SC_FOR_EACH (const sc_token, macro, macros) {
        sc_text_print(out, "#undef %.*s\n", (int)macro->length, macro->text);
    }
    free(globals.items);
    free(macros.items);
}
