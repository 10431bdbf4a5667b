/* Sconce's own scene format. */
#pragma once

#include "import/xml/xml.h"

sconce_result sc_read_native(sc_file *file, const sc_element *root);
