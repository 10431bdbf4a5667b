#include "panel.h"

#include "escape.h"

#include <math.h>
#include <stb_truetype.h>

static const char font_file[] = {
#include "font.ttf.inc"
};

static const float FONT_HEIGHT = 15, LINE_HEIGHT = 17, PADDING = 8; /* pixels at scale 1 */

static const uint8_t background[4] = {16, 17, 22, 246};
static const uint8_t palette[][4] = {
    {236, 236, 240, 255}, {160, 164, 176, 255}, {255, 196, 110, 255}, {255, 110, 100, 255}};

typedef struct text_layout {
    stbtt_fontinfo font;
    float units;                            /* pixels per font unit */
    int advance, leading, baseline, margin; /* pixels */
    int columns, rows;                      /* the maximum that fits */
} text_layout;

static void draw_glyph(const text_layout *layout, uint32_t code, int column, int row,
                       const uint8_t color[4], sconce_image *card) {
    int width = 0, height = 0, left, top;
    uint8_t *coverage = stbtt_GetCodepointBitmap(&layout->font, layout->units, layout->units,
                                                 (int)code, &width, &height, &left, &top);
    left += layout->margin + column * layout->advance;
    top += layout->margin + row * layout->leading + layout->baseline;
    for (int i = 0; coverage && i < width * height; i++) {
        const uint32_t x = left + i % width, y = top + i / width;
        if (x >= card->width || y >= card->height)
            continue;
        uint8_t *pixel = card->pixels + 4 * ((size_t)y * card->width + x);
        for (int channel = 0; channel < 4; channel++)
            pixel[channel] =
                (uint8_t)(pixel[channel] + (color[channel] - pixel[channel]) * coverage[i] / 255);
    }
    stbtt_FreeBitmap(coverage, NULL);
}

/* Whether the word at `rest` should wrap to the next line. */
static bool would_split(const text_layout *layout, const char *rest, int column) {
    const int length = (int)strcspn(rest, " \n");
    return column + length > layout->columns && length <= layout->columns;
}

/* Measures the text, and paints it too if the card has pixels. */
static void lay_out_text(const text_layout *layout, const char *rest, sconce_image *card) {
    const uint8_t *color = palette[0];
    int column = 0, row = 0, widest = 0, last_row = 0;
    while (*rest && row < layout->rows) {
        const uint32_t code = utf8_next(&rest);
        if (code <= SC_COUNT(palette)) {
            color = palette[code - 1];
            continue;
        }
        const bool breaks = code == '\n' || (code == ' ' && would_split(layout, rest, column + 1));
        if (breaks || column == layout->columns) {
            column = 0;
            row++;
        }
        if (breaks || row == layout->rows)
            continue;
        if (card->pixels)
            draw_glyph(layout, code, column, row, color, card);
        column++;
        widest = SC_MAX(widest, column);
        last_row = row;
    }
    card->width = 2 * layout->margin + widest * layout->advance;
    card->height = 2 * layout->margin + (last_row + 1) * layout->leading;
}

static int cells_in(uint32_t pixels, int margin, int cell) {
    const int count = ((int)pixels - 2 * margin) / cell;
    return SC_MAX(count, 1);
}

sconce_result panel_paint(const char *string, float scale, uint32_t width, uint32_t height,
                          sconce_image *card) {
    text_layout layout;
    if (!stbtt_InitFont(&layout.font, (const unsigned char *)font_file, 0))
        return SC_FAIL(SCONCE_ERROR_FORMAT,
                       "the program was built with a font that is not TrueType");
    int advance, ascent;
    stbtt_GetCodepointHMetrics(&layout.font, 'M', &advance, NULL);
    stbtt_GetFontVMetrics(&layout.font, &ascent, NULL, NULL);
    layout.units = stbtt_ScaleForPixelHeight(&layout.font, FONT_HEIGHT * scale);
    layout.advance = (int)ceilf((float)advance * layout.units);
    layout.baseline = (int)ceilf((float)ascent * layout.units);
    layout.leading = (int)ceilf(LINE_HEIGHT * scale);
    layout.margin = (int)ceilf(PADDING * scale);
    layout.columns = cells_in(width, layout.margin, layout.advance);
    layout.rows = cells_in(height, layout.margin, layout.leading);

    *card = (sconce_image){0};
    lay_out_text(&layout, string, card);
    const size_t count = (size_t)card->width * card->height;
    card->pixels = malloc(count * sizeof background);
    if (!card->pixels)
        return SC_OUT_OF_MEMORY();
    for (size_t i = 0; i < count; i++)
        memcpy(card->pixels + i * sizeof background, background, sizeof background);
    lay_out_text(&layout, string, card);
    return SCONCE_OK;
}
