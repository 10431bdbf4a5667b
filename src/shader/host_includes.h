/* Resolves a host shader's #include lines: Sconce's lighting, and the host's own files. */
#pragma once

#include "base/containers/text.h"

#include <sconce/own_shader.h>

/* The state of one compile. Set the first three fields, and zero the rest. */
typedef struct sc_host_includes {
    sconce_includer includer;
    const char *shader_path;
    const char *library; /* the text of <sconce/lighting.glsl> */

    SC_ARRAY(struct sc_included_file *) files; /* one for each #include, in order */
    sc_text failure;                           /* why the first failed #include did */
    bool is_out_of_memory;
} sc_host_includes;

/* Both strings live as long as the sc_host_includes. */
typedef struct sc_include {
    /* The file's name for the compiler, whose messages are ambiguous for a path with a colon. Empty
     * for a failure, and `text` then says why. */
    const char *alias;
    const char *text;
} sc_include;

/* `from` is the alias of the including file, or anything else for the shader itself. */
sc_include sc_resolve_include(sc_host_includes *includes, const char *name, bool is_quoted,
                              const char *from);

/* If `*message` starts with the alias of a host's file, skips the alias and returns the file's
 * path. Otherwise returns NULL. */
const char *sc_take_included_path(const sc_host_includes *includes, const char **message);

void sc_host_includes_free(sc_host_includes *includes);
