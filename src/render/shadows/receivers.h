/* Where along a view a directional light's cascades have to reach. */
#pragma once

#include "render/shadows/caster_query.h"

/* `all` is around the lit objects in view, `movers` around the dynamic ones among them, and `own`
 * around the host's. */
sc_receiver_depths sc_survey_receivers(const sc_caster_query *reach, const sc_frustum *frustum,
                                       sc_box all, sc_box movers, sc_box own);
