#include "import/sky/radiance.h"

#include "base/maths/maths.h"
#include "import/common/limits.h"

#define MALFORMED(...) SC_FAIL(SCONCE_ERROR_FORMAT, __VA_ARGS__)

enum { LINE_SIZE = 128, MAX_HEADER_SIZE = 1 << 16, RUN_FLAG = 128 };

typedef struct reader {
    const uint8_t *at, *end;
    uint64_t width, height;
    bool from_bottom, from_right;
} reader;

bool sc_is_radiance(const sc_text *content) {
    return content->chars.count >= 2 && memcmp(content->chars.items, "#?", 2) == 0;
}

static size_t bytes_left(const reader *self) {
    return (size_t)(self->end - self->at);
}

/* Truncates a long line. */
static sconce_result read_line(reader *self, char line[LINE_SIZE]) {
    const uint8_t *end = memchr(self->at, '\n', SC_MIN(bytes_left(self), MAX_HEADER_SIZE));
    if (!end)
        return MALFORMED("the header is cut short");
    const size_t length = SC_MIN((size_t)(end - self->at), LINE_SIZE - 1);
    memcpy(line, self->at, length);
    line[length] = '\0';
    line[strcspn(line, "\r")] = '\0';
    self->at = end + 1;
    return SCONCE_OK;
}

/* Such as "-Y 512". */
static bool parse_axis(const char **text, char axis, char *sign, uint64_t *size) {
    const char *at = *text + strspn(*text, " ");
    if ((at[0] != '-' && at[0] != '+') || at[1] != axis)
        return false;
    *sign = at[0];
    at += 2 + strspn(at + 2, " ");
    char *after;
    *size = strtoull(at, &after, 10);
    *text = after;
    return *at >= '0' && *at <= '9';
}

static sconce_result read_header(reader *self) {
    static const char format[] = "FORMAT=";
    const uint8_t *start = self->at;
    char line[LINE_SIZE] = "";
    do {
        SC_TRY(read_line(self, line));
        if (self->at - start > MAX_HEADER_SIZE)
            return MALFORMED("the header does not end");
        if (strncmp(line, format, strlen(format)) == 0 && !strstr(line, "32-bit_rle_rgbe"))
            return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "only the format 32-bit_rle_rgbe can be read");
    } while (*line);

    SC_TRY(read_line(self, line));
    const char *rest = line;
    char down = 0, across = 0;
    if (!parse_axis(&rest, 'Y', &down, &self->height) ||
        !parse_axis(&rest, 'X', &across, &self->width))
        return MALFORMED("the header must end with a size, as in \"-Y 512 +X 1024\"");
    self->from_bottom = down == '+';
    self->from_right = across == '-';
    return SCONCE_OK;
}

/* Fills every fourth byte of `row`, or with no `row` only checks the data. */
static bool unpack_channel(reader *self, uint8_t *row) {
    for (size_t done = 0; done < self->width;) {
        if (bytes_left(self) < 2)
            return false;
        const bool is_run = *self->at > RUN_FLAG;
        const size_t count = *self->at++ - (is_run ? RUN_FLAG : 0), stored = is_run ? 1 : count;
        if (count == 0 || count > self->width - done || stored > bytes_left(self))
            return false;
        for (size_t i = 0; row && i < count; i++)
            row[4 * (done + i)] = self->at[is_run ? 0 : i];
        self->at += stored;
        done += count;
    }
    return true;
}

/* A row is either flat RGBE pixels, or a marker with its width and then run-length coded
 * channels. */
static bool unpack_row(reader *self, uint8_t *row) {
    const uint8_t *mark = self->at;
    if (self->width >= 8 && bytes_left(self) >= 4 && mark[0] == 2 && mark[1] == 2 &&
        mark[2] < RUN_FLAG) {
        self->at += 4;
        bool is_whole = 256U * mark[2] + mark[3] == self->width;
        for (int channel = 0; channel < 4 && is_whole; channel++)
            is_whole = unpack_channel(self, row ? row + channel : NULL);
        return is_whole;
    }
    const size_t size = 4 * (size_t)self->width;
    if (bytes_left(self) < size)
        return false;
    if (row)
        memcpy(row, self->at, size);
    self->at += size;
    return true;
}

/* Much faster than decoding, so that a corrupt file is rejected early. */
static sconce_result check_rows(reader self) {
    for (uint32_t row = 0; row < self.height; row++)
        if (!unpack_row(&self, NULL))
            return MALFORMED("the image is damaged or cut short at row %u of %u", row + 1,
                             (uint32_t)self.height);
    return SCONCE_OK;
}

static void decode_rows(reader *self, uint8_t *packed, sc_sky_picture *picture) {
    float scales[UINT8_MAX + 1] = {0};
    for (int exponent = 1; exponent <= UINT8_MAX; exponent++)
        scales[exponent] = sc_min(ldexpf(1, exponent - 136), SC_MAX_COORDINATE / 256);
    const uint32_t width = picture->source_width, height = picture->source_height;
    for (uint32_t row = 0; row < height && unpack_row(self, packed); row++) {
        for (size_t x = 0; x < width; x++) {
            const uint8_t *pixel = packed + 4 * (self->from_right ? width - 1 - x : x);
            for (size_t channel = 0; channel < 3; channel++)
                picture->row[3 * x + channel] = (float)pixel[channel] * scales[pixel[3]];
        }
        sc_add_sky_row(picture, self->from_bottom ? height - 1 - row : row);
    }
}

sconce_result sc_read_radiance(const sc_text *content, sc_sky_picture *picture) {
    const uint8_t *bytes = (const uint8_t *)content->chars.items;
    reader self = {.at = bytes, .end = bytes + content->chars.count};
    SC_TRY(read_header(&self));
    SC_TRY(sc_start_sky_picture(picture, self.width, self.height));
    SC_TRY(check_rows(self));
    uint8_t *packed = calloc(picture->source_width, 4);
    if (!packed)
        return SC_OUT_OF_MEMORY();
    decode_rows(&self, packed, picture);
    free(packed);
    return SCONCE_OK;
}
