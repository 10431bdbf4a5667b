/* How a pipeline reads its mesh. */
#pragma once

#include "gpu/pipeline.h"
#include "shader/bindings.h"
#include "shader/shader_key.h"

sc_vertex_input sc_vertex_input_for(const sc_shader_key *key,
                                    const uint16_t strides[SC_STREAM_COUNT]);
