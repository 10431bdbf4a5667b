/* Adds items to the scene in a way that a failed load can undo, and shares those that repeat.
 * Failures name the file and the line. */
#pragma once

#include "import/common/file.h"

#include <sconce/image.h>

/* `desc` is the descriptor of that kind. */
sconce_result sc_import_item(const sc_file *file, unsigned line, sc_item_kind kind,
                             const void *desc, uint64_t *id);

/* Removes all that the load has added. */
void sc_undo(sc_load *load);

/* Counts an object's shape against the limit, long before `sc_shape_mesh` builds it. */
sconce_result sc_reserve_shape(const sc_file *file, const sc_part *part);
sconce_result sc_shape_mesh(const sc_file *file, const sc_part *part, sconce_mesh *mesh);

/* Where a picture is: in the file that `name` leads to, or else in `bytes`. */
typedef struct sc_image_source {
    const char *name;
    const void *bytes;
    size_t size;
    unsigned line;
    bool is_uri; /* the name may have %20 and the like in it */
} sc_image_source;

/* A picture that is missing or broken gets a warning, and has no pixels. */
sconce_result sc_read_image(const sc_file *file, const sc_image_source *source,
                            sconce_image *image);

typedef struct sc_texture_recipe {
    sc_image_source source;
    sconce_texture_desc sampling;
    /* Optional: changes the pixels, or frees them to give no texture. */
    sconce_result (*edit)(const sc_file *file, sconce_image *image, const void *settings);
    const void *settings;
    uint64_t edit_key; /* tells one edit from another */
} sc_texture_recipe;

/* The handle is zero if the picture is missing or broken. */
sconce_result sc_add_texture(const sc_file *file, const sc_texture_recipe *recipe,
                             sconce_texture *texture);

bool sc_texture_has_alpha(const sc_file *file, sconce_texture texture);

/* Exporters mark whole models as blended. Drawn so, they would hide nothing behind them. Call it
 * unless the vertices have an alpha. */
void sc_make_opaque_if_solid(const sc_file *file, sconce_material_desc *desc);
