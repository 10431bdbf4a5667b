/* The scene format's `layers`, `shadow-only` and `visible`. */
#include "import/files.h"

#include <sconce/query.h>

static void layers_are_numbers_and_ranges_in_every_version(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t mask;
    } cases[] = {{"0", 1},         {"31", 0x80000000}, {" 1  3 ", 0xA},      {"1,3", 0xA},
                 {"0, 4-7", 0xF1}, {"2 2-2", 4},       {"0-31", 0xFFFFFFFF}, {"All", 0xFFFFFFFF},
                 {"none", 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("a.xml",
                   "<scene version='%zu'><object shape='box' layers='%s' shadow-only='true'/>"
                   "<object shape='box'/><light/></scene>",
                   1 + i % 2, cases[i].text);
        load("a.xml");
        assert_string_equal(loaded.warnings, "");
        assert_int_equal(object_at(0).layers, cases[i].mask);
        assert_int_equal(object_at(1).layers, SCONCE_LAYER(0));
        assert_true(object_at(0).shadow_only && !object_at(1).shadow_only);
    }
}

static void wrong_layers_are_refused_with_the_line_and_the_syntax(void **state) {
    (void)state;
    static const char *const wrong[] = {"",    "32",  "-1",    "1.5",   "3-1",   "1-",
                                        "0x4", "hud", "1-2-3", "all 2", "0-255", "4294967297"};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        write_text("a.xml", "<scene>\n<object shape='box' layers='%s'/></scene>", wrong[i]);
        char message[128];
        snprintf(message, sizeof message,
                 "a.xml:2: layers is \"%s\", but must be layer numbers from 0 to 31", wrong[i]);
        assert_refused("a.xml", SCONCE_ERROR_FORMAT, message);
    }
}

static void an_include_passes_its_attributes_to_every_object(void **state) {
    (void)state;
    write_text("inner.xml", "<scene><group><object shape='box' layers='5'/></group></scene>");
    write_text("middle.xml", "<scene><object src='inner.xml' layers='6'/></scene>");
    write_text("a.xml", "<scene><object src='inner.xml'/><object src='middle.xml'/>"
                        "<object src='middle.xml' layers='0' shadow-only='true'/>"
                        "<object src='middle.xml' layers='none'/></scene>");
    load("a.xml");
    const uint32_t masks[] = {SCONCE_LAYER(5), SCONCE_LAYER(6), SCONCE_LAYER(0), 0};
    for (unsigned i = 0; i < COUNT(masks); i++) {
        assert_int_equal(object_at(i).layers, masks[i]);
        assert_int_equal(object_at(i).shadow_only, i == 2);
    }
}

static bool is_visible(const char *group) {
    sconce_group_desc desc = sconce_group_defaults();
    const sconce_group found = sconce_scene_find_group(loaded.scene, (sconce_group){0}, group);
    assert_int_equal(sconce_scene_get_group(loaded.scene, found, &desc), SCONCE_OK);
    return desc.visible;
}

static void a_hidden_group_is_hidden_and_a_hidden_include_keeps_its_lights(void **state) {
    (void)state;
    write_text("lamp.xml", "<scene><object shape='box'/><light/></scene>");
    write_text("a.xml", "<scene><group name='group' visible='false'>"
                        "<object src='lamp.xml' position='9 0 0'/></group>"
                        "<object name='include' src='lamp.xml' visible='false'/>"
                        "<object shape='box'/></scene>");
    load("a.xml");
    assert_near(loaded.info.bounds_max.x, 0.5);
    assert_true(!is_visible("group") && object_at(0).visible);
    assert_true(is_visible("include") && !object_at(1).visible && light_at(1).enabled);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(layers_are_numbers_and_ranges_in_every_version),
        FILE_TEST(wrong_layers_are_refused_with_the_line_and_the_syntax),
        FILE_TEST(an_include_passes_its_attributes_to_every_object),
        FILE_TEST(a_hidden_group_is_hidden_and_a_hidden_include_keeps_its_lights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
