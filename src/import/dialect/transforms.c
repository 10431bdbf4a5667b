/* The course's named transformations. */
#include "import/dialect/transforms.h"

#include "import/text/words.h"

typedef enum kind { TRANSLATION, SCALING, ROTATION, COMPOSITE } kind;
static const char *const names[] = {"Translation", "Scaling", "Rotation", "Composite", NULL};

sconce_result sc_index_transformations(sc_dialect *self) {
    sc_warn_of_others(self, self->transformations, names);
    for (kind each = 0; names[each]; each++)
        SC_TRY(sc_index(self, self->transformations, names[each]));
    return SCONCE_OK;
}

static sconce_result read_matrix(const sc_dialect *self, const sc_element *element, kind which,
                                 mat4s *matrix) {
    static const size_t counts[] = {3, 3, 4, 16};
    double numbers[16] = {0};
    size_t count = 0;
    SC_TRY_AT(self->file, element->text_line,
              sc_parse_numbers(names[which], element->text, numbers, 16, &count));
    if (count != counts[which])
        return SC_REJECT(self->file, element->text_line, "%s has %zu numbers, but must have %zu",
                         names[which], count, counts[which]);
    mat4s rows;
    for (size_t i = 0; i < 16; i++)
        rows.raw[i / 4][i % 4] = (float)numbers[i];
    const float *first = rows.raw[0];
    const vec3s axis = sc_unit(sc_load3(first + 1), (vec3s){{0}});
    switch (which) {
    case TRANSLATION: *matrix = glms_translate_make(sc_load3(first)); break;
    case SCALING: *matrix = glms_scale_make(sc_load3(first)); break;
    case COMPOSITE: *matrix = glms_mat4_transpose(rows); break;
    case ROTATION:
        if (glms_vec3_norm2(axis) == 0 && first[0] != 0)
            return SC_REJECT(self->file, element->text_line, "the axis of the Rotation is zero");
        *matrix = glms_rotate_make(glm_rad(first[0]), axis);
        break;
    }
    return SCONCE_OK;
}

sconce_result sc_transform(const sc_dialect *self, const sc_element *list, mat4s *matrix) {
    for (const char *text = list ? list->text : ""; *text;) {
        char word[32];
        sc_copy_word(&text, word, sizeof word);
        kind which = 0;
        while (names[which] && sc_lower(names[which][0]) != sc_lower(word[0]))
            which++;
        if (!names[which] || !sc_is_digit(word[1]))
            return SC_REJECT(self->file, list->text_line,
                             "\"%s\" is no transformation: write t, s, r or c, and then an id",
                             word);
        const sc_element *element = NULL;
        mat4s step = glms_mat4_identity();
        SC_TRY(sc_resolve(self, list->text_line, names[which], word + 1, &element));
        SC_TRY(read_matrix(self, element, which, &step));
        *matrix = glms_mat4_mul(step, *matrix);
    }
    return SCONCE_OK;
}
