#include "import/assimp/run.h"

#include "base/system/platform.h"
#include "import/common/paths.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/postprocess.h>

#include <stdio.h>

typedef struct named_content {
    const char *path;
    sc_text content;
} named_content;

typedef struct file_system {
    const sc_model *model;
    char main_name[32];
    SC_ARRAY(named_content) others; /* cached, since Assimp opens each file several times */
    char missing[256];
    SC_ARRAY(const char *) dependencies; /* for the host, once the lock is released */
    sconce_result result;
} file_system;

typedef struct stream {
    struct aiFile calls;
    const char *bytes;
    size_t size, position;
} stream;

static size_t stream_read(struct aiFile *calls, char *buffer, size_t size, size_t count) {
    stream *self = (stream *)calls;
    count = size ? SC_MIN(count, (self->size - self->position) / size) : 0;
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
    if (origin != aiOrigin_SET)
        offset += origin == aiOrigin_CUR ? self->position : self->size;
    if (offset > self->size)
        return aiReturn_FAILURE;
    self->position = offset;
    return aiReturn_SUCCESS;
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
    *made = (stream){
        .calls = {.ReadProc = stream_read,
                  .TellProc = stream_tell,
                  .FileSizeProc = stream_size,
                  .SeekProc = stream_seek},
        .bytes = content->chars.items,
        .size = content->chars.count,
    };
    return &made->calls;
}

static void close_stream(struct aiFileIO *calls, struct aiFile *file) {
    (void)calls;
    free(file);
}

static sconce_result explain(const file_system *system, const char *reason) {
    const sc_file *file = system->model->file;
    if (system->result != SCONCE_OK)
        return sc_locate_error(file, 0);
    if (*system->missing && strstr(reason, system->missing))
        return SC_REFUSE(SCONCE_ERROR_FILE, file, 0, "cannot find the file \"%s\"",
                         system->missing);
    if (strstr(reason, "bad_alloc"))
        return SC_REFUSE(SCONCE_ERROR_MEMORY, file, 0, "out of memory");
    if (strstr(reason, "No suitable reader"))
        return SC_REJECT(file, 0, "the content is not that of a .%s file",
                         sc_path_extension(file->path));
    if (strstr(reason, "mNumMeshes is 0"))
        return SC_REJECT(file, 0, "the model has no objects: no triangles, lines or points");
    return SC_REJECT(file, 0, "cannot read the model; Assimp says: %s", reason);
}

static void defer_dependency(void *user, const char *path) {
    file_system *system = user;
    const char *kept = sc_arena_copy(&system->model->file->load->arena, path, strlen(path));
    if (!kept || SC_PUSH(system->dependencies, kept) != SCONCE_OK)
        system->result = SCONCE_ERROR_MEMORY;
}

/* Assimp's last error is global, so it runs under a lock. A host's callback might load another
 * model, or wait for a thread that does, so none is called meanwhile. */
static sconce_result run_locked(file_system *system, const struct aiScene **scene) {
    static sc_mutex lock = SC_MUTEX_UNLOCKED;
    sc_load *load = system->model->file->load;
    struct aiFileIO calls = {
        .OpenProc = open_stream, .CloseProc = close_stream, .UserData = (aiUserData)system};
    const sconce_load_options options = load->options;
    load->options = (sconce_load_options){.depends_on = defer_dependency, .user = system};

    sc_mutex_lock(&lock);
    char reason[SC_MESSAGE_SIZE] = "";
    *scene = aiImportFileEx(system->main_name, aiProcess_ValidateDataStructure, &calls);
    if (!*scene)
        snprintf(reason, sizeof reason, "%s", aiGetErrorString());
    sc_mutex_unlock(&lock);

    load->options = options;
    SC_FOR_EACH (const char *, path, system->dependencies)
        sc_note_dependency(load, *path);
    return *scene && system->result == SCONCE_OK ? SCONCE_OK : explain(system, reason);
}

sconce_result sc_run_assimp(const sc_model *model, const struct aiScene **scene) {
    file_system system = {.model = model};
    snprintf(system.main_name, sizeof system.main_name, "model.%s",
             sc_path_extension(model->file->path));
    for (char *c = system.main_name; *c; c++)
        *c = sc_lower(*c);
    const sconce_result result = run_locked(&system, scene);
    SC_FOR_EACH (named_content, other, system.others)
        sc_text_free(&other->content);
    free(system.others.items);
    free(system.dependencies.items);
    return result;
}
