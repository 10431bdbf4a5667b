/* Makes meshes of a closed soup. Corners that agree in every value share a vertex. */
#pragma once

#include "import/model/soup.h"

/* Appends the pieces of each surface, and derives the normals that triangles lack. Faces that lie
 * back to back get pieces of their own, which are single-sided. */
sconce_result sc_weld_pieces(sc_model *model, sc_soup *soup, const char *name, sc_pieces *pieces);

/* Closes a soup that is a whole model, and adds its objects, in a node named as the file. */
sconce_result sc_add_soup(sc_model *model, sc_soup *soup);

/* All the triangles as one mesh, with only the normals that they have. */
sconce_result sc_weld_triangles(const sc_soup *soup, sc_geometry *geometry);
