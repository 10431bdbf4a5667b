#include "import/gltf/accessors.h"

#include "import/gltf/buffers.h"

static sconce_result read_component_type(const sc_gltf *gltf, const json_t *owner,
                                         sc_scalar *type) {
    enum { GL_BYTE = 5120, GL_FLOAT = 5126 }; /* OpenGL's codes are in the order of ours */
    size_t code = 0;
    SC_TRY(sc_gltf_size(gltf, owner, "componentType", &code));
    if (code < GL_BYTE || code > GL_FLOAT)
        return SC_GLTF_REJECT(gltf, owner, "componentType", "it is %zu, but must be from %d to %d",
                              code, GL_BYTE, GL_FLOAT);
    *type = (sc_scalar)(code - GL_BYTE);
    return SCONCE_OK;
}

sconce_result sc_find_accessor(const sc_gltf *gltf, const json_t *owner, const char *key,
                               sc_accessor *accessor) {
    static const char *const shapes[] = {"SCALAR", "VEC2", "VEC3", "VEC4",
                                         "MAT2",   "MAT3", "MAT4", NULL};
    static const uint8_t rows[] = {1, 2, 3, 4, 2, 3, 4}, components[] = {1, 2, 3, 4, 4, 9, 16};
    *accessor = (sc_accessor){0};
    SC_TRY(sc_gltf_follow(gltf, owner, key, "accessors", &accessor->json));
    const json_t *json = accessor->json;
    if (!json)
        return SCONCE_OK;
    const int shape = sc_json_keyword(json, "type", shapes);
    if (shape < 0)
        return SC_GLTF_REJECT(gltf, json, "type",
                              "it must be SCALAR, VEC2 to VEC4, or MAT2 to MAT4");
    accessor->rows = rows[shape];
    accessor->components = components[shape];
    accessor->is_normalized = json_is_true(json_object_get(json, "normalized"));
    SC_TRY(read_component_type(gltf, json, &accessor->type));
    return sc_gltf_size(gltf, json, "count", &accessor->count);
}

/* Elements in a buffer. */
typedef struct strided {
    const uint8_t *start; /* NULL if there is no view */
    size_t stride, column_stride;
} strided;

/* `owner` has a bufferView and a byteOffset. `shape` describes the elements. */
static sconce_result locate(sc_gltf *gltf, const json_t *owner, const sc_accessor *shape,
                            strided *found) {
    const size_t columns = shape->components / shape->rows;
    const size_t column_size = shape->rows * sc_scalar_size(shape->type);
    *found = (strided){.column_stride = columns > 1 ? (column_size + 3) / 4 * 4 : column_size};
    const json_t *view = NULL;
    SC_TRY(sc_gltf_follow(gltf, owner, "bufferView", "bufferViews", &view));
    if (!view || shape->count == 0)
        return SCONCE_OK;

    sc_bytes bytes = {0};
    size_t offset = 0;
    SC_TRY(sc_gltf_view(gltf, view, &bytes));
    SC_TRY(sc_gltf_size(gltf, owner, "byteOffset", &offset));
    SC_TRY(sc_gltf_size(gltf, view, "byteStride", &found->stride));
    const size_t size = columns * found->column_stride;
    found->stride = SC_MAX(found->stride, size);
    const uint64_t end = offset + (uint64_t)(shape->count - 1) * found->stride + size;
    if (end > bytes.size)
        return SC_GLTF_REJECT(gltf, owner, NULL, "it ends at byte %llu, and its bufferView has %zu",
                              (unsigned long long)end, bytes.size);
    found->start = bytes.start + offset;
    return SCONCE_OK;
}

/* The output array: either floats or indices. */
typedef struct destination {
    float *floats;
    uint32_t *indices;
} destination;

static void unpack(const sc_accessor *accessor, const strided *source, size_t from, destination out,
                   size_t to) {
    const uint8_t *column = source->start + from * source->stride;
    const size_t size = sc_scalar_size(accessor->type);
    if (out.indices) {
        out.indices[to] = (uint32_t)(int64_t)sc_load_scalar(column, accessor->type);
        return;
    }
    float *value = out.floats + to * accessor->components;
    for (size_t done = 0; done < accessor->components; done += accessor->rows) {
        for (size_t row = 0; row < accessor->rows; row++)
            *value++ = (float)sc_load_scalar(column + row * size, accessor->type);
        column += source->column_stride;
    }
}

static sconce_result apply_sparse(sc_gltf *gltf, const sc_accessor *accessor, destination out) {
    const json_t *sparse = json_object_get(accessor->json, "sparse");
    const json_t *indices = json_object_get(sparse, "indices");
    sc_accessor index_shape = {.rows = 1, .components = 1}, value_shape = *accessor;
    SC_TRY(sc_gltf_size(gltf, sparse, "count", &index_shape.count));
    if (index_shape.count == 0)
        return SCONCE_OK;
    if (index_shape.count > accessor->count || !json_is_object(indices))
        return SC_GLTF_REJECT(gltf, sparse, NULL,
                              "it has more values than its accessor, or no indices");
    value_shape.count = index_shape.count;
    strided places, values;
    SC_TRY(read_component_type(gltf, indices, &index_shape.type));
    SC_TRY(locate(gltf, indices, &index_shape, &places));
    SC_TRY(locate(gltf, json_object_get(sparse, "values"), &value_shape, &values));
    if (!places.start || !values.start)
        return SC_GLTF_REJECT(gltf, sparse, NULL,
                              "its indices and its values each need a bufferView");
    for (size_t i = 0; i < index_shape.count; i++) {
        const double place = sc_load_scalar(places.start + i * places.stride, index_shape.type);
        if (!(place >= 0 && place < (double)accessor->count))
            return SC_GLTF_REJECT(gltf, sparse, "indices",
                                  "index %.10g is out of range: there are %zu elements", place,
                                  accessor->count);
        unpack(accessor, &values, i, out, (size_t)place);
    }
    return SCONCE_OK;
}

/* Checks that all the data is present before allocating for it. */
static sconce_result begin(sc_gltf *gltf, const sc_accessor *accessor, strided *source) {
    if (accessor->count > 3 * (size_t)SCONCE_MAX_TRIANGLES)
        return SC_GLTF_REFUSE(SCONCE_ERROR_LIMIT, gltf, accessor->json, "count",
                              "it is %zu, and the limit is %u", accessor->count,
                              3 * SCONCE_MAX_TRIANGLES);
    SC_TRY(locate(gltf, accessor->json, accessor, source));
    return sc_gltf_reserve(gltf, accessor->json, (uint64_t)accessor->count * accessor->components);
}

static sconce_result fill(sc_gltf *gltf, const sc_accessor *accessor, const strided *source,
                          destination out) {
    if (!out.floats && !out.indices) /* the accessor is empty */
        return SCONCE_OK;
    for (size_t i = 0; source->start && i < accessor->count; i++)
        unpack(accessor, source, i, out, i);
    return apply_sparse(gltf, accessor, out);
}

void sc_normalize_values(const sc_accessor *accessor, sc_floats *values) {
    static const float largest[] = {
        [SC_INT8] = INT8_MAX,     [SC_UINT8] = UINT8_MAX,        [SC_INT16] = INT16_MAX,
        [SC_UINT16] = UINT16_MAX, [SC_INT32] = (float)INT32_MAX, [SC_UINT32] = (float)UINT32_MAX,
    };
    if (!accessor->is_normalized || !sc_is_integer(accessor->type))
        return;
    SC_FOR_EACH (float, value, *values)
        *value = sc_max(*value / largest[accessor->type], -1);
}

sconce_result sc_read_accessor(sc_gltf *gltf, const sc_accessor *accessor, sc_floats *values) {
    strided source;
    values->count = 0;
    SC_TRY(begin(gltf, accessor, &source));
    SC_TRY(SC_RESIZE(*values, accessor->count * accessor->components));
    SC_TRY(fill(gltf, accessor, &source, (destination){.floats = values->items}));
    sc_normalize_values(accessor, values);
    return SCONCE_OK;
}

sconce_result sc_read_index_accessor(sc_gltf *gltf, const sc_accessor *accessor,
                                     sc_indices *indices) {
    if (accessor->components != 1 || !sc_is_integer(accessor->type))
        return SC_GLTF_REJECT(gltf, accessor->json, NULL,
                              "indices must be scalars of a whole-number type");
    strided source;
    indices->count = 0;
    SC_TRY(begin(gltf, accessor, &source));
    SC_TRY(SC_RESIZE(*indices, accessor->count));
    return fill(gltf, accessor, &source, (destination){.indices = indices->items});
}
