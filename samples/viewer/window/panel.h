/* Renders text onto a dark card, in an embedded font. */
#pragma once

#include "common.h"

/* Each code colours the text after it. Escaped text contains none of these bytes. */
#define COLOR_PLAIN "\1"
#define COLOR_DIM "\2"
#define COLOR_ACCENT "\3"
#define COLOR_ERROR "\4"

/* `scale` is 1 at 96 dpi. Lines are wrapped and truncated to fit `width` by `height`. The caller
 * frees the pixels. */
sconce_result panel_paint(const char *string, float scale, uint32_t width, uint32_t height,
                          sconce_image *card);
