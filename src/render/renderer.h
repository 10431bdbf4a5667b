/* A renderer as the rest of the library sees it. */
#pragma once

#include "render/share_group.h"

/* For the canvas alone, before the first frame: in a host's command buffer nothing may wait. */
sconce_result sc_enable_throttle(sconce_renderer *renderer);
