#include "scene/hooks.h"

#include <string.h>

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Not isalnum, which follows the locale. */
static bool is_word_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_';
}

bool sc_is_identifier(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (!is_word_character(text[i]))
            return false;
    return length > 0 && !is_digit(text[0]);
}

static const char *skip_blanks(const char *at, bool *in_directive) {
    for (;;) {
        if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : at + strlen(at);
        } else if (at[0] == '\\' && (at[1] == '\n' || (at[1] == '\r' && at[2] == '\n'))) {
            at = strchr(at, '\n') + 1;
        } else if (*at && strchr(" \t\r\n", *at)) {
            *in_directive = *in_directive && *at != '\n';
            at++;
        } else {
            return at;
        }
    }
}

bool sc_next_token(sc_token *token) {
    if (!token->in_directive && (sc_token_is(token, "{") || sc_token_is(token, "(")))
        token->depth++;
    token->text = skip_blanks(token->text + token->length, &token->in_directive);
    token->length = 0;
    while (is_word_character(token->text[token->length]))
        token->length++;
    if (token->length == 0 && *token->text)
        token->length = 1;
    token->in_directive = token->in_directive || sc_token_is(token, "#");
    if (!token->in_directive && (sc_token_is(token, "}") || sc_token_is(token, ")")))
        token->depth--;
    return token->length > 0;
}

bool sc_token_is(const sc_token *token, const char *text) {
    return token->length == strlen(text) && memcmp(token->text, text, token->length) == 0;
}

sc_hook sc_hook_named(const sc_token *token) {
    static const char *const names[SC_HOOK_COUNT] = {"sconce_vertex", "sconce_surface",
                                                     "sconce_light"};
    for (sc_hook hook = 0; hook < SC_HOOK_COUNT; hook++)
        if (token->depth == 0 && !token->in_directive && sc_token_is(token, names[hook]))
            return hook;
    return SC_HOOK_COUNT;
}

const char *sc_hook_signature(sc_hook hook) {
    static const char *const signatures[SC_HOOK_COUNT] = {
        "void sconce_vertex(inout Vertex vertex)",
        "void sconce_surface(inout Surface surface)",
        "vec3 sconce_light(Surface surface, Light light)",
    };
    return signatures[hook];
}

bool sc_has_signature(sc_token token, sc_hook hook) {
    bool is_name = false;
    for (sc_token wanted = {.text = sc_hook_signature(hook)}; sc_next_token(&wanted);) {
        while (sc_token_is(&token, "in") || sc_token_is(&token, "const"))
            sc_next_token(&token);
        const bool matches = is_name || (token.length == wanted.length &&
                                         memcmp(token.text, wanted.text, token.length) == 0);
        if (!matches)
            return false;
        if (!is_name || sc_is_identifier(token.text, token.length)) /* a name may be left out */
            sc_next_token(&token);
        is_name =
            wanted.text[0] >= 'A' && wanted.text[0] <= 'Z'; /* which follows each struct type */
    }
    return true;
}
