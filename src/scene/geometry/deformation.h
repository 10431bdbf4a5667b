/* A mesh's influences and morph targets, as one table that the CPU and the vertex shader read. */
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

_Static_assert(sizeof(sc_deformation_row) == 16, "a row is a uvec4 in shaders/deformation.glsl");

/* Zeroed for a mesh with neither. */
typedef struct sc_deformation {
    SC_ARRAY(sc_deformation_row) rows;
    SC_ARRAY(sc_box) joint_bounds; /* of the vertices that each joint bends, up to the last used */
    SC_ARRAY(sc_box) delta_bounds; /* of each morph target's changes, and zero */
} sc_deformation;

/* An affine matrix by rows, as the vertex shader reads it. */
typedef struct sc_joint_matrix {
    vec4s rows[3];
} sc_joint_matrix;

typedef struct sc_pose {
    const sc_joint_matrix *palette; /* NULL for no skin */
    float weights[SCONCE_MAX_MORPH_TARGETS];
} sc_pose;

/* For a mesh whose morph targets all list their vertices. Free it after a failure too. */
sconce_result sc_build_deformation(sc_deformation *deformation, const sconce_mesh_desc *mesh);
void sc_deformation_free(sc_deformation *deformation);

/* After a change to the mesh's positions. */
void sc_bound_joints(sc_deformation *deformation, const sconce_mesh_desc *mesh);

/* Around the change that the morph targets make to any one position. */
sc_box sc_morphing_range(const sc_deformation *deformation, const sc_pose *pose);

sc_box sc_box_bent(sc_box box, const sc_joint_matrix *joint);

/* Surely around the posed mesh, in a time that does not depend on its size. */
sc_box sc_posed_bounds(const sc_deformation *deformation, sc_box resting, const sc_pose *pose);

vec3s sc_posed_position(const sc_deformation *deformation, const sconce_mesh_desc *mesh,
                        uint32_t vertex, const sc_pose *pose);
