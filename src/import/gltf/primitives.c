#include "import/gltf/primitives.h"

#include "import/gltf/accessors.h"
#include "import/gltf/buffers.h"
#include "import/gltf/draco.h"

#include <stdio.h>

typedef enum mode {
    POINTS,
    LINES,
    LINE_LOOP,
    LINE_STRIP,
    TRIANGLES,
    TRIANGLE_STRIP,
    TRIANGLE_FAN
} mode;

typedef struct reader {
    sc_gltf *gltf;
    const json_t *primitive;
    const json_t *compression; /* the Draco extension */
    sc_draco *draco;           /* the decoded primitive */
    sc_geometry *geometry;
    sc_floats joints, weights; /* of the current set */
} reader;

enum { INFLUENCES_PER_SET = 4 };

#if SCONCE_WITH_DRACO

static sconce_result decode_draco(reader *self) {
    const json_t *view = NULL;
    sc_bytes bytes = {0};
    SC_TRY(sc_gltf_require(self->gltf, self->compression, "bufferView", "bufferViews", &view));
    SC_TRY(sc_gltf_view(self->gltf, view, &bytes));
    const sconce_result result = sc_draco_decode(bytes.start, bytes.size, &self->draco);
    if (result != SCONCE_OK) {
        sc_gltf_locate_error(self->gltf, self->compression, NULL);
        return result;
    }
    SC_TRY(sc_gltf_reserve(self->gltf, self->compression, sc_draco_index_count(self->draco)));
    SC_TRY(SC_RESIZE(self->geometry->indices, sc_draco_index_count(self->draco)));
    sc_draco_copy_indices(self->draco, self->geometry->indices.items);
    return SCONCE_OK;
}

/* Draco's vertex count overrides the accessor's. */
static sconce_result read_values(const reader *self, const char *name, sc_accessor *accessor,
                                 sc_floats *values) {
    const json_t *ids = json_object_get(self->compression, "attributes");
    if (!json_object_get(ids, name))
        return sc_read_accessor(self->gltf, accessor, values);
    size_t id = 0;
    accessor->count = sc_draco_vertex_count(self->draco);
    SC_TRY(sc_gltf_size(self->gltf, ids, name, &id));
    SC_TRY(sc_gltf_reserve(self->gltf, ids, (uint64_t)accessor->count * accessor->components));
    SC_TRY(SC_RESIZE(*values, accessor->count * accessor->components));
    if (!sc_draco_copy_attribute(self->draco, (uint32_t)id, accessor->components, values->items))
        return SC_GLTF_REJECT(self->gltf, ids, name, "the Draco data has no such attribute");
    sc_normalize_values(accessor, values);
    return SCONCE_OK;
}

#else

/* A file that does not require the extension holds the data uncompressed too. */
static sconce_result decode_draco(reader *self) {
    sc_accessor positions;
    SC_TRY(sc_find_accessor(self->gltf, json_object_get(self->primitive, "attributes"), "POSITION",
                            &positions));
    if (json_object_get(positions.json, "bufferView"))
        return SCONCE_OK;
    return SC_GLTF_REFUSE(SCONCE_ERROR_UNSUPPORTED, self->gltf, self->compression, NULL,
                          "this needs Draco, and Sconce was built without it");
}

static sconce_result read_values(const reader *self, const char *name, sc_accessor *accessor,
                                 sc_floats *values) {
    (void)name;
    return sc_read_accessor(self->gltf, accessor, values);
}

#endif

/* Gives colours an alpha of 1, and tangents a handedness. */
static sconce_result add_fourth_component(sc_floats *values) {
    const size_t count = values->count / 3;
    SC_TRY(SC_RESIZE(*values, 4 * count));
    for (size_t i = count; i-- > 0;) {
        memmove(values->items + 4 * i, values->items + 3 * i, 3 * sizeof(float));
        values->items[4 * i + 3] = 1;
    }
    return SCONCE_OK;
}

static sconce_result replace_bad_values(const reader *self, sc_vertex_stream stream,
                                        const sc_accessor *accessor) {
    const sc_floats *values = &self->geometry->streams[stream];
    const size_t components = sc_vertex_streams[stream].components;
    for (size_t i = 0; i < values->count; i++) {
        if (fabsf(values->items[i]) <= SC_MAX_COORDINATE)
            continue;
        if (stream == SC_POSITIONS)
            return SC_GLTF_REJECT(self->gltf, accessor->json, NULL,
                                  "position %zu is not a finite number, or is too large", i / 3);
        sc_warn(self->gltf->model->file, 0, "some %s are not finite numbers, and are replaced",
                sc_vertex_streams[stream].name);
        float *element = values->items + i - i % components;
        for (size_t k = 0; k < components; k++)
            element[k] = stream == SC_COLORS ? 1 : 0;
        i += components - 1 - i % components;
    }
    return SCONCE_OK;
}

/* Only positions are required: any other invalid attribute is skipped. */
static sconce_result read_stream(const reader *self, sc_vertex_stream stream, const char *name) {
    const json_t *attributes = json_object_get(self->primitive, "attributes");
    const size_t components = sc_vertex_streams[stream].components;
    sc_floats *values = &self->geometry->streams[stream];
    sc_accessor accessor;
    SC_TRY(sc_find_accessor(self->gltf, attributes, name, &accessor));
    if (!accessor.json)
        return SCONCE_OK;
    const bool lacks_fourth = components == 4 && accessor.components == 3;
    const bool has_shape = accessor.components == components || lacks_fourth;
    if (!has_shape && stream == SC_POSITIONS)
        return SC_GLTF_REJECT(self->gltf, accessor.json, "type", "positions must be VEC3");
    if (stream != SC_POSITIONS && stream != SC_UVS &&
        stream != SC_SECOND_UVS) /* exporters forget the flag */
        accessor.is_normalized = true;
    if (has_shape)
        SC_TRY(read_values(self, name, &accessor, values));
    if (!has_shape || accessor.count != sc_vertex_count(self->geometry)) {
        sc_warn(self->gltf->model->file, 0,
                "a primitive's %s has the wrong type or count, and is left out", name);
        values->count = 0;
    }
    if (lacks_fourth)
        SC_TRY(add_fourth_component(values));
    return replace_bad_values(self, stream, &accessor);
}

static sconce_result read_streams(const reader *self, sc_gltf_needs needs) {
    char uvs[32], second_uvs[32];
    snprintf(second_uvs, sizeof second_uvs, "TEXCOORD_%u", needs.second_uv_set);
    snprintf(uvs, sizeof uvs, "TEXCOORD_%u", needs.uv_set);
    const char *const names[SC_STREAM_COUNT] = {
        [SC_POSITIONS] = "POSITION",
        [SC_NORMALS] = "NORMAL",
        [SC_UVS] = uvs,
        [SC_TANGENTS] = needs.tangents ? "TANGENT" : NULL,
        [SC_COLORS] = "COLOR_0",
        [SC_SECOND_UVS] = needs.second_uv_set ? second_uvs : NULL,
    };
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (names[stream])
            SC_TRY(read_stream(self, stream, names[stream]));
    if (self->geometry->streams[SC_NORMALS].count == 0) /* as the specification says */
        self->geometry->streams[SC_TANGENTS].count = 0;
    return SCONCE_OK;
}

/* Reads JOINTS_n or WEIGHTS_n. Leaves `values` empty if the attribute is missing or invalid. */
static sconce_result read_set(const reader *self, const char *name, bool are_weights,
                              sc_floats *values) {
    sc_accessor accessor;
    values->count = 0;
    SC_TRY(sc_find_accessor(self->gltf, json_object_get(self->primitive, "attributes"), name,
                            &accessor));
    accessor.is_normalized = are_weights;
    if (accessor.components == INFLUENCES_PER_SET)
        SC_TRY(read_values(self, name, &accessor, values));
    if (values->count != INFLUENCES_PER_SET * sc_vertex_count(self->geometry)) {
        sc_warn(self->gltf->model->file, 0,
                "a primitive's %s is missing, or has the wrong type or count", name);
        values->count = 0;
    }
    return SCONCE_OK;
}

static sconce_result add_influences(reader *self, size_t set, size_t set_count) {
    sc_deformation *deformation = &self->geometry->deformation;
    char joints[32], weights[32];
    snprintf(joints, sizeof joints, "JOINTS_%zu", set);
    snprintf(weights, sizeof weights, "WEIGHTS_%zu", set);
    SC_TRY(read_set(self, joints, false, &self->joints));
    SC_TRY(read_set(self, weights, true, &self->weights));
    if (self->joints.count == 0 || self->weights.count == 0)
        return SCONCE_OK;
    if (deformation->influences == 0)
        SC_TRY(sc_reserve_influences(deformation, sc_vertex_count(self->geometry),
                                     INFLUENCES_PER_SET * set_count));
    for (size_t i = 0; i < self->joints.count; i++) {
        const float joint = self->joints.items[i], weight = self->weights.items[i];
        if (joint >= 0 && joint < SCONCE_MAX_JOINTS)
            sc_add_influence(deformation, i / INFLUENCES_PER_SET, (uint16_t)joint, weight);
        else if (weight != 0) /* exporters leave garbage in unused slots */
            return SC_GLTF_REJECT(self->gltf, json_object_get(self->primitive, "attributes"),
                                  joints, "joint %g is out of range", joint);
    }
    return SCONCE_OK;
}

static sconce_result read_influences(reader *self) {
    const json_t *attributes = json_object_get(self->primitive, "attributes");
    size_t set_count = 0;
    for (char name[32] = "JOINTS_0"; json_object_get(attributes, name);)
        snprintf(name, sizeof name, "JOINTS_%zu", ++set_count);
    for (size_t set = 0; set < set_count; set++)
        SC_TRY(add_influences(self, set, set_count));
    return SCONCE_OK;
}

static sconce_result read_indices(const reader *self, mode kind) {
    sc_indices *indices = &self->geometry->indices;
    const size_t vertices = sc_vertex_count(self->geometry);
    sc_accessor accessor = {0};
    if (!self->draco)
        SC_TRY(sc_find_accessor(self->gltf, self->primitive, "indices", &accessor));
    if (accessor.json) {
        SC_TRY(sc_read_index_accessor(self->gltf, &accessor, indices));
    } else if (indices->count == 0 && kind != POINTS) {
        SC_TRY(SC_RESIZE(*indices, vertices));
        for (uint32_t i = 0; i < vertices; i++)
            indices->items[i] = i;
    }
    SC_FOR_EACH (const uint32_t, index, *indices) {
        if (*index < vertices)
            continue;
        if (kind >= TRIANGLES)
            return SC_GLTF_REJECT(self->gltf, self->primitive, "indices",
                                  "index %u is out of range: there are %zu vertices", *index,
                                  vertices);
        sc_warn(self->gltf->model->file, 0, "lines or points with a wrong index are left out");
        sc_clear_geometry(self->geometry);
        break;
    }
    return SCONCE_OK;
}

/* Maps a corner of the output list to its index in a strip, fan or loop of `count` vertices. */
static size_t source_of(mode kind, size_t corner, size_t count) {
    const size_t triangle = corner / 3, place = corner % 3;
    switch (kind) {
    case TRIANGLE_STRIP: return triangle + (triangle % 2 == 1 && place < 2 ? 1 - place : place);
    case TRIANGLE_FAN: return place == 0 ? 0 : triangle + place;
    default: return (corner + 1) / 2 % count;
    }
}

static sconce_result make_list(sc_geometry *geometry, mode kind) {
    sc_indices *indices = &geometry->indices;
    const size_t size = sc_corners_of(geometry->topology);
    if (kind == POINTS || kind == LINES || kind == TRIANGLES || indices->count < size) {
        indices->count -= indices->count % size;
        return SCONCE_OK;
    }
    const size_t primitives = kind == LINE_LOOP ? indices->count : indices->count - size + 1;
    sc_indices list = {0};
    SC_TRY(SC_RESIZE(list, size * primitives));
    for (size_t corner = 0; corner < list.count; corner++)
        list.items[corner] = indices->items[source_of(kind, corner, indices->count)];
    free(indices->items);
    *indices = list;
    return SCONCE_OK;
}

static sconce_result read_primitive(reader *self, sc_gltf_needs needs) {
    sc_geometry *geometry = self->geometry;
    size_t kind = TRIANGLES;
    SC_TRY(sc_gltf_size(self->gltf, self->primitive, "mode", &kind));
    if (kind > TRIANGLE_FAN)
        return SC_GLTF_REJECT(self->gltf, self->primitive, "mode",
                              "it is %zu, but must be from 0 to 6", kind);
    if (self->compression)
        SC_TRY(decode_draco(self));
    if (geometry->indices.count > 0) /* Draco always decodes to a list */
        kind = TRIANGLES;
    if (kind < TRIANGLES)
        geometry->topology = kind == POINTS ? SCONCE_TOPOLOGY_POINTS : SCONCE_TOPOLOGY_LINES;
    SC_TRY(read_streams(self, needs));
    if (sc_vertex_count(geometry) == 0) {
        sc_warn(self->gltf->model->file, 0, "a primitive with no positions is left out");
        sc_clear_geometry(geometry);
        return SCONCE_OK;
    }
    SC_TRY(read_influences(self));
    SC_TRY(read_indices(self, (mode)kind));
    return make_list(geometry, (mode)kind);
}

sconce_result sc_read_primitive(sc_gltf *gltf, const json_t *primitive, sc_gltf_needs needs,
                                sc_geometry *geometry) {
    reader self = {
        .gltf = gltf,
        .primitive = primitive,
        .compression = sc_extension_of(primitive, "KHR_draco_mesh_compression"),
        .geometry = geometry,
    };
    const sconce_result result = read_primitive(&self, needs);
    free(self.joints.items);
    free(self.weights.items);
#if SCONCE_WITH_DRACO
    sc_draco_free(self.draco);
#endif
    return result;
}
