/* Goknar's objects. */
#pragma once

#include "import/dialect/elements.h"

sconce_result sc_read_goknar(sc_dialect *self);
