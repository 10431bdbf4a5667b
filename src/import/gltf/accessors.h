/* glTF accessors: any component type, normalized or not, sparse, or with no bufferView (all
 * zeros). */
#pragma once

#include "import/common/bytes.h"
#include "import/gltf/document.h"

typedef struct sc_accessor {
    const json_t *json; /* NULL if there is none */
    sc_scalar type;
    size_t count;
    size_t rows, components; /* `rows` per matrix column; other types have one column */
    bool is_normalized;      /* the caller may force it, where the semantic requires it */
} sc_accessor;

/* Finds the accessor that the member `key` of `owner` refers to, without reading its data. */
sconce_result sc_find_accessor(const sc_gltf *gltf, const json_t *owner, const char *key,
                               sc_accessor *accessor);

/* Replaces `values` with `count` elements of `components` floats, which may be NaN or infinite. */
sconce_result sc_read_accessor(sc_gltf *gltf, const sc_accessor *accessor, sc_floats *values);

/* Like sc_read_accessor, for integer scalars. */
sconce_result sc_read_index_accessor(sc_gltf *gltf, const sc_accessor *accessor,
                                     sc_indices *indices);

/* Scales raw values, as from a decoder, if the accessor is normalized. */
void sc_normalize_values(const sc_accessor *accessor, sc_floats *values);
