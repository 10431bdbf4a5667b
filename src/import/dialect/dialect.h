/* Two XML dialects: the Goknar engine's, and that of METU's ray tracing courses, which it grew
 * from. Both have the root <Scene>, and values in the text of elements. */
#pragma once

#include "import/xml/xml.h"

bool sc_is_dialect(const sc_element *root);
sconce_result sc_read_dialect(sc_file *file, const sc_element *root);
