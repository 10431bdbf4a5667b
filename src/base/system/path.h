/* The parts of a path, by the rules of the system that Sconce runs on. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A slash; on Windows a backslash too. */
bool sc_is_separator(char c);

/* How much of a path is its root: "/", and on Windows also "C:", "C:\" or "\\server\share\". */
size_t sc_path_root_length(const char *path);

/* True if it has a root, so that no folder can be put before it. */
bool sc_path_is_absolute(const char *path);

/* What follows the last folder, and what follows the last dot of that. Either may be empty. */
const char *sc_path_name(const char *path);
const char *sc_path_extension(const char *path);
