/* All that Sconce needs from the operating system. Paths are UTF-8 on every system. */
#pragma once

#include "base/containers/text.h"

#ifndef _WIN32
#include <pthread.h>
#endif

/* Reads a whole regular file into `content`, which must be empty. Refuses one above `limit` bytes
 * before it allocates. */
sconce_result sc_read_file(const char *path, size_t limit, sc_text *content);

/* Replaces a file atomically, so that neither a reader nor a full disk leaves it half written. */
sconce_result sc_write_file(const char *path, const void *bytes, size_t size);

/* Creates a folder and any missing parents. */
sconce_result sc_make_folder(const char *path);

typedef struct sc_file_info {
    uint64_t size;
    double modified;   /* seconds since 1970 */
    uint64_t identity; /* the same for every path to one file */
    uint64_t revision; /* differs after a change, even one that sets `modified` back */
    bool is_folder;
} sc_file_info;

/* False when there is no such file. */
bool sc_stat_file(const char *path, sc_file_info *info);

/* Sets the modification time to now. Errors are ignored. */
void sc_touch_file(const char *path);

/* Errors are ignored. */
void sc_remove_file(const char *path);

/* Calls `visit` with each name in a folder until it returns false. A missing folder is empty. */
void sc_list_folder(const char *path, bool (*visit)(void *user, const char *name), void *user);

/* Starts as SC_MUTEX_UNLOCKED, and needs no freeing. A thread must not lock it twice. */
#ifdef _WIN32
typedef struct sc_mutex {
    void *native; /* an SRWLOCK */
} sc_mutex;
#define SC_MUTEX_UNLOCKED                                                                          \
    { .native = NULL }
#else
typedef struct sc_mutex {
    pthread_mutex_t native;
} sc_mutex;
#define SC_MUTEX_UNLOCKED                                                                          \
    { .native = PTHREAD_MUTEX_INITIALIZER }
#endif

void sc_mutex_lock(sc_mutex *mutex);
void sc_mutex_unlock(sc_mutex *mutex);

/* A counter or a flag that threads share; zeroed, it is 0. Every operation is sequentially
 * consistent. It stands in for <stdatomic.h>, which MSVC has only as an experiment. */
typedef struct sc_atomic {
    _Alignas(8) uint64_t value;
} sc_atomic;

uint64_t sc_atomic_load(const sc_atomic *atomic);
void sc_atomic_store(sc_atomic *atomic, uint64_t value);

/* Both return the previous value. */
uint64_t sc_atomic_add(sc_atomic *atomic, uint64_t amount);
uint64_t sc_atomic_exchange(sc_atomic *atomic, uint64_t value);

typedef struct sc_thread sc_thread;

/* Shader compilers recurse deeply, and macOS and musl would give a thread 512 KB or less. */
enum { SC_THREAD_STACK_SIZE = 8 << 20 };

sconce_result sc_thread_start(void (*run)(void *user), void *user, sc_thread **thread);
void sc_thread_join(sc_thread *thread);
