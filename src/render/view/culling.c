#include "render/view/culling.h"

#include "base/geometry/bvh_search.h"

/* A wide point or line can show although its middle is outside the picture. */
static sc_box padded_bounds(const sconce_scene *scene, const sc_bvh_node *node,
                            const sc_frustum *frustum, uint32_t width) {
    float pixels = SCONCE_MAX_POINT_SIZE;
    if (sc_is_leaf(node)) {
        const sconce_material_desc *material =
            &sc_material_of(scene, sc_object_at(scene, node->value))->desc;
        pixels = sc_max(material->point_size, material->line_width);
    }
    const float depth =
        sc_max(sc_box_range(&node->bounds, frustum->depth).high, frustum->depths.low);
    const float pixel = glms_vec3_distance(sc_ray_at(frustum->corners[0], depth),
                                           sc_ray_at(frustum->corners[1], depth)) /
                        (float)width;
    return sc_box_grown(node->bounds, pixel * pixels);
}

static sconce_result find_objects(sc_visible_set *visible, const sconce_scene *scene,
                                  const sc_frustum *frustum, const sconce_view *view) {
    const uint32_t width = view->area.extent.width;
    sc_bvh_search search = sc_bvh_start((sc_bvh_scope){
        .bvh = &scene->index, .layers = view->layers, .visits = &visible->visited_nodes});
    size_t inside = SIZE_MAX; /* from this depth of the stack on, the nodes are wholly in view */
    while (sc_bvh_next(&search)) {
        const sc_bvh_node *node = search.node;
        if (search.depth < inside) {
            const sc_box bounds = node->flags & SC_IS_POINTS_OR_LINES
                                      ? padded_bounds(scene, node, frustum, width)
                                      : node->bounds;
            inside = SIZE_MAX;
            if (!sc_frustum_touches(&frustum->planes, &bounds))
                continue;
            if (!sc_is_leaf(node) && sc_frustum_holds(&frustum->planes, &node->bounds))
                inside = search.depth;
        }
        if (!sc_bvh_descend(&search) && !(node->flags & SC_IS_SHADOW_ONLY))
            SC_TRY(SC_PUSH(visible->objects,
                           (sc_sort_entry){.key = node->value,
                                           .value = (uint32_t)(node - scene->index.nodes.items)}));
    }
    return SCONCE_OK;
}

sconce_result sc_cull_objects(sc_visible_set *visible, const sconce_scene *scene,
                              const sc_batches *batches, const sc_frustum *frustum,
                              const sconce_view *view) {
    visible->objects.count = 0;
    SC_TRY(find_objects(visible, scene, frustum, view));
    /* The index's order follows from past changes, and no picture may depend on those. */
    SC_TRY(sc_sort(&visible->objects));

    sc_receivers *receivers = &visible->receivers;
    receivers->solids = receivers->sprites = visible->dynamic_objects = sc_empty_box();
    SC_FOR_EACH (const sc_sort_entry, seen, visible->objects) {
        const sc_variant *variant = sc_variant_of(batches, seen->key);
        const sc_bvh_node *leaf = &scene->index.nodes.items[seen->value];
        if (!variant->is_lit)
            continue;
        sc_box *kind = variant->shader.material.model == SCONCE_MODEL_2D ? &receivers->sprites
                                                                         : &receivers->solids;
        *kind = sc_box_union(*kind, leaf->bounds);
        if (leaf->flags & SC_IS_DYNAMIC)
            visible->dynamic_objects = sc_box_union(visible->dynamic_objects, leaf->bounds);
    }
    return SCONCE_OK;
}

void sc_visible_set_free(sc_visible_set *visible) {
    free(visible->objects.items);
}
