/* C, std140, std430 and the texel tables all find each field of shaders/interface/layouts.glsl at
 * the same offset: that of tight packing. */
#include "shader/assembly/layout_symbols.h"
#include "shader/assembly/shader_files.h"
#include "shader/layout.h"
#include "support/testing.h"

enum { OP_NAME = 5, OP_MEMBER_NAME = 6, OP_MEMBER_DECORATE = 72, DECORATION_OFFSET = 35 };

static struct {
    const char *name;
    size_t c_size;
    const char *block; /* in which the GLSL repeats its fields */
    bool is_in_spirv;
} structs[] = {
    {"ClusterGrid", sizeof(sc_grid_uniforms), NULL, false},
    {"FogUniforms", sizeof(sc_fog_uniforms), NULL, false},
    {"SkyUniforms", sizeof(sc_sky_uniforms), NULL, false},
    {"HostUniforms", sizeof(sc_host_uniforms), NULL, false},
    {"MotionUniforms", sizeof(sc_motion_uniforms), NULL, false},
    {"ViewUniforms", sizeof(sc_view_uniforms), "View", false},
    {"DrawConstants", sizeof(sc_draw_constants), "Draw", false},
    {"ObjectData", sizeof(sc_object_data), NULL, false},
    {"Material", sizeof(sc_material_factors), NULL, false},
    {"MaterialData", sizeof(sc_material_data), NULL, false},
    {"LightData", sizeof(sc_light_data), NULL, false},
    {"ShadowTile", sizeof(sc_shadow_tile_data), NULL, true}, /* which is read by rows */
};

static sc_symbols reflect(void) {
    sc_symbols symbols = {0};
    sc_define_layouts(&symbols,
                      sc_find_shader_file(sc_shader_files, "interface/layouts.glsl")->text);
    OK(symbols.result);
    return symbols;
}

static const char *column(const sc_symbols *symbols, const sc_symbol_row *row, const char *name) {
    const char *value = sc_find_symbol(symbols, row, name, strlen(name));
    REQUIRE(value, "there is no %s", name);
    return value;
}

static size_t packed_offset(const sc_symbols *symbols, const char *type, const char *field) {
    uint64_t list;
    assert_true(sc_find_list(symbols, type, strlen(type), &list));
    SC_FOR_EACH (const sc_symbol_row, row, symbols->rows) {
        if (row->list == list && strcmp(column(symbols, row, "name"), field) == 0)
            return strtoul(column(symbols, row, "offset"), NULL, 10);
    }
    REQUIRE(false, "%s has no field %s", type, field);
}

TEST(c_packs_every_struct_tightly) {
    sc_symbols symbols = reflect();
    assert_int_equal(symbols.lists.used, COUNT(structs));
    for (size_t i = 0; i < COUNT(structs); i++) {
        char rows[64];
        snprintf(rows, sizeof rows, "%s.rows", structs[i].name);
        for (char *letter = rows; *letter; letter++)
            *letter = sc_upper(*letter);
        assert_int_equal(16 * strtoul(column(&symbols, NULL, rows), NULL, 10), structs[i].c_size);
    }
    sc_symbols_free(&symbols);
}

/* The next instruction of a kind, from `*at` on; NULL after the last. */
static const uint32_t *next_instruction(const sconce_shader *shader, size_t *at, uint32_t opcode) {
    enum { HEADER_WORDS = 5 };
    *at = *at ? *at : HEADER_WORDS;
    while (*at < shader->spirv_size / sizeof(uint32_t)) {
        const uint32_t *words = shader->spirv + *at;
        *at += words[0] >> 16;
        if ((words[0] & 0xFFFFU) == opcode)
            return words;
    }
    return NULL;
}

static const char *name_of(const sconce_shader *shader, uint32_t type, const uint32_t *member) {
    size_t at = 0;
    for (;;) {
        const uint32_t *words = next_instruction(shader, &at, member ? OP_MEMBER_NAME : OP_NAME);
        REQUIRE(words, "type %u has no name", type);
        if (words[1] == type && (!member || words[2] == *member))
            return (const char *)(words + (member ? 3 : 2));
    }
}

static void check_offset(const sc_symbols *symbols, const char *type, const char *field,
                         size_t offset) {
    for (size_t i = 0; i < COUNT(structs); i++) {
        if (strcmp(type, structs[i].block ? structs[i].block : structs[i].name) != 0)
            continue;
        REQUIRE(offset == packed_offset(symbols, structs[i].name, field),
                "%s.%s is at %zu in GLSL, where it has been padded", type, field, offset);
        structs[i].is_in_spirv = true;
        return;
    }
    assert_string_equal(field, "items"); /* the one member of a table's block */
}

TEST(glsl_packs_every_struct_tightly) {
    sconce_scene *scene = sconce_scene_create();
    add_shape(scene, SCONCE_SHAPE_BOX, (sconce_material){0}, GREY(0), GREY(1));
    sconce_shaders *shaders;
    OK(sconce_shaders_build(scene, NULL, &shaders));
    sc_symbols symbols = reflect();
    for (uint32_t i = 0; i < sconce_shaders_count(shaders); i++) {
        const sconce_shader *shader = sconce_shaders_get(shaders, i);
        size_t at = 0;
        for (const uint32_t *words; (words = next_instruction(shader, &at, OP_MEMBER_DECORATE));)
            if (words[3] == DECORATION_OFFSET)
                check_offset(&symbols, name_of(shader, words[1], NULL),
                             name_of(shader, words[1], &words[2]), words[4]);
    }
    for (size_t i = 0; i < COUNT(structs); i++)
        REQUIRE(structs[i].is_in_spirv, "no shader has %s", structs[i].name);
    sc_symbols_free(&symbols);
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(c_packs_every_struct_tightly),
        cmocka_unit_test(glsl_packs_every_struct_tightly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
