#include "base/normals.h"

#include "base/hash.h"
#include "base/hash_map.h"

static vec3s position_of(const sc_triangles *triangles, size_t vertex) {
    return sc_load3(triangles->positions + 3 * vertex);
}

vec3s sc_face_normal(const sc_triangles *triangles, size_t first_corner) {
    const uint32_t *corners = triangles->indices + first_corner;
    const vec3s a = position_of(triangles, corners[0]);
    return glms_vec3_cross(glms_vec3_sub(position_of(triangles, corners[1]), a),
                           glms_vec3_sub(position_of(triangles, corners[2]), a));
}

sconce_result sc_smooth_normals(const sc_triangles *triangles, vec3s *normals) {
    vec3s *sums = calloc(triangles->vertex_count, sizeof *sums);
    if (!sums)
        return SC_OUT_OF_MEMORY();
    for (size_t first = 0; first < triangles->index_count; first += 3) {
        const vec3s normal = sc_face_normal(triangles, first);
        for (size_t corner = first; corner < first + 3; corner++) {
            vec3s *sum = &sums[triangles->indices[corner]];
            *sum = glms_vec3_add(*sum, normal);
        }
    }
    for (size_t i = 0; i < triangles->vertex_count; i++)
        if (glms_vec3_norm2(normals[i]) == 0)
            normals[i] = sc_unit(sums[i], sc_xyz(0, 1, 0));
    free(sums);
    return SCONCE_OK;
}

static sconce_result find_twins(const sc_triangles *triangles, sc_fans *fans) {
    SC_TRY(SC_RESIZE(fans->twin, triangles->vertex_count));
    sc_hash_map seen = {0};
    sconce_result result = SCONCE_OK;
    for (uint32_t vertex = 0; result == SCONCE_OK && vertex < fans->twin.count; vertex++) {
        const vec3s position = glms_vec3_adds(position_of(triangles, vertex), 0); /* no -0 */
        const uint64_t key = sc_hash(0, &position, sizeof position);
        const sc_hash_value *earlier = sc_hash_map_find(&seen, key);
        fans->twin.items[vertex] = earlier ? (uint32_t)earlier->number : vertex;
        if (!earlier)
            result = sc_hash_map_set(&seen, key, (sc_hash_value){.number = vertex});
    }
    sc_hash_map_free(&seen);
    return result;
}

sconce_result sc_find_fans(const sc_triangles *triangles, sc_fans *fans) {
    SC_TRY(find_twins(triangles, fans));
    SC_TRY(SC_RESIZE(fans->first, triangles->vertex_count));
    SC_TRY(SC_RESIZE(fans->next, triangles->index_count));
    SC_TRY(SC_RESIZE(fans->faces, triangles->index_count / 3));
    for (size_t i = 0; i < fans->faces.count; i++) {
        const vec3s cross = sc_face_normal(triangles, 3 * i);
        const vec3s normal = sc_unit(cross, sc_xyz(0, 0, 0));
        fans->faces.items[i] = (sc_face){.normal = normal, .area = glms_vec3_dot(normal, cross)};
    }
    for (uint32_t corner = 0; corner < fans->next.count; corner++) {
        uint32_t *first = &fans->first.items[fans->twin.items[triangles->indices[corner]]];
        fans->next.items[corner] = *first;
        *first = corner + 1;
    }
    return SCONCE_OK;
}

void sc_free_fans(sc_fans *fans) {
    free(fans->faces.items);
    free(fans->first.items);
    free(fans->next.items);
    free(fans->twin.items);
}

static uint32_t group_of(const sc_triangles *triangles, size_t face) {
    return triangles->groups ? triangles->groups[face] : SC_CREASED_GROUP;
}

vec3s sc_corner_normal(const sc_triangles *triangles, const sc_fans *fans, size_t corner) {
    const float crease_cosine = 0.74F; /* just under the 45 degrees of a chamfer */
    const float opposite_cosine = -0.99F; /* a face's own back would cancel it */
    const vec3s own = fans->faces.items[corner / 3].normal;
    const uint32_t group = group_of(triangles, corner / 3);
    if (group == SC_FLAT_GROUP)
        return own;
    const float least_cosine = group == SC_CREASED_GROUP ? crease_cosine : opposite_cosine;
    vec3s sum = sc_xyz(0, 0, 0);
    uint32_t link = sc_first_link(fans, triangles->indices[corner]);
    for (int i = 0; link && i < SC_WIDEST_FAN; i++) {
        const size_t face = (link - 1) / 3;
        const sc_face *other = &fans->faces.items[face];
        if (group_of(triangles, face) == group && glms_vec3_dot(own, other->normal) > least_cosine)
            sum = sc_step(sum, other->normal, other->area);
        link = fans->next.items[link - 1];
    }
    return link ? own : sc_unit(sum, own);
}
