/* The course's materials. */
#pragma once

#include "import/dialect/elements.h"

/* The course puts textures on objects, so a material of ours is made of all three of these. */
typedef struct sc_finish {
    const sc_element *material, *textures; /* the object's references; either may be NULL */
    sconce_vec3 radiance;
} sc_finish;

/* Also adds each <Material>, so that its faults are found though nothing uses it. */
sconce_result sc_index_finishes(sc_dialect *self);

sconce_result sc_finish_material(sc_dialect *self, const sc_finish *finish,
                                 sconce_material *material);
