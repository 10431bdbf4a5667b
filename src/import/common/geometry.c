#include "import/common/geometry.h"

#include "base/normals.h"
#include "import/common/assets.h"

void sc_clear_geometry(sc_geometry *geometry) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        geometry->streams[stream].count = 0;
    geometry->indices.count = 0;
}

void sc_free_geometry(sc_geometry *geometry) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        free(geometry->streams[stream].items);
    free(geometry->indices.items);
    *geometry = (sc_geometry){0};
}

sconce_result sc_split_vertex(sc_geometry *geometry, uint32_t *index) {
    const size_t copy = sc_vertex_count(geometry);
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        sc_floats *values = &geometry->streams[stream];
        const size_t size = sc_vertex_streams[stream].components;
        if (values->count == 0)
            continue;
        SC_TRY(SC_RESIZE(*values, (copy + 1) * size));
        memcpy(values->items + copy * size, values->items + *index * size, size * sizeof(float));
    }
    *index = (uint32_t)copy;
    return SCONCE_OK;
}

void sc_flip_uvs(sc_geometry *geometry) {
    const sc_floats *uvs = &geometry->streams[SC_UVS];
    for (size_t v = 1; v < uvs->count; v += 2)
        uvs->items[v] = 1 - uvs->items[v];
}

static sconce_result crease(sc_geometry *geometry, sc_fans *fans) {
    const sc_triangles triangles = {
        .positions = geometry->streams[SC_POSITIONS].items,
        .indices = geometry->indices.items,
        .vertex_count = sc_vertex_count(geometry),
        .index_count = geometry->indices.count,
    };
    sc_floats *normals = &geometry->streams[SC_NORMALS];
    SC_TRY(sc_find_fans(&triangles, fans));
    SC_TRY(SC_RESIZE(*normals, 3 * sc_vertex_count(geometry)));
    for (size_t corner = 0; corner < geometry->indices.count; corner++) {
        uint32_t *index = &geometry->indices.items[corner];
        const vec3s normal = sc_creased_normal(fans, *index, corner);
        const vec3s earlier = sc_load3(normals->items + 3 * (size_t)*index);
        if (glms_vec3_norm2(normal) == 0)
            continue;
        if (glms_vec3_norm2(earlier) > 0 && glms_vec3_dot(earlier, normal) < 0.9999F)
            SC_TRY(sc_split_vertex(geometry, index));
        memcpy(normals->items + 3 * (size_t)*index, &normal, sizeof normal);
    }
    return SCONCE_OK;
}

static sconce_result derive_creased_normals(sc_geometry *geometry) {
    sc_fans fans = {0};
    const sconce_result result = crease(geometry, &fans);
    sc_free_fans(&fans);
    return result;
}

sconce_result sc_add_geometry(const sc_file *file, unsigned line, const char *name,
                              sc_geometry *geometry, sc_smoothing smoothing, sconce_mesh *mesh) {
    *mesh = (sconce_mesh){0};
    if (geometry->indices.count == 0)
        return SCONCE_OK;
    if (smoothing == SC_CREASED && geometry->streams[SC_NORMALS].count == 0)
        SC_TRY(derive_creased_normals(geometry));
    sconce_mesh_desc desc = sconce_mesh_defaults();
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (geometry->streams[stream].count > 0)
            *sc_stream_in(&desc, stream) = geometry->streams[stream].items;
    desc.name = name;
    desc.indices = geometry->indices.items;
    desc.vertex_count = (uint32_t)SC_MIN(sc_vertex_count(geometry), UINT32_MAX);
    desc.index_count = (uint32_t)SC_MIN(geometry->indices.count, UINT32_MAX);
    desc.flat = smoothing == SC_FLAT;
    return sc_import_item(file, line, SC_ITEM_MESH, &desc, &mesh->id);
}
