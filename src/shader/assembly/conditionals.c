#include "shader/assembly/conditionals.h"

#include "glsl/lexer.h"

/* Reads the tokens of one directive. */
typedef struct parser {
    sc_token token;
    const char *end;
    const sc_symbols *symbols;
} parser;

static bool is_at_end(const parser *self) {
    return self->token.text >= self->end;
}

static bool accept_word(parser *self, const char *word) {
    if (is_at_end(self) || !sc_token_is(&self->token, word))
        return false;
    sc_next_token(&self->token);
    return true;
}

/* To the lexer, && and || are two tokens each. */
static bool accept_operator(parser *self, const char *signs) {
    if (is_at_end(self) || strncmp(self->token.text, signs, 2) != 0)
        return false;
    sc_next_token(&self->token);
    sc_next_token(&self->token);
    return true;
}

static sconce_result expected(const parser *self, const char *what) {
    if (is_at_end(self))
        return SC_FAIL(SCONCE_ERROR_SHADER, "expected %s before the end of the line", what);
    return SC_FAIL(SCONCE_ERROR_SHADER, "expected %s, not %.*s", what, (int)self->token.length,
                   self->token.text);
}

static sconce_result parse_or(parser *self, bool *holds);

static sconce_result parse_operand(parser *self, bool *holds) {
    if (accept_word(self, "!")) {
        SC_TRY(parse_operand(self, holds));
        *holds = !*holds;
        return SCONCE_OK;
    }
    if (accept_word(self, "(")) {
        SC_TRY(parse_or(self, holds));
        return accept_word(self, ")") ? SCONCE_OK : expected(self, ")");
    }
    const char *value = sc_find_symbol(self->symbols, NULL, self->token.text, self->token.length);
    if (is_at_end(self) || !value)
        return expected(self, "a symbol");
    *holds = strcmp(value, "0") != 0;
    sc_next_token(&self->token);
    return SCONCE_OK;
}

static sconce_result parse_and(parser *self, bool *holds) {
    SC_TRY(parse_operand(self, holds));
    while (accept_operator(self, "&&")) {
        bool other;
        SC_TRY(parse_operand(self, &other));
        *holds = *holds && other;
    }
    return SCONCE_OK;
}

static sconce_result parse_or(parser *self, bool *holds) {
    SC_TRY(parse_and(self, holds));
    while (accept_operator(self, "||")) {
        bool other;
        SC_TRY(parse_and(self, &other));
        *holds = *holds || other;
    }
    return SCONCE_OK;
}

static sconce_result start_branch(sc_conditionals *conditionals, parser *self, bool is_else) {
    if (conditionals->depth == 0 || conditionals->open[conditionals->depth - 1].has_else)
        return SC_FAIL(SCONCE_ERROR_SHADER, "this branch follows no #if or #elif");
    sc_conditional *innermost = &conditionals->open[conditionals->depth - 1];
    bool holds = true;
    if (!is_else)
        SC_TRY(parse_or(self, &holds));
    innermost->is_taken = holds && !innermost->was_taken;
    innermost->was_taken |= holds;
    innermost->has_else = is_else;
    return SCONCE_OK;
}

static sconce_result follow_directive(sc_conditionals *conditionals, parser *self) {
    if (accept_word(self, "if")) {
        if (conditionals->depth == SC_MAX_CONDITIONAL_DEPTH)
            return SC_FAIL(SCONCE_ERROR_SHADER, "this #if is nested too deeply");
        conditionals->open[conditionals->depth++] = (sc_conditional){0};
        return start_branch(conditionals, self, false);
    }
    if (accept_word(self, "elif"))
        return start_branch(conditionals, self, false);
    if (accept_word(self, "else"))
        return start_branch(conditionals, self, true);
    if (!accept_word(self, "endif")) /* #ifdef would ask GLSL, which knows no symbols */
        return expected(self, "a known directive");
    if (conditionals->depth == 0)
        return SC_FAIL(SCONCE_ERROR_SHADER, "this #endif closes no #if");
    conditionals->depth--;
    return SCONCE_OK;
}

static bool is_other_directive(const sc_token *token) {
    static const char *const others[] = {"include", "each",    "end",
                                         "define",  "version", "extension"};
    for (size_t i = 0; i < SC_COUNT(others); i++)
        if (sc_token_is(token, others[i]))
            return true;
    return false;
}

sconce_result sc_filter_line(sc_conditionals *conditionals, const char *line, bool *keep) {
    *keep = false;
    if (line[strspn(line, " \t")] == '#') {
        parser self = {.token.text = line,
                       .end = line + strcspn(line, "\n"),
                       .symbols = conditionals->symbols};
        sc_next_token(&self.token);
        accept_word(&self, "#");
        if (!is_other_directive(&self.token)) {
            SC_TRY(follow_directive(conditionals, &self));
            return is_at_end(&self) ? SCONCE_OK : expected(&self, "the end of the line");
        }
    }
    *keep = true;
    for (int i = 0; i < conditionals->depth; i++)
        *keep = *keep && conditionals->open[i].is_taken;
    return SCONCE_OK;
}

sconce_result sc_close_conditionals(const sc_conditionals *conditionals) {
    return conditionals->depth == 0 ? SCONCE_OK
                                    : SC_FAIL(SCONCE_ERROR_SHADER, "an #if is never closed");
}
