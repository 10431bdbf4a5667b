/* The <Transformations> of both dialects. */
#pragma once

#include "import/dialect/elements.h"

sconce_result sc_index_transformations(sc_dialect *self);

/* Applies a list such as "s1 r2 t1", which may be NULL, after `matrix`. */
sconce_result sc_transform(const sc_dialect *self, const sc_element *list, mat4s *matrix);
