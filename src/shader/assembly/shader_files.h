/* The files of shaders/, which are compiled into the library. */
#pragma once

typedef struct sc_shader_file {
    const char *path; /* from shaders/ */
    const char *text;
} sc_shader_file;

/* All of them, and then one with no path. */
extern const sc_shader_file sc_shader_files[];

/* NULL if `files` has no such path. */
const sc_shader_file *sc_find_shader_file(const sc_shader_file *files, const char *path);
