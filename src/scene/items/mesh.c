#include "base/api/vertex_streams.h"
#include "base/geometry/normals.h"
#include "scene/check.h"
#include "scene/items/items.h"
#include "scene/items/morph_targets.h"

/* Flat shading needs a normal per face. Lines and points are de-indexed too, because their
 * expansion to quads cannot use an index buffer. */
static bool shares_no_vertices(const sconce_mesh_desc *desc) {
    return !sc_has_triangles(desc) || (desc->flat && !desc->normals);
}

static sconce_result check_indices(const sconce_mesh_desc *desc) {
    const char *what = "mesh";
    const uint32_t corners = sc_corners_per_primitive(desc->topology);
    if (!desc->indices) {
        SC_REQUIRE_FIELD(desc->index_count == 0, "mesh", "indices",
                         "is NULL, but index_count is not 0");
        SC_REQUIRE_FIELD(desc->vertex_count % corners == 0, "mesh", "vertex_count",
                         "is %u: with no indices it must be a multiple of %u", desc->vertex_count,
                         corners);
        return SCONCE_OK;
    }
    SC_CHECK_COUNT(index_count, corners,
                   shares_no_vertices(desc) ? SCONCE_MAX_VERTICES : 3 * SCONCE_MAX_TRIANGLES);
    SC_REQUIRE_FIELD(desc->index_count % corners == 0, "mesh", "index_count",
                     "is %u, which is no multiple of %u", desc->index_count, corners);
    for (uint32_t i = 0; i < desc->index_count; i++)
        SC_REQUIRE(desc->indices[i] < desc->vertex_count,
                   "mesh.indices[%u] is %u, but there are only %u vertices", i, desc->indices[i],
                   desc->vertex_count);
    return SCONCE_OK;
}

/* A vertex with no weight at all follows its first joint. */
static bool is_weighted(const sconce_mesh_desc *desc, size_t influence) {
    const float *weights = desc->weights + (influence - influence % desc->influences);
    bool has_any = false;
    for (uint32_t i = 0; i < desc->influences; i++)
        has_any |= weights[i] > 0;
    return has_any ? desc->weights[influence] > 0 : influence % desc->influences == 0;
}

static sconce_result check_influences(const sconce_scene *scene, const sc_mesh *mesh) {
    const sconce_mesh_desc *desc = &mesh->desc;
    const char *what = "mesh";
    SC_REQUIRE_FIELD(!desc->joints == !desc->weights, what, "joints",
                     "and weights must be set together");
    SC_CHECK_COUNT(influences, desc->joints ? 1 : 0, desc->joints ? SCONCE_MAX_INFLUENCES : 0);
    const size_t count = (size_t)desc->vertex_count * desc->influences;
    SC_TRY(sc_check_numbers(what, "weights", desc->weights, count, 0, SC_LARGEST));

    uint32_t min_joint_count = SCONCE_MAX_JOINTS;
    SC_FOR_USERS (object, scene, &mesh->item, SC_USES_MESH) {
        if (object->desc.skin.id)
            min_joint_count =
                SC_MIN(min_joint_count,
                       SC_ITEM(const sc_skin, scene, object->desc.skin)->desc.joint_count);
    }
    for (size_t i = 0; desc->joints && i < count; i++)
        SC_REQUIRE_FIELD(desc->joints[i] < min_joint_count || !is_weighted(desc, i), what, "joints",
                         "has %u, but a skin that bends it has only %u", desc->joints[i],
                         min_joint_count);
    return SCONCE_OK;
}

static sconce_result check_buffers(const sconce_mesh_desc *desc) {
    const sconce_mesh_buffers *buffers = desc->buffers;
    const char *what = "mesh";
    bool has_arrays = desc->indices || desc->joints || desc->weights || desc->influences ||
                      desc->morph_target_count;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const sconce_buffer_stream *each = &buffers->streams[stream];
        has_arrays = has_arrays || *sc_stream_in(desc, stream);
        SC_REQUIRE_FIELD(each->offset % 4 == 0 && each->stride % 4 == 0 && each->stride <= 2048,
                         what, "buffers",
                         "needs for its %s an offset and a stride that are multiples of 4, and a "
                         "stride up to 2048",
                         sc_vertex_streams[stream].name);
    }
    SC_REQUIRE_FIELD(!has_arrays && sc_has_triangles(desc), what, "buffers",
                     "holds triangles, and cannot be set together with any array");
    SC_REQUIRE_FIELD(buffers->streams[SC_POSITIONS].buffer, what, "buffers", "has no positions");
    SC_CHECK_COUNT(vertex_count, 1, SCONCE_MAX_VERTICES);
    SC_CHECK_COUNT(index_count, buffers->indices ? 3 : 0,
                   buffers->indices ? 3 * SCONCE_MAX_TRIANGLES : 0);
    SC_REQUIRE_FIELD(sc_corner_count(desc) % 3 == 0, what, "buffers",
                     "has %u corners, which is no multiple of 3", sc_corner_count(desc));
    const bool is_short = buffers->index_type == VK_INDEX_TYPE_UINT16;
    SC_REQUIRE_FIELD(
        (is_short || buffers->index_type == VK_INDEX_TYPE_UINT32) &&
            buffers->index_offset % (is_short ? 2 : 4) == 0,
        what, "buffers",
        "needs indices of 16 or 32 bits, at an offset that is a multiple of their size");
    SC_TRY(sc_check_numbers(what, "buffers", &buffers->low.x, 3, -SC_LARGEST, SC_LARGEST));
    SC_TRY(sc_check_numbers(what, "buffers", &buffers->high.x, 3, -SC_LARGEST, SC_LARGEST));
    const sc_box bounds = {.low = sc_vec3(buffers->low), .high = sc_vec3(buffers->high)};
    SC_REQUIRE_FIELD(!sc_box_is_empty(bounds) && sc_box_radius(bounds) > 0, what, "buffers",
                     "needs `low` and `high` around its positions");
    return SCONCE_OK;
}

static sconce_result check_mesh(const sconce_scene *scene, const void *item) {
    const sconce_mesh_desc *desc = &((const sc_mesh *)item)->desc;
    const char *what = "mesh";
    if (desc->buffers)
        return check_buffers(desc);
    SC_REQUIRE_FIELD(desc->positions, "mesh", "positions", "is NULL");
    SC_CHECK_ENUM(topology, SCONCE_TOPOLOGY_POINTS);
    SC_CHECK_COUNT(vertex_count, 1, SCONCE_MAX_VERTICES);
    SC_TRY(check_indices(desc));
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const sc_stream_info *info = &sc_vertex_streams[stream];
        const float *values = *sc_stream_in(desc, stream);
        if (values)
            SC_TRY(sc_check_numbers(what, info->name, values, info->components * desc->vertex_count,
                                    -SC_LARGEST, SC_LARGEST));
    }
    SC_TRY(check_influences(scene, item));
    return sc_check_morph_targets(desc);
}

static void *allocate(size_t count, size_t size, sconce_result *result) {
    void *memory = *result == SCONCE_OK ? calloc(count, size) : NULL;
    if (!memory && *result == SCONCE_OK)
        *result = SC_OUT_OF_MEMORY();
    return memory;
}

/* Like sc_own, for an array of `size` bytes per vertex. With `by_corner`, the copy is
 * de-indexed. */
static void own_array(void *field, size_t size, const sconce_mesh_desc *given, bool by_corner,
                      sconce_result *result) {
    if (!by_corner) {
        sc_own(field, size * given->vertex_count, result);
        return;
    }
    const char *shared;
    memcpy(&shared, field, sizeof shared);
    char *corners = shared ? allocate(given->index_count, size, result) : NULL;
    for (size_t i = 0; corners && i < given->index_count; i++)
        memcpy(corners + i * size, shared + given->indices[i] * size, size);
    memcpy(field, &corners, sizeof corners);
}

static void own_vertices(sconce_mesh_desc *desc, bool by_corner, sconce_result *result) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        own_array(sc_stream_in(desc, stream), sc_vertex_streams[stream].components * sizeof(float),
                  desc, by_corner, result);
    own_array(&desc->joints, desc->influences * sizeof *desc->joints, desc, by_corner, result);
    own_array(&desc->weights, desc->influences * sizeof *desc->weights, desc, by_corner, result);
    if (by_corner) {
        desc->vertex_count = desc->index_count;
        desc->index_count = 0;
    }
    sc_own(&desc->indices, desc->index_count * sizeof *desc->indices, result);
}

static void normalize_weights(const sconce_mesh_desc *desc) {
    for (size_t vertex = 0; desc->weights && vertex < desc->vertex_count; vertex++) {
        float *weights = (float *)desc->weights + vertex * desc->influences;
        double sum = 0;
        for (uint32_t i = 0; i < desc->influences; i++)
            sum += weights[i];
        for (uint32_t i = 0; i < desc->influences; i++)
            weights[i] = sum > 0 ? (float)(weights[i] / sum) : (float)(i == 0);
    }
}

/* Normalizes the normals, and generates those that are zero. */
static sconce_result complete_normals(const sconce_mesh_desc *desc) {
    vec3s *normals = (vec3s *)desc->normals;
    const vec3s none = {{0}};
    bool any_missing = false;
    for (size_t i = 0; i < desc->vertex_count; i++) {
        normals[i] = sc_unit(normals[i], none);
        any_missing = any_missing || glms_vec3_norm2(normals[i]) == 0;
    }
    if (!any_missing || !sc_has_triangles(desc))
        return SCONCE_OK;

    const sc_triangles triangles = {
        .positions = desc->positions,
        .indices = desc->indices,
        .vertex_count = desc->vertex_count,
        .index_count = desc->index_count,
    };
    return sc_smooth_normals(&triangles, normals);
}

static sconce_result adopt_buffers(sc_mesh *mesh) {
    sconce_mesh_desc *desc = &mesh->desc;
    sconce_result result = SCONCE_OK;
    mesh->bounds =
        (sc_box){.low = sc_vec3(desc->buffers->low), .high = sc_vec3(desc->buffers->high)};
    desc->morph_targets = NULL;
    sc_own_string(&desc->name, &result);
    sc_own(&desc->buffers, sizeof *desc->buffers, &result);
    return result;
}

static sc_box bounds_of(const sconce_mesh_desc *desc) {
    sc_box bounds = sc_empty_box();
    for (size_t corner = 0; corner < sc_corner_count(desc); corner++)
        bounds = sc_box_including(bounds, sc_corner_position(desc, corner));
    return bounds;
}

static void bound_uvs(sc_mesh *mesh) {
    const float *const sets[] = {mesh->desc.uvs, mesh->desc.second_uvs};
    for (int set = 0; set < 2; set++) {
        sc_box *bounds = &mesh->uv_bounds[set];
        *bounds = sets[set] ? sc_empty_box() : (sc_box){0};
        for (size_t i = 0; sets[set] && i < mesh->desc.vertex_count; i++)
            *bounds = sc_box_including(*bounds, sc_xyz(sets[set][2 * i], sets[set][2 * i + 1], 0));
    }
}

static sconce_result adopt_mesh(void *item) {
    sc_mesh *mesh = item;
    if (mesh->desc.buffers)
        return adopt_buffers(mesh);
    sconce_mesh_desc *desc = &mesh->desc;
    sconce_result result = SCONCE_OK;
    const sconce_mesh_desc given = *desc;
    const bool by_corner = desc->indices && shares_no_vertices(desc);
    mesh->has_flat_normals = desc->flat && !desc->normals && sc_has_triangles(desc);
    desc->morph_targets = NULL;
    sc_own_string(&desc->name, &result);
    own_vertices(desc, by_corner, &result);

    if (!desc->indices && sc_has_triangles(desc)) {
        uint32_t *in_order = allocate(desc->vertex_count, sizeof *in_order, &result);
        for (uint32_t i = 0; in_order && i < desc->vertex_count; i++)
            in_order[i] = i;
        desc->indices = in_order;
        desc->index_count = desc->vertex_count;
    }
    if (!desc->normals && sc_has_triangles(desc))
        desc->normals = allocate(desc->vertex_count, sizeof(vec3s), &result);
    SC_TRY(result);

    mesh->bounds = bounds_of(desc);
    bound_uvs(mesh);
    if (desc->normals)
        SC_TRY(complete_normals(desc));
    normalize_weights(desc);
    SC_TRY(sc_own_morph_targets(desc, &given, by_corner));
    SC_TRY(sc_divide_mesh(&mesh->chunks, desc, mesh->bounds));
    return sc_build_deformation(&mesh->deformation, desc);
}

static void release_mesh(void *item) {
    const sconce_mesh_desc *desc = &((const sc_mesh *)item)->desc;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        free((void *)*sc_stream_in(desc, stream));
    free((void *)desc->indices);
    free((void *)desc->joints);
    free((void *)desc->weights);
    free((void *)desc->name);
    free((void *)desc->buffers);
    free(((sc_mesh *)item)->edits.latest);
    sc_release_morph_targets(desc);
    sc_mesh_chunks_free(&((sc_mesh *)item)->chunks);
    sc_deformation_free(&((sc_mesh *)item)->deformation);
    sc_triangle_tree_free(&((sc_mesh *)item)->triangle_tree);
}

static void enter_mesh(sconce_scene *scene, void *item) {
    sc_mark_users_dirty(scene, item, SC_USES_MESH);
}

static const sc_item_class mesh_class = {
    .name = "mesh",
    .kind = SC_MESH,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_mesh),
    .desc_offset = offsetof(sc_mesh, desc),
    .check = check_mesh,
    .adopt = adopt_mesh,
    .release = release_mesh,
    .enter = enter_mesh,
};

SC_DEFINE_ITEM_CALLS(mesh, sconce_mesh_defaults())

sconce_result sconce_scene_update_vertices(sconce_scene *scene, sconce_mesh mesh,
                                           sconce_stream stream, uint32_t first, uint32_t count,
                                           const float *values) {
    sc_mesh *found = sc_find_item(scene, &mesh_class, mesh.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    const sconce_mesh_desc *desc = &found->desc;
    SC_REQUIRE_POINTER(values);
    SC_REQUIRE((unsigned)stream < SC_STREAM_COUNT, "stream is %d, which is none", (int)stream);
    const sc_stream_info *info = &sc_vertex_streams[stream];
    const sc_vertex_stream own_stream = (sc_vertex_stream)stream;
    float *own = (float *)*sc_stream_in(desc, own_stream);
    SC_REQUIRE(own, "the mesh has no array of %s", info->name);
    SC_REQUIRE(count > 0 && (uint64_t)first + count <= desc->vertex_count,
               "%u vertices from %u on are no part of a mesh of %u", count, first,
               desc->vertex_count);
    SC_TRY(sc_check_numbers("mesh", info->name, values, info->components * count, -SC_LARGEST,
                            SC_LARGEST));
    SC_TRY(sc_reserve_edits(&found->edits));

    own += first * info->components;
    memmove(own, values, count * info->components * sizeof *own);
    for (size_t i = 0; i < count && stream == SCONCE_STREAM_NORMALS; i++)
        ((vec3s *)own)[i] = sc_unit(((vec3s *)own)[i], sc_xyz(0, 1, 0));
    sc_record_edit(scene, &found->item, &found->edits,
                   (sc_edit){.first = first, .count = count, .row = stream, .rows = 1});
    if (own_stream == SC_UVS || own_stream == SC_SECOND_UVS)
        bound_uvs(found);
    if (stream == SCONCE_STREAM_POSITIONS) {
        found->bounds = found->chunks.list.count > 0 ? sc_bound_mesh_chunks(&found->chunks, desc)
                                                     : bounds_of(desc);
        sc_bound_joints(&found->deformation, desc);
        sc_triangle_tree_free(&found->triangle_tree);
        sc_mark_users_dirty(scene, &found->item, SC_USES_MESH);
    }
    return SCONCE_OK;
}
