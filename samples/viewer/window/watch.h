/* Notices when files change, by looking at them now and then: that works on every file system, and
 * with editors that save by renaming. */
#pragma once

#include "common.h"
#include "system.h"

typedef struct watched_file {
    struct watched_file *next;
    file_stamp stamp;
    char path[];
} watched_file;

/* Starts zeroed. */
typedef struct watch {
    watched_file *files;
    bool unsettled;
} watch;

sconce_result watch_add(watch *self, const char *path);
void watch_free(watch *self);

/* True once a change has been followed by a poll with none, since a save takes several steps. */
bool watch_poll(watch *self);
