/* The joint influences and morph targets of a mesh being built. A zeroed sc_deformation is
 * empty. */
#pragma once

#include "import/text/numbers.h"

#include <sconce/mesh.h>

typedef enum sc_delta {
    SC_POSITION_DELTA,
    SC_NORMAL_DELTA,
    SC_TANGENT_DELTA,
    SC_DELTA_COUNT
} sc_delta;

typedef struct sc_morph {
    const char *name;
    float weight;
    sc_floats deltas[SC_DELTA_COUNT]; /* x y z for each vertex, or empty */
    SC_ARRAY(uint32_t) vertices;      /* the deltas' vertices, once the target is sparse */
} sc_morph;

typedef struct sc_deformation {
    uint32_t influences; /* slots for each vertex */
    SC_ARRAY(uint16_t) joints;
    sc_floats weights;
    uint32_t joint_count; /* the minimum for a skin */
    SC_ARRAY(sc_morph) morphs;
} sc_deformation;

static inline bool sc_deforms(const sc_deformation *deformation) {
    return deformation->influences > 0 || deformation->morphs.count > 0;
}

void sc_free_deformation(sc_deformation *deformation);

/* Gives each vertex that many empty slots, up to the limit for a mesh. */
sconce_result sc_reserve_influences(sc_deformation *deformation, size_t vertex_count,
                                    size_t influences);

/* A vertex keeps its strongest influences. A weight that is NaN or not above 0 is ignored. */
void sc_add_influence(sc_deformation *deformation, size_t vertex, uint16_t joint, float weight);

/* Converts a morph target to sparse form, if that saves memory. */
sconce_result sc_make_morph_sparse(sc_morph *morph);

/* These two need dense morph targets. */

bool sc_deform_alike(const sc_deformation *deformation, size_t vertex, size_t other);

/* Replaces `chosen` with the deformation of the listed vertices. */
sconce_result sc_gather_deformation(const sc_deformation *all, const uint32_t *vertices,
                                    size_t count, sc_deformation *chosen);

/* `targets` must have room for every morph target. */
void sc_describe_deformation(const sc_deformation *deformation, sconce_morph_target *targets,
                             sconce_mesh_desc *desc);
