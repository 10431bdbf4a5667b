#include "scene/check.h"
#include "scene/items.h"

/* The test for convexity takes every face times every vertex: enough for boxes and slabs. */
enum { LARGEST_SIMPLE_SOLID = 96 };

typedef struct attribute {
    const char *name;
    size_t offset;
    size_t components;
} attribute;

static const attribute attributes[] = {
    {"positions", offsetof(sconce_mesh_desc, positions), 3},
    {"normals", offsetof(sconce_mesh_desc, normals), 3},
    {"uvs", offsetof(sconce_mesh_desc, uvs), 2},
    {"tangents", offsetof(sconce_mesh_desc, tangents), 4},
    {"colors", offsetof(sconce_mesh_desc, colors), 4},
};

static const float **field_of(const sconce_mesh_desc *desc, const attribute *each) {
    return (const float **)((const char *)desc + each->offset);
}

static sconce_result check_mesh(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_mesh_desc *desc = &((const sc_mesh *)item)->desc;
    const char *what = "mesh";
    SC_REQUIRE(desc->positions, "mesh.positions is NULL");
    SC_CHECK_COUNT(vertex_count, 1, SCONCE_MAX_VERTICES);
    if (desc->indices) {
        SC_CHECK_COUNT(index_count, 3, 3 * SCONCE_MAX_TRIANGLES);
        SC_REQUIRE(desc->index_count % 3 == 0, "mesh.index_count is %u, which is no multiple of 3",
                   desc->index_count);
        for (uint32_t i = 0; i < desc->index_count; i++)
            SC_REQUIRE(desc->indices[i] < desc->vertex_count,
                       "mesh.indices[%u] is %u, but there are only %u vertices", i,
                       desc->indices[i], desc->vertex_count);
        if (desc->flat && !desc->normals) /* every corner becomes a vertex */
            SC_CHECK_COUNT(index_count, 3, SCONCE_MAX_VERTICES);
    } else {
        SC_REQUIRE(desc->index_count == 0, "mesh.indices is NULL, but index_count is not 0");
        SC_REQUIRE(desc->vertex_count % 3 == 0,
                   "mesh.vertex_count is %u: with no indices it must be a multiple of 3",
                   desc->vertex_count);
    }
    for (const attribute *each = attributes; each < attributes + SC_COUNT(attributes); each++)
        if (*field_of(desc, each))
            SC_TRY(sc_check_numbers(what, each->name, *field_of(desc, each),
                                    each->components * desc->vertex_count, -SC_LARGEST,
                                    SC_LARGEST));
    return SCONCE_OK;
}

static void *allocate(size_t count, size_t size, sconce_result *result) {
    void *memory = *result == SCONCE_OK ? calloc(count, size) : NULL;
    if (!memory && *result == SCONCE_OK)
        *result = SC_OUT_OF_MEMORY();
    return memory;
}

/* Gives every corner a vertex of its own, so that faces share no normals. */
static void own_corners(sconce_mesh_desc *desc, sconce_result *result) {
    for (const attribute *each = attributes; each < attributes + SC_COUNT(attributes); each++) {
        const float *shared = *field_of(desc, each);
        const size_t size = each->components * sizeof(float);
        float *corners = shared ? allocate(desc->index_count, size, result) : NULL;
        for (size_t i = 0; corners && i < desc->index_count; i++)
            memcpy(corners + i * each->components, shared + desc->indices[i] * each->components,
                   size);
        *field_of(desc, each) = corners;
    }
    desc->vertex_count = desc->index_count;
    desc->indices = NULL;
}

static void own_vertices(sconce_mesh_desc *desc, sconce_result *result) {
    for (const attribute *each = attributes; each < attributes + SC_COUNT(attributes); each++)
        sc_own(field_of(desc, each), each->components * sizeof(float) * desc->vertex_count, result);
    sc_own(&desc->indices, desc->index_count * sizeof *desc->indices, result);
}

static vec3s corner_position(const sconce_mesh_desc *desc, size_t corner) {
    return sc_load3(desc->positions + 3 * (size_t)desc->indices[corner]);
}

/* As long as twice the face's area. */
static vec3s face_normal(const sconce_mesh_desc *desc, size_t first_corner) {
    const vec3s a = corner_position(desc, first_corner);
    return glms_vec3_cross(glms_vec3_sub(corner_position(desc, first_corner + 1), a),
                           glms_vec3_sub(corner_position(desc, first_corner + 2), a));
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
    if (!any_missing)
        return SCONCE_OK;

    vec3s *sums = calloc(desc->vertex_count, sizeof *sums);
    if (!sums)
        return SC_OUT_OF_MEMORY();
    for (size_t first = 0; first < desc->index_count; first += 3) {
        const vec3s normal = face_normal(desc, first);
        for (size_t corner = first; corner < first + 3; corner++)
            sums[desc->indices[corner]] = glms_vec3_add(sums[desc->indices[corner]], normal);
    }
    for (size_t i = 0; i < desc->vertex_count; i++)
        if (glms_vec3_norm2(normals[i]) == 0)
            normals[i] = sc_unit(sums[i], sc_xyz(0, 1, 0));
    free(sums);
    return SCONCE_OK;
}

static bool is_convex(const sconce_mesh_desc *desc, sc_box bounds) {
    const float tolerance = 1e-6F * sc_box_radius(bounds);
    if (glms_vec3_min(glms_vec3_sub(bounds.high, bounds.low)) <= tolerance)
        return true;
    if (desc->index_count > LARGEST_SIMPLE_SOLID)
        return false;
    for (size_t first = 0; first < desc->index_count; first += 3) {
        const vec3s outward = sc_unit(face_normal(desc, first), (vec3s){{0}});
        const float level = glms_vec3_dot(outward, corner_position(desc, first));
        for (size_t corner = 0; corner < desc->index_count; corner++)
            if (glms_vec3_dot(outward, corner_position(desc, corner)) > level + tolerance)
                return false;
    }
    return true;
}

/* Of a convex mesh: nothing else within its box has as much surface. */
static bool fills_bounds(const sconce_mesh_desc *desc, sc_box bounds) {
    double area = 0;
    for (size_t first = 0; first < desc->index_count; first += 3)
        area += glms_vec3_norm(face_normal(desc, first)) / 2;
    const vec3s size = glms_vec3_sub(bounds.high, bounds.low);
    const double half = size.x * size.y + size.y * size.z + size.z * size.x;
    return area >= 0.9999 * half * (glms_vec3_min(size) > 0 ? 2 : 1);
}

static sconce_result adopt_mesh(void *item) {
    sc_mesh *mesh = item;
    sconce_mesh_desc *desc = &mesh->desc;
    sconce_result result = SCONCE_OK;
    sc_own_string(&desc->name, &result);
    if (desc->flat && !desc->normals && desc->indices)
        own_corners(desc, &result);
    else
        own_vertices(desc, &result);

    if (!desc->indices) {
        uint32_t *in_order = allocate(desc->vertex_count, sizeof *in_order, &result);
        for (uint32_t i = 0; in_order && i < desc->vertex_count; i++)
            in_order[i] = i;
        desc->indices = in_order;
        desc->index_count = desc->vertex_count;
    }
    if (!desc->normals)
        desc->normals = allocate(desc->vertex_count, sizeof(vec3s), &result);
    SC_TRY(result);

    mesh->bounds = sc_empty_box();
    for (size_t corner = 0; corner < desc->index_count; corner++)
        mesh->bounds = sc_box_including(mesh->bounds, corner_position(desc, corner));
    mesh->convex = is_convex(desc, mesh->bounds);
    mesh->fills_bounds = mesh->convex && fills_bounds(desc, mesh->bounds);
    return complete_normals(desc);
}

static void release_mesh(void *item) {
    const sconce_mesh_desc *desc = &((const sc_mesh *)item)->desc;
    for (const attribute *each = attributes; each < attributes + SC_COUNT(attributes); each++)
        free((void *)*field_of(desc, each));
    free((void *)desc->indices);
    free((void *)desc->name);
}

static bool mesh_reshapes_users(const void *before, const void *after) {
    const sc_mesh *a = before, *b = after;
    return !glms_vec3_eqv(a->bounds.low, b->bounds.low) ||
           !glms_vec3_eqv(a->bounds.high, b->bounds.high);
}

const sc_item_class sc_mesh_class = {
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

SC_DEFINE_ITEM_CALLS(mesh, SC_MESH, sconce_mesh_defaults())
