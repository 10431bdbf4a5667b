/* Wavefront OBJ, with its MTL files. */
#pragma once

#include "import/model/model.h"

sconce_result sc_read_obj(sc_model *model);
