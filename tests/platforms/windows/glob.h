/* As much of POSIX's glob as the tests use: wildcards in the last part of a path. */
#pragma once

#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t gl_pathc;
    char *gl_pathv[1024];
} glob_t;

static inline int glob(const char *pattern, int flags, const void *on_error, glob_t *found) {
    (void)flags;
    (void)on_error;
    const char *slash = strrchr(pattern, '/');
    const int folder_length = slash ? (int)(slash + 1 - pattern) : 0;
    found->gl_pathc = 0;
    struct _finddata_t entry;
    const intptr_t search = _findfirst(pattern, &entry);
    if (search == -1)
        return 1;
    do {
        if (entry.name[0] == '.')
            continue;
        if (found->gl_pathc == sizeof found->gl_pathv / sizeof found->gl_pathv[0])
            abort();
        char path[4096];
        snprintf(path, sizeof path, "%.*s%s", folder_length, pattern, entry.name);
        found->gl_pathv[found->gl_pathc++] = _strdup(path);
    } while (_findnext(search, &entry) == 0);
    _findclose(search);
    return found->gl_pathc == 0;
}

static inline void globfree(glob_t *found) {
    for (size_t i = 0; i < found->gl_pathc; i++)
        free(found->gl_pathv[i]);
}
