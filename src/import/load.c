/* The public calls, and the choice of a reader. */
#include "base/api/descriptor.h"
#include "base/system/platform.h"
#include "import/common/assets.h"
#include "import/common/paths.h"
#include "import/dialect/dialect.h"
#include "import/instantiate.h"
#include "import/model_formats.h"
#include "import/native/native.h"
#include "import/scene_defaults.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

#include <stdio.h>

typedef struct source {
    const char *path;
    const void *bytes; /* NULL to read them from the path */
    size_t size;
    sc_style style;
} source;

static sconce_result read_document(sc_file *file, const sc_element *root) {
    if (!sc_is_named(root, "scene"))
        return SC_REJECT(file, root->line, "not a scene: the root element is <%s>, not <scene>",
                         root->name);
    return sc_is_dialect(root) ? sc_read_dialect(file, root) : sc_read_native(file, root);
}

static sconce_result read_xml(sc_file *file, sc_text *content) {
    sc_document document = {0};
    sconce_result result = sc_parse_xml(file, content, &document);
    sc_text_free(content);
    if (result == SCONCE_OK)
        result = read_document(file, document.root);
    sc_arena_free(&document.arena);
    return result;
}

static sconce_result read_content(sc_file *file, sc_text *content) {
    const char *extension = sc_path_extension(file->path);
    if (sc_same_word(extension, "xml"))
        return read_xml(file, content);
    const sc_model_reader reader = sc_find_model_reader(extension, content);
    if (reader)
        return sc_read_model(file, content, reader);
    SC_TRY(sc_unify_text(content));
    if (*sc_skip_spaces(content->chars.items) == '<')
        return read_xml(file, content);
    return SC_REJECT(file, 0,
                     "the format is unknown: Sconce reads XML scenes, and models such as .obj, "
                     ".gltf, .glb, .ply and .stl");
}

static sconce_result fetch(const source *from, sc_text *content) {
    const size_t limit =
        sc_same_word(sc_path_extension(from->path), "xml") ? SC_MAX_XML_SIZE : SC_MAX_FILE_SIZE;
    if (!from->bytes)
        return sc_read_file(from->path, limit, content);
    if (from->size > limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "%s: the file has %zu bytes, and the limit is %zu",
                       from->path, from->size, limit);
    sc_text_append(content, from->bytes, from->size);
    return content->result;
}

/* A model is cached per style. A scene file chooses its own style, unless one is forced on it. */
static uint64_t file_key(const source *from, uint64_t identity) {
    const bool is_scene = sc_same_word(sc_path_extension(from->path), "xml");
    const uint64_t inputs[] = {identity,
                               is_scene ? from->style.materials : sc_is_authored(from->style),
                               sc_hash_string(0, from->style.variant)};
    return sc_hash(sc_hash_string(0, "file"), inputs, sizeof inputs);
}

static sconce_result read_file(sc_load *load, const source *from, sc_file **made) {
    sc_file *file = *made = sc_arena_take(&load->arena, sizeof *file);
    if (!file)
        return SCONCE_ERROR_MEMORY;
    *file = (sc_file){.load = load,
                      .path = from->path,
                      .style = from->style,
                      .environment = sconce_environment_defaults()};
    SC_TRY(SC_PUSH(load->files, file));
    sc_file_info info;
    if (sc_stat_file(from->path, &info))
        SC_TRY(sc_hash_map_set(&load->known, file_key(from, info.identity),
                               (sc_hash_value){.pointer = file}));

    sc_report_progress(file, 0);
    sc_text content = {0};
    sconce_result result = fetch(from, &content);
    load->depth++;
    if (result == SCONCE_OK)
        result = read_content(file, &content);
    load->depth--;
    sc_text_free(&content);
    SC_TRY(result);
    if (from->style.variant && !file->has_variants)
        return SC_REJECT(file, 0, "there is no variant \"%s\": the file has none",
                         from->style.variant);
    file->is_read = true;
    sc_report_progress(file, 1);
    return SCONCE_OK;
}

sconce_result sc_include(sc_file *file, unsigned line, const char *name, sc_style style,
                         sc_file **content) {
    sc_load *load = file->load;
    sc_found found;
    SC_TRY(sc_require_file(file, line, "the file", name, &found));
    const source from = {.path = found.path, .style = style};
    *content = (sc_file *)sc_hash_map_get(&load->known, file_key(&from, found.identity)).pointer;
    if (*content)
        return (*content)->is_read ? SCONCE_OK
                                   : SC_REJECT(file, line, "\"%s\" includes itself", name);
    if (load->depth > SC_MAX_INCLUDE_DEPTH)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, line,
                         "files include one another deeper than the limit of %d",
                         SC_MAX_INCLUDE_DEPTH);
    SC_TRY_AT(file, line, read_file(load, &from, content));
    return SCONCE_OK;
}

static sconce_result make_group(sc_file *file, sconce_group *group) {
    sconce_group_desc desc = sconce_group_defaults();
    desc.name = sc_path_name(file->path);
    SC_TRY(sc_import_item(file, 0, SC_ITEM_GROUP, &desc, &group->id));
    return sc_instantiate(file, *group);
}

static sconce_result fill(sc_load *load, const source *from, sconce_group *group) {
    if (!from->bytes)
        sc_note_dependency(load, from->path);
    const sconce_load_options *options = &load->options;
    SC_REQUIRE((unsigned)options->materials <= SCONCE_MATERIALS_AUTHORED,
               "options.materials is %d, which is none of its values", (int)options->materials);
    source styled = *from;
    styled.style = (sc_style){.materials = options->materials,
                              .authored_models = options->authored_models,
                              .variant = options->variant};
    sc_file *file = NULL;
    SC_TRY(read_file(load, &styled, &file));
    return group ? make_group(file, group) : sc_complete_scene(file);
}

/* With no `group`, the file is the whole scene. */
static sconce_result run_load(sconce_scene *scene, const source *from,
                              const sconce_load_options *options, sconce_group *group) {
    sc_load load = {.scene = scene, .options = sconce_load_options_defaults()};
    if (options)
        SC_TRY(sc_read_descriptor(&load.options, options, "options"));
    const sconce_result result = fill(&load, from, group);
    if (result == SCONCE_OK && load.options.origin)
        memcpy(load.options.origin, load.origin, sizeof load.origin);
    if (result != SCONCE_OK) {
        sc_undo(&load);
        char message[SC_MESSAGE_SIZE];
        snprintf(message, sizeof message, "%s", sconce_last_error());
        sc_make_printable(message);
        sconce_set_error(result, "%s", message);
    }
    SC_FOR_EACH (sc_file *, file, load.files) {
        free((*file)->nodes.items);
        sc_free_rig(&(*file)->rig);
    }
    free(load.files.items);
    free(load.added.items);
    sc_hash_map_free(&load.known);
    sc_arena_free(&load.arena);
    return result;
}

static sconce_result load_new(const source *from, const sconce_load_options *options,
                              sconce_scene **scene) {
    const char *path = from->path;
    SC_REQUIRE_POINTER(scene);
    *scene = NULL;
    SC_REQUIRE_POINTER(path);
    sconce_scene *made = sconce_scene_create();
    const sconce_result result = made ? run_load(made, from, options, NULL) : SCONCE_ERROR_MEMORY;
    if (result == SCONCE_OK)
        *scene = made;
    else
        sconce_scene_destroy(made);
    return result;
}

sconce_result sconce_load(const char *path, const sconce_load_options *options,
                          sconce_scene **scene) {
    return load_new(&(source){.path = path}, options, scene);
}

sconce_result sconce_load_memory(const void *bytes, size_t size, const char *path,
                                 const sconce_load_options *options, sconce_scene **scene) {
    SC_REQUIRE(bytes || size == 0, "bytes is NULL");
    return load_new(&(source){.path = path, .bytes = bytes ? bytes : "", .size = size}, options,
                    scene);
}

sconce_result sconce_load_into(sconce_scene *scene, const char *path,
                               const sconce_load_options *options, sconce_group *group) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE_POINTER(path);
    sconce_group made = {0};
    const sconce_result result = run_load(scene, &(source){.path = path}, options, &made);
    if (group)
        *group = result == SCONCE_OK ? made : (sconce_group){0};
    return result;
}
