#include "watch.h"

sconce_result watch_add(watch *self, const char *path) {
    for (const watched_file *file = self->files; file; file = file->next)
        if (strcmp(file->path, path) == 0)
            return SCONCE_OK;
    const size_t size = strlen(path) + 1;
    watched_file *file = malloc(sizeof *file + size);
    if (!file)
        return OUT_OF_MEMORY();
    file->next = self->files;
    file->stamp = system_stamp(path);
    memcpy(file->path, path, size);
    self->files = file;
    return SCONCE_OK;
}

void watch_free(watch *self) {
    for (watched_file *file = self->files, *next; file; file = next) {
        next = file->next;
        free(file);
    }
    *self = (watch){0};
}

bool watch_poll(watch *self) {
    const bool was_unsettled = self->unsettled;
    self->unsettled = false;
    for (watched_file *file = self->files; file; file = file->next) {
        const file_stamp stamp = system_stamp(file->path);
        self->unsettled |= memcmp(&stamp, &file->stamp, sizeof stamp) != 0;
        file->stamp = stamp;
    }
    return was_unsettled && !self->unsettled;
}
