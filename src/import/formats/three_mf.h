/* 3MF, the format of 3D printers: XML parts in a ZIP archive. Assimp's reader ends the process on a
 * thumbnail, which nearly every such file has. */
#pragma once

#include "import/model/model.h"

sconce_result sc_read_3mf(sc_model *model);
