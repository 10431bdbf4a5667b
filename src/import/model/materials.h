/* The materials of models: defaults, and corrections to what exporters write. */
#pragma once

#include "import/model/model.h"

/* What a surface looks like when its file does not say. */
sconce_material_desc sc_default_material(void);

/* That material, added once. For colours by vertex it is white. */
sconce_result sc_add_default_material(sc_model *model, bool is_painted, sconce_material *material);

/* That material, showing a texture. The handle is zero if the picture is missing or broken. */
sconce_result sc_add_textured_material(const sc_file *file, const sc_texture_recipe *recipe,
                                       sconce_material *material);

/* Changes the values that exporters write, but do not mean. */
void sc_mend_material(const sc_file *file, sconce_material_desc *desc);

/* A texture's edit: makes a normal map of a bump map, which may hold normals or heights. */
sconce_result sc_bumps_to_normals(const sc_file *file, sconce_image *image, const void *unused);

/* Gives `image` the mask's alpha if that has one, or else its brightness. An image that is itself
 * the mask becomes white. */
sconce_result sc_apply_mask(const sc_file *file, const sc_image_source *mask, bool is_same_image,
                            sconce_image *image);

/* For a transform of texture coordinates whose v runs up the image, where ours runs down. */
void sc_set_tiling(sconce_material_desc *desc, sconce_vec2 scale, sconce_vec2 offset);

/* Replaces a material with a copy, added once, that shows only the fronts of faces. */
sconce_result sc_cull_back_faces(sc_model *model, sconce_material *material);
