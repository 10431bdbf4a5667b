#include "shader/hook_splicer.h"

#include "glsl/hooks.h"

typedef SC_ARRAY(sc_token) token_list;

static bool is_word(const sc_token *token) {
    return sc_is_identifier(token->text, token->length);
}

static bool is_one_of(const sc_token *token, const char *signs) {
    return token->length == 1 && strchr(signs, token->text[0]);
}

static sc_token token_after(sc_token token) {
    sc_next_token(&token);
    return token;
}

static int compare_words(const void *a, const void *b) {
    const sc_token *x = a, *y = b;
    return x->length != y->length ? SC_ORDER(x->length, y->length)
                                  : memcmp(x->text, y->text, x->length);
}

static bool follows_type(const sc_token *before) {
    return !before->in_directive && (is_word(before) || is_one_of(before, ",]}"));
}

/* A type in a precision statement, or a built-in function that gains an overload. */
static bool is_built_in(const sc_token *token, bool is_function) {
    static const char functions[] =
        "abs acos acosh all any asin asinh atan atanh ceil clamp cos cosh cross degrees "
        "determinant distance dot exp exp2 faceforward floor fma fract fwidth inverse inversesqrt "
        "length log log2 max min mix mod normalize pow radians reflect refract round sign sin sinh "
        "smoothstep sqrt step tan tanh transpose trunc";
    sc_token word = {.text = is_function ? functions : "float int"};
    while (sc_next_token(&word))
        if (compare_words(&word, token) == 0)
            return true;
    return false;
}

/* For a token at global scope, outside any initializer. */
static bool declares_own_name(const sc_token *before, const sc_token *token) {
    const sc_token next = token_after(*token);
    if (!is_word(token) || !follows_type(before) || !is_one_of(&next, "(=;,[{"))
        return false;
    const bool is_array_type =
        is_one_of(&next, "[") && (sc_token_is(before, "const") || is_one_of(before, "}"));
    return !is_array_type && sc_hook_named(token) == SC_HOOK_COUNT &&
           !is_built_in(token, is_one_of(&next, "("));
}

/* Finds the globals, functions and structs that the text declares, and its macros. */
static sconce_result find_names(const char *glsl, token_list *globals, token_list *macros) {
    sc_token before = {.text = glsl};
    bool in_initializer = false;
    for (sc_token token = before; sc_next_token(&token); before = token) {
        if (token.in_directive && sc_token_is(&before, "define"))
            SC_TRY(SC_PUSH(*macros, token));
        if (token.in_directive || token.depth != 0)
            continue;
        if (is_one_of(&token, "=;,"))
            in_initializer = is_one_of(&token, "=");
        else if (!in_initializer && declares_own_name(&before, &token))
            SC_TRY(SC_PUSH(*globals, token));
    }
    SC_SORT(*globals, compare_words);
    return SCONCE_OK;
}

static bool is_used_here(sc_hook hook, sc_features features) {
    switch (hook) {
    case SC_VERTEX_HOOK: return features & SC_WITH(VERTEX);
    case SC_SURFACE_HOOK: return features & SC_WITH(FRAGMENT) && features & SC_WITH(SURFACE_HOOK);
    default: return features & SC_WITH(FRAGMENT) && features & SC_WITH(LIGHT_HOOK);
    }
}

/* Passes from the start of a function to its closing brace or its prototype's end, and keeps only
 * its line breaks and its directives. */
static void blank_function(sc_text *out, sc_token *token) {
    const char *from = token->text;
    while (sc_next_token(token)) {
        const bool continues_directive = token->in_directive && !is_one_of(token, "#");
        for (; from < token->text; from++)
            if (*from == '\n' || continues_directive)
                sc_text_append(out, from, 1);
        if (token->in_directive)
            sc_text_append(out, token->text, token->length);
        from += token->length;
        if (token->depth == 0 && !token->in_directive && is_one_of(token, "};"))
            return;
    }
}

static bool is_listed(const token_list *sorted, const sc_token *token) {
    return sorted->count > 0 &&
           bsearch(token, sorted->items, sorted->count, sizeof *token, compare_words);
}

/* Copies the text line for line, with its globals renamed and without the hooks that this stage
 * does not call: those may use what only the other stage has. */
static void copy_hooks(sc_text *out, const char *glsl, const token_list *globals,
                       sc_features features) {
    const char *copied = glsl;
    bool in_struct = false;
    sc_token before = {.text = glsl};
    for (sc_token token = before; sc_next_token(&token); before = token) {
        const sc_token next = token_after(token);
        const sc_hook hook = is_word(&token) ? sc_hook_named(&next) : SC_HOOK_COUNT;
        if (sc_token_is(&token, "struct"))
            in_struct = true;
        else if (is_one_of(&token, "}"))
            in_struct = false;
        const bool declares_member = in_struct && follows_type(&before) && is_one_of(&next, ";,[");
        const bool is_member = declares_member || is_one_of(&before, ".");
        if (hook != SC_HOOK_COUNT && !token.in_directive && !is_used_here(hook, features)) {
            sc_text_append(out, copied, (size_t)(token.text - copied));
            blank_function(out, &token);
            copied = token.text + token.length;
        } else if (!is_member && is_listed(globals, &token)) {
            sc_text_print(out, "%.*s" SC_HOOKS_PREFIX, (int)(token.text - copied), copied);
            copied = token.text;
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
    token_list globals = {0}, macros = {0};
    const sconce_result found = find_names(glsl, &globals, &macros);
    if (found != SCONCE_OK)
        out->result = found;

    write_parameters(out, material);
    sc_text_print(out, "\n#define SCONCE_%s 1\n#line 1 \"" SC_HOOKS_FILE "\"\n",
                  writer->features & SC_WITH(VERTEX) ? "VERTEX_STAGE" : "FRAGMENT_STAGE");
    copy_hooks(out, glsl, &globals, writer->features);
    SC_FOR_EACH (const sc_token, macro, macros) {
        sc_text_print(out, "#undef %.*s\n", (int)macro->length, macro->text);
    }
    sc_text_print(out, "#line %zu \"generated\"\n", count_lines(out) + 2);
    free(globals.items);
    free(macros.items);
}
