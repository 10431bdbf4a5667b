#include "shader/hook_splicer.h"

#include "glsl/globals.h"
#include "glsl/hooks.h"

static bool is_used_here(sc_hook hook, const sc_writer *writer) {
    switch (hook) {
    case SC_VERTEX_HOOK: return writer->settings & SC_FOR(VERTEX);
    case SC_SURFACE_HOOK:
        return writer->settings & SC_FOR(FRAGMENT) && writer->features & SC_WITH(SURFACE_HOOK);
    default: return writer->settings & SC_FOR(FRAGMENT) && writer->features & SC_WITH(LIGHT_HOOK);
    }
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
static void copy_hooks(sc_text *out, const char *glsl, const sc_tokens *globals,
                       const sc_writer *writer) {
    const char *copied = glsl;
    sc_global_walk walk = sc_start_global_walk(glsl, globals);
    while (sc_next_in_global_walk(&walk)) {
        sc_token *token = &walk.token;
        const sc_hook hook = sc_is_word(token) ? sc_hook_named(&walk.next) : SC_HOOK_COUNT;
        if (hook != SC_HOOK_COUNT && !token->in_directive && !is_used_here(hook, writer)) {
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

static void write_parameters(sc_text *out, const sconce_material_desc *material) {
    static const char *const types[] = {"float", "vec2", "vec3", "vec4"};
    const sconce_parameter *parameters = material->parameters;
    if (material->parameter_count == 0)
        return;
    sc_text_print(out, "struct Parameters {\n#line 1 \"" SC_PARAMETERS_FILE "\"\n");
    for (uint32_t i = 0; i < material->parameter_count; i++)
        sc_text_print(out, "    %s %s;\n", types[parameters[i].components - 1], parameters[i].name);
    sc_text_print(out, "} parameters = Parameters(");
    for (uint32_t i = 0; i < material->parameter_count; i++)
        sc_text_print(out, "%s\n    sconce_parameter(%u).%.*s", i ? "," : "", i,
                      (int)parameters[i].components, "xyzw");
    sc_text_print(out, ");\n");
}

static size_t count_lines(const sc_text *text) {
    size_t lines = 0;
    for (size_t i = 0; i < text->chars.count; i++)
        lines += text->chars.items[i] == '\n';
    return lines;
}

void sc_splice_hooks(sc_writer *writer, const sconce_material_desc *material) {
    const char *glsl = sc_past_byte_order_mark(material->hooks);
    sc_text *out = &writer->sections[SC_DECLARATIONS];
    sc_tokens globals = {0}, macros = {0};
    const sconce_result found = sc_find_globals(glsl, &globals, &macros);
    if (found != SCONCE_OK)
        out->result = found;

    write_parameters(out, material);
    sc_text_print(out, "\n#define SCONCE_%s 1\n#line 1 \"" SC_HOOKS_FILE "\"\n",
                  writer->settings & SC_FOR(VERTEX) ? "VERTEX_STAGE" : "FRAGMENT_STAGE");
    copy_hooks(out, glsl, &globals, writer);
    SC_FOR_EACH (const sc_token, macro, macros) {
        sc_text_print(out, "#undef %.*s\n", (int)macro->length, macro->text);
    }
    sc_text_print(out, "#line %zu \"generated\"\n", count_lines(out) + 2);
    free(globals.items);
    free(macros.items);
}
