#include "base/normals.h"
#include "base/vertex_streams.h"
#include "scene/check.h"
#include "scene/items.h"

/* Lines and points are kept in order, since a quad cannot be drawn through indices. */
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

static sconce_result check_mesh(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_mesh_desc *desc = &((const sc_mesh *)item)->desc;
    const char *what = "mesh";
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
    return SCONCE_OK;
}

static void *allocate(size_t count, size_t size, sconce_result *result) {
    void *memory = *result == SCONCE_OK ? calloc(count, size) : NULL;
    if (!memory && *result == SCONCE_OK)
        *result = SC_OUT_OF_MEMORY();
    return memory;
}

/* Gives every corner a vertex of its own. */
static void own_corners(sconce_mesh_desc *desc, sconce_result *result) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const float *shared = *sc_stream_in(desc, stream);
        const size_t components = sc_vertex_streams[stream].components;
        const size_t size = components * sizeof(float);
        float *corners = shared ? allocate(desc->index_count, size, result) : NULL;
        for (size_t i = 0; corners && i < desc->index_count; i++)
            memcpy(corners + i * components, shared + desc->indices[i] * components, size);
        *sc_stream_in(desc, stream) = corners;
    }
    desc->vertex_count = desc->index_count;
    desc->indices = NULL;
    desc->index_count = 0;
}

static void own_vertices(sconce_mesh_desc *desc, sconce_result *result) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const size_t size = sc_vertex_streams[stream].components * sizeof(float);
        sc_own(sc_stream_in(desc, stream), size * desc->vertex_count, result);
    }
    sc_own(&desc->indices, desc->index_count * sizeof *desc->indices, result);
}

/* Brings the normals to unit length, and derives those that are zero. */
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

static sconce_result adopt_mesh(void *item) {
    sc_mesh *mesh = item;
    sconce_mesh_desc *desc = &mesh->desc;
    sconce_result result = SCONCE_OK;
    sc_own_string(&desc->name, &result);
    if (desc->indices && shares_no_vertices(desc))
        own_corners(desc, &result);
    else
        own_vertices(desc, &result);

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

    mesh->bounds = sc_empty_box();
    for (size_t corner = 0; corner < sc_corner_count(desc); corner++)
        mesh->bounds = sc_box_including(mesh->bounds, sc_corner_position(desc, corner));
    return desc->normals ? complete_normals(desc) : SCONCE_OK;
}

static void release_mesh(void *item) {
    const sconce_mesh_desc *desc = &((const sc_mesh *)item)->desc;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        free((void *)*sc_stream_in(desc, stream));
    free((void *)desc->indices);
    free((void *)desc->name);
}

static bool mesh_reshapes_users(const void *before, const void *after) {
    const sc_mesh *a = before, *b = after;
    return !glms_vec3_eqv(a->bounds.low, b->bounds.low) ||
           !glms_vec3_eqv(a->bounds.high, b->bounds.high);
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
    .reshapes_users = mesh_reshapes_users,
};

SC_DEFINE_ITEM_CALLS(mesh, sconce_mesh_defaults())
