#include "import/gltf/morphs.h"

#include "import/gltf/accessors.h"

static const struct {
    const char *name;
    sc_vertex_stream stream;
} attributes[SC_DELTA_COUNT] = {
    [SC_POSITION_DELTA] = {.name = "POSITION", .stream = SC_POSITIONS},
    [SC_NORMAL_DELTA] = {.name = "NORMAL", .stream = SC_NORMALS},
    [SC_TANGENT_DELTA] = {.name = "TANGENT", .stream = SC_TANGENTS},
};

static sconce_result read_deltas(sc_gltf *gltf, const json_t *target, const char *name,
                                 size_t vertex_count, sc_floats *deltas) {
    const sc_file *file = gltf->model->file;
    sc_accessor accessor;
    SC_TRY(sc_find_accessor(gltf, target, name, &accessor));
    if (!accessor.json)
        return SCONCE_OK;
    if (accessor.components != 3 || accessor.count != vertex_count) {
        sc_warn(file, 0, "a morph target's %s has the wrong type or count, and is left out", name);
        return SCONCE_OK;
    }
    SC_TRY(sc_read_accessor(gltf, &accessor, deltas));
    bool any_bad = false;
    SC_FOR_EACH (float, delta, *deltas) {
        if (!(fabsf(*delta) <= SC_MAX_COORDINATE)) {
            *delta = 0;
            any_bad = true;
        }
    }
    if (any_bad)
        sc_warn(file, 0, "some numbers of a morph target are not finite, and are replaced");
    return SCONCE_OK;
}

static sconce_result read_morph(sc_gltf *gltf, const json_t *target, const sc_geometry *geometry,
                                sc_morph *morph) {
    if (json_object_get(target, "TEXCOORD_0") || json_object_get(target, "COLOR_0"))
        sc_warn(
            gltf->model->file, 0,
            "morph targets change only shapes: their colours and texture coordinates are ignored");
    for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++)
        if (geometry->streams[attributes[kind].stream].count > 0)
            SC_TRY(read_deltas(gltf, target, attributes[kind].name, sc_vertex_count(geometry),
                               &morph->deltas[kind]));
    return sc_make_morph_sparse(morph);
}

sconce_result sc_read_gltf_morphs(sc_gltf *gltf, const json_t *mesh, const json_t *primitive,
                                  sc_geometry *geometry) {
    const json_t *targets = json_object_get(primitive, "targets");
    const json_t *names = json_object_get(json_object_get(mesh, "extras"), "targetNames");
    if (json_array_size(targets) > SCONCE_MAX_MORPH_TARGETS) {
        sc_warn(gltf->model->file, 0,
                "a mesh has more morph targets than the limit of %u, so it keeps its base shape",
                SCONCE_MAX_MORPH_TARGETS);
        return SCONCE_OK;
    }
    SC_TRY(SC_RESIZE(geometry->deformation.morphs, json_array_size(targets)));
    for (size_t i = 0; i < json_array_size(targets); i++) {
        sc_morph *morph = &geometry->deformation.morphs.items[i];
        morph->name = json_string_value(json_array_get(names, i));
        morph->weight = sc_json_float(json_array_get(json_object_get(mesh, "weights"), i), 0);
        SC_TRY(read_morph(gltf, json_array_get(targets, i), geometry, morph));
    }
    return SCONCE_OK;
}
