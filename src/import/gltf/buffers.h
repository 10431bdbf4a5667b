/* A glTF file's bytes. They are read or decoded once, and last until the file is closed. */
#pragma once

#include "import/gltf/document.h"

sconce_result sc_gltf_view(sc_gltf *gltf, const json_t *view, sc_bytes *bytes);

static inline bool sc_is_data_uri(const char *uri) {
    return sc_starts_with(uri, "data:");
}

/* Of a buffer or an image whose "uri" is one. */
sconce_result sc_gltf_data_uri(sc_gltf *gltf, const json_t *owner, sc_bytes *bytes);

/* Counts numbers that `owner` is about to unpack to, against a limit that grows with the input. */
sconce_result sc_gltf_reserve(sc_gltf *gltf, const json_t *owner, uint64_t numbers);
