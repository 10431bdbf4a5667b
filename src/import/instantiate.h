/* Instantiates a file's nodes as scene items. */
#pragma once

#include "import/common/file.h"

/* Adds the loaded file's groups, objects and lights to `group`, playing what the options ask for.
 */
sconce_result sc_instantiate(sc_file *file, sconce_group group);
