/* A mesh's vertex attribute arrays. */
#pragma once

#include <sconce/mesh.h>

typedef enum sc_vertex_stream {
    SC_POSITIONS = SCONCE_STREAM_POSITIONS,
    SC_NORMALS = SCONCE_STREAM_NORMALS,
    SC_UVS = SCONCE_STREAM_UVS,
    SC_TANGENTS = SCONCE_STREAM_TANGENTS,
    SC_COLORS = SCONCE_STREAM_COLORS,
    SC_SECOND_UVS = SCONCE_STREAM_SECOND_UVS,
    SC_STREAM_COUNT
} sc_vertex_stream;

typedef struct sc_stream_info {
    const char *name;  /* the field in sconce_mesh_desc */
    size_t offset;     /* of that field */
    size_t components; /* floats per vertex */
} sc_stream_info;

extern const sc_stream_info sc_vertex_streams[SC_STREAM_COUNT];

/* Casts away const: write through the result only if `desc` is writable. */
static inline const float **sc_stream_in(const sconce_mesh_desc *desc, sc_vertex_stream stream) {
    return (const float **)((const char *)desc + sc_vertex_streams[stream].offset);
}
