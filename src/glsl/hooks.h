/* The hooks that a material's GLSL may define. docs/custom-shaders.md describes them. */
#pragma once

#include "glsl/lexer.h"

#include <sconce/core.h>

typedef enum sc_hook { SC_VERTEX_HOOK, SC_SURFACE_HOOK, SC_LIGHT_HOOK, SC_HOOK_COUNT } sc_hook;

static inline bool sc_has_hook(unsigned hooks, sc_hook hook) {
    return (hooks >> hook & 1U) != 0;
}

/* The hook whose declaration this token names, or SC_HOOK_COUNT. */
sc_hook sc_hook_named(const sc_token *token);

/* Whether the source's declarations depend on a macro or an #if, which makes finding hooks slow. */
bool sc_needs_preprocessor(const char *glsl);

typedef struct sc_hooks {
    unsigned defined; /* a bit for each sc_hook */
    bool reads_time, names_alpha;
} sc_hooks;

/* Finds the hooks that the source defines. Fails if there are none, if one has the wrong signature,
 * if the source declares a resource, or if brackets do not match. `file` names the source in
 * errors. */
sconce_result sc_find_hooks(const char *glsl, const char *file, sc_hooks *hooks);
