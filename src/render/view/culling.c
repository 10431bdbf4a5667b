#include "render/view/culling.h"

/* A wide point or line can show although its middle is outside the picture. */
static sc_box padded_bounds(const sconce_scene *scene, const sc_object *object,
                            const sc_frustum *frustum, uint32_t width) {
    const sconce_material_desc *material = &sc_material_of(scene, object)->desc;
    const float depth = sc_box_range(&object->bounds, frustum->depth).high;
    const float pixel = glms_vec3_distance(sc_ray_at(frustum->corners[0], depth),
                                           sc_ray_at(frustum->corners[1], depth)) /
                        (float)width;
    return sc_box_grown(object->bounds, pixel * sc_max(material->point_size, material->line_width));
}

sconce_result sc_cull_objects(sc_visible_set *visible, const sconce_scene *scene,
                              const sc_batches *batches, const sc_frustum *frustum,
                              uint32_t width) {
    sc_receivers *receivers = &visible->receivers;
    *receivers = (sc_receivers){.solids = sc_empty_box(), .sprites = sc_empty_box()};
    visible->objects.count = 0;
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        if (!sc_is_drawn(object))
            continue;
        const uint32_t slot = sc_slot_of(object->item.id);
        const sc_features features = sc_variant_of(batches, slot)->shader.features;
        const sc_box bounds = features & SC_WITH(QUADS)
                                  ? padded_bounds(scene, object, frustum, width)
                                  : object->bounds;
        if (!sc_frustum_touches(&frustum->planes, &bounds))
            continue;
        SC_TRY(SC_PUSH(visible->objects, slot));
        if (features & SC_WITH(SPRITE))
            receivers->sprites = sc_box_union(receivers->sprites, object->bounds);
        else if (features & SC_WITH(LIT))
            receivers->solids = sc_box_union(receivers->solids, object->bounds);
    }
    return SCONCE_OK;
}

void sc_visible_set_free(sc_visible_set *visible) {
    free(visible->objects.items);
}
