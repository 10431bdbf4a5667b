#include "base/api/vertex_streams.h"

#define FIELD(field) .name = #field, .offset = offsetof(sconce_mesh_desc, field)

const sc_stream_info sc_vertex_streams[SC_STREAM_COUNT] = {
    [SC_POSITIONS] = {FIELD(positions), .components = 3},
    [SC_NORMALS] = {FIELD(normals), .components = 3},
    [SC_UVS] = {FIELD(uvs), .components = 2},
    [SC_TANGENTS] = {FIELD(tangents), .components = 4},
    [SC_COLORS] = {FIELD(colors), .components = 4},
    [SC_SECOND_UVS] = {FIELD(second_uvs), .components = 2},
};
