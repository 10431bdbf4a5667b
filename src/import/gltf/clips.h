/* A glTF file's animations. They are read after all the nodes. */
#pragma once

#include "import/gltf/document.h"

sconce_result sc_read_gltf_clips(sc_gltf *gltf);
