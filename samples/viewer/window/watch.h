/* Detects file changes by polling, which works on every file system and with editors that save by
 * renaming. */
#pragma once

#include "base/system/platform.h"

typedef struct watched_file {
    const char *path;
    sc_file_info info; /* zeroed while there is no such file */
} watched_file;

/* Starts zeroed. */
typedef struct watch {
    SC_ARRAY(watched_file) files;
    bool unsettled;
    sconce_result result; /* the first failure to add a file */
} watch;

void watch_add(watch *self, const char *path);
void watch_free(watch *self);

/* Debounced: true once a change is followed by a quiet poll, because a save takes several steps. */
bool watch_poll(watch *self);
