#include "import/model/origin.h"

#include "import/common/limits.h"

static bool is_empty(const sc_dbox *box) {
    return box->low.raw[0] > box->high.raw[0];
}

sc_dvec3 sc_affine_apply(const sc_affine *transform, sc_dvec3 point) {
    sc_dvec3 moved = transform->translation;
    for (int column = 0; column < 3; column++)
        for (int row = 0; row < 3; row++)
            moved.raw[row] += transform->linear.raw[column][row] * point.raw[column];
    return moved;
}

void sc_dbox_include_box(sc_dbox *box, const sc_dbox *other, const sc_affine *transform) {
    if (is_empty(other))
        return;
    for (unsigned corner = 0; corner < 8; corner++) {
        sc_dvec3 point;
        for (unsigned axis = 0; axis < 3; axis++)
            point.raw[axis] = corner >> axis & 1U ? other->high.raw[axis] : other->low.raw[axis];
        const sc_dvec3 moved = sc_affine_apply(transform, point);
        sc_dbox_include(box, moved.raw);
    }
}

sconce_mat4 sc_rebased_matrix(const sc_affine *transform, sc_dvec3 from, sc_dvec3 to) {
    const sc_dvec3 moved = sc_affine_apply(transform, from);
    mat4s matrix = glms_mat4_identity();
    for (int axis = 0; axis < 3; axis++) {
        matrix.col[axis] = glms_vec4(transform->linear.col[axis], 0);
        matrix.raw[3][axis] = (float)(moved.raw[axis] - to.raw[axis]);
    }
    return sc_public_mat4(matrix);
}

sc_dvec3 sc_choose_origin(const sc_dbox *box, double min_distance) {
    const double far_ratio = 256; /* which costs a float 8 of its 24 bits */
    const sc_dvec3 zero = {{0}};
    if (is_empty(box))
        return zero;
    sc_dvec3 middle;
    double distance = 0, radius = 0;
    for (int axis = 0; axis < 3; axis++) {
        middle.raw[axis] = (box->low.raw[axis] + box->high.raw[axis]) / 2;
        distance = fmax(distance, fabs(middle.raw[axis]));
        radius = fmax(radius, box->high.raw[axis] - middle.raw[axis]);
    }
    const bool is_far = distance > far_ratio * radius && distance > min_distance;
    if (!is_far || radius < FLT_MIN || distance > SC_MAX_COORDINATE)
        return zero;
    const double step = pow(10, floor(log10(radius)));
    for (int axis = 0; axis < 3; axis++)
        middle.raw[axis] = (float)(round(middle.raw[axis] / step) * step) + 0.0; /* no -0 */
    return middle;
}
