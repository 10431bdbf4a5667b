/* The objects that cast shadows, in two sets: static and dynamic. Each light has a map of either,
 * so a moving object never makes the static ones be drawn again. The scene's index lists them; here
 * is what holds for a whole set. */
#pragma once

#include "base/geometry/bvh_search.h"
#include "render/shadows/ground_planes.h"
#include "render/view/batches.h"
#include "shader/light_plan.h"

/* Only the largest casters are tried: enough for a room. */
enum { SC_MAX_GROUND_PLANES = 6 };

typedef struct sc_caster_set {
    uint32_t flag;    /* of its casters in the scene's index */
    uint64_t version; /* changes with anything that its maps may depend on */
    sc_ground_plane grounds[SC_MAX_GROUND_PLANES];
    size_t ground_count;
    float radius; /* of the box around its casters, but for the ground planes */
} sc_caster_set;

typedef struct sc_casters {
    sc_caster_set sets[SC_MAPS_PER_LIGHT]; /* by sconce_mobility */
    uint32_t set_count;                    /* 1 if no light needs a dynamic map */
    sc_box static_bounds;                  /* around all the static objects */
    /* Around the static objects that can be lit outside a light's volume, and whether dynamic ones
     * can. */
    sc_box sprites, per_vertex;
    sc_box moving_sprites;
    bool has_moving_per_vertex;
    uint64_t visited_nodes;

    /* What they were found from. */
    sc_revision_cursor cursor;
    double time;
    SC_ARRAY(bool) is_static; /* by slot */
    sc_mesh_shapes mesh_shapes;
    sc_slots changes; /* scratch space */
} sc_casters;

/* Looks again only at a set that may have changed. */
sconce_result sc_update_casters(sc_casters *casters, const sconce_scene *scene,
                                const sc_batches *batches);
void sc_casters_free(sc_casters *casters);

/* What the shaders need to look up these casters' maps. No move changes it. */
sc_light_features sc_caster_features(const sc_casters *casters);

/* NULL if the object is not one of the set's ground planes. */
const sc_ground_plane *sc_ground_plane_of(const sc_caster_set *set, uint32_t slot);
