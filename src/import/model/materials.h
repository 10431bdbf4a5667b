/* The materials of models: defaults, and corrections to what exporters write. */
#pragma once

#include "import/model/model.h"

/* The material for a surface whose file gives none. */
sconce_material_desc sc_default_material(void);

/* Adds the default material, once. It is white for a mesh with vertex colours. */
sconce_result sc_add_default_material(sc_model *model, bool is_painted, sconce_material *material);

/* Adds the default material with a texture. The handle is zero if the image is missing or
 * corrupt. */
sconce_result sc_add_textured_material(const sc_file *file, const sc_texture_params *params,
                                       sconce_material *material);

/* Corrects values that exporters commonly get wrong. */
void sc_fix_material(const sc_file *file, sconce_material_desc *desc);

/* A texture edit: converts a bump map, which may hold normals or heights, to a normal map. */
sconce_result sc_bumps_to_normals(const sc_file *file, sconce_image *image, const void *unused);

/* Sets `image`'s alpha from the mask's alpha, or from its brightness if it has none. An image that
 * is itself the mask becomes white. */
sconce_result sc_apply_mask(const sc_file *file, const sc_image_source *mask, bool is_same_image,
                            sconce_image *image);

/* Sets a UV transform from a format whose v points up the image; Sconce's points down. */
void sc_set_tiling(sconce_material_desc *desc, sconce_vec2 scale, sconce_vec2 offset);

/* Replaces a material with a single-sided copy, which is added once. */
sconce_result sc_cull_back_faces(sc_model *model, sconce_material *material);
