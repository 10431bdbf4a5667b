/* The parts of a path, by the rules of the system that Sconce runs on. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A slash; on Windows a backslash too. */
bool sc_is_separator(char c);

/* The length of the path's root: "/", and on Windows also "C:", "C:\" or "\\server\share\". */
size_t sc_path_root_length(const char *path);

/* True if the path has a root, and so cannot be appended to a folder. */
bool sc_path_is_absolute(const char *path);

/* The last path component, and its extension without the dot. Either may be empty. */
const char *sc_path_name(const char *path);
const char *sc_path_extension(const char *path);
