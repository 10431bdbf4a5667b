/* Radiance .hdr files. stb_image reads them too, but accepts truncated files, and keeps every pixel
 * of a huge one in memory. */
#pragma once

#include "base/containers/text.h"
#include "import/sky/picture.h"

bool sc_is_radiance(const sc_text *content);

/* The message does not name the file. */
sconce_result sc_read_radiance(const sc_text *content, sc_sky_picture *picture);
