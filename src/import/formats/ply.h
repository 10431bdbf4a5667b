/* Stanford PLY, as text or binary. */
#pragma once

#include "import/model/model.h"

sconce_result sc_read_ply(sc_model *model);

/* Replaces `geometry` with a file's triangles alone, without recentring or materials. */
sconce_result sc_read_ply_triangles(sc_load *load, const char *path, sc_geometry *geometry);
