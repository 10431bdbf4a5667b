#include "watch.h"

static sc_file_info stat_or_zero(const char *path) {
    sc_file_info info;
    return sc_stat_file(path, &info) ? info : (sc_file_info){0};
}

void watch_add(watch *self, const char *path) {
    SC_FOR_EACH (const watched_file, file, self->files)
        if (strcmp(file->path, path) == 0)
            return;
    watched_file file = {.path = path, .info = stat_or_zero(path)};
    sc_own_string(&file.path, &self->result);
    if (self->result == SCONCE_OK)
        self->result = SC_PUSH(self->files, file);
    if (self->result != SCONCE_OK)
        free((void *)file.path);
}

void watch_free(watch *self) {
    SC_FOR_EACH (const watched_file, file, self->files)
        free((void *)file->path);
    free(self->files.items);
    *self = (watch){0};
}

bool watch_poll(watch *self) {
    const bool was_unsettled = self->unsettled;
    self->unsettled = false;
    SC_FOR_EACH (watched_file, file, self->files) {
        const sc_file_info now = stat_or_zero(file->path);
        if (now.identity != file->info.identity || now.size != file->info.size ||
            now.revision != file->info.revision)
            self->unsettled = true;
        file->info = now;
    }
    return was_unsettled && !self->unsettled;
}
