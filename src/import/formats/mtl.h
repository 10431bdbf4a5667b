/* An OBJ model's materials. */
#pragma once

#include "import/model/model.h"

typedef struct sc_mtl sc_mtl;

/* Adds the file's materials to `library`. They live as long as the model. */
sconce_result sc_read_mtl(sc_model *model, const char *path, sc_hash_map *library);

/* Falls back to a case-insensitive match. Returns NULL if there is none. */
const sc_mtl *sc_find_mtl(const sc_hash_map *library, const char *name);

/* Reads the material's textures, and adds the material to the scene. */
sconce_result sc_add_mtl(const sc_mtl *mtl, sconce_material *material);

/* Cuts the next statement off an OBJ or MTL file: joins continuation lines and strips the comment.
 * Advances `*line`. */
char *sc_cut_statement(char **rest, unsigned *line);
