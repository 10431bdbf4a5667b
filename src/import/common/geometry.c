#include "import/common/geometry.h"

#include "import/common/assets.h"

void sc_clear_geometry(sc_geometry *geometry) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        geometry->streams[stream].count = 0;
    geometry->indices.count = 0;
    geometry->topology = SCONCE_TOPOLOGY_TRIANGLES;
    sc_free_deformation(&geometry->deformation);
}

void sc_free_geometry(sc_geometry *geometry) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        free(geometry->streams[stream].items);
    free(geometry->indices.items);
    sc_free_deformation(&geometry->deformation);
    *geometry = (sc_geometry){0};
}

void sc_flip_uvs(sc_geometry *geometry) {
    const sc_floats *uvs = &geometry->streams[SC_UVS];
    for (size_t v = 1; v < uvs->count; v += 2)
        uvs->items[v] = 1 - uvs->items[v];
}

sconce_result sc_add_geometry(const sc_file *file, unsigned line, const char *name,
                              const sc_geometry *geometry, sc_smoothing smoothing,
                              sconce_mesh *mesh) {
    *mesh = (sconce_mesh){0};
    const bool is_cloud = geometry->topology == SCONCE_TOPOLOGY_POINTS;
    if ((is_cloud ? sc_vertex_count(geometry) : geometry->indices.count) == 0)
        return SCONCE_OK;
    sconce_mesh_desc desc = sconce_mesh_defaults();
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (geometry->streams[stream].count > 0)
            *sc_stream_in(&desc, stream) = geometry->streams[stream].items;
    desc.name = name;
    desc.topology = geometry->topology;
    desc.indices = geometry->indices.count > 0 ? geometry->indices.items : NULL;
    desc.vertex_count = (uint32_t)SC_MIN(sc_vertex_count(geometry), UINT32_MAX);
    desc.index_count = (uint32_t)SC_MIN(geometry->indices.count, UINT32_MAX);
    desc.flat = smoothing == SC_FLAT;
    SC_ARRAY(sconce_morph_target) targets = {0};
    SC_TRY(SC_RESIZE(targets, geometry->deformation.morphs.count));
    sc_describe_deformation(&geometry->deformation, targets.items, &desc);
    const sconce_result result = sc_import_item(file, line, SC_ITEM_MESH, &desc, &mesh->id);
    free(targets.items);
    return result;
}
