/* Checks docs/sconce.xsd and docs/scene-format.md against the samples and the reader's tables. */
#include "import/files.h"
#include "import/native/vocabulary.h"

#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <libxml/xpath.h>

#include <glob.h>

#define SCHEMA SOURCE_FOLDER "/docs/sconce.xsd"

static const sc_native_element *const elements[] = {
    &sc_scene_element, &sc_camera_element,      &sc_material_element, &sc_parameter_element,
    &sc_light_element, &sc_object_element,      &sc_group_element,    &sc_orbit_element,
    &sc_key_element,   &sc_environment_element, &sc_fog_element,      &sc_map_transform_element};

static void ignore(void *user, const char *format, ...) {
    (void)user, (void)format;
}

static bool is_valid(const char *path, bool quietly) {
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt(SCHEMA);
    xmlSchema *schema = xmlSchemaParse(parser);
    assert_non_null(schema);
    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    if (quietly)
        xmlSchemaSetValidErrors(validator, ignore, ignore, NULL);
    xmlDoc *document = xmlReadFile(path, NULL, XML_PARSE_NONET);
    assert_non_null(document);
    const bool valid = xmlSchemaValidateDoc(validator, document) == 0;
    xmlFreeDoc(document);
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
    return valid;
}

static void the_gallery_is_valid_and_loads_without_a_warning(void **state) {
    (void)state;
    glob_t found;
    assert_int_equal(glob(SOURCE_FOLDER "/samples/scenes/*.xml", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        assert_true(is_valid(found.gl_pathv[i], false));
        load(found.gl_pathv[i]);
        assert_string_equal(loaded.warnings, "");
    }
    globfree(&found);
}

static void the_schema_tells_right_from_wrong(void **state) {
    (void)state;
    static const char *const wrong[] = {"<light position='1 2'/>",  "<light color='1 2'/>",
                                        "<light type='sun'/>",      "<light colour='1'/>",
                                        "<group><camera/></group>", "<light range='0,5'/>",
                                        "<object layers='32'/>"};
    assert_true(is_valid(SAMPLE("native/everything.xml"), false));
    assert_true(is_valid(SAMPLE("native/layers.xml"), false));
    for (size_t i = 0; i < COUNT(wrong); i++) {
        write_text("a.xml", "<scene>%s</scene>", wrong[i]);
        assert_false(is_valid("a.xml", true));
    }
}

SCONCE_PRINTF(3)
static void assert_matches(xmlXPathContext *schema, size_t count, const char *format, ...) {
    char path[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path, sizeof path, format, arguments);
    va_end(arguments);
    xmlXPathObject *found = xmlXPathEval((const xmlChar *)path, schema);
    assert_non_null(found);
    if ((size_t)xmlXPathNodeSetGetLength(found->nodesetval) != count)
        fail_msg("the schema should have %zu of %s", count, path);
    xmlXPathFreeObject(found);
}

#define TYPE "/*/*[local-name()='complexType'][@name='%s']"
#define ATTRIBUTES TYPE "/*[local-name()='attribute']"
#define KEYWORDS "/*/*[@name=" ATTRIBUTES "[@name='%s']/@type]//*[local-name()='enumeration']"

static void assert_same_attributes(xmlXPathContext *schema, const sc_native_element *element) {
    size_t count = 0;
    for (const sc_field *field = element->attributes; field->name; field++, count++) {
        assert_matches(schema, 1, ATTRIBUTES "[@name='%s']", element->name, field->name);
        size_t words = 0;
        for (; field->keywords && field->keywords[words]; words++)
            assert_matches(schema, 1, KEYWORDS "[@value='%s']", element->name, field->name,
                           field->keywords[words]);
        if (field->keywords)
            assert_matches(schema, words, KEYWORDS, element->name, field->name);
    }
    assert_matches(schema, count, ATTRIBUTES, element->name);
}

static void the_schema_has_just_what_the_reader_has(void **state) {
    (void)state;
    xmlDoc *document = xmlReadFile(SCHEMA, NULL, XML_PARSE_NONET);
    xmlXPathContext *schema = xmlXPathNewContext(document);
    assert_matches(schema, COUNT(elements), "/*/*[local-name()='complexType']");
    for (size_t i = 0; i < COUNT(elements); i++) {
        const sc_native_element *element = elements[i];
        assert_same_attributes(schema, element);
        size_t children = 0;
        for (; element->children[children]; children++)
            assert_matches(schema, 1, TYPE "/*/*[@name='%s'][@type=@name]", element->name,
                           element->children[children]);
        assert_matches(schema, children, TYPE "/*/*[local-name()='element']", element->name);
    }
    xmlXPathFreeContext(schema);
    xmlFreeDoc(document);
}

static void assert_quoted(const char *text, const char *name) {
    char quoted[64];
    snprintf(quoted, sizeof quoted, "`%s`", name);
    if (!strstr(text, quoted))
        fail_msg("the manual does not mention %s", quoted);
}

static void the_manual_names_everything_and_its_example_loads(void **state) {
    (void)state;
    const char *manual = read_bytes(SOURCE_FOLDER "/docs/scene-format.md", NULL);
    for (size_t i = 0; i < COUNT(elements); i++) {
        for (const sc_field *field = elements[i]->attributes; field->name; field++) {
            assert_quoted(manual, field->name);
            for (const char *const *word = field->keywords; word && *word; word++)
                assert_quoted(manual, *word);
        }
    }
    const char *start = strstr(manual, "<scene "), *end = strstr(manual, "</scene>");
    write_text("a.xml", "%.*s</scene>", (int)(end - start), start);
    assert_true(is_valid("a.xml", false));
    load("a.xml");
    assert_string_equal(loaded.warnings, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(the_gallery_is_valid_and_loads_without_a_warning),
        FILE_TEST(the_schema_tells_right_from_wrong),
        FILE_TEST(the_schema_has_just_what_the_reader_has),
        FILE_TEST(the_manual_names_everything_and_its_example_loads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
