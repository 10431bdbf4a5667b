#include "glsl/lexer.h"

#include <string.h>

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* ASCII only, because isalnum depends on the locale. */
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

static void step(sc_token *token) {
    token->text = skip_blanks(token->text + token->length, &token->in_directive);
    token->length = 0;
    while (is_word_character(token->text[token->length]))
        token->length++;
    if (token->length == 0 && *token->text)
        token->length = 1;
    token->in_directive = token->in_directive || sc_token_is(token, "#");
}

typedef enum conditional { NO_CONDITIONAL, IF, IF_ZERO, ELSE, ENDIF } conditional;

static conditional conditional_at(sc_token token) {
    if (!sc_token_is(&token, "#"))
        return NO_CONDITIONAL;
    step(&token);
    if (sc_token_is(&token, "else") || sc_token_is(&token, "elif"))
        return ELSE;
    if (sc_token_is(&token, "endif"))
        return ENDIF;
    if (strncmp(token.text, "if", 2) != 0)
        return NO_CONDITIONAL;
    step(&token);
    const bool is_zero = sc_token_is(&token, "0");
    step(&token);
    return is_zero && (!token.in_directive || sc_token_is(&token, "#")) ? IF_ZERO : IF;
}

/* Skips from inside `#if 0` to the directive that ends the dead branch. */
static void skip_dead_branch(sc_token *token) {
    for (int nested = 0; token->length > 0; step(token)) {
        const conditional found = conditional_at(*token);
        if (nested == 0 && (found == ELSE || found == ENDIF))
            return;
        if (found == IF || found == IF_ZERO)
            nested++;
        else if (found == ENDIF)
            nested--;
    }
}

bool sc_next_token(sc_token *token) {
    if (!token->in_directive && (sc_token_is(token, "{") || sc_token_is(token, "(")))
        token->depth++;
    step(token);
    if (token->is_dead && (!token->in_directive || sc_token_is(token, "#"))) {
        skip_dead_branch(token);
        token->is_dead = false;
    }
    if (!token->in_directive && (sc_token_is(token, "}") || sc_token_is(token, ")")))
        token->depth--;

    const conditional found = conditional_at(*token);
    token->is_dead = token->is_dead || found == IF_ZERO;
    if (found == IF || found == IF_ZERO)
        token->if_depths[token->open_ifs++ % SC_MAX_OPEN_IFS] = token->depth;
    else if (found == ELSE && token->open_ifs > 0)
        token->depth = token->if_depths[(token->open_ifs - 1) % SC_MAX_OPEN_IFS];
    else if (found == ENDIF && token->open_ifs > 0)
        token->open_ifs--;
    return token->length > 0;
}

bool sc_token_is(const sc_token *token, const char *text) {
    return token->length == strlen(text) && memcmp(token->text, text, token->length) == 0;
}

bool sc_is_word(const sc_token *token) {
    return sc_is_identifier(token->text, token->length);
}

bool sc_is_one_of(const sc_token *token, const char *signs) {
    return token->length == 1 && strchr(signs, token->text[0]);
}

const char *sc_past_byte_order_mark(const char *glsl) {
    static const char mark[] = "\xEF\xBB\xBF";
    return strncmp(glsl, mark, strlen(mark)) == 0 ? glsl + strlen(mark) : glsl;
}

unsigned sc_line_of(const char *glsl, const sc_token *token) {
    unsigned line = 1;
    for (const char *at = glsl; at < token->text; at++)
        line += *at == '\n';
    return line;
}
