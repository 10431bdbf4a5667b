/* Reads the objects of the METU course dialect. */
#pragma once

#include "import/dialect/elements.h"

sconce_result sc_read_course(sc_dialect *self);
