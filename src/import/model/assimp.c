/* Runs Assimp on files that we read for it, and takes what it made. */
#include "import/model/assimp.h"
#include "base/platform.h"
#include "import/common/paths.h"
#include "import/text/words.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>

#include <stdio.h>

typedef struct named_content {
    const char *path;
    sc_text content;
} named_content;

typedef struct file_system {
    const sc_model *model;
    char main_name[32];
    SC_ARRAY(named_content) others; /* kept, since Assimp opens each several times */
    char missing[256];
    sconce_result result;
} file_system;

typedef struct stream {
    struct aiFile calls;
    const sc_file *file;
    const char *bytes;
    size_t size, position;
} stream;

static size_t stream_read(struct aiFile *calls, char *buffer, size_t size, size_t count) {
    stream *self = (stream *)calls;
    count = size ? SC_MIN(count, (self->size - self->position) / size) : 0;
    if (size * count >= 1U << 20)
        sc_report_progress(self->file, 0.3F + 0.5F * (float)self->position / (float)self->size);
    if (count > 0)
        memcpy(buffer, self->bytes + self->position, size * count);
    self->position += size * count;
    return count;
}

static size_t stream_tell(struct aiFile *calls) {
    return ((stream *)calls)->position;
}

static size_t stream_size(struct aiFile *calls) {
    return ((stream *)calls)->size;
}

static enum aiReturn stream_seek(struct aiFile *calls, size_t offset, enum aiOrigin origin) {
    stream *self = (stream *)calls;
    offset += origin == aiOrigin_CUR ? self->position : origin == aiOrigin_END ? self->size : 0;
    if (offset > self->size)
        return aiReturn_FAILURE;
    self->position = offset;
    return aiReturn_SUCCESS;
}

static int hex_digit(char c) {
    return sc_is_digit(c)                             ? c - '0'
           : sc_lower(c) >= 'a' && sc_lower(c) <= 'f' ? sc_lower(c) - 'a' + 10
                                                      : -1;
}

void sc_unescape(char *uri) {
    char *to = uri;
    for (const char *from = uri; *from; from++, to++) {
        const bool is_escape = *from == '%' && hex_digit(from[1]) >= 0 && hex_digit(from[2]) >= 0;
        *to = (char)(is_escape ? hex_digit(from[1]) * 16 + hex_digit(from[2]) : *from);
        from += is_escape ? 2 : 0;
    }
    *to = '\0';
}

sconce_result sc_find_uri(const sc_file *file, const char *uri, sc_found *found) {
    char name[SC_MAX_PATH_LENGTH];
    snprintf(name, sizeof name, "%s", uri);
    sc_unescape(name);
    SC_TRY(sc_find_file(file, name, found));
    return found->path ? SCONCE_OK : sc_find_file(file, uri, found);
}

static sconce_result fetch(file_system *system, const char *name, const sc_text **content) {
    sc_found found;
    SC_TRY(sc_find_uri(system->model->file, name, &found));
    if (!found.path) {
        snprintf(system->missing, sizeof system->missing, "%s", sc_path_name(name));
        return SCONCE_OK;
    }
    *system->missing = '\0';
    SC_FOR_EACH (const named_content, other, system->others) {
        if (strcmp(other->path, found.path) == 0) {
            *content = &other->content;
            return SCONCE_OK;
        }
    }
    SC_TRY(SC_PUSH(system->others, (named_content){.path = found.path}));
    sc_text *added = &system->others.items[system->others.count - 1].content;
    SC_TRY(sc_read_file(found.path, SC_MAX_FILE_SIZE, added));
    *content = added;
    return SCONCE_OK;
}

static struct aiFile *open_stream(struct aiFileIO *calls, const char *name, const char *mode) {
    file_system *system = (file_system *)calls->UserData;
    const sc_text *content = strcmp(name, system->main_name) == 0 ? system->model->content : NULL;
    if (!content && system->result == SCONCE_OK)
        system->result = fetch(system, name, &content);
    if (!content || mode[0] != 'r' || system->result != SCONCE_OK)
        return NULL;
    stream *made = malloc(sizeof *made);
    if (!made) {
        system->result = SC_OUT_OF_MEMORY();
        return NULL;
    }
    *made = (stream){{stream_read, .TellProc = stream_tell, .FileSizeProc = stream_size,
                      .SeekProc = stream_seek},
                     system->model->file,
                     content->chars.items,
                     .size = content->chars.count};
    return &made->calls;
}

static void close_stream(struct aiFileIO *calls, struct aiFile *file) {
    (void)calls;
    free(file);
}

static sconce_result explain(const file_system *system, const char *reason) {
    const sc_file *file = system->model->file;
    if (system->result != SCONCE_OK)
        return sc_blame(file, 0);
    if (*system->missing && strstr(reason, system->missing))
        return SC_REFUSE(SCONCE_ERROR_FILE, file, 0, "cannot find the file \"%s\"",
                         system->missing);
    if (strstr(reason, "bad_alloc"))
        return SC_REFUSE(SCONCE_ERROR_MEMORY, file, 0, "out of memory");
    if (strstr(reason, "No suitable reader"))
        return SC_REJECT(file, 0, "the content is not that of a .%s file",
                         sc_path_extension(file->path));
    return SC_REJECT(file, 0, "cannot read the model: %s", reason);
}

sconce_result sc_run_assimp(sc_model *model, const char *extension, unsigned steps) {
    file_system system = {.model = model};
    snprintf(system.main_name, sizeof system.main_name, "model.%s", extension);
    struct aiFileIO calls = {open_stream, close_stream, (aiUserData)&system};
    sc_report_progress(model->file, 0.3F);

    sc_lock_process(); /* its last error is global */
    model->imported = aiImportFileEx(system.main_name, steps, &calls);
    const sconce_result result = model->imported && system.result == SCONCE_OK
                                     ? SCONCE_OK
                                     : explain(&system, aiGetErrorString());
    sc_unlock_process();

    SC_FOR_EACH (named_content, other, system.others)
        sc_text_free(&other->content);
    free(system.others.items);
    sc_report_progress(model->file, 0.8F);
    return result;
}

void sc_free_model(sc_model *model) {
    aiReleaseImport(model->imported);
    sc_free_geometry(&model->geometry);
    sc_arena_free(&model->arena);
    sc_hash_map_free(&model->made);
    free(model->materials.items);
    free(model->corner_uvs.items);
}

static sconce_result take_field(sc_geometry *geometry, sc_vertex_stream field, const void *vectors,
                                size_t stride, size_t count) {
    const size_t size = sc_vertex_streams[field].components;
    SC_TRY(SC_RESIZE(geometry->streams[field], vectors ? size * count : 0));
    for (size_t i = 0; vectors && i < count; i++)
        memcpy(geometry->streams[field].items + size * i, (const float *)vectors + stride * i,
               SC_MIN(size, stride) * sizeof(float));
    return SCONCE_OK;
}

sconce_result sc_take_geometry(sc_model *model, const struct aiMesh *mesh, unsigned uv_set) {
    sc_geometry *geometry = &model->geometry;
    const size_t count = mesh->mNumVertices;
    sc_clear_geometry(geometry);
    SC_TRY(SC_RESERVE(geometry->indices, 3 * (size_t)mesh->mNumFaces));
    for (const struct aiFace *face = mesh->mFaces; face < mesh->mFaces + mesh->mNumFaces; face++) {
        for (unsigned i = 0; face->mNumIndices == 3 && i < 3; i++)
            geometry->indices.items[geometry->indices.count++] = face->mIndices[i];
    }
    if (geometry->indices.count < 3 * (size_t)mesh->mNumFaces || mesh->mNumFaces == 0)
        sc_warn(model->file, 0, "points and lines cannot be shown, and are left out");
    SC_TRY(take_field(geometry, SC_POSITIONS, mesh->mVertices, 3, count));
    SC_TRY(take_field(geometry, SC_NORMALS, mesh->mNormals, 3, count));
    SC_TRY(take_field(geometry, SC_COLORS, mesh->mColors[0], 4, count));
    SC_TRY(take_field(geometry, SC_UVS,
                      mesh->mTextureCoords[uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? uv_set : 0], 3,
                      count));
    sc_flip_uvs(geometry);
    SC_FOR_EACH (float, component, geometry->streams[SC_NORMALS]) /* of faces with no area */
        *component = isfinite(*component) ? *component : 0;
    if (mesh->mNumBones > 0)
        sc_warn(model->file, 0, SC_SKIN_WARNING);
    if (mesh->mNumAnimMeshes > 0)
        sc_warn(model->file, 0, "morph targets cannot be shown: the model has its base shape");
    return SCONCE_OK;
}

bool sc_find_map(const sc_model *model, const struct aiMaterial *material, enum aiTextureType type,
                 struct aiString *name, sc_image_source *source) {
    if (aiGetMaterialString(material, AI_MATKEY_TEXTURE(type, 0), name) != aiReturn_SUCCESS)
        return false;
    *source = (sc_image_source){.name = sc_trim(name->data)};
    for (unsigned i = 0; i < model->imported->mNumTextures; i++) {
        const struct aiTexture *texture = model->imported->mTextures[i];
        const bool is_named = name->data[0] == '*'
                                  ? strtoul(name->data + 1, NULL, 10) == i
                                  : strcmp(name->data, texture->mFilename.data) == 0;
        if (is_named && texture->mHeight == 0) { /* a whole file, whose size is the width */
            source->bytes = texture->pcData;
            source->size = texture->mWidth;
        }
    }
    return true;
}

sconce_mat4 sc_node_matrix(const struct aiNode *node) {
    mat4s rows;
    memcpy(&rows, &node->mTransformation, sizeof rows);
    return sc_public_mat4(glms_mat4_transpose(rows));
}

sconce_result sc_add_node(const sc_model *model, const struct aiNode *node, const char *name,
                          unsigned depth, size_t *parent) {
    if (depth >= SCONCE_MAX_GROUP_DEPTH)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, model->file, 0,
                         "nodes are nested deeper than the limit of %u", SCONCE_MAX_GROUP_DEPTH);
    sc_part part = {SC_ITEM_GROUP, .parent = *parent, .group = sconce_group_defaults()};
    part.group.name = name;
    part.group.transform.matrix = sc_node_matrix(node);
    SC_TRY(sc_add_part(model->file, &part));
    *parent = model->file->parts.count;
    return SCONCE_OK;
}
