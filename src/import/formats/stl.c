#include "import/formats/stl.h"

#include "import/common/bytes.h"
#include "import/model/weld.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

enum { TITLE_SIZE = 80, HEADER_SIZE = 84, FACET_SIZE = 50, VECTOR_SIZE = 12 };

static sconce_result add_vertex(sc_soup *soup, const double position[3], uint32_t color) {
    SC_TRY(sc_add_position(soup, position));
    const uint32_t number = (uint32_t)sc_value_count(soup, SC_POSITIONS);
    return SC_PUSH(soup->outline, (sc_corner){{[SC_POSITIONS] = number, [SC_COLORS] = color}});
}

/* Materialise Magics writes "COLOR=" and the part's own colour. NULL for any other exporter. */
static const uint8_t *find_part_color(const char *title) {
    static const char tag[] = "COLOR=";
    const size_t length = strlen(tag);
    for (size_t i = 0; i + length + 3 <= TITLE_SIZE; i++)
        if (memcmp(title + i, tag, length) == 0)
            return (const uint8_t *)title + i + length;
    return NULL;
}

/* Five bits a channel. For Magics red is lowest, and the top bit means the part's colour. For
 * VisCAM and SolidView blue is lowest, and the top bit means that there is a colour. */
static bool decode_color(unsigned bits, const uint8_t *part_color, double color[4]) {
    const bool has_top_bit = bits >> 15;
    for (unsigned channel = 0; channel < 3; channel++) {
        const unsigned shift = 5 * (part_color ? channel : 2 - channel);
        const bool is_shared = part_color && has_top_bit;
        color[channel] = is_shared ? part_color[channel] : round((bits >> shift & 31) * 255.0 / 31);
    }
    return part_color || has_top_bit;
}

static sconce_result read_facet(sc_soup *soup, const char *facet, const uint8_t *part_color) {
    double color[4] = {0};
    uint32_t color_number = 0;
    if (decode_color(sc_load_u16(facet + FACET_SIZE - 2), part_color, color)) {
        SC_TRY(sc_add_value(soup, SC_COLORS, color));
        color_number = (uint32_t)sc_value_count(soup, SC_COLORS);
    }
    for (size_t corner = 1; corner <= 3; corner++) { /* after the normal */
        const char *at = facet + VECTOR_SIZE * corner;
        const double position[] = {sc_load_f32(at), sc_load_f32(at + 4), sc_load_f32(at + 8)};
        SC_TRY(add_vertex(soup, position, color_number));
    }
    return sc_add_outline(soup, SCONCE_TOPOLOGY_TRIANGLES);
}

/* Some exporters write the tag, and then leave every facet's bits at 0. That does not mean black.
 */
static bool has_facet_bits(const char *bytes, size_t facets) {
    for (size_t i = 1; i <= facets; i++)
        if (sc_load_u16(bytes + HEADER_SIZE + FACET_SIZE * i - 2) != 0)
            return true;
    return false;
}

static sconce_result read_binary(const sc_model *model, sc_soup *soup) {
    const char *bytes = model->content->chars.items;
    const size_t size = model->content->chars.count;
    if (size < HEADER_SIZE)
        return SC_REJECT(model->file, 0, "not an STL file, or one that is cut short at byte %zu",
                         size);
    const size_t room = (size - HEADER_SIZE) / FACET_SIZE;
    size_t facets = sc_load_u32(bytes + TITLE_SIZE);
    /* A streaming writer left the count at 0. */
    if (facets == 0 && size == HEADER_SIZE + FACET_SIZE * room)
        facets = room;
    if (facets > room)
        return SC_REJECT(
            model->file, 0,
            "not an STL file, or one that is cut short at byte %zu, in facet %zu of %zu", size,
            room + 1, facets);
    if (facets < room)
        sc_warn(model->file, 0, "what follows the last facet, from byte %zu, is ignored",
                HEADER_SIZE + FACET_SIZE * facets);

    soup->white = UINT8_MAX;
    SC_TRY(sc_add_surface(soup, (sc_surface){0}));
    const uint8_t *part_color = has_facet_bits(bytes, facets) ? find_part_color(bytes) : NULL;
    for (size_t i = 0; i < facets; i++) {
        const size_t offset = HEADER_SIZE + FACET_SIZE * i;
        const sconce_result result = read_facet(soup, bytes + offset, part_color);
        if (result != SCONCE_OK)
            return SC_REFUSE(result, model->file, 0, "%s, at facet %zu of %zu (byte %zu)",
                             sconce_last_error(), i + 1, facets, offset);
        if (i % 0x10000 == 0xFFFF)
            sc_report_progress(model->file, 0.5F * (float)i / (float)facets);
    }
    return SCONCE_OK;
}

/* ASCII STL is read word by word, because exporters break lines anywhere. */
typedef struct text_reader {
    sc_model *model;
    sc_soup *soup;
    const char *at; /* a word, or the end */
    unsigned line;
    bool in_solid;
} text_reader;

static void move_to(text_reader *self, const char *end_of_word) {
    for (self->at = end_of_word; sc_is_space(*self->at); self->at++)
        self->line += *self->at == '\n';
}

static bool take(text_reader *self, const char *word) {
    const char *end = sc_after_word(self->at, word);
    if (end)
        move_to(self, end);
    return end != NULL;
}

static size_t word_length(const char *word) {
    return strcspn(word, " \t\n\v\f");
}

/* Skips a solid's name: the rest of the line, unless the whole file is on that line. */
static const char *skip_name(text_reader *self, unsigned line) {
    const char *end = self->at;
    while (*self->at && self->line == line) {
        const char *after = sc_after_word(self->at, "facet");
        if (after && sc_after_word(sc_skip_spaces(after), "normal"))
            break;
        end = self->at + word_length(self->at);
        move_to(self, end);
    }
    return end;
}

static sconce_result begin_solid(text_reader *self, unsigned line) {
    const char *start = self->at;
    const size_t length = (size_t)(skip_name(self, line) - start);
    const char *name = sc_arena_copy(&self->model->arena, start, length);
    if (!name)
        return SCONCE_ERROR_MEMORY;
    self->in_solid = true;
    return sc_add_surface(self->soup, (sc_surface){.node_name = *name ? name : NULL});
}

static sconce_result read_vertex(text_reader *self) {
    double position[3];
    for (int axis = 0; axis < 3; axis++) {
        if (!*self->at)
            return SC_FAIL(SCONCE_ERROR_FORMAT, "the file is cut short");
        const char *end = sc_scan_number(self->at, &position[axis]);
        const bool has_comma = end && end[0] == ',' && sc_is_digit(end[1]);
        if (!end || (*end && !sc_is_space(*end)))
            return SC_FAIL(SCONCE_ERROR_FORMAT, "vertex has \"%.*s\", which %s",
                           (int)SC_MIN(word_length(self->at), 40), self->at,
                           has_comma ? "looks like a decimal comma: write a point, as in 0.5"
                                     : "is not a number");
        move_to(self, end);
    }
    return add_vertex(self->soup, position, 0);
}

static sconce_result end_facet(const text_reader *self, unsigned line) {
    const size_t corners = self->soup->outline.count;
    if (corners == 1 || corners == 2)
        sc_warn(self->model->file, line, "a facet with under three corners is left out");
    return sc_add_outline(self->soup, SCONCE_TOPOLOGY_TRIANGLES);
}

static sconce_result read_word(text_reader *self) {
    const unsigned line = self->line;
    if (take(self, "vertex"))
        return read_vertex(self);
    if (take(self, "endsolid") || (take(self, "end") && take(self, "solid"))) {
        self->in_solid = false;
        skip_name(self, line);
        return end_facet(self, line);
    }
    if (take(self, "solid"))
        return begin_solid(self, line);
    if (take(self, "facet") || take(self, "endfacet"))
        return end_facet(self, line);
    move_to(self, self->at + word_length(self->at));
    return SCONCE_OK;
}

static sconce_result read_text(sc_model *model, sc_soup *soup) {
    SC_TRY(sc_decode_text(model->content));
    const char *text = model->content->chars.items;
    text_reader self = {.model = model, .soup = soup, .line = 1};
    move_to(&self, text);
    if (!sc_starts_with(self.at, "solid"))
        return SC_REJECT(model->file, self.line,
                         "not an STL file: it does not begin with \"solid\"");
    const unsigned first_line = self.line;
    move_to(&self, self.at + strlen("solid"));
    SC_TRY_AT(model->file, first_line, begin_solid(&self, first_line));
    for (size_t words = 1; *self.at; words++) {
        const unsigned line = self.line;
        SC_TRY_AT(model->file, line, read_word(&self));
        if (words % 0x100000 == 0)
            sc_report_progress(model->file,
                               0.5F * (float)(self.at - text) / (float)model->content->chars.count);
    }
    if (self.in_solid)
        return SC_REJECT(model->file, self.line, "the file is cut short: it has no \"endsolid\"");
    return SCONCE_OK;
}

/* A binary file may begin with "solid" too. Its count of facets has a top byte of 0 to 3, which
 * text has there only if it is UTF-16 or UTF-32. */
static bool is_binary(const sc_text *content) {
    const char *bytes = content->chars.items;
    const size_t size = content->chars.count;
    if (size < HEADER_SIZE)
        return false;
    const uint64_t wanted = HEADER_SIZE + FACET_SIZE * (uint64_t)sc_load_u32(bytes + TITLE_SIZE);
    const bool is_padded = wanted > HEADER_SIZE && size > wanted && size < wanted + FACET_SIZE;
    if (size == wanted || is_padded)
        return true;
    const size_t text_size = sc_size_without_padding(content);
    return !sc_is_wide_text(content) && text_size >= HEADER_SIZE &&
           (uint8_t)bytes[HEADER_SIZE - 1] < 4;
}

sconce_result sc_read_stl(sc_model *model) {
    model->file->z_is_up = true; /* as printers and CAD programs have it */
    /* The file's normals are often zero or stale, so they are derived from the winding. */
    sc_soup soup = {.group = SC_FLAT_GROUP};
    sconce_result result =
        is_binary(model->content) ? read_binary(model, &soup) : read_text(model, &soup);
    if (result == SCONCE_OK)
        result = sc_add_soup(model, &soup);
    sc_free_soup(&soup);
    return result;
}
