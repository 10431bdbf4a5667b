#include "fuzz/sandbox.h"

#include "base/system/platform.h"
#include "import/text/words.h"

#include <stdio.h>
#include <unistd.h>

static char folder[256];

static void insist(bool condition, const char *promise, const char *message) {
    if (condition)
        return;
    fprintf(stderr, "broken promise: %s\n%s\n", promise, message);
    abort();
}

static bool is_inside(const char *path) {
    return strncmp(path, folder, strlen(folder)) == 0 && !strstr(path, "..");
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names */
__typeof__(sc_stat_file) __real_sc_stat_file, __wrap_sc_stat_file;
__typeof__(sc_list_folder) __real_sc_list_folder, __wrap_sc_list_folder;
__typeof__(sc_read_file) __real_sc_read_file, __wrap_sc_read_file;
__typeof__(sconce_scene_add_shape) __real_sconce_scene_add_shape, __wrap_sconce_scene_add_shape;

bool __wrap_sc_stat_file(const char *path, sc_file_info *info) {
    return is_inside(path) && __real_sc_stat_file(path, info);
}

void __wrap_sc_list_folder(const char *path, bool (*visit)(void *user, const char *name),
                           void *user) {
    if (is_inside(path))
        __real_sc_list_folder(path, visit, user);
}

sconce_result __wrap_sc_read_file(const char *path, size_t limit, sc_text *content) {
    insist(is_inside(path), "only files that were found are read", path);
    return __real_sc_read_file(path, limit, content);
}

/* Fine spheres would take most of the time, and test no reader. */
sconce_mesh __wrap_sconce_scene_add_shape(sconce_scene *scene, sconce_shape shape,
                                          uint32_t segments) {
    return __real_sconce_scene_add_shape(scene, shape, SC_MIN(segments, 4));
}

static bool copy_beside(void *user, const char *name) {
    char from[1024], to[1024];
    snprintf(from, sizeof from, "%s/%s", (const char *)user, name);
    snprintf(to, sizeof to, "%s%s", folder, name);
    sc_text content = {0};
    insist(__real_sc_read_file(from, SIZE_MAX, &content) == SCONCE_OK &&
               sc_write_file(to, content.chars.items, content.chars.count) == SCONCE_OK,
           "the scratch folder can be filled", sconce_last_error());
    sc_text_free(&content);
    return true;
}

static bool remove_file(void *user, const char *name) {
    char path[1024];
    snprintf(path, sizeof path, "%s%s", (const char *)user, name);
    return unlink(path) == 0;
}

static void remove_folder(void) {
    sc_list_folder(folder, remove_file, folder);
    rmdir(folder);
}

static void make_folder(void) {
    static char beside[] = SOURCE_FOLDER "/tests/fuzz/beside";
    char made[200];
    snprintf(made, sizeof made, "%s/sconce-fuzz-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    insist(mkdtemp(made) != NULL, "a scratch folder can be made", made);
    snprintf(folder, sizeof folder, "%s/", made);
    atexit(remove_folder);
    __real_sc_list_folder(beside, copy_beside, beside);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* The fuzzer keeps no names, so the first letter chooses the format. */
static const char *extension_of(const uint8_t *bytes, size_t size) {
    if (size >= 2 && memcmp(bytes, "PK", 2) == 0)
        return "3mf";
    size_t first = 0;
    while (first < size && (bytes[first] <= ' ' || bytes[first] >= 0x80))
        first++;
    switch (first < size ? sc_lower((char)bytes[first]) : '<') {
    case '<': return "xml";
    case 'p': return "ply";
    case 's': return "stl";
    case '{':
    case 'g': return "gltf";
    default: return "obj";
    }
}

static void check_message(const char *message) {
    insist(strncmp(message, folder, strlen(folder)) == 0, "a message names its file", message);
    for (const char *c = message; *c; c++)
        insist((unsigned char)*c >= ' ', "a message is one line of text", message);
}

static void on_warning(void *user, sconce_log_level level, const char *message) {
    (void)user, (void)level;
    check_message(message);
}

sconce_result load_in_sandbox(const uint8_t *bytes, size_t size) {
    if (!*folder)
        make_folder();
    const char *extension = extension_of(bytes, size);
    char path[512], library[512];
    snprintf(path, sizeof path, "%sinput.%s", folder, extension);
    snprintf(library, sizeof library, "%sinput.mtl", folder);
    const bool is_obj = strcmp(extension, "obj") == 0;
    insist(sc_write_file(path, bytes, size) == SCONCE_OK && (!is_obj || link(path, library) == 0),
           "the input can be saved", path);

    sconce_load_options options = sconce_load_options_defaults();
    options.log.write = on_warning;
    sconce_scene *scene = NULL;
    const sconce_result result = sconce_load(path, &options, &scene);
    insist((result == SCONCE_OK) == (scene != NULL), "only success gives a scene", path);
    if (result != SCONCE_OK) {
        insist(result == sconce_last_result() && result != SCONCE_ERROR_ARGUMENT,
               "the result blames the file", sconce_last_error());
        check_message(sconce_last_error());
    }
    sconce_scene_destroy(scene);
    unlink(path);
    unlink(library);
    return result;
}
