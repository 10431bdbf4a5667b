#include "import/formats/ply_header.h"

#include "import/text/encoding.h"
#include "import/text/words.h"

/* In the order of their enums. Each type has two names. */
static const char *const storages[] = {"ascii", "binary_little_endian", "binary_big_endian", NULL};
static const char *const kinds[] = {"vertex", "face", "tristrips", "edge", NULL};
static const char *const types[] = {"char",  "uchar",  "short",   "ushort",  "int",   "uint",
                                    "float", "double", "int8",    "uint8",   "int16", "uint16",
                                    "int32", "uint32", "float32", "float64", NULL};

static const char *const spellings[SC_PLY_ROLE_COUNT][6] = {
    [SC_PLY_X] = {"x"},
    [SC_PLY_Y] = {"y"},
    [SC_PLY_Z] = {"z"},
    [SC_PLY_NX] = {"nx", "normal_x"},
    [SC_PLY_NY] = {"ny", "normal_y"},
    [SC_PLY_NZ] = {"nz", "normal_z"},
    [SC_PLY_U] = {"u", "s", "tx", "texture_u", "texture_s"},
    [SC_PLY_V] = {"v", "t", "ty", "texture_v", "texture_t"},
    [SC_PLY_RED] = {"red", "r", "diffuse_red"},
    [SC_PLY_GREEN] = {"green", "g", "diffuse_green"},
    [SC_PLY_BLUE] = {"blue", "b", "diffuse_blue"},
    [SC_PLY_PACKED_COLOR] = {"rgb", "rgba"},
    [SC_PLY_SPLAT_RED] = {"f_dc_0"},
    [SC_PLY_SPLAT_GREEN] = {"f_dc_1"},
    [SC_PLY_SPLAT_BLUE] = {"f_dc_2"},
    [SC_PLY_TEXTURE] = {"texnumber"},
    [SC_PLY_START] = {"vertex1"},
    [SC_PLY_END] = {"vertex2"},
    [SC_PLY_INDICES] = {"vertex_indices", "vertex_index"},
    [SC_PLY_CORNER_UVS] = {"texcoord"},
    [SC_PLY_CORNER_COLORS] = {"color"},
};

char *sc_next_ply_line(sc_ply_header *header) {
    for (char *line = sc_cut_line(&header->rest); line; line = sc_cut_line(&header->rest)) {
        header->line++;
        line = sc_trim(line);
        if (*line)
            return line;
    }
    return NULL;
}

static sconce_result read_element(sc_ply_header *header, char *words) {
    if (header->element_count == SC_PLY_MAX_ELEMENTS)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "more kinds of element than the limit of %d",
                       SC_PLY_MAX_ELEMENTS);
    const char *name = sc_cut_word(&words);
    double count = 0;
    const char *end = sc_scan_number(words, &count);
    if (!end || *end || count < 0 || count != floor(count))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "an element needs a name and a count");
    if (count > SCONCE_MAX_VERTICES)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "the %s count is %.30s, and the limit is %u", name,
                       words, SCONCE_MAX_VERTICES);
    for (size_t i = 0; i < header->element_count; i++)
        if (sc_same_word(header->elements[i].name, name))
            return SC_FAIL(SCONCE_ERROR_FORMAT, "a second element is named %s", name);
    const int kind = sc_find_word(kinds, name);
    sc_ply_element *added = &header->elements[header->element_count++];
    added->name = name;
    added->kind = kind < 0 ? SC_PLY_OTHER : (sc_ply_kind)kind;
    added->count = (size_t)count;
    if (added->kind == SC_PLY_VERTICES)
        header->vertices = added;
    return SCONCE_OK;
}

static sconce_result read_type(const char *word, sc_scalar *type) {
    const int index = sc_find_word(types, word);
    if (index < 0)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "\"%s\" is no type of PLY's", word);
    *type = (sc_scalar)(index % SC_SCALAR_COUNT);
    return SCONCE_OK;
}

/* If two properties have the same role, the first wins. */
static sc_ply_role role_of(const sc_ply_element *owner, bool is_list, const char *name) {
    for (sc_ply_role role = 0; owner->kind != SC_PLY_OTHER && role < SC_PLY_ROLE_COUNT; role++)
        if (is_list == (role >= SC_PLY_INDICES) && !owner->roles[role] &&
            sc_find_word(spellings[role], name) >= 0)
            return role;
    return SC_PLY_UNUSED;
}

static sconce_result read_property(sc_ply_header *header, char *words) {
    if (header->element_count == 0)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "a property comes before any element");
    sc_ply_element *owner = &header->elements[header->element_count - 1];
    if (owner->property_count == SC_PLY_MAX_PROPERTIES)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "more properties than the limit of %d",
                       SC_PLY_MAX_PROPERTIES);
    sc_ply_property *added = &owner->properties[owner->property_count++];
    const char *word = sc_cut_word(&words);
    added->is_list = sc_same_word(word, "list");
    if (added->is_list) {
        SC_TRY(read_type(sc_cut_word(&words), &added->count_type));
        word = sc_cut_word(&words);
    }
    SC_TRY(read_type(word, &added->type));
    added->role = role_of(owner, added->is_list, sc_cut_word(&words));
    owner->roles[added->role] = added;
    return SCONCE_OK;
}

static sconce_result read_comment(sc_ply_header *header, const char *text) {
    const char *name = sc_after_word(text, "TextureFile");
    if (!name)
        return SCONCE_OK;
    return SC_PUSH(header->textures,
                   (sc_image_source){.name = sc_skip_spaces(name), .line = header->line});
}

static sconce_result read_statement(const sc_file *file, sc_ply_header *header, char *line,
                                    int *storage) {
    enum { FORMAT, ELEMENT, PROPERTY, COMMENT, OBJ_INFO };
    static const char *const keywords[] = {"format",  "element",  "property",
                                           "comment", "obj_info", NULL};
    const char *keyword = sc_cut_word(&line);
    switch (sc_find_word(keywords, keyword)) {
    case FORMAT:
        if (*storage < 0)
            *storage = sc_find_word(storages, sc_cut_word(&line));
        return SCONCE_OK;
    case ELEMENT:
        if (*storage < 0)
            return SC_FAIL(SCONCE_ERROR_FORMAT, "the header names no known format before this");
        return read_element(header, line);
    case PROPERTY: return read_property(header, line);
    case COMMENT: return read_comment(header, line);
    case OBJ_INFO: return SCONCE_OK;
    default:
        sc_warn(file, header->line, "\"%.40s\" is no keyword of PLY's; the line is ignored",
                keyword);
        return SCONCE_OK;
    }
}

static bool is_binary(const sc_text *content) {
    for (const char *c = content->chars.items; *c && !sc_starts_with(c, "end_header"); c++)
        if (sc_after_word(c, "format") &&
            sc_starts_with(sc_skip_spaces(c + strlen("format")), "binary_"))
            return true;
    return false;
}

sconce_result sc_read_ply_header(const sc_file *file, sc_text *content, sc_ply_header *header) {
    if (!is_binary(content))
        SC_TRY(sc_decode_text(content));
    header->rest = content->chars.items;
    char *line = sc_next_ply_line(header);
    if (!line || !sc_same_word(line, "ply"))
        return SC_REJECT(file, 1, "not a PLY file: it does not begin with \"ply\"");
    int storage = -1;
    for (line = sc_next_ply_line(header); line && !sc_same_word(line, "end_header");
         line = sc_next_ply_line(header))
        SC_TRY_AT(file, header->line, read_statement(file, header, line, &storage));
    if (!line)
        return SC_REJECT(file, header->line, "the header has no \"end_header\"");
    const sc_ply_element *vertices = header->vertices;
    if (!vertices || vertices->count == 0 || !vertices->roles[SC_PLY_X] ||
        !vertices->roles[SC_PLY_Y] || !vertices->roles[SC_PLY_Z])
        return SC_REJECT(file, header->line, "there are no vertices with an x, a y and a z");
    header->storage = (sc_ply_storage)storage;
    return SCONCE_OK;
}
