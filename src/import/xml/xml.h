/* Parses an XML file into a small tree. Parsing opens no other file and no network connection. */
#pragma once

#include "import/common/file.h"

typedef struct sc_attribute {
    const char *name, *value; /* the value is trimmed */
} sc_attribute;

typedef struct sc_element {
    const char *name;
    const char *text; /* of an element without children; trimmed, and never NULL */
    unsigned line, text_line;
    sc_attribute *attributes;
    size_t attribute_count;
    struct sc_element *parent, *children, *next;
} sc_element;

typedef struct sc_document {
    sc_arena arena; /* free it even after a failure */
    sc_element *root;
} sc_document;

sconce_result sc_parse_xml(const sc_file *file, sc_text *content, sc_document *document);

/* SAX-style callbacks for each element's start and end. An element has no text or links, and is
 * valid only during the call. Attributes of other namespaces are included, without their prefix. */
typedef struct sc_xml_visitor {
    sconce_result (*open)(void *user, const sc_element *element);
    sconce_result (*close)(void *user, const char *name);
    void *user;
} sc_xml_visitor;

/* Builds no tree, so it has no limit on the number of elements. */
sconce_result sc_visit_xml(const sc_file *file, sc_text *content, const sc_xml_visitor *visitor);

/* All of these ignore letter case, and treat NULL as an empty element. */
bool sc_is_named(const sc_element *element, const char *name);
const sc_element *sc_child(const sc_element *element, const char *name);
const char *sc_attribute_value(const sc_element *element, const char *name);

static inline const sc_element *sc_first_child(const sc_element *element) {
    return element ? element->children : NULL;
}
