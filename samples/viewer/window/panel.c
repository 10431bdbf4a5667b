#include "panel.h"

#include "text.h"

#include <math.h>
#include <stb_truetype.h>

static const char font_file[] = {
#include "font.ttf.inc"
};

static const float FONT_HEIGHT = 15, LINE_HEIGHT = 17, PADDING = 8; /* pixels at scale 1 */

static const uint8_t paper[4] = {16, 17, 22, 246};
static const uint8_t inks[][4] = {
    {236, 236, 240, 255}, {160, 164, 176, 255}, {255, 196, 110, 255}, {255, 110, 100, 255}};

typedef struct typesetter {
    stbtt_fontinfo font;
    float units;                            /* pixels for each of the font's */
    int advance, leading, baseline, margin; /* pixels */
    int columns, rows;                      /* the most that fit */
} typesetter;

static void stamp_glyph(const typesetter *type, uint32_t code, int column, int row,
                        const uint8_t ink[4], sconce_image *card) {
    int width = 0, height = 0, left, top;
    uint8_t *coverage = stbtt_GetCodepointBitmap(&type->font, type->units, type->units, (int)code,
                                                 &width, &height, &left, &top);
    left += type->margin + column * type->advance;
    top += type->margin + row * type->leading + type->baseline;
    for (int i = 0; coverage && i < width * height; i++) {
        const uint32_t x = left + i % width, y = top + i / width;
        if (x >= card->width || y >= card->height)
            continue;
        uint8_t *pixel = card->pixels + 4 * ((size_t)y * card->width + x);
        for (int channel = 0; channel < 4; channel++)
            pixel[channel] =
                (uint8_t)(pixel[channel] + (ink[channel] - pixel[channel]) * coverage[i] / 255);
    }
    stbtt_FreeBitmap(coverage, NULL);
}

/* Whether the word at `rest` should go whole to the next line. */
static bool would_split(const typesetter *type, const char *rest, int column) {
    const int length = (int)strcspn(rest, " \n");
    return column + length > type->columns && length <= type->columns;
}

/* Measures the text, and paints it too if the card has pixels. */
static void set_text(const typesetter *type, const char *rest, sconce_image *card) {
    const uint8_t *ink = inks[0];
    int column = 0, row = 0, widest = 0, last_row = 0;
    while (*rest && row < type->rows) {
        const uint32_t code = utf8_next(&rest);
        if (code <= COUNT(inks)) {
            ink = inks[code - 1];
            continue;
        }
        const bool breaks = code == '\n' || (code == ' ' && would_split(type, rest, column + 1));
        if (breaks || column == type->columns) {
            column = 0;
            row++;
        }
        if (breaks || row == type->rows)
            continue;
        if (card->pixels)
            stamp_glyph(type, code, column, row, ink, card);
        column++;
        widest = column > widest ? column : widest;
        last_row = row;
    }
    card->width = 2 * type->margin + widest * type->advance;
    card->height = 2 * type->margin + (last_row + 1) * type->leading;
}

static int cells_in(uint32_t pixels, int margin, int cell) {
    const int count = ((int)pixels - 2 * margin) / cell;
    return count > 1 ? count : 1;
}

sconce_result panel_paint(const char *string, float scale, uint32_t width, uint32_t height,
                          sconce_image *card) {
    typesetter type;
    if (!stbtt_InitFont(&type.font, (const unsigned char *)font_file, 0))
        return FAIL(SCONCE_ERROR_FORMAT, "the program was built with a font that is not TrueType");
    int advance, ascent;
    stbtt_GetCodepointHMetrics(&type.font, 'M', &advance, NULL);
    stbtt_GetFontVMetrics(&type.font, &ascent, NULL, NULL);
    type.units = stbtt_ScaleForPixelHeight(&type.font, FONT_HEIGHT * scale);
    type.advance = (int)ceilf((float)advance * type.units);
    type.baseline = (int)ceilf((float)ascent * type.units);
    type.leading = (int)ceilf(LINE_HEIGHT * scale);
    type.margin = (int)ceilf(PADDING * scale);
    type.columns = cells_in(width, type.margin, type.advance);
    type.rows = cells_in(height, type.margin, type.leading);

    *card = (sconce_image){0};
    set_text(&type, string, card);
    const size_t count = (size_t)card->width * card->height;
    card->pixels = malloc(count * sizeof paper);
    if (!card->pixels)
        return OUT_OF_MEMORY();
    for (size_t i = 0; i < count; i++)
        memcpy(card->pixels + i * sizeof paper, paper, sizeof paper);
    set_text(&type, string, card);
    return SCONCE_OK;
}
