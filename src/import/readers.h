/* The formats. Each reader fills `file`. */
#pragma once

#include "import/text/xml.h"

sconce_result sc_read_native(sc_file *file, const sc_element *root);
