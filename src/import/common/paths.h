/* Resolves the paths in a file, which may have been written on another machine. */
#pragma once

#include "import/common/file.h"

typedef struct sc_found {
    const char *path; /* lasts as long as the load; NULL if there is no such file */
    uint64_t identity;
} sc_found;

/* Tries the name as given, then ever shorter suffixes of it beside `file`, in any letter case. */
sconce_result sc_find_file(const sc_file *file, const char *name, sc_found *found);

/* Like `sc_find_file`, but a missing file is an error. `what` is its role, as in "the shader". */
sconce_result sc_require_file(const sc_file *file, unsigned line, const char *what,
                              const char *name, sc_found *found);

/* Like `sc_find_file`, for a percent-encoded name. */
sconce_result sc_find_uri(const sc_file *file, const char *uri, sc_found *found);

/* Percent-decodes in place, and returns the new length. */
size_t sc_unescape_uri(char *uri);

/* Tells the host that the load depends on this path. */
void sc_note_dependency(const sc_load *load, const char *path);
