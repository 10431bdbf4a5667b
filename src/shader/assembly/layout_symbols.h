/* Reflection of the structs in shaders/interface/layouts.glsl, whose fields are tightly packed. */
#pragma once

#include "shader/assembly/symbols.h"

/* Makes each struct a list of its fields, with the columns `name`, `declaration`, `offset`, `row`
 * and `swizzle`. A row is 16 bytes. It also defines ${STRUCT.ROWS}, and ${STRUCT.FIELD} as that
 * field's first row. */
void sc_define_layouts(sc_symbols *symbols, const char *glsl);
