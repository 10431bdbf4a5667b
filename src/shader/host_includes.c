#include "shader/host_includes.h"

#include "base/system/path.h"
#include "glsl/lexer.h"

#include <stdio.h>

#define LIBRARY_FILE "sconce/lighting.glsl"
#define ALIAS_PREFIX "<include-"

/* The limit also ends a cycle that spells a file's path in a new way each time. */
enum { MAX_DEPTH = 64 };

typedef struct sc_included_file {
    const struct sc_included_file *parent; /* NULL if the shader itself includes the file */
    unsigned depth;
    char alias[32];
    sc_text path, text;
} included_file;

static const included_file *find_by_alias(const sc_host_includes *self, const char *text) {
    if (strncmp(text, ALIAS_PREFIX, strlen(ALIAS_PREFIX)) != 0)
        return NULL;
    const size_t index = strtoul(text + strlen(ALIAS_PREFIX), NULL, 10);
    return index < self->files.count ? self->files.items[index] : NULL;
}

static const char *path_of(const sc_host_includes *self, const included_file *file) {
    return file ? sc_text_string(&file->path) : self->shader_path;
}

/* Appends `name` to the folder of `sibling`, and resolves its leading "./" and "../". */
static void join_paths(sc_text *path, const char *sibling, const char *name) {
    const size_t root = sc_path_root_length(sibling);
    size_t folder = sc_path_is_absolute(name) ? 0 : (size_t)(sc_path_name(sibling) - sibling);
    for (;;) {
        size_t above = folder > root ? folder - 1 : folder;
        while (above > root && !sc_is_separator(sibling[above - 1]))
            above--;
        if (strncmp(name, "./", 2) == 0) {
            name += 2;
        } else if (strncmp(name, "../", 3) == 0 && above < folder && sibling[above] != '.') {
            name += 3;
            folder = above;
        } else {
            break;
        }
    }
    sc_text_print(path, "%.*s%s", (int)folder, sibling, name);
}

static void print_chain(sc_host_includes *self, const included_file *file) {
    if (file)
        print_chain(self, file->parent);
    sc_text_print(&self->failure, "%s%s", file ? " -> " : "", path_of(self, file));
}

static bool refuse_cycle(sc_host_includes *self, const included_file *file) {
    for (const included_file *below = file; below; below = below->parent) {
        if (strcmp(path_of(self, below->parent), path_of(self, file)) == 0) {
            sc_text_print(&self->failure, "include cycle: ");
            print_chain(self, file);
            return true;
        }
    }
    return false;
}

/* Returns false if the search for the file should go on. */
static bool try_path(sc_host_includes *self, included_file *file) {
    if (file->path.result != SCONCE_OK)
        return true;
    const char *text = self->includer.read(self->includer.user, path_of(self, file));
    if (text && !refuse_cycle(self, file))
        sc_text_print(&file->text, "%s", sc_past_byte_order_mark(text));
    return text != NULL;
}

static void read_host_file(sc_host_includes *self, included_file *file, const char *name,
                           bool is_quoted) {
    if (is_quoted) {
        join_paths(&file->path, path_of(self, file->parent), name);
        if (try_path(self, file))
            return;
    }
    sc_text beside = file->path;
    file->path = (sc_text){0};
    sc_text_print(&file->path, "%s", name);
    if (is_quoted && strcmp(sc_text_string(&beside), name) == 0)
        sc_text_print(&self->failure, "shader.includer has no file \"%s\"", name);
    else if (!try_path(self, file))
        sc_text_print(&self->failure, "shader.includer has no file \"%s%s%s\"",
                      sc_text_string(&beside), is_quoted ? "\" or \"" : "", name);
    sc_text_free(&beside);
}

static included_file *add_file(sc_host_includes *self, const included_file *parent) {
    included_file *file = calloc(1, sizeof *file);
    if (!file || SC_PUSH(self->files, file) != SCONCE_OK) {
        free(file);
        return NULL;
    }
    file->parent = parent;
    file->depth = parent ? parent->depth + 1 : 1;
    snprintf(file->alias, sizeof file->alias, ALIAS_PREFIX "%zu>", self->files.count - 1);
    return file;
}

static sc_include failure_of(const sc_host_includes *self) {
    return (sc_include){.alias = "", .text = sc_text_string(&self->failure)};
}

sc_include sc_resolve_include(sc_host_includes *includes, const char *name, bool is_quoted,
                              const char *from) {
    /* glslang retries a quoted name as one in angle brackets, and reports the later failure. */
    if (includes->failure.chars.count > 0 || includes->is_out_of_memory)
        return failure_of(includes);
    included_file *file = add_file(includes, find_by_alias(includes, from));
    if (!file) {
        includes->is_out_of_memory = true;
        return failure_of(includes);
    }
    const bool is_library = strcmp(name, LIBRARY_FILE) == 0;
    if (is_library) /* guarded, so that each of the host's files may include it */
        sc_text_print(&file->text,
                      "#ifndef sconce_private_included\n#define sconce_private_included\n%s\n"
                      "#endif\n",
                      includes->library);
    else if (!includes->includer.read)
        sc_text_print(&includes->failure,
                      "only <" LIBRARY_FILE "> can be included, since shader.includer is not set");
    else if (file->depth > MAX_DEPTH)
        sc_text_print(&includes->failure, "includes nest deeper than the limit of %d", MAX_DEPTH);
    else
        read_host_file(includes, file, name, is_quoted);
    includes->is_out_of_memory = file->path.result != SCONCE_OK || file->text.result != SCONCE_OK ||
                                 includes->failure.result != SCONCE_OK;
    if (includes->failure.chars.count > 0 || includes->is_out_of_memory)
        return failure_of(includes);
    return (sc_include){.alias = is_library ? LIBRARY_FILE : file->alias,
                        .text = sc_text_string(&file->text)};
}

const char *sc_take_included_path(const sc_host_includes *includes, const char **message) {
    const included_file *file = find_by_alias(includes, *message);
    if (!file)
        return NULL;
    *message += strlen(file->alias);
    return path_of(includes, file);
}

void sc_host_includes_free(sc_host_includes *includes) {
    SC_FOR_EACH (included_file *, file, includes->files) {
        sc_text_free(&(*file)->path);
        sc_text_free(&(*file)->text);
        free(*file);
    }
    free((void *)includes->files.items);
    sc_text_free(&includes->failure);
}
