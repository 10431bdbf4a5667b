/* What a whole scene gets for the things that its file leaves unsaid. */
#pragma once

#include "import/file.h"

/* Places its parts, and adds its cameras, its environment, and lights if it has none. */
sconce_result sc_stage(sc_file *file);
