/* Reads the materials of the METU course dialect. */
#pragma once

#include "import/dialect/elements.h"

/* The course assigns textures to objects, so a Sconce material depends on all three of these. */
typedef struct sc_course_material {
    const sc_element *material, *textures; /* the object's references; either may be NULL */
    sconce_vec3 radiance;
} sc_course_material;

/* Also adds each <Material>, so that errors are found in unused ones too. */
sconce_result sc_index_course_materials(sc_dialect *self);

sconce_result sc_add_course_material(sc_dialect *self, const sc_course_material *course_material,
                                     sconce_material *material);
