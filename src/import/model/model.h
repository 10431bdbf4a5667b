/* Model files, in any format. */
#pragma once

#include "import/common/geometry.h"

bool sc_is_model_extension(const char *extension);
sconce_result sc_read_model(sc_file *file, sc_text *content);

/* Only the triangles of a PLY file, in place of those in `geometry`. */
sconce_result sc_read_ply(sc_load *load, const char *path, sc_geometry *geometry);
