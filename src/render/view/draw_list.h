/* Fills a list of draws from the objects in a view, or in a shadow map. */
#pragma once

#include "render/view/draws.h"

/* Starts the list again with the objects in view: opaque ones by pipeline and near to far, then the
 * chunks of large ones, and then blended ones far to near. */
sconce_result sc_list_view_draws(sc_draw_list *list, const sconce_scene *scene,
                                 const sc_batches *batches, const sc_visible_set *visible,
                                 const sc_frustum *frustum);

/* Adds the draws of one shadow map. */
sconce_result sc_list_caster_draws(sc_draw_list *list, const sconce_scene *scene,
                                   const sc_batches *batches, const sc_slots *casters,
                                   const mat4s *world_to_clip, sc_draw_range *range);

void sc_draw_list_free(sc_draw_list *list);
