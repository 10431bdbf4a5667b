/* The directives of the GLSL pieces. */
#include "shader/writer.h"
#include "support/testing.h"

static char written[4096];

static sconce_result write_piece(const sc_piece *piece, sc_features features) {
    sc_writer writer = {.features = features};
    sc_text glsl = {0};
    sc_write_piece(&writer, piece);
    const sconce_result result = sc_finish_writing(&writer, &glsl);
    snprintf(written, sizeof written, "%s", glsl.chars.items ? glsl.chars.items : "");
    sc_text_free(&glsl);
    return result;
}

static sconce_result write_text(const char *lines, sc_features features) {
    char text[2048];
    snprintf(text, sizeof text, "#pragma main\n%s\n", lines);
    return write_piece(&(sc_piece){.file = "piece.glsl", .text = text}, features);
}

TEST(every_piece_is_well_formed) {
    size_t count = 0;
    for (; sc_pieces[count].file; count++)
        OK(write_piece(&sc_pieces[count], 0));
    assert_true(count > 0);
}

TEST(a_mistake_in_a_directive_is_an_error_at_its_line_even_where_it_is_skipped) {
    static const struct {
        const char *lines, *error;
    } cases[] = {
        {.lines = "#if LTI\n#endif", .error = "piece.glsl:2: expected a feature, not LTI"},
        {.lines = "#if LIT && DIFFUSE_MAPS\n#endif",
         .error = ":2: expected a feature, not DIFFUSE_MAPS"},
        {.lines = "#if LIT\n#if BLENDED\n#endif\n#endif",
         .error = ":3: expected a feature, not BLENDED"},
        {.lines = "#if !LIT\n#elif PHON\n#endif", .error = ":3: expected a feature, not PHON"},
        {.lines = "#if (LIT || MASK\n#endif", .error = ":2: expected ) before the end"},
        {.lines = "#if LIT)\n#endif", .error = ":2: expected the end of the line, not )"},
        {.lines = "#if LIT & MASK\n#endif", .error = ":2: expected the end of the line, not &"},
        {.lines = "#if LIT ||\nMASK\n#endif", .error = ":2: expected a feature before the end"},
        {.lines = "#ifdef LIT\n#endif", .error = "not ifdef"},
        {.lines = "#if LIT\n#else MASK\n#endif", .error = ":3: expected the end of the line"},
        {.lines = "#if LIT\n#else\n#else\n#endif", .error = ":4: this branch follows no #if"},
        {.lines = "#endif", .error = ":2: this #endif closes no #if"},
        {.lines = "#if LIT", .error = "never closed"},
        {.lines = "#pragma function", .error = ":2: a #pragma must name a section"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        REFUSED(write_text(cases[i].lines, 0), SCONCE_ERROR_SHADER, cases[i].error);
}

static const char *const names[] = {"LIT", "MASK", "UVS", "NORMAL_MAP"};

/* Appends a condition, and returns its truth table: a bit for each choice among `names`. */
static unsigned random_condition(dice *random, int depth, sc_text *text) {
    static const unsigned truths[] = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};
    const uint32_t choice = depth == 0 ? 0 : below(random, 4);
    if (choice == 0) {
        const uint32_t name = below(random, COUNT(names));
        sc_text_print(text, "%s", names[name]);
        return truths[name];
    }
    if (choice == 1) {
        sc_text_print(text, "!");
        return ~random_condition(random, depth - 1, text);
    }
    sc_text_print(text, "(");
    const unsigned a = random_condition(random, depth - 1, text);
    sc_text_print(text, choice == 2 ? " || " : " && ");
    const unsigned b = random_condition(random, depth - 1, text);
    sc_text_print(text, choice == 2 ? " && " : " || ");
    const unsigned c = random_condition(random, depth - 1, text);
    sc_text_print(text, ")");
    return choice == 2 ? a | (b & c) : (a & b) | c;
}

TEST(seeded_conditions_mean_what_they_do_in_c) {
    const sc_features bits[] = {SC_WITH(LIT), SC_WITH(MASK), sc_with_stream(SC_UVS),
                                sc_with_map(SC_NORMAL_MAP)};
    for (uint64_t seed = 0; seed < 200; seed++) {
        dice random = {.state = seed};
        sc_text text = {0};
        sc_text_print(&text, "#if ");
        const unsigned first = random_condition(&random, 3, &text);
        sc_text_print(&text, "\nfirst\n#elif ");
        const unsigned second = random_condition(&random, 2, &text);
        sc_text_print(&text, " // a comment\nsecond\n#else\nneither\n#endif");
        for (unsigned choice = 0; choice < 16; choice++) {
            sc_features features = 0;
            for (size_t i = 0; i < COUNT(bits); i++)
                features |= choice >> i & 1U ? bits[i] : 0;
            OK(write_text(text.chars.items, features));
            assert_int_equal(strstr(written, "first") != NULL, first >> choice & 1U);
            assert_int_equal(strstr(written, "second") != NULL, (~first & second) >> choice & 1U);
            assert_int_equal(strstr(written, "neither") != NULL, (~first & ~second) >> choice & 1U);
        }
        sc_text_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_piece_is_well_formed),
        cmocka_unit_test(a_mistake_in_a_directive_is_an_error_at_its_line_even_where_it_is_skipped),
        cmocka_unit_test(seeded_conditions_mean_what_they_do_in_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
