/* The objects that cast shadows, in two layers: those that stand still and those that move. Each
 * light has a map of either, so a moving object never makes the still ones be drawn again. */
#pragma once

#include "render/batches.h"

typedef struct sc_caster {
    sc_box bounds;
    uint64_t stamp; /* changes with anything that its shadow depends on */
    uint32_t slot;
    vec4s sheet; /* the plane of a flat one, from which it casts nothing; else one with no points */
    /* A ground is a floor or a wall with the whole scene on one side. A light on that side gets no
     * shadow from it, so however large it is, maps are fitted to the other objects. */
    vec4s ground;    /* its plane, facing the scene; zero for the others */
    bool is_pierced; /* it does shadow the parts of objects that are sunk into it */
    /* A backdrop dwarfs all the rest together, like a landscape or a hall. It may shadow itself,
     * so it is fitted to, but the rest get close-ups of their own. */
    bool is_backdrop;
} sc_caster;

typedef struct sc_caster_layer {
    SC_ARRAY(sc_caster) casters;
    uint64_t hash;
    bool has_backdrop;
} sc_caster_layer;

typedef struct sc_casters {
    sc_caster_layer layers[SC_SHADOW_LAYERS];
    bool reads_time;
    sc_box sprites, per_vertex; /* around the objects that can be lit beyond a light's reach */
} sc_casters;

sconce_result sc_find_casters(sc_casters *casters, const sconce_scene *scene,
                              const sc_batches *batches);
void sc_casters_free(sc_casters *casters);
