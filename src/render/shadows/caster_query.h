/* Which casters one shadow map holds: those of one set that one light reaches. */
#pragma once

#include "render/shadows/casters.h"
#include "render/shadows/fitting.h"

typedef struct sc_caster_query {
    const sconce_scene *scene;
    const sc_batches *batches;
    const sc_casters *casters;
    const sc_caster_set *set;
    sc_light_volume volume;
    bool is_sun;
    /* For a dynamic map: around the movers under each static ground plane. Else NULL. */
    const sc_box *sunken;
    unsigned needed_grounds; /* a bit for each of the set's, if it shadows what is sunk into it */
    uint64_t *visits;
} sc_caster_query;

typedef SC_ARRAY(sc_box) sc_caster_list;

static inline bool sc_is_static_map(const sc_caster_query *reach) {
    return reach->set->flag == SC_IS_STATIC_CASTER;
}

/* The objects that a map may be fitted for. A static one must not follow the movers. */
static inline sc_bvh_scope sc_scope_of_receivers(const sc_caster_query *reach) {
    return (sc_bvh_scope){.bvh = &reach->scene->index,
                          .flags = sc_is_static_map(reach) ? SC_IS_STATIC : 0,
                          .visits = reach->visits};
}

/* A light's volume, with all that its shadows can fall on. */
sc_light_volume sc_shadow_volume(const sc_casters *casters, const sc_light *light);

/* Fills in what the request says of the casters. It then points into `list`. */
sconce_result sc_survey_reach(const sc_caster_query *reach, sc_caster_list *list,
                              sc_fit_params *request);

/* Lists the casters to draw in a tile, and sums up a hash of all that their shadows depend on. */
sconce_result sc_list_tile_casters(const sc_caster_query *reach, const sc_tile *tile,
                                   sc_slots *slots, uint64_t *content);
