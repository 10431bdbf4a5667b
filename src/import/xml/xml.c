#include "import/xml/xml.h"

#include "base/system/platform.h"
#include "import/text/encoding.h"
#include "import/text/words.h"

#include <libxml/entities.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <stdio.h>

typedef struct builder {
    const sc_file *file;
    sc_document *document;
    const sc_xml_visitor *visitor; /* NULL to build the tree */
    xmlParserCtxt *parser;
    const char *start, *at, *end; /* the input */
    unsigned skipped_lines;
    sc_element *open, *previous; /* the current element, and its latest child */
    sc_text text;
    size_t depth, elements, entity_bytes;
    size_t tag_attributes; /* in the input since the latest '<' */
    sconce_result result;
} builder;

static unsigned current_line(const builder *self) {
    return self->skipped_lines + (unsigned)self->parser->inputTab[0]->line;
}

/* The parser has reached the tag's end, which may be lines later. */
static unsigned line_of_tag(const builder *self) {
    const xmlParserInput *input = self->parser->inputTab[0];
    unsigned line = current_line(self);
    const bool in_entity = input->cur > input->base && input->cur[-1] == ';';
    for (const xmlChar *c = input->cur; !in_entity && c > input->base && c[-1] != '<'; c--)
        line -= c[-1] == '\n';
    return line;
}

static void stop_unless_ok(builder *self, sconce_result result) {
    if (result == SCONCE_OK)
        return;
    self->result = result;
    xmlStopParser(self->parser);
}

static sconce_result past_limit(const builder *self, const char *what, int limit) {
    return SC_REFUSE(SCONCE_ERROR_LIMIT, self->file, current_line(self), "%s than the limit of %d",
                     what, limit);
}

/* Text pasted from a web page has no-break spaces. */
static const char *keep_trimmed(builder *self, const void *chars, size_t count) {
    char *copy = sc_arena_copy(&self->document->arena, chars, count);
    if (!copy)
        return NULL;
    char *to = copy;
    for (const char *from = copy; *from; from++, to++) {
        const bool is_no_break = from[0] == '\xC2' && from[1] == '\xA0';
        *to = (char)(is_no_break ? ' ' : *from);
        if (is_no_break)
            from++;
    }
    *to = '\0';
    return sc_trim(copy);
}

static const char *keep_name(builder *self, const xmlChar *name) {
    return sc_arena_copy(&self->document->arena, name, strlen((const char *)name));
}

/* libxml2 gives five pointers per attribute. */
typedef struct raw_attribute {
    const xmlChar *name, *prefix, *uri, *value, *value_end;
} raw_attribute;

static sconce_result keep_attributes(builder *self, sc_element *element, const xmlChar **pointers,
                                     size_t count) {
    if (count > SC_MAX_XML_ATTRIBUTES)
        return past_limit(self, "more attributes", SC_MAX_XML_ATTRIBUTES);
    element->attributes = sc_arena_take(&self->document->arena, count * sizeof(sc_attribute));
    if (!element->attributes)
        return SCONCE_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        raw_attribute raw;
        memcpy(&raw, pointers + 5 * i, sizeof raw);
        if (raw.prefix && !self->visitor) /* another namespace's, such as xsi:schemaLocation */
            continue;
        const sc_attribute kept = {
            .name = keep_name(self, raw.name),
            .value = keep_trimmed(self, raw.value, (size_t)(raw.value_end - raw.value))};
        if (!kept.name || !kept.value)
            return SCONCE_ERROR_MEMORY;
        if (!self->visitor && sc_attribute_value(element, kept.name))
            return SC_REJECT(self->file, element->line, "%s is given twice", kept.name);
        element->attributes[element->attribute_count++] = kept;
    }
    return SCONCE_OK;
}

static sconce_result visit_element(builder *self, const xmlChar *name, const xmlChar **attributes,
                                   size_t attribute_count) {
    sc_element element = {.name = (const char *)name, .text = "", .line = line_of_tag(self)};
    sc_arena_clear(&self->document->arena);
    SC_TRY(keep_attributes(self, &element, attributes, attribute_count));
    return self->visitor->open(self->visitor->user, &element);
}

static sconce_result open_element(builder *self, const xmlChar *name, const xmlChar **attributes,
                                  size_t attribute_count) {
    if (++self->depth > SC_MAX_XML_DEPTH)
        return past_limit(self, "elements are nested deeper", SC_MAX_XML_DEPTH);
    if (self->visitor)
        return visit_element(self, name, attributes, attribute_count);
    if (++self->elements > SC_MAX_XML_ELEMENTS)
        return past_limit(self, "more elements", SC_MAX_XML_ELEMENTS);
    sc_element *element = sc_arena_take(&self->document->arena, sizeof *element);
    if (!element)
        return SCONCE_ERROR_MEMORY;
    *element = (sc_element){
        .name = keep_name(self, name),
        .text = "",
        .line = line_of_tag(self),
        .text_line = current_line(self),
        .parent = self->open,
    };
    if (self->previous)
        self->previous->next = element;
    else if (self->open)
        self->open->children = element;
    else
        self->document->root = element;
    self->open = element;
    self->previous = NULL;
    self->text.chars.count = 0;
    return element->name ? keep_attributes(self, element, attributes, attribute_count)
                         : SCONCE_ERROR_MEMORY;
}

static sconce_result close_element(builder *self, const xmlChar *name) {
    self->depth--;
    if (self->visitor)
        return self->visitor->close(self->visitor->user, (const char *)name);
    sc_element *element = self->open;
    self->previous = element;
    self->open = element->parent;
    SC_TRY(self->text.result);
    if (element->children || self->text.chars.count == 0)
        return SCONCE_OK;
    const char *chars = self->text.chars.items;
    element->text_line += sc_count_lines(chars, sc_skip_spaces(chars));
    element->text = keep_trimmed(self, chars, self->text.chars.count);
    return element->text ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

static void on_start(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)prefix, (void)uri;
    (void)namespace_count, (void)namespaces, (void)defaulted_count;
    builder *self = user;
    if (self->result == SCONCE_OK)
        stop_unless_ok(self, open_element(self, name, attributes, (size_t)attribute_count));
}

static void on_end(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)prefix, (void)uri;
    builder *self = user;
    if (self->result == SCONCE_OK)
        stop_unless_ok(self, close_element(self, name));
}

static void on_text(void *user, const xmlChar *chars, int count) {
    builder *self = user;
    if (!self->previous && !self->visitor)
        sc_text_append(&self->text, (const char *)chars, (size_t)count);
}

/* Keeps the comment's line ends, so that later numbers are reported on the right lines. */
static void on_comment(void *user, const xmlChar *comment) {
    for (const xmlChar *c = comment; *c; c++)
        if (*c == '\n')
            on_text(user, c, 1);
}

/* NOLINTBEGIN(readability-non-const-parameter): libxml2 sets the signature */
static void on_entity(void *user, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    (void)public_id, (void)system_id, (void)content;
    builder *self = user;
    if (type != XML_INTERNAL_GENERAL_ENTITY && self->result == SCONCE_OK)
        stop_unless_ok(self, SC_REJECT(self->file, current_line(self),
                                       "\"%s\" is an external entity or a parameter entity, and "
                                       "these are never loaded",
                                       name));
}
/* NOLINTEND(readability-non-const-parameter) */

/* libxml2 would compare each default with every other, at each element. */
static void on_attribute_list(void *user, const xmlChar *element, const xmlChar *name, int type,
                              int presence, const xmlChar *fallback, xmlEnumeration *choices) {
    (void)element, (void)name, (void)type, (void)presence;
    builder *self = user;
    xmlFreeEnumeration(choices);
    if (fallback && self->result == SCONCE_OK)
        self->result = SC_REJECT(self->file, current_line(self),
                                 "a DOCTYPE cannot give attributes their defaults");
}

/* libxml2 keeps the declarations in a document of its own, and asks here at every use. */
static xmlEntity *on_entity_use(void *user, const xmlChar *name) {
    builder *self = user;
    if (self->result != SCONCE_OK)
        return NULL;
    xmlEntity *entity = xmlGetDocEntity(self->parser->myDoc, name);
    if (!entity || entity->etype != XML_INTERNAL_GENERAL_ENTITY)
        return NULL;
    self->entity_bytes += (size_t)entity->length + 16; /* even an empty one takes time */
    if (self->entity_bytes > SC_MAX_ENTITY_BYTES)
        self->result = past_limit(self, "entities expand to more bytes", SC_MAX_ENTITY_BYTES);
    return self->result == SCONCE_OK ? entity : NULL;
}

#if LIBXML_VERSION >= 21200
typedef const xmlError parser_error;
#else
typedef xmlError parser_error;
#endif

static bool is_entity_limit(int code) {
#if LIBXML_VERSION >= 21300
    if (code == XML_ERR_RESOURCE_LIMIT)
        return true;
#endif
    return code == XML_ERR_ENTITY_LOOP;
}

static void on_error(void *user, parser_error *error) {
    builder *self = user;
    const bool is_harmless = error->level == XML_ERR_WARNING || error->domain == XML_FROM_NAMESPACE;
    if (is_harmless || self->result != SCONCE_OK)
        return;
    const char *message = error->message ? error->message : "";
    const unsigned line = self->parser && self->parser->inputNr > 0 ? current_line(self) : 1;
    if (error->code == XML_ERR_NO_MEMORY)
        self->result = SC_OUT_OF_MEMORY();
    else if (self->entity_bytes > 0 && is_entity_limit(error->code))
        self->result = SC_REFUSE(SCONCE_ERROR_LIMIT, self->file, line,
                                 "entities refer to themselves, or expand past the limit");
    else
        self->result = SC_REJECT(self->file, line, "not well-formed XML: %.*s",
                                 (int)strcspn(message, "\n"), message);
}

/* libxml2 compares every pair of a tag's attributes before reporting any, so a tag with far too
 * many must be stopped before it reaches the parser. */
static void count_attributes(builder *self, size_t count) {
    for (const char *c = self->at; c < self->at + count; c++) {
        if (*c == '<')
            self->tag_attributes = 0;
        const char *value = *c == '=' ? sc_skip_spaces(c + 1) : "";
        if (*value == '"' || *value == '\'')
            self->tag_attributes++;
    }
    if (self->parser && self->tag_attributes > 40 * (size_t)SC_MAX_XML_ATTRIBUTES)
        self->result = past_limit(self, "more attributes", SC_MAX_XML_ATTRIBUTES);
}

static int on_read(void *user, char *buffer, int capacity) {
    builder *self = user;
    if (self->result != SCONCE_OK || self->at == self->end)
        return 0;
    const size_t count = SC_MIN((size_t)capacity, (size_t)(self->end - self->at));
    count_attributes(self, count);
    memcpy(buffer, self->at, count);
    const size_t before = (size_t)(self->at - self->start);
    if (before >> 20 != (before + count) >> 20)
        sc_report_progress(self->file, 0.5F * (float)before / (float)(self->end - self->start));
    self->at += count;
    return (int)count;
}

/* The XML declaration is handled here, because editors put lines before it and leave a stale
 * encoding. */
static const char *after_declaration(const char *text, char encoding[32]) {
    const char *start = sc_skip_spaces(text);
    const char *end = sc_after_word(start, "<?xml") ? strstr(start, "?>") : NULL;
    if (!end)
        return text;
    for (const char *c = start; c < end && c < start + 200; c++)
        if (sc_starts_with(c, "encoding"))
            sscanf(c + strlen("encoding"), "%*[ =\"']%31[-_A-Za-z0-9]", encoding);
    return end + 2;
}

/* Sets the input, and leaves `encoding` empty once it is UTF-8. */
static sconce_result prepare_input(builder *self, sc_text *content, char encoding[32]) {
    SC_TRY(sc_unify_text(content));
    after_declaration(content->chars.items, encoding);
    if (!*encoding || sc_starts_with(encoding, "utf") || sc_is_utf8(content) ||
        sc_same_word(encoding, "us-ascii")) {
        *encoding = '\0';
        SC_TRY(sc_ensure_utf8(content));
    }
    const char *chars = content->chars.items;
    self->start = self->at = sc_skip_spaces(after_declaration(chars, (char[32]){0}));
    self->end = chars + content->chars.count;
    self->skipped_lines = sc_count_lines(chars, self->start);
    if (self->start == self->end)
        return SC_REJECT(self->file, 1, "the file is empty");
    return SCONCE_OK;
}

static void run_parser(builder *self) {
    const bool has_root =
        xmlParseDocument(self->parser) == 0 && (self->document->root || self->visitor);
    if (!has_root && self->result == SCONCE_OK)
        self->result = SC_REJECT(self->file, 1, "not well-formed XML");
}

static sconce_result parse(builder *self, const char *encoding) {
    xmlSAXHandler handler = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .comment = on_comment,
        .entityDecl = on_entity,
        .attributeDecl = on_attribute_list,
        .getEntity = on_entity_use,
        .serror = on_error,
    };
    self->parser =
        xmlCreateIOParserCtxt(&handler, self, on_read, NULL, self, XML_CHAR_ENCODING_NONE);
    if (!self->parser)
        return SC_OUT_OF_MEMORY();
    xmlCtxtUseOptions(self->parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC);
    xmlCharEncodingHandler *decoder = *encoding ? xmlFindCharEncodingHandler(encoding) : NULL;
    if (*encoding && (!decoder || xmlSwitchToEncoding(self->parser, decoder) != 0))
        self->result = SC_REJECT(self->file, 1,
                                 "the encoding %s is unknown: save the file as UTF-8", encoding);
    else
        run_parser(self);
    xmlFreeDoc(self->parser->myDoc);
    xmlFreeParserCtxt(self->parser);
    return self->result;
}

static sconce_result build(builder *self, sc_text *content) {
    char encoding[32] = "";
    SC_TRY(prepare_input(self, content, encoding));
    static sc_mutex starting = SC_MUTEX_UNLOCKED;
    sc_mutex_lock(&starting);
    xmlInitParser();
    sc_mutex_unlock(&starting);

    /* Some errors bypass the parser for this thread's handler, which would print them. */
    const xmlStructuredErrorFunc host_handler = xmlStructuredError;
    void *host_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(self, on_error);
    const sconce_result result = parse(self, encoding);
    xmlSetStructuredErrorFunc(host_context, host_handler);
    sc_text_free(&self->text);
    return result;
}

sconce_result sc_parse_xml(const sc_file *file, sc_text *content, sc_document *document) {
    if (content->chars.count > SC_MAX_XML_SIZE)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, 0, "the file has %zu bytes, and the limit is %d",
                         content->chars.count, SC_MAX_XML_SIZE);
    return build(&(builder){.file = file, .document = document}, content);
}

sconce_result sc_visit_xml(const sc_file *file, sc_text *content, const sc_xml_visitor *visitor) {
    sc_document scratch = {0};
    const sconce_result result =
        build(&(builder){.file = file, .document = &scratch, .visitor = visitor}, content);
    sc_arena_free(&scratch.arena);
    return result;
}

bool sc_is_named(const sc_element *element, const char *name) {
    return element && sc_same_word(element->name, name);
}

const sc_element *sc_child(const sc_element *element, const char *name) {
    const sc_element *child = sc_first_child(element);
    while (child && !sc_is_named(child, name))
        child = child->next;
    return child;
}

const char *sc_attribute_value(const sc_element *element, const char *name) {
    for (size_t i = 0; element && i < element->attribute_count; i++)
        if (sc_same_word(element->attributes[i].name, name))
            return element->attributes[i].value;
    return NULL;
}
