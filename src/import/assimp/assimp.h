/* The formats that Assimp reads for us, such as FBX and COLLADA. */
#pragma once

#include "import/model/model.h"

/* A build without Assimp still knows the common extensions, so that its error can name the
 * cause. */
bool sc_is_assimp_format(const char *extension);

sconce_result sc_read_with_assimp(sc_model *model);
