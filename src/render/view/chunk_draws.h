/* Draws an object that is large on screen chunk by chunk, frustum-culled and front to back, to
 * reduce overdraw. */
#pragma once

#include "render/view/draws.h"

/* Whether the object is large enough on screen for its chunks to be culled or occlude each
 * other. */
bool sc_is_drawn_in_chunks(const sconce_scene *scene, const sc_batches *batches, uint32_t slot,
                           const sc_frustum *frustum);

/* Adds the chunk draws of `objects`, whose values are object slots. */
sconce_result sc_list_chunk_draws(sc_draw_list *list, const sconce_scene *scene,
                                  const sc_batches *batches, const sc_sort_entries *objects,
                                  const sc_frustum *frustum);

/* Chooses the depth pre-pass; call right after sc_list_view_draws. When the camera is inside a
 * large mesh, no chunk order avoids overdraw, so the chunks get a pre-pass if they have few
 * triangles per pixel. */
void sc_plan_prepass(sc_draw_list *list, const sconce_scene *scene, const sc_frustum *frustum,
                     VkExtent2D size);
