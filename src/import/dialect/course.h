/* The course's objects. */
#pragma once

#include "import/dialect/elements.h"

sconce_result sc_read_course(sc_dialect *self);
