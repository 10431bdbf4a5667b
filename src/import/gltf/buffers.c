#include "import/gltf/buffers.h"

#include "base/system/platform.h"
#include "import/common/paths.h"

#if SCONCE_WITH_MESHOPT
#include <meshoptimizer.h>
#endif

sconce_result sc_gltf_reserve(sc_gltf *gltf, const json_t *owner, uint64_t numbers) {
    const uint64_t limit = SC_MIN(
        SC_GLTF_FREE_NUMBERS + SC_GLTF_NUMBERS_PER_BYTE * gltf->input_size, SC_MAX_GLTF_NUMBERS);
    gltf->unpacked += numbers;
    if (gltf->unpacked > limit)
        return SC_GLTF_REFUSE(
            SCONCE_ERROR_LIMIT, gltf, owner, NULL,
            "the model unpacks to more numbers than the limit of %llu for its size",
            (unsigned long long)limit);
    return SCONCE_OK;
}

static bool recall(const sc_gltf *gltf, uint64_t key, sc_bytes *bytes) {
    const sc_hash_value *index = sc_hash_map_find(&gltf->model->cache, key);
    if (index) {
        const sc_text *kept = &gltf->buffers.items[index->number];
        *bytes =
            (sc_bytes){.start = (const uint8_t *)sc_text_string(kept), .size = kept->chars.count};
    }
    return index != NULL;
}

/* Adds an empty buffer, for `recall` to find. The pointer is valid until the next one is added. */
static sconce_result add_buffer(sc_gltf *gltf, uint64_t key, sc_text **buffer) {
    const sc_hash_value index = {.number = gltf->buffers.count};
    SC_TRY(SC_PUSH(gltf->buffers, (sc_text){0}));
    *buffer = &gltf->buffers.items[index.number];
    return sc_hash_map_set(&gltf->model->cache, key, index);
}

/* Accepts the standard and the URL-safe alphabet. Returns -1 for any other character. */
static int base64_digit(char c) {
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (sc_is_digit(c))
        return c - '0' + 52;
    if (c == '+' || c == '-')
        return 62;
    return c == '/' || c == '_' ? 63 : -1;
}

/* `out` must have the capacity. Returns false at an invalid character. */
static bool decode_base64(const char *text, sc_text *out) {
    unsigned bits = 0, count = 0;
    for (; *text && *text != '='; text++) {
        const int digit = base64_digit(*text);
        if (digit < 0 && !sc_is_space(*text))
            return false;
        if (digit < 0)
            continue;
        bits = (bits << 6 | (unsigned)digit) & 0xFFFF;
        count += 6;
        if (count >= 8) {
            count -= 8;
            out->chars.items[out->chars.count++] = (char)(bits >> count);
        }
    }
    return true;
}

sconce_result sc_gltf_data_uri(sc_gltf *gltf, const json_t *owner, sc_bytes *bytes) {
    const uint64_t key = sc_gltf_key("bytes", owner);
    if (recall(gltf, key, bytes))
        return SCONCE_OK;
    const char *uri = sc_json_string(owner, "uri"), *comma = strchr(uri, ',');
    if (!comma)
        return SC_GLTF_REJECT(gltf, owner, "uri", "the data URI has no comma");
    const char *marker = strstr(uri, ";base64"), *data = comma + 1;
    sc_text *buffer = NULL;
    SC_TRY(add_buffer(gltf, key, &buffer));
    sc_text_append(buffer, data, strlen(data));
    SC_TRY(buffer->result);
    if (marker && marker < comma) {
        buffer->chars.count = 0;
        if (!decode_base64(data, buffer))
            return SC_GLTF_REJECT(gltf, owner, "uri", "the data is not base64");
    } else {
        buffer->chars.count = sc_unescape_uri(buffer->chars.items);
    }
    recall(gltf, key, bytes);
    return SCONCE_OK;
}

static sconce_result read_buffer(sc_gltf *gltf, const json_t *buffer, sc_bytes *bytes) {
    const sc_file *file = gltf->model->file;
    const char *uri = sc_json_string(buffer, "uri");
    if (!uri || !*uri) {
        *bytes = gltf->binary;
        return bytes->start ? SCONCE_OK
                            : SC_GLTF_REJECT(gltf, buffer, NULL,
                                             "it has no uri, and the file has no binary chunk");
    }
    if (sc_is_data_uri(uri))
        return sc_gltf_data_uri(gltf, buffer, bytes);
    sc_found found;
    SC_TRY(sc_find_uri(file, uri, &found));
    if (!found.path)
        return SC_REFUSE(SCONCE_ERROR_FILE, file, 0, "cannot find the file \"%s\"", uri);
    const uint64_t key = sc_cache_key("file", found.identity);
    if (recall(gltf, key, bytes))
        return SCONCE_OK;
    sc_text *content = NULL;
    SC_TRY(add_buffer(gltf, key, &content));
    SC_TRY_AT(file, 0, sc_read_file(found.path, SC_MAX_FILE_SIZE, content));
    gltf->input_size += content->chars.count;
    recall(gltf, key, bytes);
    return SCONCE_OK;
}

/* `range` has a buffer, a byteOffset and a byteLength. */
static sconce_result read_range(sc_gltf *gltf, const json_t *range, sc_bytes *bytes) {
    const json_t *buffer = NULL;
    sc_bytes whole = {0};
    SC_TRY(sc_gltf_require(gltf, range, "buffer", "buffers", &buffer));
    SC_TRY(read_buffer(gltf, buffer, &whole));
    size_t offset = 0;
    SC_TRY(sc_gltf_size(gltf, range, "byteOffset", &offset));
    size_t length = whole.size - SC_MIN(offset, whole.size);
    SC_TRY(sc_gltf_size(gltf, range, "byteLength", &length));
    if (offset > whole.size || length > whole.size - offset)
        return SC_GLTF_REJECT(gltf, range, NULL, "it ends at byte %llu, and its buffer has %zu",
                              (unsigned long long)offset + length, whole.size);
    *bytes = (sc_bytes){.start = whole.start + offset, .size = length};
    return SCONCE_OK;
}

#if SCONCE_WITH_MESHOPT

typedef enum meshopt_mode { ATTRIBUTES, TRIANGLES, INDICES } meshopt_mode;
typedef enum meshopt_filter { NONE, OCTAHEDRAL, QUATERNION, EXPONENTIAL } meshopt_filter;

typedef struct meshopt_layout {
    int mode, filter;
    size_t count, stride;
} meshopt_layout;

/* meshoptimizer only asserts these conditions. */
static bool is_valid(const meshopt_layout *layout) {
    const size_t stride = layout->stride;
    if (layout->mode == TRIANGLES && layout->count % 3 != 0)
        return false;
    if (layout->mode == TRIANGLES || layout->mode == INDICES)
        return layout->filter == NONE && (stride == 2 || stride == 4);
    if (layout->filter == OCTAHEDRAL)
        return stride == 4 || stride == 8;
    if (layout->filter == QUATERNION)
        return stride == 8;
    return stride > 0 && stride % 4 == 0 && stride <= 256;
}

static sconce_result read_layout(const sc_gltf *gltf, const json_t *packed,
                                 meshopt_layout *layout) {
    static const char *const modes[] = {"ATTRIBUTES", "TRIANGLES", "INDICES", NULL};
    static const char *const filters[] = {"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", NULL};
    layout->mode = sc_json_keyword(packed, "mode", modes);
    layout->filter =
        json_object_get(packed, "filter") ? sc_json_keyword(packed, "filter", filters) : NONE;
    if (layout->mode < 0 || layout->filter < 0)
        return SC_GLTF_REFUSE(SCONCE_ERROR_UNSUPPORTED, gltf, packed,
                              layout->mode < 0 ? "mode" : "filter", "it is none that Sconce knows");
    SC_TRY(sc_gltf_size(gltf, packed, "count", &layout->count));
    SC_TRY(sc_gltf_size(gltf, packed, "byteStride", &layout->stride));
    if (layout->count == 0 || !is_valid(layout))
        return SC_GLTF_REJECT(gltf, packed, NULL,
                              "its count and byteStride do not suit its mode and filter");
    return SCONCE_OK;
}

static bool decode_meshopt(const meshopt_layout *layout, sc_bytes from, void *to) {
    const size_t count = layout->count, stride = layout->stride;
    if (layout->mode == TRIANGLES)
        return meshopt_decodeIndexBuffer(to, count, stride, from.start, from.size) == 0;
    if (layout->mode == INDICES)
        return meshopt_decodeIndexSequence(to, count, stride, from.start, from.size) == 0;
    if (meshopt_decodeVertexBuffer(to, count, stride, from.start, from.size) != 0)
        return false;
    switch (layout->filter) {
    case OCTAHEDRAL: meshopt_decodeFilterOct(to, count, stride); break;
    case QUATERNION: meshopt_decodeFilterQuat(to, count, stride); break;
    case EXPONENTIAL: meshopt_decodeFilterExp(to, count, stride); break;
    default: break;
    }
    return true;
}

static sconce_result read_compressed(sc_gltf *gltf, const json_t *view, const json_t *packed,
                                     sc_bytes *bytes) {
    const uint64_t key = sc_gltf_key("bytes", view);
    if (recall(gltf, key, bytes))
        return SCONCE_OK;
    meshopt_layout layout = {0};
    sc_bytes source = {0};
    sc_text *buffer = NULL;
    SC_TRY(read_layout(gltf, packed, &layout));
    SC_TRY(read_range(gltf, packed, &source));
    SC_TRY(sc_gltf_reserve(gltf, packed, (uint64_t)layout.count * layout.stride / sizeof(float)));
    SC_TRY(add_buffer(gltf, key, &buffer));
    SC_TRY(SC_RESIZE(buffer->chars, layout.count * layout.stride));
    if (!decode_meshopt(&layout, source, buffer->chars.items))
        return SC_GLTF_REJECT(gltf, packed, NULL,
                              "the data is damaged, or too new for this build's meshoptimizer");
    recall(gltf, key, bytes);
    return SCONCE_OK;
}

#else

/* A file that does not require the extension holds the data uncompressed too. */
static sconce_result read_compressed(sc_gltf *gltf, const json_t *view, const json_t *packed,
                                     sc_bytes *bytes) {
    const json_t *buffer = NULL;
    SC_TRY(sc_gltf_require(gltf, view, "buffer", "buffers", &buffer));
    if (sc_json_string(buffer, "uri") && read_range(gltf, view, bytes) == SCONCE_OK)
        return SCONCE_OK;
    return SC_GLTF_REFUSE(SCONCE_ERROR_UNSUPPORTED, gltf, packed, NULL,
                          "this needs meshoptimizer, and Sconce was built without it");
}

#endif

sconce_result sc_gltf_view(sc_gltf *gltf, const json_t *view, sc_bytes *bytes) {
    const json_t *packed = sc_extension_of(view, "EXT_meshopt_compression");
    if (!packed)
        packed = sc_extension_of(view, "KHR_meshopt_compression");
    return packed ? read_compressed(gltf, view, packed, bytes) : read_range(gltf, view, bytes);
}
