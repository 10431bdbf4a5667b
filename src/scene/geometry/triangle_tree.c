#include "scene/geometry/triangle_tree.h"

#include "base/containers/radix_sort.h"

enum { LEAF_SIZE = 8, CELL_BITS = 10 };

typedef struct builder {
    sc_triangle_tree *tree;
    const sconce_mesh_desc *mesh;
    const sc_deformation *deformation;
    sc_sort_entry *entries, *scratch; /* key: Morton code; value: triangle index */
} builder;

static vec3s center_of(const sconce_mesh_desc *mesh, size_t triangle) {
    vec3s sum = glms_vec3_zero();
    for (size_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
        sum = glms_vec3_add(sum, sc_load3(mesh->positions + 3 * (size_t)mesh->indices[corner]));
    return glms_vec3_divs(sum, 3);
}

/* Inserts two zero bits after each bit, for interleaving. */
static uint32_t spread_bits(uint32_t bits) {
    bits = (bits | bits << 16) & 0x030000FFU;
    bits = (bits | bits << 8) & 0x0300F00FU;
    bits = (bits | bits << 4) & 0x030C30C3U;
    return (bits | bits << 2) & 0x09249249U;
}

/* Sorts by Morton code, in the bounding cube of these triangles' centroids. */
static void sort_triangles(const builder *self, sc_sort_entry *entries, size_t count) {
    sc_box centers = sc_empty_box();
    for (size_t i = 0; i < count; i++)
        centers = sc_box_including(centers, center_of(self->mesh, entries[i].value));
    const float last_cell = (1 << CELL_BITS) - 1;
    const float side = sc_max(glms_vec3_max(glms_vec3_sub(centers.high, centers.low)), 1e-30F);
    for (size_t i = 0; i < count; i++) {
        const vec3s offset = glms_vec3_sub(center_of(self->mesh, entries[i].value), centers.low);
        entries[i].key = 0;
        for (int axis = 0; axis < 3; axis++)
            entries[i].key |=
                spread_bits((uint32_t)sc_clamp(offset.raw[axis] / side * last_cell, 0, last_cell))
                << axis;
    }
    sc_radix_sort(entries, self->scratch, count);
}

/* The LBVH split: where the keys' highest differing bit flips, or the middle if all are equal. */
static size_t find_split(const sc_sort_entry *entries, size_t count) {
    uint32_t bit = entries[0].key ^ entries[count - 1].key;
    if (bit == 0)
        return count / 2;
    while (bit & (bit - 1))
        bit &= bit - 1;
    size_t without = 0, with = count - 1;
    while (without + 1 < with) {
        const size_t middle = (without + with) / 2;
        *(entries[middle].key & bit ? &with : &without) = middle;
    }
    return with;
}

static sc_triangle_node empty_node(void) {
    return (sc_triangle_node){.bounds = sc_empty_box(), .first_joint = UINT16_MAX};
}

static void include_node(sc_triangle_node *node, const sc_triangle_node *child) {
    node->bounds = sc_box_union(node->bounds, child->bounds);
    node->joints |= child->joints;
    node->first_joint = SC_MIN(node->first_joint, child->first_joint);
    node->last_joint = SC_MAX(node->last_joint, child->last_joint);
    node->is_morphed |= child->is_morphed;
}

static void include_vertex(const builder *self, sc_triangle_node *node, size_t vertex) {
    const sconce_mesh_desc *mesh = self->mesh;
    node->bounds = sc_box_including(node->bounds, sc_load3(mesh->positions + 3 * vertex));
    if (mesh->morph_target_count > 0)
        node->is_morphed |= self->deformation->rows.items[vertex].vertex.delta_count > 0;
    for (size_t i = vertex * mesh->influences; i < (vertex + 1) * mesh->influences; i++) {
        if (mesh->weights[i] == 0)
            continue;
        node->joints |= UINT64_C(1) << mesh->joints[i] % 64;
        node->first_joint = SC_MIN(node->first_joint, mesh->joints[i]);
        node->last_joint = SC_MAX(node->last_joint, mesh->joints[i]);
    }
}

static sc_triangle_node make_leaf(const builder *self, size_t first, size_t count) {
    sc_triangle_node leaf = empty_node();
    leaf.first = (uint32_t)first;
    leaf.count = (uint32_t)count;
    for (size_t i = first; i < first + count; i++) {
        const size_t triangle = self->tree->triangles.items[i] = self->entries[i].value;
        for (size_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
            include_vertex(self, &leaf, self->mesh->indices[corner]);
    }
    return leaf;
}

/* Triangles with equal codes, as happens beside a far larger triangle, are sorted again on a finer
 * grid, up to `sorts` times. */
static sconce_result add_node(const builder *self, size_t first, size_t count, int sorts) {
    sc_triangle_tree *tree = self->tree;
    if (count <= LEAF_SIZE)
        return SC_PUSH(tree->nodes, make_leaf(self, first, count));
    sc_sort_entry *entries = self->entries + first;
    if (entries[0].key == entries[count - 1].key && sorts-- > 0)
        sort_triangles(self, entries, count);
    const size_t index = tree->nodes.count, split = find_split(entries, count);
    SC_TRY(SC_PUSH(tree->nodes, empty_node()));
    SC_TRY(add_node(self, first, split, sorts));
    const size_t second = tree->nodes.count;
    SC_TRY(add_node(self, first + split, count - split, sorts));
    sc_triangle_node *node = &tree->nodes.items[index];
    node->first = (uint32_t)second;
    include_node(node, node + 1);
    include_node(node, &tree->nodes.items[second]);
    return SCONCE_OK;
}

sconce_result sc_build_triangle_tree(sc_triangle_tree *tree, const sconce_mesh_desc *mesh,
                                     const sc_deformation *deformation) {
    const size_t count = mesh->index_count / 3;
    sc_sort_entry *entries = calloc(2 * count, sizeof *entries);
    if (!entries)
        return SC_OUT_OF_MEMORY();
    for (uint32_t i = 0; i < count; i++)
        entries[i].value = i;
    const builder self = {.tree = tree,
                          .mesh = mesh,
                          .deformation = deformation,
                          .entries = entries,
                          .scratch = entries + count};
    sconce_result result = SC_RESIZE(tree->triangles, count);
    if (result == SCONCE_OK)
        result = add_node(&self, 0, count, 3);
    free(entries);
    if (result != SCONCE_OK)
        sc_triangle_tree_free(tree);
    return result;
}

void sc_triangle_tree_free(sc_triangle_tree *tree) {
    free(tree->nodes.items);
    free(tree->triangles.items);
    *tree = (sc_triangle_tree){0};
}

sc_box sc_posed_node_bounds(const sc_triangle_node *node, const sc_pose *pose,
                            sc_box morph_offsets) {
    const sc_box morphed =
        node->is_morphed ? sc_box_sum(node->bounds, morph_offsets) : node->bounds;
    if (!pose->palette)
        return morphed;
    sc_box bounds = sc_empty_box();
    for (uint32_t joint = node->first_joint; joint <= node->last_joint; joint++)
        if (node->joints >> joint % 64 & 1U)
            bounds = sc_box_union(bounds, sc_box_skinned(morphed, &pose->palette[joint]));
    return bounds;
}
