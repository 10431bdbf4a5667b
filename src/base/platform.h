/* All that Sconce needs from the operating system. A port replaces platform_posix.c. */
#pragma once

#include "base/text.h"

/* Reads a whole regular file into `content`, which must be empty. Refuses one above `limit` bytes
 * before it allocates. */
sconce_result sc_read_file(const char *path, size_t limit, sc_text *content);

/* Replaces a file in one step, so that neither a reader nor a full disk sees half of it. */
sconce_result sc_write_file(const char *path, const void *bytes, size_t size);

/* Makes a folder and those above it. */
sconce_result sc_make_folder(const char *path);

typedef struct sc_file_info {
    uint64_t size;
    double modified;   /* seconds since 1970 */
    uint64_t identity; /* the same for every path to one file */
    bool is_folder;
} sc_file_info;

/* False when there is no such file. */
bool sc_stat_file(const char *path, sc_file_info *info);

/* Sets the time of modification to the present, if it can. */
void sc_touch_file(const char *path);

/* Calls `visit` with each name in a folder until it returns false. No folder has no names. */
void sc_list_folder(const char *path, bool (*visit)(void *user, const char *name), void *user);

/* One lock for the process, around dependencies that keep global state. */
void sc_lock_process(void);
void sc_unlock_process(void);

typedef struct sc_thread sc_thread;

sconce_result sc_thread_start(void (*run)(void *user), void *user, sc_thread **thread);
void sc_thread_join(sc_thread *thread);
