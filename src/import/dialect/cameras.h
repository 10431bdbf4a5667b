/* The <Cameras> of both dialects. */
#pragma once

#include "import/dialect/elements.h"

sconce_result sc_read_cameras(sc_dialect *self);
