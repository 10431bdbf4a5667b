/* What a whole scene gets for the things that its file leaves unsaid. */
#pragma once

#include "import/file.h"

/* Call once the parts are placed: adds cameras, the environment, and lights if there are none. */
sconce_result sc_stage(sc_file *file);
