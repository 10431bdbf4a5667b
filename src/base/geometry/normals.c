#include "base/geometry/normals.h"

#include "base/containers/hash.h"

static const float CREASE_COSINE = 0.74F; /* just under the 45 degrees of a chamfer */

static vec3s position_of(const sc_triangles *triangles, size_t vertex) {
    return sc_load3(triangles->positions + 3 * vertex);
}

vec3s sc_face_normal(const sc_triangles *triangles, size_t first_corner) {
    const uint32_t *corners = triangles->indices + first_corner;
    const vec3s a = position_of(triangles, corners[0]);
    return glms_vec3_cross(glms_vec3_sub(position_of(triangles, corners[1]), a),
                           glms_vec3_sub(position_of(triangles, corners[2]), a));
}

/* Adds each face's normal to the sums of its vertices, or of their `canonical` vertices if
 * given. */
static void sum_face_normals(const sc_triangles *triangles, const uint32_t *canonical,
                             vec3s *sums) {
    for (size_t first = 0; first < triangles->index_count; first += 3) {
        const vec3s normal = sc_face_normal(triangles, first);
        for (size_t corner = first; corner < first + 3; corner++) {
            const uint32_t vertex = triangles->indices[corner];
            vec3s *sum = &sums[canonical ? canonical[vertex] : vertex];
            *sum = sc_step(*sum, normal, 1);
        }
    }
}

sconce_result sc_smooth_normals(const sc_triangles *triangles, vec3s *normals) {
    vec3s *sums = calloc(triangles->vertex_count, sizeof *sums);
    if (!sums)
        return SC_OUT_OF_MEMORY();
    sum_face_normals(triangles, NULL, sums);
    for (size_t i = 0; i < triangles->vertex_count; i++)
        if (glms_vec3_norm2(normals[i]) == 0)
            normals[i] = sc_unit(sums[i], sc_xyz(0, 1, 0));
    free(sums);
    return SCONCE_OK;
}

static size_t bucket_of(const sc_triangles *triangles, size_t vertex) {
    const vec3s position = glms_vec3_adds(position_of(triangles, vertex), 0); /* turns -0 into 0 */
    return (size_t)((sc_hash(0, &position, sizeof position) >> 32) * triangles->vertex_count >> 32);
}

/* Finds each vertex's canonical vertex by chained hashing of positions, in a tenth of the memory of
 * an sc_hash_map. `first` temporarily holds the chains' heads. */
static sconce_result find_canonical_vertices(const sc_triangles *triangles, sc_fans *fans) {
    uint32_t *next = malloc(triangles->vertex_count * sizeof *next);
    if (!next)
        return SC_OUT_OF_MEMORY();
    uint32_t *canonical = fans->canonical.items;
    for (size_t vertex = 0; vertex < triangles->vertex_count; vertex++)
        /* A separate pass, so that the next loop's cache misses overlap. */
        canonical[vertex] = (uint32_t)bucket_of(triangles, vertex);
    for (uint32_t vertex = 0; vertex < triangles->vertex_count; vertex++) {
        uint32_t *link = &fans->first.items[canonical[vertex]];
        while (*link &&
               !glms_vec3_eqv(position_of(triangles, *link - 1), position_of(triangles, vertex)))
            link = &next[*link - 1];
        next[vertex] = 0;
        if (!*link)
            *link = vertex + 1;
        canonical[vertex] = *link - 1;
    }
    memset(fans->first.items, 0, triangles->vertex_count * sizeof *fans->first.items);
    free(next);
    return SCONCE_OK;
}

static uint32_t group_of(const sc_triangles *triangles, size_t face) {
    return triangles->groups ? triangles->groups[face] : SC_CREASED_GROUP;
}

/* Faces that are all within half the crease angle of their average have no crease between them. */
static void find_smooth_positions(const sc_triangles *triangles, sc_fans *fans) {
    const double half_cosine_squared = (1 + CREASE_COSINE) / 2;
    const vec3s none = sc_xyz(0, 0, 0);
    sum_face_normals(triangles, fans->canonical.items, fans->smooth.items);
    SC_FOR_EACH (vec3s, sum, fans->smooth)
        *sum = sc_unit(*sum, none);
    for (size_t first = 0; first < triangles->index_count; first += 3) {
        const vec3s normal = sc_face_normal(triangles, first);
        const double x = normal.x, y = normal.y, z = normal.z;
        const double threshold = half_cosine_squared * (x * x + y * y + z * z);
        const bool has_group = group_of(triangles, first / 3) != SC_CREASED_GROUP;
        for (size_t corner = first; corner < first + 3; corner++) {
            vec3s *average = &fans->smooth.items[fans->canonical.items[triangles->indices[corner]]];
            const double projected = x * average->x + y * average->y + z * average->z;
            if (has_group || projected * fabs(projected) < threshold)
                *average = none;
        }
    }
}

static sconce_result link_sharp_corners(const sc_triangles *triangles, sc_fans *fans,
                                        uint32_t index) {
    sc_fan_face face = {.index = index};
    bool is_linked = false;
    for (size_t corner = 0; corner < 3; corner++) {
        const uint32_t canonical =
            fans->canonical.items[triangles->indices[3 * (size_t)index + corner]];
        const vec3s *average = &fans->smooth.items[canonical];
        if (average->x != 0 || average->y != 0 || average->z != 0)
            continue;
        face.next[corner] = fans->first.items[canonical];
        fans->first.items[canonical] = (uint32_t)(3 * fans->faces.count + corner + 1);
        is_linked = true;
    }
    if (!is_linked)
        return SCONCE_OK;
    const vec3s cross = sc_face_normal(triangles, 3 * (size_t)index);
    face.normal = sc_unit(cross, sc_xyz(0, 0, 0));
    face.area = glms_vec3_dot(face.normal, cross);
    return SC_PUSH(fans->faces, face);
}

sconce_result sc_find_fans(const sc_triangles *triangles, sc_fans *fans) {
    if (triangles->index_count == 0)
        return SCONCE_OK;
    SC_TRY(SC_RESIZE(fans->canonical, triangles->vertex_count));
    SC_TRY(SC_RESIZE(fans->first, triangles->vertex_count));
    SC_TRY(SC_RESIZE(fans->smooth, triangles->vertex_count));
    SC_TRY(find_canonical_vertices(triangles, fans));
    find_smooth_positions(triangles, fans);
    for (uint32_t index = 0; index < triangles->index_count / 3; index++)
        SC_TRY(link_sharp_corners(triangles, fans, index));
    return SCONCE_OK;
}

void sc_free_fans(sc_fans *fans) {
    free(fans->canonical.items);
    free(fans->smooth.items);
    free(fans->first.items);
    free(fans->faces.items);
}

vec3s sc_corner_normal(const sc_triangles *triangles, const sc_fans *fans, size_t corner) {
    const float opposite_cosine = -0.99F; /* a back-to-back face would cancel the normal */
    const uint32_t vertex = triangles->indices[corner];
    uint32_t link = sc_first_link(fans, vertex);
    if (!link)
        return fans->smooth.items[fans->canonical.items[vertex]];

    const vec3s own = sc_unit(sc_face_normal(triangles, corner - corner % 3), sc_xyz(0, 0, 0));
    const uint32_t group = group_of(triangles, corner / 3);
    if (group == SC_FLAT_GROUP)
        return own;
    const float min_cosine = group == SC_CREASED_GROUP ? CREASE_COSINE : opposite_cosine;
    vec3s sum = sc_xyz(0, 0, 0);
    for (int i = 0; link && i < SC_MAX_FAN_SIZE; i++, link = sc_next_link(fans, link)) {
        const sc_fan_face *other = sc_linked_face(fans, link);
        if (group_of(triangles, other->index) == group &&
            glms_vec3_dot(own, other->normal) > min_cosine)
            sum = sc_step(sum, other->normal, other->area);
    }
    return link ? own : sc_unit(sum, own);
}
