#include "shader/writer.h"

#include "scene/hooks.h"

/* clang-format off */
static const struct {
    const char *file;
    const char *text;
} pieces[] = {
    [SC_PIECE_TYPES] = {"types.glsl", (const char[]){
#include "types.glsl.inc"
    }},
    [SC_PIECE_INTERFACE] = {"interface.glsl", (const char[]){
#include "interface.glsl.inc"
    }},
    [SC_PIECE_VERTEX] = {"vertex.glsl", (const char[]){
#include "vertex.glsl.inc"
    }},
    [SC_PIECE_SURFACE] = {"surface.glsl", (const char[]){
#include "surface.glsl.inc"
    }},
    [SC_PIECE_HOOKS] = {"hooks.glsl", (const char[]){
#include "hooks.glsl.inc"
    }},
    [SC_PIECE_BEAMS] = {"beams.glsl", (const char[]){
#include "beams.glsl.inc"
    }},
    [SC_PIECE_SHADOWS] = {"shadows.glsl", (const char[]){
#include "shadows.glsl.inc"
    }},
    [SC_PIECE_RESPONSE] = {"response.glsl", (const char[]){
#include "response.glsl.inc"
    }},
    [SC_PIECE_BUFFERED] = {"buffered.glsl", (const char[]){
#include "buffered.glsl.inc"
    }},
    [SC_PIECE_GOURAUD] = {"gouraud.glsl", (const char[]){
#include "gouraud.glsl.inc"
    }},
    [SC_PIECE_OUTPUT] = {"output.glsl", (const char[]){
#include "output.glsl.inc"
    }},
};
/* clang-format on */

static bool has_feature_named(sc_features features, const sc_token *token) {
#define NAME(name, word) #name,
    static const char *const names[] = {SC_FEATURES(NAME)};
    for (sc_feature feature = 0; feature < SC_FEATURE_COUNT; feature++)
        if (sc_token_is(token, names[feature]))
            return features >> feature & 1U;
    return false;
}

static bool holds(const char *condition, const char *end, sc_features features) {
    bool any = false, all = true, negated = false;
    for (sc_token token = {.text = condition}; sc_next_token(&token) && token.text < end;) {
        if (sc_token_is(&token, "!")) {
            negated = true;
        } else if (strncmp(token.text, "||", 2) == 0) {
            any = any || all;
            all = true;
        } else if (sc_is_identifier(token.text, token.length)) {
            all = all && has_feature_named(features, &token) != negated;
            negated = false;
        }
    }
    return any || all;
}

/* The #ifs that are open, a bit for each with the innermost lowest. */
typedef struct conditions {
    unsigned skipping, settled;
} conditions;

static const char *after(const char *line, const char *directive) {
    return strncmp(line, directive, strlen(directive)) == 0 ? line + strlen(directive) : NULL;
}

/* False if the line is no conditional directive. */
static bool follow_condition(conditions *open, const char *line, const char *end,
                             sc_features features) {
    const char *condition = after(line, "#if ");
    if (condition) {
        *open = (conditions){open->skipping << 1, open->settled << 1};
    } else if (after(line, "#endif")) {
        *open = (conditions){open->skipping >> 1, open->settled >> 1};
        return true;
    } else {
        condition = after(line, "#elif ") ? after(line, "#elif ") : after(line, "#else");
    }
    if (!condition)
        return false;
    const bool taken = !(open->settled & 1U) && holds(condition, end, features);
    open->skipping = (open->skipping & ~1U) | !taken;
    open->settled |= taken;
    return true;
}

void sc_write_piece(sc_writer *writer, sc_piece piece) {
    static const char *const pragmas[] = {"#pragma declarations", "#pragma functions",
                                          "#pragma main"};
    conditions open = {0};
    sc_text *section = NULL;
    bool is_titled = false;
    for (const char *line = pieces[piece].text, *end; (end = strchr(line, '\n')); line = end + 1) {
        if (follow_condition(&open, line, end, writer->features) || open.skipping)
            continue;
        if (after(line, "#pragma ")) {
            for (sc_section each = 0; each < SC_SECTION_COUNT; each++)
                section = after(line, pragmas[each]) ? &writer->sections[each] : section;
            is_titled = false;
        } else if (section && (is_titled || line != end)) {
            if (!is_titled)
                sc_text_print(section, "\n// -- %s\n", pieces[piece].file);
            sc_text_append(section, line, (size_t)(end - line) + 1);
            is_titled = true;
        }
    }
}

static void append_indented(sc_text *glsl, const char *lines) {
    for (const char *end; (end = strchr(lines, '\n')); lines = end + 1)
        sc_text_print(glsl, "%s%.*s\n", lines == end ? "" : "    ", (int)(end - lines), lines);
}

sconce_result sc_finish_writing(sc_writer *writer, sc_text *glsl) {
    for (sc_section each = 0; each < SC_SECTION_COUNT; each++) {
        sc_text *section = &writer->sections[each];
        if (section->result != SCONCE_OK) {
            glsl->result = section->result;
        } else if (each != SC_MAIN) {
            sc_text_append(glsl, section->chars.items, section->chars.count);
        } else if (section->chars.items) {
            sc_text_print(glsl, "\nvoid main() {\n");
            append_indented(glsl, section->chars.items + 1); /* past the first blank line */
            sc_text_print(glsl, "}\n");
        }
        sc_text_free(section);
    }
    return glsl->result;
}
