#include "import/assimp/repairs.h"

#include "import/common/bytes.h"
#include "import/text/words.h"

/* A string literal, which may contain zeros, and its length. */
#define LITERAL(text) (text), sizeof(text) - 1

/* Returns NULL if `wanted` is not found. */
static char *find(const sc_text *content, char *from, const char *wanted, size_t length) {
    const char *end = content->chars.items + content->chars.count;
    for (; from && (size_t)(end - from) >= length;
         from = memchr(from + 1, wanted[0], (size_t)(end - from) - 1))
        if (memcmp(from, wanted, length) == 0)
            return from;
    return NULL;
}

static void replace_all(const sc_text *content, const char *old, size_t length,
                        const char *replacement) {
    for (char *at = find(content, content->chars.items, old, length); at;
         at = find(content, at, old, length))
        memcpy(at, replacement, length);
}

/* 7400 stands for 7.4; 0 if the file does not say. */
static double fbx_version(const sc_text *content) {
    enum { BINARY_VERSION_OFFSET = 23 };
    static const char key[] = "FBXVersion:";
    const char *bytes = content->chars.items;
    if (sc_starts_with(bytes, "Kaydara FBX Binary") &&
        content->chars.count >= BINARY_VERSION_OFFSET + 4)
        return sc_load_u32(bytes + BINARY_VERSION_OFFSET);
    const char *line = strstr(bytes, key);
    double version = 0;
    if (line)
        sc_scan_number(sc_skip_spaces(line + strlen(key)), &version);
    return version;
}

static sconce_result repair_fbx(const sc_model *model) {
    const double version = fbx_version(model->content);
    if (version > 0 && version < 7100)
        return SC_REFUSE(
            SCONCE_ERROR_UNSUPPORTED, model->file, 0,
            "the file is FBX version %.0f, which is too old: export it as FBX 2011 or later",
            version);
    /* Assimp drops a property of the type "Visibility", so it gets the type "Number". In a binary
     * file, the empty label that follows takes up the four bytes that are left over. */
    replace_all(model->content, LITERAL("\"Visibility\", \"Visibility\""),
                "\"Visibility\",     \"Number\"");
    replace_all(model->content, LITERAL("VisibilityS\12\0\0\0VisibilityS\0\0\0\0"),
                "VisibilityS\6\0\0\0NumberS\4\0\0\0    ");
    return SCONCE_OK;
}

/* Assimp refuses a whole file for one <ph>, a polygon with holes. Only the outline is kept. */
static void repair_collada(const sc_model *model) {
    const sc_text *content = model->content;
    char *first = find(content, content->chars.items, LITERAL("<ph>"));
    if (!first)
        return;
    sc_warn(model->file, 1 + sc_count_lines(content->chars.items, first),
            "holes in polygons cannot be shown, and are filled: export the model with triangles");
    for (char *hole = find(content, first, LITERAL("<h>")); hole;
         hole = find(content, hole, LITERAL("<h>"))) {
        const char *end = find(content, hole, LITERAL("</h>"));
        if (!end)
            break;
        memset(hole, ' ', (size_t)(end - hole) + strlen("</h>"));
    }
    replace_all(content, LITERAL("<ph>"), "    ");
    replace_all(content, LITERAL("</ph>"), "     ");
}

sconce_result sc_repair_for_assimp(const sc_model *model) {
    const char *extension = sc_path_extension(model->file->path);
    if (sc_same_word(extension, "dae"))
        repair_collada(model);
    return sc_same_word(extension, "fbx") ? repair_fbx(model) : SCONCE_OK;
}
