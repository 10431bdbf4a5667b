/* Wrong files, and files past the limits, are refused with the file, the line and the cause. */
#include "import/files.h"

#include <unistd.h>

static void wrong_values_name_their_line_and_cause(void **state) {
    (void)state;
    static const struct {
        const char *element, *words;
        sconce_result result;
    } cases[] = {
#define FORMAT SCONCE_ERROR_FORMAT
        {"<light intensity='NaN'/>", "intensity has \"NaN\", which is not a number", FORMAT},
        {"<light position='0 inf 0'/>", "position has \"inf\"", FORMAT},
        {"<light range='1e99'/>", "range has \"1e99\", which is too large", FORMAT},
        {"<light intensity='0,5'/>", "intensity has \"0,5\", which looks like a decimal comma",
         FORMAT},
        {"<light position='0,5 1'/>", "position has \"0,5\", which looks like a decimal comma",
         FORMAT},
        {"<light position='1 2'/>", "position is \"1 2\", but must be three numbers", FORMAT},
        {"<light specular='-1'/>", "specular is \"-1\"", FORMAT},
        {"<light type='spot' direction='0 0 0'/>", "the light's direction is zero", FORMAT},
        {"<light type='spot' inner-angle='50'/>", "the light's inner-angle is 50", FORMAT},
        {"<light type='sun'/>", "type is \"sun\", but must be point, directional or spot", FORMAT},
        {"<light shadows='maybe'/>", "shadows is \"maybe\", but must be true or false", FORMAT},
        {"<light range='1' Range='2'/>", "Range is given twice", FORMAT},
        {"<light><orbit period='1'/></light>", "the light's mobility must be dynamic", FORMAT},
        {"<light mobility='dynamic'><orbit/></light>", "<orbit> needs a period", FORMAT},
        {"<light mobility='dynamic'><key color='1'/></light>", "<key> needs a time", FORMAT},
        {"<camera position='1 1 1' near='-1'/>", "the camera's near has -1", FORMAT},
        {"<camera size='0 0'/>", "size is \"0 0\"", FORMAT},
        {"<object/>", "<object> needs either a shape or a src", FORMAT},
        {"<object shape='box' scale='1e30'/>", "the object's scale", FORMAT},
        {"<material name='clay'/><object shape='box' material='cly'/>",
         "no material is named \"cly\"; did you mean \"clay\"?", FORMAT},
        {"<material name='a'/><material name='a'/>", "there is already a material named", FORMAT},
        {"<material name='a'><parameter name='p' value='0,5'/></material>", "value has \"0,5\"",
         FORMAT},
        {"<object src='bad.xml'/>", "\"bad.xml\" includes itself", FORMAT},
        {"<object></scene>", "not well-formed XML", FORMAT},
#undef FORMAT
        {"<object src='gone/bad.xml'/>", "cannot find the file \"gone/bad.xml\"",
         SCONCE_ERROR_FILE},
        {"<material name='a' shader='gone.glsl'/>", "cannot find the shader", SCONCE_ERROR_FILE},
        {"<object shape='sphere' segments='99999'/>", "segments is 99999, and the limit",
         SCONCE_ERROR_LIMIT},
        {"<camera size='99999 9'/>", "the camera's size is 99999, and the limit",
         SCONCE_ERROR_LIMIT},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char words[200];
        snprintf(words, sizeof words, "bad.xml:3: %s", cases[i].words);
        write_text("bad.xml", "\n<scene>\n%s\n</scene>", cases[i].element);
        assert_refused("bad.xml", cases[i].result, words);
    }
}

static void files_that_are_no_scene_say_why(void **state) {
    (void)state;
    assert_refused("gone.xml", SCONCE_ERROR_FILE, "gone.xml: cannot open");
    assert_refused(".", SCONCE_ERROR_FILE, "it is a folder");
    write_text("a.xml", " \n");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:1: the file is empty");
    write_text("a.xml", "<!DOCTYPE scene [<!ATTLIST scene ambient (0|1) '1'>]><scene/>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:1: a DOCTYPE cannot give attributes");
    write_text("a.xml", "<svg/>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:1: not a scene");
    write_text("a.xml", "<scene version='3'><light intensity='a lot'/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT,
                   "a.xml:1: the file is of version 3, which needs a newer");
    write_text("a.txt", "Dear reader");
    assert_refused("a.txt", SCONCE_ERROR_FORMAT, "a.txt: the format is unknown");
}

static void a_fault_in_an_included_file_names_both(void **state) {
    (void)state;
    write_text("a.xml", "<scene>\n<object src='b.xml'/></scene>");
    write_text("b.xml", "<scene>\n\n<object src='link.xml'/></scene>");
    assert_int_equal(symlink("a.xml", "link.xml"), 0);
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:2: b.xml:3: \"link.xml\" includes itself");
}

static void names_stay_text_in_messages(void **state) {
    (void)state;
    write_text("a.xml", "<scene><object shape='box' material='%%s&#10;&#155;2J'/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "named \"%s ??2J\"");
}

static void external_entities_are_never_loaded(void **state) {
    (void)state;
    write_text("part.txt", "<light/>");
    write_text("more.dtd", "<!ENTITY lamp '<light/>'>");
    write_text("a.xml",
               "<!DOCTYPE scene [\n<!ENTITY lamp SYSTEM 'part.txt'>]><scene>&lamp;</scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:2: \"lamp\" is an external entity");
    write_text(
        "a.xml",
        "<!DOCTYPE scene [<!ENTITY %% more SYSTEM 'more.dtd'>%%more;]><scene>&lamp;</scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "never loaded");
    write_text("a.xml", "<!DOCTYPE scene SYSTEM 'more.dtd'><scene>&lamp;</scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "'lamp' not defined");
    write_text(
        "a.xml",
        "<scene xmlns:xi='http://www.w3.org/2001/XInclude'><xi:include href='part.txt'/></scene>");
    load("a.xml");
    assert_int_equal(loaded.info.static_lights, 0);
}

static void entities_expand_only_so_far(void **state) {
    (void)state;
    load(SAMPLE("native/entities.xml"));
    assert_xyz(loaded.environment.ambient, 0.5F, 0.5F, 0.5F);
    assert_int_equal(loaded.info.objects, 1);

    static const char *const bodies[] = {"<scene>&e30;</scene>", "<scene ambient='&e30;'/>"};
    for (size_t body = 0; body < COUNT(bodies); body++) {
        FILE *file = create("a.xml");
        fputs("<!DOCTYPE scene [<!ENTITY e0 '1 '>", file);
        for (int i = 1; i <= 30; i++)
            fprintf(file, "<!ENTITY e%d '&e%d;&e%d;&e%d;'>", i, i - 1, i - 1, i - 1);
        fprintf(file, "]>%s", bodies[body]);
        fclose(file);
        assert_refused("a.xml", SCONCE_ERROR_LIMIT, "a.xml:1: entities");
    }
}

/* Each repeat is `before`, its number, and `after`. */
static void assert_too_many(const char *start, const char *before, const char *after, int count,
                            const char *end, const char *words) {
    FILE *file = create("a.xml");
    fprintf(file, "<scene>%s", start);
    for (int i = 0; i < count; i++)
        fprintf(file, "%s%03d%s", before, i, after);
    fprintf(file, "%s</scene>", end);
    fclose(file);
    assert_refused("a.xml", SCONCE_ERROR_LIMIT, words);
}

static void counts_have_limits(void **state) {
    (void)state;
    assert_too_many("", "<group name='", "'>\n", 5000, "", "a.xml:250: elements are nested deeper");
    assert_too_many("<light", " a", "=''", 300, "/>", "more attributes");
    assert_too_many("<light", " a", "=''", 300000, "/>", "more attributes");
    assert_too_many("", "<light name='", "'/>\n", SCONCE_MAX_LIGHTS + 1, "",
                    "a.xml:32769: one light too many");
    assert_too_many("", "<object shape='sphere' segments='2", "'/>\n", 40, "",
                    "a.xml:5: the shapes have more triangles");
    assert_too_many("<material name='m'>", "<parameter value='1' name='p", "'/>", 17, "</material>",
                    "more parameters");
}

static void inclusion_has_limits(void **state) {
    (void)state;
    for (int i = 0; i <= 20; i++) {
        char path[16];
        snprintf(path, sizeof path, "%d.xml", i);
        FILE *file = create(path);
        fputs("<scene>", file);
        for (int copy = 0; copy < 10 && i < 20; copy++)
            fprintf(file, "<object src='%d.xml'/>", i + 1);
        fputs("</scene>", file);
        fclose(file);
    }
    assert_refused("0.xml", SCONCE_ERROR_LIMIT, "files include one another deeper than the limit");
    assert_refused("10.xml", SCONCE_ERROR_LIMIT,
                   "14.xml:1: more objects, groups and lights than the limit");
}

static void sizes_have_limits(void **state) {
    (void)state;
    write_text("a.xml", "<scene/>");
    assert_int_equal(truncate("a.xml", 1L << 29), 0);
    assert_refused("a.xml", SCONCE_ERROR_LIMIT, "a.xml: the file has 536870912 bytes");

    const uint8_t header[18] = {[2] = 2, [13] = 0x70, [15] = 0x70, [16] = 24};
    write_bytes("huge.tga", header, sizeof header);
    write_text("a.xml", "<scene>\n<material name='m' diffuse-map='huge.tga'/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_LIMIT, "a.xml:2: huge.tga: the image is 28672 x 28672");
}

static void wrong_calls_are_refused(void **state) {
    (void)state;
    sconce_scene *scene = NULL;
    assert_int_equal(sconce_load(NULL, NULL, &scene), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_load("a.xml", NULL, NULL), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_load("a.xml", &(sconce_load_options){0}, &scene),
                     SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_load_memory(NULL, 1, "a.xml", NULL, &scene), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_load_into(NULL, "a.xml", NULL, NULL), SCONCE_ERROR_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(wrong_values_name_their_line_and_cause),
        FILE_TEST(files_that_are_no_scene_say_why),
        FILE_TEST(a_fault_in_an_included_file_names_both),
        FILE_TEST(names_stay_text_in_messages),
        FILE_TEST(external_entities_are_never_loaded),
        FILE_TEST(entities_expand_only_so_far),
        FILE_TEST(counts_have_limits),
        FILE_TEST(inclusion_has_limits),
        FILE_TEST(sizes_have_limits),
        FILE_TEST(wrong_calls_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
