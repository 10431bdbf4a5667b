/* Prepares a material's hooks for their place in a stage. */
#pragma once

#include "base/containers/text.h"
#include "shader/shader_key.h"

/* The file name under which the compiler reports an error in the hooks. The user's own name is put
 * back afterwards, and so never enters the GLSL. */
#define SC_HOOKS_FILE "<hooks>"

/* Goes before the hooks' own global names, so that none clashes with ours, now or in a later
 * release. */
#define SC_HOOKS_PREFIX "hooks_own_"

/* Appends whole lines to `out`, which keeps any failure. */
void sc_splice_hooks(sc_text *out, const char *hooks, const sc_shader_key *key, sconce_stage stage);
