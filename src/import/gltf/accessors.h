/* Typed arrays: of any component type, normalized or not, sparse, or with no data, which is zeros.
 */
#pragma once

#include "import/common/bytes.h"
#include "import/gltf/document.h"

typedef struct sc_accessor {
    const json_t *json; /* NULL if there is none */
    sc_scalar type;
    size_t count;
    size_t rows, components; /* a matrix has columns of `rows`, and any other type one */
    bool is_normalized;      /* the caller may set it, where the meaning demands it */
} sc_accessor;

/* The accessor that the member `key` of `owner` refers to. It reads no data. */
sconce_result sc_find_accessor(const sc_gltf *gltf, const json_t *owner, const char *key,
                               sc_accessor *accessor);

/* Replaces `values` with `count` elements of `components` floats, which may be NaN or infinite. */
sconce_result sc_read_accessor(sc_gltf *gltf, const sc_accessor *accessor, sc_floats *values);

/* The same for scalars that are whole numbers. */
sconce_result sc_read_index_accessor(sc_gltf *gltf, const sc_accessor *accessor,
                                     sc_indices *indices);

/* Scales raw values, as from a decoder, if the accessor is normalized. */
void sc_normalize_values(const sc_accessor *accessor, sc_floats *values);
