/* Sets text on a dark card, in a font that is compiled in. */
#pragma once

#include "common.h"

/* Each colours the text after it. Printable text holds none of these bytes. */
#define COLOR_PLAIN "\1"
#define COLOR_DIM "\2"
#define COLOR_ACCENT "\3"
#define COLOR_ERROR "\4"

/* `scale` is 1 at 96 dots an inch. Lines wrap, and the end is cut, to fit in `width` by `height`.
 * The caller frees the pixels. */
sconce_result panel_paint(const char *string, float scale, uint32_t width, uint32_t height,
                          sconce_image *card);
