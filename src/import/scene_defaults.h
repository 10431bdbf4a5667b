/* What a whole scene gets for the things that its file leaves unsaid. */
#pragma once

#include "import/common/file.h"

/* Places its parts, and adds its cameras, its environment, and lights if it has none. */
sconce_result sc_complete_scene(sc_file *file);
