#include "import/common/paths.h"

#include "base/system/platform.h"
#include "import/text/words.h"

#include <stdio.h>

typedef char path_buffer[SC_MAX_PATH_LENGTH];

void sc_note_dependency(const sc_load *load, const char *path) {
    if (load->options.depends_on)
        load->options.depends_on(load->options.user, path);
}

static bool is_file(const char *path, sc_file_info *info) {
    return sc_stat_file(path, info) && !info->is_folder;
}

typedef struct name_search {
    char *name;
    bool matched;
} name_search;

/* Of several matches the first in byte order wins, so the listing's order does not matter. */
static bool take_if_same(void *user, const char *name) {
    name_search *search = user;
    if (sc_same_word(name, search->name) && (!search->matched || strcmp(name, search->name) < 0)) {
        memcpy(search->name, name, strlen(name));
        search->matched = true;
    }
    return true;
}

/* Changes the last component of `path`, which begins at `step`, to its letter case on disk. */
static bool match_step(const char *path, char *step) {
    sc_file_info info;
    if (sc_stat_file(path, &info))
        return true;
    path_buffer folder;
    snprintf(folder, sizeof folder, "%.*s.", (int)(step - path), path);
    name_search search = {.name = step};
    sc_list_folder(folder, take_if_same, &search);
    return search.matched;
}

static bool match_case(char *path, size_t start) {
    char *step = path + start;
    for (char *slash = strchr(step, '/'); slash; step = slash + 1, slash = strchr(step, '/')) {
        *slash = '\0';
        const bool matched = match_step(path, step);
        *slash = '/';
        if (!matched)
            return false;
    }
    return match_step(path, step);
}

static bool join(const sc_file *file, const char *folder, const char *name, path_buffer path) {
    const int start = sc_path_is_absolute(name) ? 0 : (int)(sc_path_name(file->path) - file->path);
    return snprintf(path, sizeof(path_buffer), "%.*s%s%s", start, file->path, folder, name) <
           (int)sizeof(path_buffer);
}

static bool is_beside(const sc_file *file, const char *folder, const char *name, path_buffer path,
                      sc_file_info *info) {
    return !sc_path_is_absolute(name) && join(file, folder, name, path) &&
           match_case(path, (size_t)(sc_path_name(file->path) - file->path)) && is_file(path, info);
}

/* NULL if there is no folder. */
static const char *after_first_folder(const char *path) {
    const char *slash = strchr(path, '/');
    return slash ? slash + 1 : NULL;
}

static bool search(const sc_file *file, const char *name, path_buffer path, sc_file_info *info) {
    if (!join(file, "", name, path))
        return false;
    if (is_file(path, info))
        return true;

    path_buffer tidy;
    snprintf(tidy, sizeof tidy, "%s", name);
    for (char *c = strchr(tidy, '\\'); c; c = strchr(c, '\\'))
        *c = '/';
    if (join(file, "", tidy, path)) /* where the file would be found first, should it appear */
        sc_note_dependency(file->load, path);
    for (const char *end = tidy; end; end = after_first_folder(end))
        if (is_beside(file, "", end, path, info) && (end == tidy || strcmp(path, file->path) != 0))
            return true;
    return is_beside(file, "textures/", sc_path_name(tidy), path, info);
}

sconce_result sc_find_file(const sc_file *file, const char *name, sc_found *found) {
    sc_load *load = file->load;
    const uint64_t key = sc_hash_string(sc_hash_string(1, file->path), name);
    const sc_found *known = sc_hash_map_get(&load->known, key).pointer;
    if (known) {
        *found = *known;
        return SCONCE_OK;
    }
    *found = (sc_found){0};
    path_buffer path;
    sc_file_info info;
    if (search(file, name, path, &info)) {
        *found = (sc_found){.path = sc_arena_copy(&load->arena, path, strlen(path)),
                            .identity = info.identity};
        if (!found->path)
            return SCONCE_ERROR_MEMORY;
        sc_note_dependency(load, path);
    }
    known = sc_arena_copy(&load->arena, found, sizeof *found);
    return known ? sc_hash_map_set(&load->known, key, (sc_hash_value){.pointer = known})
                 : SCONCE_ERROR_MEMORY;
}

size_t sc_unescape_uri(char *uri) {
    size_t length = 0;
    for (const char *from = uri; *from; length++) {
        const int escaped = *from == '%' ? sc_hex_byte(from + 1) : -1;
        uri[length] = (char)(escaped >= 0 ? escaped : *from);
        from += escaped >= 0 ? 3 : 1;
    }
    uri[length] = '\0';
    return length;
}

sconce_result sc_find_uri(const sc_file *file, const char *uri, sc_found *found) {
    path_buffer name;
    snprintf(name, sizeof name, "%s", uri);
    sc_unescape_uri(name);
    SC_TRY(sc_find_file(file, name, found));
    return found->path ? SCONCE_OK : sc_find_file(file, uri, found);
}

sconce_result sc_require_file(const sc_file *file, unsigned line, const char *what,
                              const char *name, sc_found *found) {
    SC_TRY(sc_find_file(file, name, found));
    return found->path
               ? SCONCE_OK
               : SC_REFUSE(SCONCE_ERROR_FILE, file, line, "cannot find %s \"%s\"", what, name);
}
