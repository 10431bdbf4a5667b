/* How shader files are expanded and linked. */
#include "shader/assembly/expander.h"
#include "shader/assembly/linker.h"
#include "shader/builder.h"
#include "shader/spirv.h"
#include "support/testing.h"

static const char *const names[] = {"LIT", "MASK", "UVS", "NORMAL_MAP"};
static char written[4096];

/* `flags` has a bit for each of `names`. */
static sconce_result assemble(const char *text, unsigned flags, bool is_vertex_stage,
                              sc_varyings *varyings) {
    const sc_shader_file files[] = {{"a/main.frag", text}, {"a/part.glsl", "float part;\n"}, {0}};
    sc_symbols symbols = {0};
    for (size_t i = 0; i < COUNT(names); i++)
        sc_define_flag(&symbols, names[i], flags >> i & 1U);
    sc_declare_list(&symbols, "empty");
    for (int i = 1; i <= 2; i++) {
        sc_begin_row(&symbols, "pair");
        sc_define_number(&symbols, "number", i);
    }
    sc_lines lines = {0};
    sc_text glsl = {0};
    sc_line_origins origins = {0};
    sconce_result result = sc_expand_shader(files, files[0].path, &symbols, &lines);
    const sc_link_params params = {
        .lines = &lines, .is_vertex_stage = is_vertex_stage, .varyings = varyings};
    if (result == SCONCE_OK)
        result = sc_link_stage(&params, &glsl, &origins);
    snprintf(written, sizeof written, "%s", sc_text_string(&glsl));
    free(origins.items);
    sc_text_free(&glsl);
    sc_lines_free(&lines);
    sc_symbols_free(&symbols);
    return result;
}

static sconce_result write_text(const char *text, unsigned flags) {
    return assemble(text, flags, false, &(sc_varyings){0});
}

TEST(a_mistake_in_a_directive_is_an_error_at_its_line_even_where_it_is_skipped) {
    static const struct {
        const char *lines, *error;
    } cases[] = {
        {"#if LTI\n#endif", "a/main.frag:1: expected a symbol, not LTI"},
        {"#if LIT && DIFFUSE_MAPS\n#endif", ":1: expected a symbol, not DIFFUSE_MAPS"},
        {"#if LIT\n#if BLENDED\n#endif\n#endif", ":2: expected a symbol, not BLENDED"},
        {"#if !LIT\n#elif PHON\n#endif", ":2: expected a symbol, not PHON"},
        {"#if (LIT || MASK\n#endif", ":1: expected ) before the end"},
        {"#if LIT)\n#endif", ":1: expected the end of the line, not )"},
        {"#if LIT & MASK\n#endif", ":1: expected the end of the line, not &"},
        {"#if LIT ||\nMASK\n#endif", ":1: expected a symbol before the end"},
        {"#ifdef LIT\n#endif", "not ifdef"},
        {"#if LIT\n#else MASK\n#endif", ":2: expected the end of the line"},
        {"#if LIT\n#else\n#else\n#endif", ":3: this branch follows no #if"},
        {"#endif", ":1: this #endif closes no #if"},
        {"#if LIT", "never closed"},
        {"\n#include \"a/absent.glsl\"", ":2: there is no shader file a/absent.glsl"},
        {"#each pairs\n#end", ":1: there is no list pairs"},
        {"#each pair\n${numbers}\n#end", ":2: there is no symbol numbers"},
        {"#each pair\n", "an #each is never closed"},
        {"#end", ":1: this #end closes no #each"},
        {"${number}", ":1: there is no symbol number"},
        {"$LIT", ":1: a $ must start"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        REFUSED(write_text(cases[i].lines, 0), SCONCE_ERROR_SHADER, cases[i].error);
}

TEST(lists_repeat_their_lines_and_a_file_is_included_once) {
    OK(write_text(
        "#include \"a/part.glsl\"\n#include \"a/part.glsl\"\r\n"
        "void main() {\n#each pair\r\n#if LIT\n    part += ${number}.${LIT};\n#endif\n#end\r\n"
        "#each empty\n    never;\n#end\n}\n",
        1));
    assert_string_equal(
        written,
        "float part;\n\n// -- a/main.frag\nvoid main() {\n    part += 1.1;\n    part += 2.1;\n}\n");
}

TEST(only_what_main_reaches_is_kept) {
    OK(write_text("#version 450\n"
                  "layout(binding = 0) uniform Block {\n    float lost_member;\n} block;\n"
                  "layout(binding = 1) uniform LostBlock {\n    float x;\n} lost_block;\n"
                  "// lost comment\nstruct lost_struct {\n    float x;\n};\n"
                  "#define lost_macro 1\n#define MACRO block.lost_member\n"
                  "float lost_member() {\n    return lost_macro;\n}\n"
                  "// kept\nfloat[2] reached(\n    float x) {\n\n    return MACRO;\n}\n"
                  "void main() {\n    reached(a.lost_member); // lost_struct\n}\n",
                  0));
    static const char *const kept[] = {"#version", "} block;", "#define MACRO", "// kept",
                                       "return MACRO"};
    static const char *const lost[] = {"LostBlock", "lost comment", "struct lost", "lost_macro"};
    for (size_t i = 0; i < COUNT(kept); i++)
        REQUIRE(strstr(written, kept[i]), "%s is missing", kept[i]);
    for (size_t i = 0; i < COUNT(lost); i++)
        REQUIRE(!strstr(written, lost[i]), "%s was kept", lost[i]);
}

#define VARYINGS "varying vec2 v_a;\nvarying flat vec3 v_b;\nvarying flat int v_c;\n"

TEST(the_fragment_stage_decides_which_varyings_get_locations) {
    sc_varyings varyings = {0};
    OK(assemble(VARYINGS "void main() {\n    f(v_a, v_c);\n}\n", 0, false, &varyings));
    assert_non_null(strstr(
        written, "layout(location = 0) in vec2 v_a;\nlayout(location = 1) in flat int v_c;"));
    OK(assemble(VARYINGS "void main() {\n    v_b = v_c = 0;\n}\n", 0, true, &varyings));
    assert_non_null(strstr(written, "layout(location = 0) out vec2 v_a;\nvec3 v_b; //"));
    assert_non_null(strstr(written, "\nlayout(location = 1) out flat int v_c;"));
    free(varyings.items);
}

TEST(a_compile_error_names_the_shader_file_and_a_program_must_fit_the_devices_varyings) {
    sc_tuning tuning = sc_tuning_for_any_gpu();
    const sconce_material_desc material = sconce_material_defaults();
    const sc_program_desc desc = {.shader = sc_sky_key_of((sc_view_key){.lighting.sky = true}),
                                  .material = &material,
                                  .tuning = &tuning,
                                  .glsl_version = 450};
    sc_program program;
    OK(sc_build_program(&desc, &program));
    *strstr(program.stages[SCONCE_STAGE_FRAGMENT].glsl.chars.items, "largest - size") = 'X';
    const char *source = sc_find_shader_file(sc_shader_files, "lighting/sky.glsl")->text;
    unsigned line = 1;
    for (const char *at = source; at < strstr(source, "largest - size"); at++)
        line += *at == '\n';
    char wanted[64];
    snprintf(wanted, sizeof wanted, "lighting/sky.glsl:%u: 'Xargest'", line);
    sc_spirv_compiler compiler = {0};
    sc_spirv spirv;
    REFUSED(sc_compile_spirv(&compiler, &program, SCONCE_STAGE_FRAGMENT, &spirv),
            SCONCE_ERROR_SHADER, wanted);
    sc_spirv_compiler_free(&compiler);
    sc_program_free(&program);

    tuning.varyings = 0;
    REFUSED(sc_build_program(&desc, &program), SCONCE_ERROR_LIMIT, "the device allows 0");
    sc_program_free(&program);
}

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
    for (uint64_t seed = 0; seed < 200; seed++) {
        dice random = {.state = seed};
        sc_text text = {0};
        sc_text_print(&text, "#if ");
        const unsigned first = random_condition(&random, 3, &text);
        sc_text_print(&text, "\nfirst\n#elif ");
        const unsigned second = random_condition(&random, 2, &text);
        sc_text_print(&text, " // a comment\nsecond\n#else\nneither\n#endif");
        for (unsigned choice = 0; choice < 16; choice++) {
            OK(write_text(text.chars.items, choice));
            assert_int_equal(strstr(written, "first") != NULL, first >> choice & 1U);
            assert_int_equal(strstr(written, "second") != NULL, (~first & second) >> choice & 1U);
            assert_int_equal(strstr(written, "neither") != NULL, (~first & ~second) >> choice & 1U);
        }
        sc_text_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_repeat_their_lines_and_a_file_is_included_once),
        cmocka_unit_test(only_what_main_reaches_is_kept),
        cmocka_unit_test(the_fragment_stage_decides_which_varyings_get_locations),
        cmocka_unit_test(
            a_compile_error_names_the_shader_file_and_a_program_must_fit_the_devices_varyings),
        cmocka_unit_test(a_mistake_in_a_directive_is_an_error_at_its_line_even_where_it_is_skipped),
        cmocka_unit_test(seeded_conditions_mean_what_they_do_in_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
