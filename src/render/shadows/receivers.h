/* The range of view depths that a directional light's cascades must cover. */
#pragma once

#include "render/shadows/caster_query.h"

/* `all` bounds the lit objects in view, `dynamic` the dynamic ones among them, and `host` the
 * host's geometry. */
sc_receiver_depths sc_find_receiver_depths(const sc_caster_query *query, const sc_frustum *frustum,
                                           sc_box all, sc_box dynamic, sc_box host);
