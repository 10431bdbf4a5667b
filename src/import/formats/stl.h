/* STL, as text or binary. */
#pragma once

#include "import/model/model.h"

sconce_result sc_read_stl(sc_model *model);
