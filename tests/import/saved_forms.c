/* However an editor saves a file, it gives the same scene. */
#include "import/digest.h"
#include "import/files.h"

#include <ctype.h>
#include <iconv.h>
#include <locale.h>

typedef struct sample {
    const char *path, *name, *shouted_name;
} sample;

static const sample samples[] = {
    {SAMPLE("native/everything.xml"), "a.xml", "é b.XML"},
    {SAMPLE("goknar/2020.xml"), "a.xml", "é b.Xml"},
    {SAMPLE("course/objects.xml"), "a.xml", "é b.XML"},
    {SAMPLE("obj/roof.obj"), "a.obj", "é b.OBJ"},
    {SAMPLE("ply/painted.ply"), "a.ply", "é b.PLY"},
    {SAMPLE("stl/facet.stl"), "a.stl", "é b.STL"},
    {SAMPLE("gltf/lit.gltf"), "a.gltf", "é b.GLTF"},
};

static uint64_t digest_of(const char *path) {
    load(path);
    return scene_digest(loaded.scene);
}

static uint64_t clean_digest(const sample *each) {
    copy_sample_companions();
    write_text(each->name, "%s", read_bytes(each->path, NULL));
    return digest_of(each->name);
}

typedef struct form {
    const char *encoding, *start, *line_end;
} form;

static void save_as(const sample *each, const char *path, const form *how) {
    static char text[1 << 14], saved[1 << 16];
    size_t length = (size_t)sprintf(text, "%s", how->start);
    for (const char *c = read_bytes(each->path, NULL); *c; c++) {
        const bool is_continued = *c == '\n' && c[-1] == '\\' && how->line_end[0] == ' ';
        if (*c == '\n' && !is_continued)
            length += (size_t)sprintf(text + length, "%s", how->line_end);
        else
            text[length++] = *c;
    }
    char *from = text, *to = saved;
    size_t room = sizeof saved;
    iconv_t converter = iconv_open(how->encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &length, &to, &room), 0);
    iconv_close(converter);
    write_bytes(path, saved, sizeof saved - room);
}

static void encodings_and_line_ends_change_nothing(void **state) {
    (void)state;
    static const form forms[] = {
        {"UTF-8", "\xEF\xBB\xBF", "\n"},
        {"UTF-16LE", "\xEF\xBB\xBF", "\r\n"},
        {"UTF-16BE", "\xEF\xBB\xBF", "\n"},
        {"UTF-16LE", "", "\n"},
        {"UTF-32LE", "\xEF\xBB\xBF", "\n"},
        {"WINDOWS-1252", "", "\r\n"},
        {"UTF-8", "", "\r"},
        {"UTF-8", "\n \n", "\n"},
        {"UTF-8", "", " \t\n\n  "},
    };
    for (const sample *each = samples; each < samples + COUNT(samples); each++) {
        const uint64_t clean = clean_digest(each);
        for (size_t i = 0; i < COUNT(forms); i++) {
            save_as(each, each->shouted_name, &forms[i]);
            if (digest_of(each->shouted_name) != clean)
                fail_msg("%s differs in form %zu", each->path, i);
        }
    }
}

static void letter_case_changes_nothing(void **state) {
    (void)state;
    for (const sample *each = samples; each < samples + COUNT(samples); each++) {
        if (strstr(each->name, "gltf")) /* JSON's keys, and its base64, have one case only */
            continue;
        const uint64_t clean = clean_digest(each);
        FILE *file = create(each->name);
        for (const char *c = read_bytes(each->path, NULL); *c; c++)
            fputc(toupper((unsigned char)*c), file);
        fclose(file);
        if (digest_of(each->name) != clean)
            fail_msg("%s differs in capitals", each->path);
    }
}

static void names_are_decoded(void **state) {
    (void)state;
    write_text("a.xml", "<scene><light name=' caf\xE9 \x80 '/></scene>");
    load("a.xml");
    assert_string_equal(light_at(0).name, "café €");
    write_text(
        "a.xml",
        "\n<?xml version='1.0' encoding='ISO-8859-9'?><scene><light name='\xFDs\xFD'/></scene>");
    load("a.xml");
    assert_string_equal(light_at(0).name, "ısı");
}

static void skipped_lines_are_counted(void **state) {
    (void)state;
    write_text("a.xml", "\r\n\r\n<?xml version='1.0'?>\r\n<scene>\r<object/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:5: ");
}

static void paths_from_other_machines_are_found(void **state) {
    (void)state;
    static const char *const names[] = {
        "Maps/brique é.png",           "Maps\\brique é.png",
        "maps/BRIQUE é.PNG",           " ./Maps//brique é.png ",
        "E:\\art\\maps\\brique é.png", "/home/someone/Maps/brique é.png",
        "..\\..\\beside.png",          "bark.png"};
    write_pixel("my scène/Maps/brique é.png", 1, 2, 3, 255);
    write_pixel("my scène/beside.png", 1, 2, 3, 255);
    write_pixel("my scène/Textures/bark.png", 1, 2, 3, 255);
    for (size_t i = 0; i < COUNT(names); i++) {
        write_text("my scène/a.xml",
                   "<scene ambient='1'><material name='m' diffuse-map='%s'/>"
                   "<object shape='box' material='m'/></scene>",
                   names[i]);
        load("my scène/a.xml");
        assert_string_equal(loaded.warnings, "");
        assert_int_equal(texture_of(material_of(0).diffuse_map).pixels[2], 3);
    }
}

static void a_missing_or_broken_texture_gives_one_warning_and_a_plain_material(void **state) {
    (void)state;
    write_text("broken.png", "\x89PNG and no more");
    write_text(
        "a.xml",
        "<scene ambient='1'>\n<material name='a' diffuse-map='gone.png' normal-map='broken.png'/>\n"
        "<material name='b' diffuse-map='gone.png' normal-map='broken.png'/><object shape='box' "
        "material='b'/></scene>");
    load("a.xml");
    assert_int_equal(loaded.warning_count, 2);
    assert_contains(loaded.warnings, "a.xml:2: cannot find the texture \"gone.png\"");
    assert_contains(loaded.warnings, "a.xml:2: broken.png: the PNG is damaged");
    assert_true(!material_of(0).diffuse_map.id && !material_of(0).normal_map.id);
}

/* Few machines have such a locale installed, so the test compiles one. */
static void enter_comma_locale(void) {
    write_text(
        "comma.txt",
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    write_text("ascii.txt",
               "<code_set_name> ASCII\nCHARMAP\n<U0000>..<U007F> \\x00\nEND CHARMAP\n");
    assert_int_not_equal(system("localedef -c -f ./ascii.txt -i ./comma.txt ./comma 2>/dev/null"),
                         -1);
    setenv("LOCPATH", ".", 1);
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
}

static void a_decimal_comma_locale_changes_nothing(void **state) {
    (void)state;
    uint64_t clean[COUNT(samples)];
    for (size_t i = 0; i < COUNT(samples); i++)
        clean[i] = clean_digest(&samples[i]);
    enter_comma_locale();
    for (size_t i = 0; i < COUNT(samples); i++)
        assert_true(clean_digest(&samples[i]) == clean[i]);
    setlocale(LC_NUMERIC, "C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(encodings_and_line_ends_change_nothing),
        FILE_TEST(letter_case_changes_nothing),
        FILE_TEST(names_are_decoded),
        FILE_TEST(skipped_lines_are_counted),
        FILE_TEST(paths_from_other_machines_are_found),
        FILE_TEST(a_missing_or_broken_texture_gives_one_warning_and_a_plain_material),
        FILE_TEST(a_decimal_comma_locale_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
