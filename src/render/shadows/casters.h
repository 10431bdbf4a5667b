/* The objects that cast shadows, in two sets: static and dynamic. Each light has a map of either,
 * so a moving object never makes the static ones be drawn again. */
#pragma once

#include "render/shadows/ground_planes.h"
#include "render/view/batches.h"
#include "shader/light_plan.h"

typedef struct sc_caster {
    sc_box bounds;
    uint64_t stamp; /* changes with anything that its shadow depends on */
    uint32_t slot;
    vec4s plane; /* a planar caster casts nothing from a light in this; see sc_plane_of_object */
    sc_ground_plane ground;
    /* Far larger than all the rest together, as a terrain or a hall is. It may shadow itself, so
     * maps are fitted to it, but the rest get a sharper focus map of their own. */
    bool is_large;
} sc_caster;

typedef struct sc_caster_set {
    SC_ARRAY(sc_caster) casters;
    uint64_t hash;
    bool has_large_caster;
} sc_caster_set;

typedef struct sc_casters {
    uint64_t inputs;                       /* a hash of all that they were found from */
    sc_caster_set sets[SC_MAPS_PER_LIGHT]; /* by sconce_mobility */
    bool reads_time;
    sc_box sprites, per_vertex; /* around the objects that can be lit outside a light's volume */
    sc_mesh_shapes mesh_shapes;
} sc_casters;

/* Does nothing if the casters are as they were. */
sconce_result sc_update_casters(sc_casters *casters, const sconce_scene *scene,
                                const sc_batches *batches);
void sc_casters_free(sc_casters *casters);

/* What the shaders need to look up these casters' maps. */
sc_light_features sc_caster_features(const sc_casters *casters);
