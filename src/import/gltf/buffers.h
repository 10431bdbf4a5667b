/* A glTF file's buffers. Each is read or decoded once, and lives until the file is closed. */
#pragma once

#include "import/gltf/document.h"

sconce_result sc_gltf_view(sc_gltf *gltf, const json_t *view, sc_bytes *bytes);

static inline bool sc_is_data_uri(const char *uri) {
    return sc_starts_with(uri, "data:");
}

/* Decodes a buffer or an image whose "uri" is a data URI. */
sconce_result sc_gltf_data_uri(sc_gltf *gltf, const json_t *owner, sc_bytes *bytes);

/* Counts the numbers that `owner` is about to decode, against a limit that grows with the input. */
sconce_result sc_gltf_reserve(sc_gltf *gltf, const json_t *owner, uint64_t numbers);
