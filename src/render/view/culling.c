#include "render/view/culling.h"

sconce_result sc_cull_objects(sc_visible_set *visible, const sconce_scene *scene,
                              const sc_batches *batches, const sc_frustum *frustum) {
    sc_receivers *receivers = &visible->receivers;
    *receivers = (sc_receivers){.solids = sc_empty_box(), .sprites = sc_empty_box()};
    visible->objects.count = 0;
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        if (!sc_is_drawn(object) || !sc_frustum_touches(&frustum->planes, &object->bounds))
            continue;
        const uint32_t slot = sc_slot_of(object->item.id);
        SC_TRY(SC_PUSH(visible->objects, slot));
        const sc_features features = sc_variant_of(batches, slot)->shader.features;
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
