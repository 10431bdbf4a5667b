/* Turns the parts of files into items of the scene. */
#pragma once

#include "import/common/file.h"

/* Adds a copy of the file's groups, objects and lights to `group`. */
sconce_result sc_instantiate(sc_file *file, sconce_group group, sc_overrides overrides);
