/* The <Lights> of both dialects. */
#pragma once

#include "import/dialect/elements.h"

sconce_result sc_read_lights(sc_dialect *self);
