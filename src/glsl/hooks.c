#include "glsl/hooks.h"

#include "base/error.h"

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

/* Whether the declaration that starts at `token` is the hook's, but for names, `in` and `const`. */
static bool has_signature(sc_token token, sc_hook hook) {
    bool is_name = false;
    for (sc_token wanted = {.text = declarations[hook].signature}; sc_next_token(&wanted);) {
        while (sc_token_is(&token, "in") || sc_token_is(&token, "const"))
            sc_next_token(&token);
        const bool matches = is_name || (token.length == wanted.length &&
                                         memcmp(token.text, wanted.text, token.length) == 0);
        if (!matches)
            return false;
        if (!is_name || sc_is_identifier(token.text, token.length)) /* a name may be left out */
            sc_next_token(&token);
        /* A name follows each struct type. */
        is_name = wanted.text[0] >= 'A' && wanted.text[0] <= 'Z';
    }
    return true;
}

sconce_result sc_find_hooks(const char *glsl, const char *file, unsigned *hooks, bool *reads_time) {
    *hooks = 0;
    *reads_time = false;
    sc_token token = {.text = glsl}, outermost = token;
    for (sc_token before = token; sc_next_token(&token); before = token) {
        if (token.depth < 0)
            return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this bracket closes nothing", file,
                           sc_line_of(glsl, &token));
        if (token.depth == 0)
            outermost = token;
        if (sc_token_is(&token, "time"))
            *reads_time = true;
        const sc_hook hook = sc_hook_named(&token);
        if (hook == SC_HOOK_COUNT)
            continue;
        if (!has_signature(before, hook))
            return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this hook must be declared as %s", file,
                           sc_line_of(glsl, &token), declarations[hook].signature);
        *hooks |= 1U << hook;
    }
    if (token.depth != 0)
        return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this bracket is never closed", file,
                       sc_line_of(glsl, &outermost));
    if (*hooks == 0)
        return SC_FAIL(SCONCE_ERROR_SHADER,
                       "%s:1: none of sconce_vertex, sconce_surface and sconce_light is defined",
                       file);
    return SCONCE_OK;
}
