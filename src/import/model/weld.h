/* Welds a closed soup into meshes: corners that agree in every attribute share a vertex. */
#pragma once

#include "import/model/soup.h"

/* Appends the submeshes of each surface, and generates missing normals. Back-to-back faces get
 * separate, single-sided submeshes. */
sconce_result sc_weld_submeshes(sc_model *model, sc_soup *soup, const char *name,
                                sc_submeshes *submeshes);

/* Closes a soup that is a whole model, and adds its objects, in a node named as the file. */
sconce_result sc_add_soup(sc_model *model, sc_soup *soup);

/* Welds all triangles into one mesh, without generating normals. */
sconce_result sc_weld_triangles(const sc_soup *soup, sc_geometry *geometry);
