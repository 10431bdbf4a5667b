/* Where along a view a directional light's cascades have to reach. */
#pragma once

#include "render/shadows/reach.h"

/* `all` is around the lit objects in view, and `movers` around the dynamic ones among them. */
sc_receiver_depths sc_survey_receivers(const sc_reach *reach, const sc_frustum *frustum, sc_box all,
                                       sc_box movers);
