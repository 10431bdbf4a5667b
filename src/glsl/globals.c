#include "glsl/globals.h"

#include "glsl/hooks.h"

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
    return !before->in_directive && (sc_is_word(before) || sc_is_one_of(before, ",]}"));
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

/* `token` must be at global scope, outside any initializer. */
static bool declares_own_name(const sc_token *before, const sc_token *token) {
    const sc_token next = token_after(*token);
    if (!sc_is_word(token) || !follows_type(before) || !sc_is_one_of(&next, "(=;,[{"))
        return false;
    const bool is_array_type =
        sc_is_one_of(&next, "[") && (sc_token_is(before, "const") || sc_is_one_of(before, "}"));
    return !is_array_type && !sc_token_is(token, "layout") &&
           sc_hook_named(token) == SC_HOOK_COUNT && !is_built_in(token, sc_is_one_of(&next, "("));
}

sconce_result sc_find_globals(const char *glsl, sc_tokens *globals, sc_tokens *macros) {
    sc_token before = {.text = glsl};
    bool in_initializer = false;
    for (sc_token token = before; sc_next_token(&token); before = token) {
        if (token.in_directive && sc_token_is(&before, "define"))
            SC_TRY(SC_PUSH(*macros, token));
        if (token.in_directive || token.depth != 0)
            continue;
        if (sc_is_one_of(&token, "=;,"))
            in_initializer = sc_is_one_of(&token, "=");
        else if (!in_initializer && declares_own_name(&before, &token))
            SC_TRY(SC_PUSH(*globals, token));
    }
    SC_SORT(*globals, compare_words);
    return SCONCE_OK;
}

static bool is_listed(const sc_tokens *sorted, const sc_token *token) {
    return sorted->count > 0 &&
           bsearch(token, sorted->items, sorted->count, sizeof *token, compare_words);
}

bool sc_next_in_global_walk(sc_global_walk *walk) {
    const sc_token before = walk->token;
    if (!sc_next_token(&walk->token))
        return false;
    walk->next = token_after(walk->token);
    const bool opens_block = sc_token_is(&before, "uniform") || sc_token_is(&before, "buffer");
    if (sc_token_is(&walk->token, "struct") || (opens_block && sc_is_one_of(&walk->next, "{")))
        walk->in_members = true;
    else if (sc_is_one_of(&walk->token, "}"))
        walk->in_members = false;
    const bool declares_member =
        walk->in_members && follows_type(&before) && sc_is_one_of(&walk->next, ";,[");
    walk->is_global =
        !declares_member && !sc_is_one_of(&before, ".") && is_listed(walk->globals, &walk->token);
    return true;
}
