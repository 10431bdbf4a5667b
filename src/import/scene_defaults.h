/* Default lights, environment and framing for a file that is loaded as a whole scene. */
#pragma once

#include "import/common/file.h"

/* Instantiates the file's nodes, and adds its cameras, its environment, and lights if it has
 * none. */
sconce_result sc_complete_scene(sc_file *file);
