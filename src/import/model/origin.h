/* Recentring. Far from the origin, floats are too coarse for a model's detail, so positions are
 * read as doubles, and become floats only relative to a nearby origin. */
#pragma once

#include "base/maths/maths.h"

typedef struct sc_dvec3 {
    double raw[3];
} sc_dvec3;

/* Empty while low > high. */
typedef struct sc_dbox {
    sc_dvec3 low, high;
} sc_dbox;

/* A transform with a double-precision translation. */
typedef struct sc_affine {
    mat3s linear;
    sc_dvec3 translation;
} sc_affine;

static inline sc_dbox sc_empty_dbox(void) {
    return (sc_dbox){.low = {{DBL_MAX, DBL_MAX, DBL_MAX}},
                     .high = {{-DBL_MAX, -DBL_MAX, -DBL_MAX}}};
}

static inline void sc_dbox_include(sc_dbox *box, const double point[3]) {
    for (int axis = 0; axis < 3; axis++) {
        if (point[axis] < box->low.raw[axis])
            box->low.raw[axis] = point[axis];
        if (point[axis] > box->high.raw[axis])
            box->high.raw[axis] = point[axis];
    }
}

/* Grows `box` to hold `other`, transformed. */
void sc_dbox_include_box(sc_dbox *box, const sc_dbox *other, const sc_affine *transform);

static inline sc_affine sc_affine_identity(void) {
    return (sc_affine){.linear = glms_mat3_identity()};
}

sc_dvec3 sc_affine_apply(const sc_affine *transform, sc_dvec3 point);

/* The transform in floats, from a space whose origin is at `from` to one whose origin is at `to`.
 */
sconce_mat4 sc_rebased_matrix(const sc_affine *transform, sc_dvec3 from, sc_dvec3 to);

/* Within a hierarchy, nodes nearer than this keep their pivots, however small they are. */
#define SC_RECENTER_DISTANCE 1e4

/* Returns zero, unless the box is far for its size and beyond `min_distance`. Then returns a
 * round point near the box's centre that floats represent exactly. */
sc_dvec3 sc_choose_origin(const sc_dbox *box, double min_distance);
