/* Selects the casters of one shadow map: those of one caster set within one light's volume. */
#pragma once

#include "render/shadows/casters.h"
#include "render/shadows/fitting.h"

typedef struct sc_caster_query {
    const sconce_scene *scene;
    const sc_batches *batches;
    const sc_casters *casters;
    const sc_caster_set *set;
    sc_light_volume volume;
    bool is_directional;
    /* For a dynamic map, bounds of the dynamic objects below each static ground plane; else
     * NULL. */
    const sc_box *below_ground;
    /* Bit i: ground plane i is drawn, to shadow objects that penetrate it. */
    unsigned drawn_ground_planes;
    uint64_t *visits;
} sc_caster_query;

typedef SC_ARRAY(sc_box) sc_caster_list;

static inline bool sc_is_static_map(const sc_caster_query *query) {
    return query->set->flag == SC_IS_STATIC_CASTER;
}

/* The receivers that a map may be fitted to. A static map must not depend on dynamic objects. */
static inline sc_bvh_scope sc_scope_of_receivers(const sc_caster_query *query) {
    return (sc_bvh_scope){.bvh = &query->scene->index,
                          .flags = sc_is_static_map(query) ? SC_IS_STATIC : 0,
                          .visits = query->visits};
}

/* A light's volume, enlarged to hold every possible shadow receiver. */
sc_light_volume sc_shadow_volume(const sc_casters *casters, const sc_light *light);

/* Fills in the caster fields of `params`, which then points into `list`. */
sconce_result sc_gather_casters(const sc_caster_query *query, sc_caster_list *list,
                                sc_fit_params *params);

/* Lists the casters to draw in a tile. `content` gets an order-independent hash of everything that
 * their shadows depend on. */
sconce_result sc_list_tile_casters(const sc_caster_query *query, const sc_tile *tile,
                                   sc_slots *slots, uint64_t *content);
