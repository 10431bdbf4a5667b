#include "shader/assembly/linker.h"

#include "base/containers/hash.h"
#include "base/containers/hash_map.h"
#include "glsl/lexer.h"

#include <stdio.h>

/* A function, struct, variable, resource or directive, with the comment above it. */
typedef struct definition {
    size_t comment, first, end; /* lines */
    sc_token name;              /* empty if it has none */
    bool is_kept;
} definition;

typedef struct linker {
    const sc_link_params *params;
    const sc_lines *lines;
    SC_ARRAY(definition) definitions;
    sc_hash_map referenced; /* a set of hashes of names */
    sc_text *glsl;
    sc_line_origins *origins;
} linker;

static bool starts_with(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

static uint64_t hash_of(const sc_token *name) {
    return sc_hash(0, name->text, name->length);
}

static bool is_varying(const linker *self, const definition *each) {
    return starts_with(sc_line_text(self->lines, each->first), "varying ");
}

/* The name that a line declares, if its declaration gets that far on this line. */
static sc_token declared_name(const char *line) {
    sc_token name = {.text = line}, token = name;
    bool is_next = false, is_in_brackets = false;
    while (sc_next_token(&token)) {
        if (is_next)
            return token;
        is_next = sc_token_is(&token, "struct") || sc_token_is(&token, "define");
        is_in_brackets = sc_token_is(&token, "[") || (is_in_brackets && !sc_token_is(&token, "]"));
        if (token.depth > 0 || is_in_brackets || token.in_directive)
            continue;
        if (sc_is_one_of(&token, "=;") ||
            (sc_token_is(&token, "(") && !sc_token_is(&name, "layout")))
            return name;
        if (sc_is_word(&token))
            name = token;
    }
    return (sc_token){.text = line};
}

static sconce_result find_definitions(linker *self) {
    const size_t count = self->lines->list.count;
    size_t comment = 0;
    for (size_t i = 0; i < count;) {
        const char *line = sc_line_text(self->lines, i);
        if (!*line || starts_with(line, "//")) {
            i++;
            comment = *line ? comment : i;
            continue;
        }
        /* A comment belongs to the definition under it only within one file. */
        const char *path = self->lines->list.items[i].origin.path;
        while (self->lines->list.items[comment].origin.path != path)
            comment++;
        definition found = {.comment = comment, .first = i, .end = i + 1};
        for (i++; i < count && strchr(" }", *sc_line_text(self->lines, i)); i++)
            found.end = *sc_line_text(self->lines, i) ? i + 1 : found.end;
        found.name = declared_name(line);
        /* A uniform or buffer block has its name after its closing brace. */
        if (found.name.length == 0 && found.end > found.first + 1)
            found.name = declared_name(sc_line_text(self->lines, found.end - 1) + 1);
        SC_TRY(SC_PUSH(self->definitions, found));
        i = comment = found.end;
    }
    return SCONCE_OK;
}

/* The index of its location; the count of varyings if the fragment stage does not read it. */
static size_t find_varying(const sc_varyings *varyings, const sc_token *name) {
    size_t location = 0;
    while (location < varyings->count && varyings->items[location] != hash_of(name))
        location++;
    return location;
}

/* What the pipeline, the hooks or a host refer to. */
static bool is_external(const linker *self, const definition *each) {
    const char *line = sc_line_text(self->lines, each->first);
    const sc_varyings *varyings = self->params->varyings;
    return each->name.length == 0 || sc_token_is(&each->name, "main") ||
           starts_with(each->name.text, "sconce_") || starts_with(line, "layout(location") ||
           starts_with(line, "layout(constant_id") ||
           (is_varying(self, each) && find_varying(varyings, &each->name) < varyings->count);
}

static sconce_result add_references(linker *self, const definition *each) {
    for (size_t i = each->first; i < each->end; i++) {
        bool is_member = false;
        for (sc_token token = {.text = sc_line_text(self->lines, i)}; sc_next_token(&token);) {
            if (!is_member && sc_is_word(&token))
                SC_TRY(sc_hash_map_set(&self->referenced, hash_of(&token), (sc_hash_value){0}));
            is_member = *token.text == '.';
        }
    }
    return SCONCE_OK;
}

/* GLSL declares a name before its use, so one sweep from the end finds all that is reachable. */
static sconce_result mark_reachable(linker *self) {
    bool precedes_hooks = false; /* which may refer to anything before them */
    for (size_t i = self->definitions.count; i-- > 0;) {
        definition *each = &self->definitions.items[i];
        precedes_hooks |= starts_with(sc_line_text(self->lines, each->first), SC_HOOKS_LINE);
        each->is_kept = precedes_hooks || is_external(self, each) ||
                        sc_hash_map_find(&self->referenced, hash_of(&each->name));
        if (each->is_kept)
            SC_TRY(add_references(self, each));
    }
    return SCONCE_OK;
}

/* Ends the line that is being written. */
static sconce_result end_line(linker *self, sc_line_origin origin) {
    sc_text_append(self->glsl, "\n", 1);
    return SC_PUSH(*self->origins, origin);
}

static sconce_result write_line(linker *self, const char *text, sc_line_origin origin) {
    sc_text_append(self->glsl, text, strlen(text));
    return end_line(self, origin);
}

/* The hooks set their own file and line, so the count of ours is restored after them. */
static sconce_result write_hooks(linker *self) {
    for (const char *line = self->params->hooks; *line; line += strcspn(line, "\n") + 1) {
        sc_text_append(self->glsl, line, strcspn(line, "\n"));
        SC_TRY(end_line(self, (sc_line_origin){0}));
    }
    sc_text_print(self->glsl, "#line %zu \"" SC_GENERATED_FILE "\"", self->origins->count + 2);
    return end_line(self, (sc_line_origin){0});
}

static sconce_result write_varying(linker *self, const definition *each) {
    const sc_link_params *params = self->params;
    const char *declaration = sc_line_text(self->lines, each->first) + strlen("varying ");
    const size_t location = find_varying(params->varyings, &each->name);
    if (!params->is_vertex_stage)
        SC_TRY(SC_PUSH(*params->varyings, hash_of(&each->name)));
    if (location < params->varyings->count) {
        sc_text_print(self->glsl, "layout(location = %zu) %s %s", location,
                      params->is_vertex_stage ? "out" : "in", declaration);
    } else {
        const char *type = each->name.text - 1;
        while (type > declaration && type[-1] != ' ')
            type--;
        sc_text_print(self->glsl, "%.*s; // not read by the fragment stage",
                      (int)(each->name.text + each->name.length - type), type);
    }
    return end_line(self, self->lines->list.items[each->first].origin);
}

static sconce_result write_definition(linker *self, const definition *each) {
    for (size_t i = each->comment; i < each->end; i++) {
        const char *line = sc_line_text(self->lines, i);
        if (starts_with(line, SC_HOOKS_LINE))
            SC_TRY(write_hooks(self));
        else if (i == each->first && is_varying(self, each))
            SC_TRY(write_varying(self, each));
        else if (*line || *sc_line_text(self->lines, i - 1)) /* an #if can leave two blank lines */
            SC_TRY(write_line(self, line, self->lines->list.items[i].origin));
    }
    return SCONCE_OK;
}

static bool is_one_line(const definition *each) {
    return each->end == each->comment + 1;
}

static sconce_result write_kept(linker *self) {
    const definition *previous = NULL;
    const char *titled = NULL;
    SC_FOR_EACH (const definition, each, self->definitions) {
        if (!each->is_kept)
            continue;
        const char *path = self->lines->list.items[each->first].origin.path;
        if (previous && (path != titled || !is_one_line(previous) || !is_one_line(each)))
            SC_TRY(write_line(self, "", (sc_line_origin){0}));
        if (previous && path != titled) { /* nothing goes before the #version */
            sc_text_print(self->glsl, "// -- %s", path);
            SC_TRY(end_line(self, (sc_line_origin){0}));
        }
        titled = path;
        definition shown = *each;
        shown.comment = previous ? each->comment : each->first;
        SC_TRY(write_definition(self, &shown));
        previous = each;
    }
    return self->glsl->result;
}

sconce_result sc_link_stage(const sc_link_params *params, sc_text *glsl, sc_line_origins *origins) {
    linker self = {.params = params, .lines = params->lines, .glsl = glsl, .origins = origins};
    sconce_result result = find_definitions(&self);
    if (result == SCONCE_OK)
        result = mark_reachable(&self);
    if (result == SCONCE_OK)
        result = write_kept(&self);
    free(self.definitions.items);
    sc_hash_map_free(&self.referenced);
    return result;
}
