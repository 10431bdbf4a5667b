#include "shader/assembly/layout_symbols.h"

#include "glsl/lexer.h"

#include <stdio.h>

enum { NAME_SIZE = 64, ROW_SIZE = 16, MAX_TYPES = 32 };

typedef struct type {
    char name[NAME_SIZE];
    size_t size; /* bytes */
} type;

typedef struct parser {
    sc_symbols *symbols;
    sc_token token;
    type types[MAX_TYPES]; /* GLSL's own, and then the structs so far */
    size_t type_count;
} parser;

static void define_row_count(sc_symbols *symbols, const type *owner, const char *name, int length,
                             size_t bytes) {
    char symbol[2 * NAME_SIZE];
    snprintf(symbol, sizeof symbol, "%s.%.*s", owner->name, length, name);
    sc_define_global(symbols, symbol, (int64_t)(bytes / ROW_SIZE));
}

/* From a field's name to the sign after it. */
static void parse_field(parser *self, type *owner, const type *field_type) {
    const sc_token name = self->token;
    size_t size = field_type->size;
    sc_next_token(&self->token);
    if (sc_token_is(&self->token, "[")) {
        size *= strtoul(self->token.text + 1, NULL, 10);
        while (sc_next_token(&self->token) && !sc_is_one_of(&self->token, ",;"))
            continue;
    }
    sc_symbols *symbols = self->symbols;
    const size_t offset = owner->size, component = offset % ROW_SIZE / sizeof(float);
    sc_begin_row(symbols, owner->name);
    sc_define_text(symbols, "name", "%.*s", (int)name.length, name.text);
    sc_define_text(symbols, "declaration", "%s %.*s", field_type->name,
                   (int)(self->token.text - name.text), name.text);
    sc_define_number(symbols, "offset", (int64_t)offset);
    sc_define_number(symbols, "row", (int64_t)(offset / ROW_SIZE));
    sc_define_text(symbols, "swizzle", "%.*s", (int)(size / sizeof(float)), &"xyzw"[component]);
    define_row_count(symbols, owner, name.text, (int)name.length, offset);
    owner->size += size;
}

static const type *find_type(const parser *self) {
    for (size_t i = 0; i < self->type_count; i++)
        if (sc_token_is(&self->token, self->types[i].name))
            return &self->types[i];
    return NULL;
}

/* From a struct's name to its closing brace. */
static sconce_result parse_struct(parser *self) {
    type parsed = {0};
    snprintf(parsed.name, sizeof parsed.name, "%.*s", (int)self->token.length, self->token.text);
    sc_next_token(&self->token);
    while (sc_next_token(&self->token) && !sc_token_is(&self->token, "}")) {
        const type *field_type = find_type(self);
        if (!field_type)
            return SC_FAIL(SCONCE_ERROR_SHADER, "%s has a field of the unknown type %.*s",
                           parsed.name, (int)self->token.length, self->token.text);
        while (!sc_token_is(&self->token, ";") && sc_next_token(&self->token))
            parse_field(self, &parsed, field_type);
    }
    if (parsed.size % ROW_SIZE != 0 || self->type_count == MAX_TYPES)
        return SC_FAIL(SCONCE_ERROR_SHADER,
                       "%s is not made of whole rows, or is one struct too many", parsed.name);
    define_row_count(self->symbols, &parsed, "rows", (int)strlen("rows"), parsed.size);
    self->types[self->type_count++] = parsed;
    return SCONCE_OK;
}

void sc_define_layouts(sc_symbols *symbols, const char *glsl) {
    static const type built_in[] = {
        {.name = "float", .size = 4},   {.name = "int", .size = 4},   {.name = "uint", .size = 4},
        {.name = "vec2", .size = 8},    {.name = "vec3", .size = 12}, {.name = "vec4", .size = 16},
        {.name = "mat3x4", .size = 48}, {.name = "mat4", .size = 64},
    };
    parser self = {.symbols = symbols, .token.text = glsl, .type_count = SC_COUNT(built_in)};
    memcpy(self.types, built_in, sizeof built_in);
    while (symbols->result == SCONCE_OK && sc_next_token(&self.token)) {
        if (!sc_token_is(&self.token, "struct") || !sc_next_token(&self.token))
            continue;
        const sconce_result result = parse_struct(&self);
        if (result != SCONCE_OK)
            symbols->result = result;
    }
}
