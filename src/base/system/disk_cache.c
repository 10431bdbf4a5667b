#include "base/system/disk_cache.h"

#include "base/containers/hash.h"
#include "base/system/platform.h"

#include <inttypes.h>
#include <stdio.h>

/* A cache file holds the content, followed by a hash of the content and the key. */
#define PREFIX "sconce-"
#define SUFFIX ".cache"

enum { PATH_SIZE = 4096, KEY_DIGITS = 16 };

static bool path_of(char path[PATH_SIZE], const char *folder, uint64_t key) {
    return folder &&
           snprintf(path, PATH_SIZE, "%s/" PREFIX "%016" PRIx64 SUFFIX, folder, key) < PATH_SIZE;
}

bool sc_cache_load(const char *folder, uint64_t key, sc_text *content) {
    char path[PATH_SIZE];
    uint64_t stored = 0;
    if (path_of(path, folder, key) &&
        sc_read_file(path, SC_DISK_CACHE_LIMIT, content) == SCONCE_OK &&
        content->chars.count > sizeof stored) {
        content->chars.count -= sizeof stored;
        memcpy(&stored, content->chars.items + content->chars.count, sizeof stored);
        if (stored == sc_hash(key, content->chars.items, content->chars.count)) {
            sc_touch_file(path);
            return true;
        }
    }
    sc_text_free(content);
    return false;
}

void sc_cache_store(const char *folder, uint64_t key, const void *bytes, size_t size) {
    char path[PATH_SIZE];
    if (size > SC_DISK_CACHE_LIMIT / 2 || !path_of(path, folder, key) ||
        sc_make_folder(folder) != SCONCE_OK)
        return;
    const uint64_t hash = sc_hash(key, bytes, size);
    sc_text file = {0};
    sc_text_append(&file, bytes, size);
    sc_text_append(&file, (const char *)&hash, sizeof hash);
    if (file.result == SCONCE_OK)
        (void)sc_write_file(path, file.chars.items, file.chars.count);
    sc_text_free(&file);
}

typedef struct entry {
    char name[64];
    sc_file_info info;
} entry;

typedef struct listing {
    const char *folder;
    SC_ARRAY(entry) entries;
} listing;

/* The folder may hold unrelated files. Temporary files left by a crashed process count as ours. */
static bool is_ours(const char *name) {
    const size_t digits_start = strlen(PREFIX);
    return strncmp(name, PREFIX, digits_start) == 0 &&
           strspn(name + digits_start, "0123456789abcdef") == KEY_DIGITS &&
           strncmp(name + digits_start + KEY_DIGITS, SUFFIX, strlen(SUFFIX)) == 0;
}

static bool list_entry(void *user, const char *name) {
    listing *list = user;
    entry found;
    char path[PATH_SIZE];
    if (!is_ours(name) ||
        snprintf(found.name, sizeof found.name, "%s", name) >= (int)sizeof found.name ||
        snprintf(path, sizeof path, "%s/%s", list->folder, name) >= PATH_SIZE ||
        !sc_stat_file(path, &found.info))
        return true;
    return SC_PUSH(list->entries, found) == SCONCE_OK;
}

static int newest_first(const void *a, const void *b) {
    return SC_ORDER(((const entry *)b)->info.modified, ((const entry *)a)->info.modified);
}

void sc_cache_trim(const char *folder, uint64_t limit) {
    listing list = {.folder = folder};
    if (folder)
        sc_list_folder(folder, list_entry, &list);
    SC_SORT(list.entries, newest_first);
    uint64_t total = 0;
    SC_FOR_EACH (const entry, each, list.entries) {
        char path[PATH_SIZE];
        total += each->info.size;
        if (total > limit && snprintf(path, sizeof path, "%s/%s", folder, each->name) < PATH_SIZE)
            sc_remove_file(path);
    }
    free(list.entries.items);
}
