#include "import/model/coincident.h"

/* The two edges that leave a corner, in the order of the face's winding. */
typedef struct wedge {
    vec3s first, second;
} wedge;

static vec3s position_at(const sc_triangles *triangles, size_t corner) {
    return sc_load3(triangles->positions + 3 * (size_t)triangles->indices[corner]);
}

static wedge wedge_at(const sc_triangles *triangles, size_t corner) {
    const size_t start = corner - corner % 3;
    const vec3s tip = position_at(triangles, corner), none = sc_xyz(0, 0, 0);
    const vec3s next = position_at(triangles, start + (corner + 1) % 3);
    const vec3s previous = position_at(triangles, start + (corner + 2) % 3);
    return (wedge){.first = sc_unit(glms_vec3_sub(next, tip), none),
                   .second = sc_unit(glms_vec3_sub(previous, tip), none)};
}

static bool contains(wedge around, vec3s normal, vec3s direction) {
    const float slack = -1e-5F; /* the direction may lie on an edge between two faces */
    return glms_vec3_dot(glms_vec3_cross(around.first, direction), normal) >= slack &&
           glms_vec3_dot(glms_vec3_cross(direction, around.second), normal) >= slack &&
           glms_vec3_dot(glms_vec3_add(around.first, around.second), direction) > 0;
}

/* A neighbour that merely has the wrong winding lies beside the corner, and does not cover it. */
static bool is_covered(const sc_triangles *triangles, const sc_fans *fans, size_t corner,
                       vec3s normal) {
    const float opposite_cosine = -0.999F;
    uint32_t link = sc_first_link(fans, triangles->indices[corner]);
    for (int i = 0; link && i < SC_MAX_FAN_SIZE; i++, link = sc_next_link(fans, link)) {
        const sc_fan_face *other = sc_linked_face(fans, link);
        if (glms_vec3_dot(normal, other->normal) > opposite_cosine)
            continue;
        const wedge own = wedge_at(triangles, corner);
        const vec3s bisector = sc_unit(glms_vec3_add(own.first, own.second), own.first);
        const size_t other_corner = 3 * (size_t)other->index + (link - 1) % 3;
        if (contains(wedge_at(triangles, other_corner), other->normal, bisector))
            return true;
    }
    return false;
}

bool sc_has_coincident_back(const sc_triangles *triangles, const sc_fans *fans, size_t face) {
    if (!sc_first_link(fans, triangles->indices[3 * face])) /* a back face would make it sharp */
        return false;
    const vec3s normal = sc_unit(sc_face_normal(triangles, 3 * face), sc_xyz(0, 0, 0));
    for (size_t corner = 3 * face; corner < 3 * face + 3; corner++)
        if (!is_covered(triangles, fans, corner, normal))
            return false;
    return true;
}
