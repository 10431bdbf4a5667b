/* A mesh's joint influences and morph targets, in one table for the CPU and the vertex shader. */
#pragma once

#include "base/containers/array.h"
#include "base/maths/maths.h"

#include <sconce/mesh.h>

/* The table starts with a `vertex` row for each vertex. From its `first_row` on follow the vertex's
 * influences, and then, for each morph target that moves it, a `delta` row for the position, and
 * for the normal and the tangent if `delta_rows` says so. */
typedef union sc_deformation_row {
    struct {
        uint32_t first_row, influence_rows, delta_count, delta_rows;
    } vertex;
    struct {
        uint32_t joint;
        float weight;
    } influences[2];
    struct {
        vec3s change;
        uint32_t target;
    } delta;
} sc_deformation_row;

_Static_assert(sizeof(sc_deformation_row) == 16, "a row is a uvec4 in the vertex shader");

/* Zeroed for a mesh with no joints or morph targets. */
typedef struct sc_deformation {
    SC_ARRAY(sc_deformation_row) rows;
    SC_ARRAY(sc_box) joint_bounds; /* of each joint's vertices, up to the last joint in use */
    SC_ARRAY(sc_box) delta_bounds; /* of each morph target's position deltas and the origin */
} sc_deformation;

/* An affine matrix by rows, as the vertex shader reads it. */
typedef struct sc_joint_matrix {
    vec4s rows[3];
} sc_joint_matrix;

typedef struct sc_pose {
    const sc_joint_matrix *palette; /* NULL for no skin */
    float weights[SCONCE_MAX_MORPH_TARGETS];
} sc_pose;

/* The mesh's morph targets must be sparse. Free `deformation` even after a failure. */
sconce_result sc_build_deformation(sc_deformation *deformation, const sconce_mesh_desc *mesh);
void sc_deformation_free(sc_deformation *deformation);

/* Recomputes joint_bounds after the mesh's positions change. */
void sc_bound_joints(sc_deformation *deformation, const sconce_mesh_desc *mesh);

/* Bounds of the total offset that the morph targets can give a position in this pose. */
sc_box sc_morph_offset_bounds(const sc_deformation *deformation, const sc_pose *pose);

sc_box sc_box_skinned(sc_box box, const sc_joint_matrix *joint);

/* Conservative bounds of the posed mesh, at a cost independent of its vertex count. */
sc_box sc_posed_bounds(const sc_deformation *deformation, sc_box rest_bounds, const sc_pose *pose);

vec3s sc_posed_position(const sc_deformation *deformation, const sconce_mesh_desc *mesh,
                        uint32_t vertex, const sc_pose *pose);
