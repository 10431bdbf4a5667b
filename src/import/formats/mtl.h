/* An OBJ model's materials. */
#pragma once

#include "import/model/model.h"

typedef struct sc_mtl sc_mtl;

/* Lists the file's materials in `library`. They last as long as the model. */
sconce_result sc_read_mtl(sc_model *model, const char *path, sc_hash_map *library);

/* Another letter case will do if no name is exact. NULL if there is none. */
const sc_mtl *sc_find_mtl(const sc_hash_map *library, const char *name);

/* Reads its textures, and adds it to the scene. */
sconce_result sc_add_mtl(const sc_mtl *mtl, sconce_material *material);

/* Cuts off the next line of an OBJ or MTL file, with those that it continues on, and without its
 * comment. Adds the lines to `*line`. */
char *sc_cut_statement(char **rest, unsigned *line);
