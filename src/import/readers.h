/* The formats. Each reader fills `file`. */
#pragma once

#include "import/geometry.h"
#include "import/text/xml.h"

sconce_result sc_read_native(sc_file *file, const sc_element *root);

/* Goknar's scenes and the course's. */
bool sc_is_dialect(const sc_element *root);
sconce_result sc_read_dialect(sc_file *file, const sc_element *root);

bool sc_is_model_extension(const char *extension);
sconce_result sc_read_model(sc_file *file, sc_text *content);

/* Only the triangles of a PLY file, in place of those in `geometry`. */
sconce_result sc_read_ply(sc_load *load, const char *path, sc_geometry *geometry);
