#include "glsl/hooks.h"

#include "glsl/preprocessor.h"

static const struct {
    const char *name, *signature;
} declarations[SC_HOOK_COUNT] = {
    [SC_VERTEX_HOOK] = {.name = "sconce_vertex",
                        .signature = "void sconce_vertex(inout Vertex vertex)"},
    [SC_SURFACE_HOOK] = {.name = "sconce_surface",
                         .signature = "void sconce_surface(inout Surface surface)"},
    [SC_LIGHT_HOOK] = {.name = "sconce_light",
                       .signature = "vec3 sconce_light(Surface surface, Light light)"},
};

sc_hook sc_hook_named(const sc_token *token) {
    for (sc_hook hook = 0; hook < SC_HOOK_COUNT; hook++)
        if (token->depth == 0 && !token->in_directive &&
            sc_token_is(token, declarations[hook].name))
            return hook;
    return SC_HOOK_COUNT;
}

/* Whether the declaration at `token` has the hook's signature, ignoring parameter names, `in` and
 * `const`. */
static bool has_signature(sc_token token, sc_hook hook) {
    bool is_name = false;
    for (sc_token wanted = {.text = declarations[hook].signature}; sc_next_token(&wanted);) {
        while (sc_token_is(&token, "in") || sc_token_is(&token, "const"))
            sc_next_token(&token);
        const bool matches = is_name || (token.length == wanted.length &&
                                         memcmp(token.text, wanted.text, token.length) == 0);
        if (!matches)
            return false;
        if (!is_name || sc_is_identifier(token.text, token.length)) /* a parameter may be unnamed */
            sc_next_token(&token);
        /* A parameter name follows each struct type. */
        is_name = wanted.text[0] >= 'A' && wanted.text[0] <= 'Z';
    }
    return true;
}

static bool declares_resource(const sc_token *token) {
    return sc_token_is(token, "uniform") || sc_token_is(token, "buffer");
}

bool sc_needs_preprocessor(const char *glsl) {
    for (sc_token token = {.text = glsl}; sc_next_token(&token);) {
        const sc_token at_global_scope = {.text = token.text, .length = token.length};
        const bool matters =
            sc_hook_named(&at_global_scope) != SC_HOOK_COUNT || declares_resource(&token);
        const bool pastes_tokens = token.in_directive && strncmp(token.text, "##", 2) == 0;
        if (pastes_tokens || (matters && (token.open_ifs > 0 || token.in_directive)))
            return true;
    }
    return false;
}

static sconce_result scan(const char *glsl, const char *file, sc_hooks *hooks) {
    sc_token token = {.text = glsl}, outermost = token;
    for (sc_token before = token; sc_next_token(&token); before = token) {
        if (token.depth < 0)
            return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this bracket closes nothing", file,
                           sc_line_of(glsl, &token));
        if (token.depth == 0)
            outermost = token;
        if (!token.in_directive && declares_resource(&token))
            return SC_FAIL(SCONCE_ERROR_SHADER,
                           "%s:%u: hooks cannot declare a %.*s, since nothing would be bound to "
                           "it: use the material's parameters and maps",
                           file, sc_line_of(glsl, &token), (int)token.length, token.text);
        hooks->reads_time |= sc_token_is(&token, "time");
        hooks->names_alpha |= sc_token_is(&token, "alpha");
        const sc_hook hook = sc_hook_named(&token);
        if (hook == SC_HOOK_COUNT)
            continue;
        if (!has_signature(before, hook))
            return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this hook must be declared as %s", file,
                           sc_line_of(glsl, &token), declarations[hook].signature);
        hooks->defined |= 1U << hook;
    }
    if (token.depth != 0)
        return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this bracket is never closed", file,
                       sc_line_of(glsl, &outermost));
    return SCONCE_OK;
}

static sconce_result scan_stage(const char *glsl, const char *file, bool is_vertex_stage,
                                sc_hooks *hooks) {
    const unsigned vertex_hook = 1U << SC_VERTEX_HOOK, earlier = hooks->defined;
    sc_text expanded = {0};
    sconce_result result = sc_preprocess(glsl, is_vertex_stage, &expanded);
    if (result == SCONCE_OK)
        result = scan(expanded.chars.count > 0 ? expanded.chars.items : glsl, file, hooks);
    hooks->defined &= earlier | (is_vertex_stage ? vertex_hook : ~vertex_hook);
    sc_text_free(&expanded);
    return result;
}

sconce_result sc_find_hooks(const char *glsl, const char *file, sc_hooks *hooks) {
    *hooks = (sc_hooks){0};
    if (sc_needs_preprocessor(glsl)) { /* an #if may disable every hook, which is not an error */
        SC_TRY(scan_stage(glsl, file, true, hooks));
        return scan_stage(glsl, file, false, hooks);
    }
    SC_TRY(scan(glsl, file, hooks));
    if (hooks->defined == 0)
        return SC_FAIL(SCONCE_ERROR_SHADER,
                       "%s:1: none of sconce_vertex, sconce_surface and sconce_light is defined",
                       file);
    return SCONCE_OK;
}
