/* Adds items to the scene so that a failed load can undo them, and deduplicates them. Errors name
 * the file and the line. */
#pragma once

#include "import/common/file.h"

#include <sconce/image.h>

/* `desc` is the descriptor of that kind. */
sconce_result sc_import_item(const sc_file *file, unsigned line, sc_item_kind kind,
                             const void *desc, uint64_t *id);

/* Removes all that the load has added. */
void sc_undo(sc_load *load);

/* Counts an object's shape against the limit, long before `sc_shape_mesh` builds it. */
sconce_result sc_reserve_shape(const sc_file *file, const sc_file_node *node);
sconce_result sc_shape_mesh(const sc_file *file, const sc_file_node *node, sconce_mesh *mesh);

/* An image's source: `bytes` if set, and otherwise the file `name`. */
typedef struct sc_image_source {
    const char *name;
    const void *bytes;
    size_t size;
    unsigned line;
    bool is_uri; /* the name may be percent-encoded */
} sc_image_source;

/* A missing or corrupt image gives a warning and no pixels. */
sconce_result sc_read_image(const sc_file *file, const sc_image_source *source,
                            sconce_image *image);

typedef struct sc_texture_params {
    sc_image_source source;
    sconce_texture_desc sampling;
    /* Optional: changes the pixels, or frees them to give no texture. */
    sconce_result (*edit)(const sc_file *file, sconce_image *image, const void *settings);
    const void *settings;
    uint64_t edit_key; /* distinguishes edits in the texture cache */
} sc_texture_params;

/* The handle is zero if the image is missing or corrupt. */
sconce_result sc_add_texture(const sc_file *file, const sc_texture_params *params,
                             sconce_texture *texture);

bool sc_texture_has_alpha(const sc_file *file, sconce_texture texture);

/* Exporters mark fully opaque models as blended, which would then write no depth. Call this unless
 * the vertex colours have alpha. */
void sc_make_opaque_if_solid(const sc_file *file, sconce_material_desc *desc);
