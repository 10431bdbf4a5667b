/* Splices a material's hooks into a stage. */
#pragma once

#include "shader/writer.h"

/* The file name under which the compiler reports an error in the hooks. The user's own name is put
 * back afterwards, and so never enters the GLSL. */
#define SC_HOOKS_FILE "<hooks>"

/* The same for the parameters, which are declared one a line. */
#define SC_PARAMETERS_FILE "<parameters>"

/* Goes before the hooks' own global names, so that none clashes with ours, now or in a later
 * release. */
#define SC_HOOKS_PREFIX "hooks_own_"

/* Call it after types.glsl and before any other piece: hooks see nothing else of ours. */
void sc_splice_hooks(sc_writer *writer, const sconce_material_desc *material);
