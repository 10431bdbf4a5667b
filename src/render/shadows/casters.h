/* Shadow casters, in a static and a dynamic set. Each light has a shadow map for each set, so a
 * moving object never forces the static casters to be redrawn. The casters themselves are listed in
 * the scene's spatial index; this file keeps what applies to a whole set. */
#pragma once

#include "base/geometry/bvh_search.h"
#include "render/shadows/ground_planes.h"
#include "render/view/batches.h"
#include "shader/light_plan.h"

/* Only the largest casters are tested as ground planes. Six are enough for a room. */
enum { SC_MAX_GROUND_PLANES = 6 };

typedef struct sc_caster_set {
    uint32_t flag;    /* selects the set in the scene's spatial index */
    uint64_t version; /* incremented when anything that the set's maps depend on changes */
    sc_ground_plane ground_planes[SC_MAX_GROUND_PLANES];
    size_t ground_plane_count;
    float radius; /* of the casters' bounds, without the ground planes */
} sc_caster_set;

typedef struct sc_casters {
    sc_caster_set sets[SC_MAPS_PER_LIGHT]; /* by sconce_mobility */
    uint32_t set_count;                    /* 1 if no light needs a dynamic map */
    sc_box static_bounds;                  /* of all static objects */
    /* Objects that can be lit outside a light's volume; see sc_shadow_volume. The first two are the
     * bounds of static objects. */
    sc_box sprites, per_vertex;
    sc_box dynamic_sprites;
    bool has_dynamic_per_vertex;
    uint64_t visited_nodes;

    /* The scene state at the last update. */
    sc_revision_cursor cursor;
    double time;
    SC_ARRAY(bool) is_static; /* by slot */
    sc_mesh_shapes mesh_shapes;
    sc_slots changes; /* scratch space */
} sc_casters;

/* Rescans only the sets that may have changed. */
sconce_result sc_update_casters(sc_casters *casters, const sconce_scene *scene,
                                const sc_batches *batches);
void sc_casters_free(sc_casters *casters);

/* The shader features needed to sample these maps. Moving an object never changes them. */
sc_light_features sc_caster_features(const sc_casters *casters);

/* NULL if the object is not one of the set's ground planes. */
const sc_ground_plane *sc_ground_plane_of(const sc_caster_set *set, uint32_t slot);
