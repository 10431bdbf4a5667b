/* Groups the objects by what drawing them takes. Objects of one batch can share a draw call. */
#pragma once

#include "base/index_map.h"
#include "gpu/functions.h"
#include "shader/builder.h"

/* What decides the pipeline. */
typedef struct sc_look {
    sc_surface surface;
    sc_gloss gloss;
    sconce_material material;             /* one of those with this look; zero for the default */
    bool casts_shadows;                   /* some object with this look does */
    VkPipeline pipeline, caster_pipeline; /* for the current frame */
} sc_look;

typedef struct sc_batch {
    uint32_t look;
    sconce_mesh mesh;
    sconce_material material; /* if the look has maps; other values come from a table */
    bool mirrored;
    VkDescriptorSet maps; /* for the current frame, once something has drawn with it */
} sc_batch;

typedef struct sc_batches {
    SC_ARRAY(sc_look) looks;
    SC_ARRAY(sc_batch) batches;
    SC_ARRAY(uint32_t) of_object; /* by slot */
    sc_index_map look_index, batch_index, by_material_and_mesh;
} sc_batches;

/* `shared` is as for sc_surface_of. Hidden objects are included, so that showing one builds
 * nothing. */
sconce_result sc_make_batches(sc_batches *batches, const sconce_scene *scene, sc_features shared,
                              uint32_t specialized_shininesses);
void sc_batches_free(sc_batches *batches);

static inline const sc_look *sc_look_of(const sc_batches *batches, uint32_t object_slot) {
    return &batches->looks
                .items[batches->batches.items[batches->of_object.items[object_slot]].look];
}
