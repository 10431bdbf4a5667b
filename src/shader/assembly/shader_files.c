#include "shader/assembly/shader_files.h"

#include <string.h>

const sc_shader_file sc_shader_files[] = {
#include "shader_files.inc"
    {.path = NULL},
};

const sc_shader_file *sc_find_shader_file(const sc_shader_file *files, const char *path) {
    while (files->path && strcmp(files->path, path) != 0)
        files++;
    return files->path ? files : NULL;
}
