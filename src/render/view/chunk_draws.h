/* Draws an object that is large in a view chunk by chunk: only those in view, and the near ones
 * first, so that few pixels are lit and then hidden. */
#pragma once

#include "render/view/draws.h"

/* Whether chunks of it may be out of view, or hide others. */
bool sc_is_drawn_in_chunks(const sconce_scene *scene, const sc_batches *batches, uint32_t slot,
                           const sc_frustum *frustum);

/* Adds the draws of such objects, whose slots are the entries' values. */
sconce_result sc_list_chunk_draws(sc_draw_list *list, const sconce_scene *scene,
                                  const sc_batches *batches, const sc_sort_entries *objects,
                                  const sc_frustum *frustum);

/* Chooses the list's prepass, right after sc_list_view_draws. Indoors no order keeps walls from
 * being lit and then hidden, so there the chunks are drawn twice, if they have few triangles for
 * their pixels. */
void sc_plan_prepass(sc_draw_list *list, const sconce_scene *scene, const sc_frustum *frustum,
                     VkExtent2D size);
