/* Stanford PLY, as text or binary. */
#pragma once

#include "import/model/model.h"

sconce_result sc_read_ply(sc_model *model);

/* Only a file's triangles, where they are and with no materials, in place of those in `geometry`.
 */
sconce_result sc_read_ply_triangles(sc_load *load, const char *path, sc_geometry *geometry);
