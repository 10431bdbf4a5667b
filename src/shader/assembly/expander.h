/* The first step of assembling a shader: follows #include, #if and #each, and replaces ${symbols}.
 * shaders/README.md describes them. */
#pragma once

#include "shader/assembly/lines.h"
#include "shader/assembly/shader_files.h"
#include "shader/assembly/symbols.h"

/* Replaces `lines` with the expansion of one of `files`. An error names its file and line. */
sconce_result sc_expand_shader(const sc_shader_file *files, const char *path,
                               const sc_symbols *symbols, sc_lines *lines);
