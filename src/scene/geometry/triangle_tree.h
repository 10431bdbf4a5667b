/* A bounding volume hierarchy over a mesh's triangles in the rest pose. Each node records the
 * joints and morph targets that affect its triangles, so one tree serves every pose. */
#pragma once

#include "scene/geometry/deformation.h"

typedef struct sc_triangle_node {
    sc_box bounds;
    uint32_t first, count; /* in `triangles`; with a count of 0, `first` is the second child, and
                              the first child is the next node */
    uint64_t joints;       /* bit i % 64 is set if joint i influences the node */
    uint16_t first_joint, last_joint;
    bool is_morphed;
} sc_triangle_node;

/* Zeroed until it is built. */
typedef struct sc_triangle_tree {
    SC_ARRAY(sc_triangle_node) nodes; /* the root first */
    SC_ARRAY(uint32_t) triangles;
} sc_triangle_tree;

/* On failure the tree stays zeroed. */
sconce_result sc_build_triangle_tree(sc_triangle_tree *tree, const sconce_mesh_desc *mesh,
                                     const sc_deformation *deformation);
void sc_triangle_tree_free(sc_triangle_tree *tree);

/* Conservative bounds of the node in a pose. `morph_offsets` is from sc_morph_offset_bounds. */
sc_box sc_posed_node_bounds(const sc_triangle_node *node, const sc_pose *pose,
                            sc_box morph_offsets);
