#include "base/geometry/bvh.h"

sconce_result sc_bvh_reserve(sc_bvh *bvh, size_t leaves) {
    SC_TRY(SC_RESERVE(bvh->nodes, 2 * leaves + 1));
    SC_TRY(SC_RESERVE(bvh->entries, leaves));
    return bvh->nodes.count > 0 ? SCONCE_OK : SC_RESIZE(bvh->nodes, 1);
}

void sc_bvh_free(sc_bvh *bvh) {
    free(bvh->nodes.items);
    free(bvh->entries.items);
}

static uint32_t allocate_node(sc_bvh *bvh) {
    uint32_t index = bvh->free_list;
    if (index)
        bvh->free_list = bvh->nodes.items[index].parent;
    else
        index = (uint32_t)bvh->nodes.count++;
    bvh->nodes.items[index] = (sc_bvh_node){0};
    return index;
}

static void release_node(sc_bvh *bvh, uint32_t index) {
    bvh->nodes.items[index].parent = bvh->free_list;
    /* So that a free node is not mistaken for a leaf. */
    bvh->nodes.items[index].children[0] = index;
    bvh->free_list = index;
}

static void refit_node(sc_bvh_node *nodes, uint32_t index) {
    sc_bvh_node *node = &nodes[index];
    const sc_bvh_node *a = &nodes[node->children[0]], *b = &nodes[node->children[1]];
    node->bounds = sc_box_union(a->bounds, b->bounds);
    node->min_radius = sc_min(a->min_radius, b->min_radius);
    node->max_radius = sc_max(a->max_radius, b->max_radius);
    node->flags = a->flags | b->flags;
    node->layers = a->layers | b->layers;
    node->height = (uint8_t)(1 + SC_MAX(a->height, b->height));
    node->is_stale = a->is_stale || b->is_stale;
}

/* Makes `index` a child of `parent` in place of `old`. A parent of 0 makes `index` the root. */
static void replace_child(sc_bvh *bvh, uint32_t parent, uint32_t old, uint32_t index) {
    sc_bvh_node *nodes = bvh->nodes.items;
    if (parent)
        nodes[parent].children[nodes[parent].children[1] == old] = index;
    else
        bvh->root = index;
    nodes[index].parent = parent;
}

/* Tree rotation: if one child is too tall, its taller child is swapped with its sibling. */
static void balance(sc_bvh *bvh, uint32_t index) {
    sc_bvh_node *nodes = bvh->nodes.items;
    const uint32_t *children = nodes[index].children;
    const int side = nodes[children[1]].height > nodes[children[0]].height;
    const uint32_t tall = children[side], other = children[!side];
    if (nodes[tall].height <= nodes[other].height + 1)
        return;
    const uint32_t *below = nodes[tall].children;
    const uint32_t raised = below[nodes[below[1]].height > nodes[below[0]].height];
    replace_child(bvh, index, other, raised);
    replace_child(bvh, tall, raised, other);
    refit_node(nodes, tall);
}

static void rebalance_ancestors(sc_bvh *bvh, uint32_t index) {
    for (; index; index = bvh->nodes.items[index].parent) {
        balance(bvh, index);
        refit_node(bvh->nodes.items, index);
    }
}

/* The cost metric. Unlike surface area, it distinguishes degenerate boxes along one line. */
static float extent_sum(sc_box box) {
    const vec3s size = glms_vec3_sub(box.high, box.low);
    return size.x + size.y + size.z;
}

/* The node's growth, plus a tenth of its size: of two nodes that contain `box`, the smaller
 * wins. */
static float insertion_cost(const sc_bvh_node *node, sc_box box) {
    return extent_sum(sc_box_union(node->bounds, box)) - 0.9F * extent_sum(node->bounds);
}

static void set_reinsertion_distance(sc_bvh_node *leaf, const sc_bvh_node *sibling) {
    const float spacing =
        glms_vec3_distance(leaf->insertion_center, sc_box_center(sibling->bounds));
    leaf->reinsertion_distance =
        4 * sc_max(leaf->max_radius, sc_min(spacing, 4 * leaf->max_radius));
}

static void link_leaf(sc_bvh *bvh, uint32_t leaf) {
    sc_bvh_node *nodes = bvh->nodes.items;
    const sc_box box = nodes[leaf].bounds;
    nodes[leaf].insertion_center = sc_box_center(box);
    nodes[leaf].reinsertion_distance = 0;
    if (!bvh->root) {
        replace_child(bvh, 0, 0, leaf);
        return;
    }
    uint32_t sibling = bvh->root;
    while (!sc_is_leaf(&nodes[sibling])) {
        const uint32_t *children = nodes[sibling].children;
        sibling = children[insertion_cost(&nodes[children[1]], box) <
                           insertion_cost(&nodes[children[0]], box)];
    }
    const uint32_t parent = allocate_node(bvh);
    replace_child(bvh, nodes[sibling].parent, sibling, parent);
    nodes[parent].children[0] = sibling;
    nodes[parent].children[1] = leaf;
    nodes[sibling].parent = nodes[leaf].parent = parent;
    set_reinsertion_distance(&nodes[leaf], &nodes[sibling]);
    rebalance_ancestors(bvh, parent);
}

static void unlink_leaf(sc_bvh *bvh, uint32_t leaf) {
    const sc_bvh_node *nodes = bvh->nodes.items;
    const uint32_t parent = nodes[leaf].parent;
    if (!parent) {
        bvh->root = 0;
        return;
    }
    const uint32_t grandparent = nodes[parent].parent;
    replace_child(bvh, grandparent, parent,
                  nodes[parent].children[nodes[parent].children[0] == leaf]);
    release_node(bvh, parent);
    rebalance_ancestors(bvh, grandparent);
}

/* Defers the refit of a leaf's ancestors, so each is refitted once however many leaves move. */
static void mark_stale_above(sc_bvh *bvh, uint32_t leaf) {
    /* Each step up is a cache miss, so when many leaves move a full refit is cheaper. */
    bvh->is_all_stale |= ++bvh->moved_leaves > bvh->leaves / 4;
    if (bvh->is_all_stale)
        return;
    sc_bvh_node *nodes = bvh->nodes.items;
    for (uint32_t above = nodes[leaf].parent; above && !nodes[above].is_stale;
         above = nodes[above].parent)
        nodes[above].is_stale = true;
}

void sc_bvh_set(sc_bvh *bvh, uint32_t *leaf, sc_box bounds, uint16_t flags, uint32_t layers,
                uint32_t value) {
    sc_bvh_node *nodes = bvh->nodes.items;
    if (sc_box_is_empty(bounds)) {
        if (*leaf) {
            unlink_leaf(bvh, *leaf);
            release_node(bvh, *leaf);
            bvh->leaves--;
        }
        *leaf = 0;
        return;
    }
    const bool is_new = *leaf == 0;
    if (is_new)
        *leaf = allocate_node(bvh);
    sc_bvh_node *node = &nodes[*leaf];
    node->bounds = bounds;
    node->min_radius = node->max_radius = sc_box_radius(bounds);
    node->flags = flags;
    node->layers = layers;
    node->value = value;
    if (is_new) {
        link_leaf(bvh, *leaf);
        bvh->leaves++;
        bvh->new_leaves++;
    } else if (glms_vec3_distance2(sc_box_center(bounds), node->insertion_center) >
               node->reinsertion_distance * node->reinsertion_distance) {
        unlink_leaf(bvh, *leaf);
        link_leaf(bvh, *leaf);
    } else {
        mark_stale_above(bvh, *leaf);
    }
}

static void refit(sc_bvh *bvh, uint32_t index) {
    const sc_bvh_node *node = &bvh->nodes.items[index];
    if (bvh->is_all_stale ? sc_is_leaf(node) : !node->is_stale)
        return;
    refit(bvh, node->children[0]);
    refit(bvh, node->children[1]);
    refit_node(bvh->nodes.items, index);
}

/* Collects the leaves, and frees the inner nodes in reverse order. The rebuild then allocates nodes
 * in memory order, which is the order in which a refit reads them. */
static void collect_leaves(sc_bvh *bvh) {
    bvh->free_list = 0;
    bvh->entries.count = 0;
    for (uint32_t index = (uint32_t)bvh->nodes.count - 1; index > 0; index--) {
        const sc_bvh_node *node = &bvh->nodes.items[index];
        if (sc_is_leaf(node))
            bvh->entries.items[bvh->entries.count++] =
                (sc_bvh_entry){.center = sc_box_center(node->bounds), .leaf = index};
        else
            release_node(bvh, index);
    }
}

static int longest_axis(const sc_bvh_entry *entries, size_t count) {
    sc_box centers = sc_empty_box();
    for (size_t i = 0; i < count; i++)
        centers = sc_box_including(centers, entries[i].center);
    const vec3s size = glms_vec3_sub(centers.high, centers.low);
    return size.x >= sc_max(size.y, size.z) ? 0 : 1 + (size.z > size.y);
}

/* Quickselect: afterwards no entry in the first half lies beyond one in the second. */
static void split_at_median(sc_bvh_entry *entries, size_t count, int axis) {
    const ptrdiff_t middle = (ptrdiff_t)count / 2;
    for (ptrdiff_t first = 0, last = (ptrdiff_t)count - 1; first < last;) {
        const size_t pivot_index =
            (size_t)first + (size_t)last * 2654435761U % (size_t)(last - first + 1);
        const float pivot = entries[pivot_index].center.raw[axis];
        ptrdiff_t low = first, high = last;
        while (low <= high) {
            while (entries[low].center.raw[axis] < pivot)
                low++;
            while (entries[high].center.raw[axis] > pivot)
                high--;
            if (low <= high) {
                const sc_bvh_entry swapped = entries[low];
                entries[low++] = entries[high];
                entries[high--] = swapped;
            }
        }
        first = high < middle ? low : first;
        last = middle < low ? high : last;
    }
}

static uint32_t build(sc_bvh *bvh, sc_bvh_entry *entries, size_t count) {
    sc_bvh_node *nodes = bvh->nodes.items;
    if (count == 1) {
        nodes[entries->leaf].insertion_center = entries->center;
        return entries->leaf;
    }
    split_at_median(entries, count, longest_axis(entries, count));
    const uint32_t index = allocate_node(bvh);
    uint32_t *children = nodes[index].children;
    children[0] = build(bvh, entries, count / 2);
    children[1] = build(bvh, entries + count / 2, count - count / 2);
    for (int side = 0; side < 2; side++) {
        nodes[children[side]].parent = index;
        if (sc_is_leaf(&nodes[children[side]]))
            set_reinsertion_distance(&nodes[children[side]], &nodes[children[!side]]);
    }
    refit_node(nodes, index);
    return index;
}

void sc_bvh_refit(sc_bvh *bvh) {
    if (bvh->root && 2 * bvh->new_leaves >= bvh->leaves) {
        bvh->new_leaves = 0;
        collect_leaves(bvh);
        replace_child(bvh, 0, 0, build(bvh, bvh->entries.items, bvh->entries.count));
    } else if (bvh->root) {
        refit(bvh, bvh->root);
    }
    bvh->moved_leaves = 0;
    bvh->is_all_stale = false;
}
