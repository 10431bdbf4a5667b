/* For CPU drivers only. lavapipe inlines from the leaves up, and clones a function's whole inlined
 * body at each level of calls, so its compile time grows with their depth. A function that has one
 * call site can instead be moved there, with no copy and no new id. shaderc offers inlining only as
 * part of its full optimizer, which takes longer than the driver saves. */
#pragma once

#include "shader/spirv.h"

/* `spirv` must be a valid module from glslang. A failure leaves it as it was. */
sconce_result sc_inline_single_calls(sc_spirv *spirv);
