/* The shaders find each field where src/shader/layout.h puts it. */
#include "shader/layout.h"
#include "sky/dfg_lut.h"
#include "sky/prefiltered.h"
#include "support/testing.h"

enum { OP_NAME = 5, OP_MEMBER_NAME = 6, OP_MEMBER_DECORATE = 72, DECORATION_OFFSET = 35 };

typedef struct fact {
    const char *name;
    size_t value;
    bool was_found;
} fact;

#define MEMBER(block, type, field)                                                                 \
    { .name = #block "." #field, .value = offsetof(type, field) }
#define ROW(constant, type, field)                                                                 \
    { .name = #constant, .value = offsetof(type, field) / sizeof(vec4s) }
#define ROWS(constant, type)                                                                       \
    { .name = #constant, .value = sizeof(type) / sizeof(vec4s) }

#define ATMOSPHERE(field)                                                                          \
    { .name = "View." #field, .value = offsetof(sc_view_uniforms, atmosphere.field) }

#define FOR_HOST(field)                                                                            \
    { .name = "View." #field, .value = offsetof(sc_view_uniforms, host.field) }

static fact facts[] = {
    MEMBER(View, sc_view_uniforms, world_to_clip),
    MEMBER(View, sc_view_uniforms, eye),
    MEMBER(View, sc_view_uniforms, depth_plane),
    MEMBER(View, sc_view_uniforms, ambient),
    MEMBER(View, sc_view_uniforms, exposure),
    MEMBER(View, sc_view_uniforms, grids),
    MEMBER(View, sc_view_uniforms, time),
    MEMBER(View, sc_view_uniforms, uniform_light_count),
    MEMBER(View, sc_view_uniforms, half_size),
    ATMOSPHERE(clip_to_direction),
    ATMOSPHERE(background),
    ATMOSPHERE(far_depth),
    ATMOSPHERE(fog_start),
    ATMOSPHERE(fog_slope),
    ATMOSPHERE(fog_density),
    ATMOSPHERE(sky_intensity),
    ATMOSPHERE(sky_turn),
    ATMOSPHERE(sky_texel_size),
    ATMOSPHERE(sky_texel_scale),
    ATMOSPHERE(sky_sharp_side),
    ATMOSPHERE(sky_alpha),
    ATMOSPHERE(irradiance),
    MEMBER(View, sc_view_uniforms, shows_objects),
    MEMBER(View, sc_view_uniforms, camera_depth),
    FOR_HOST(tonemap),
    FOR_HOST(transfer),
    FOR_HOST(is_clamped),
    FOR_HOST(bake_id),
    FOR_HOST(light_counts),
    {.name = "MAX_BAKED_LIGHTS", .value = SCONCE_MAX_BAKED_LIGHTS},
    MEMBER(Grid, sc_grid_uniforms, world_to_cell),
    {.name = "Grid.shape", .value = offsetof(sc_grid_uniforms, columns)},
    MEMBER(Pass, sc_pass_constants, world_to_shadow_map),
    MEMBER(Pass, sc_pass_constants, side),
    MEMBER(Pass, sc_pass_constants, object),

    ROW(OBJECT_TO_WORLD_ROW, sc_object_data, to_world),
    ROW(OBJECT_NORMAL_TO_WORLD_ROW, sc_object_data, normal_to_world),
    ROWS(OBJECT_ROWS, sc_object_data),
    ROW(MATERIAL_DIFFUSE_ROW, sc_material_data, diffuse),
    ROW(MATERIAL_SPECULAR_ROW, sc_material_data, specular),
    ROW(MATERIAL_AMBIENT_ROW, sc_material_data, ambient),
    ROW(MATERIAL_EMISSION_ROW, sc_material_data, emission),
    ROW(MATERIAL_UV_ROW, sc_material_data, uv_scale),
    ROW(MATERIAL_WIDTHS_ROW, sc_material_data, point_size),
    ROW(MATERIAL_PARAMETERS_ROW, sc_material_data, parameters),
    ROW(MATERIAL_PBR_ROW, sc_material_data, metallic),
    ROW(MATERIAL_LAYERS_ROW, sc_material_data, clearcoat),
    ROW(MATERIAL_SHEEN_ROW, sc_material_data, sheen),
    ROW(MATERIAL_HIGHLIGHT_ROW, sc_material_data, highlight_curve),
    ROW(MATERIAL_TRANSFORMS_ROW, sc_material_data, transforms),
    ROWS(MATERIAL_ROWS, sc_material_data),
    {.name = "ALBEDO_TABLE_SIDE", .value = SC_DFG_LUT_SIZE},
    {.name = "SKY_LEVELS", .value = SC_SKY_LEVELS},
    {.name = "LARGEST_SKY_LEVEL", .value = SC_LARGEST_SKY_LEVEL},
    {.name = "SMALLEST_SKY_LEVEL", .value = SC_SMALLEST_SKY_LEVEL},
    ROW(LIGHT_POSITION_ROW, sc_light_data, position),
    ROW(LIGHT_COLOR_ROW, sc_light_data, color),
    ROW(LIGHT_SPECULAR_ROW, sc_light_data, specular),
    ROW(LIGHT_ATTENUATION_ROW, sc_light_data, attenuation),
    ROW(LIGHT_DIRECTION_ROW, sc_light_data, direction),
    ROW(LIGHT_CONE_ROW, sc_light_data, cos_outer),
    ROWS(LIGHT_ROWS, sc_light_data),
    {.name = "MAX_UNIFORM_LIGHTS", .value = SC_MAX_UNIFORM_LIGHTS},
    {.name = "GRID", .value = SC_VIEW_GRID},
    {.name = "ROWS_PER_FACE", .value = SC_ROWS_PER_FACE},
    {.name = "ROWS_PER_SHADOW_MAP", .value = SC_ROWS_PER_SHADOW_MAP},
};

static void check_fact(const char *name, size_t value) {
    for (size_t i = 0; i < COUNT(facts); i++) {
        if (strcmp(facts[i].name, name) == 0) {
            REQUIRE(facts[i].value == value, "%s is %zu in GLSL, and %zu in C", name, value,
                    facts[i].value);
            facts[i].was_found = true;
            return;
        }
    }
    REQUIRE(false, "the shaders have %s, which this test does not know", name);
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

/* A block that only wraps a table has its one member at 0. */
static bool is_table(const char *block) {
    return strstr(block, "_table") || strcmp(block, "Clusters") == 0 ||
           strcmp(block, "UniformLights") == 0;
}

static void check_blocks(const sconce_shader *shader) {
    size_t at = 0;
    for (;;) {
        const uint32_t *words = next_instruction(shader, &at, OP_MEMBER_DECORATE);
        if (!words)
            return;
        if (words[3] != DECORATION_OFFSET || is_table(name_of(shader, words[1], NULL)))
            continue;
        char name[128];
        snprintf(name, sizeof name, "%s.%s", name_of(shader, words[1], NULL),
                 name_of(shader, words[1], &words[2]));
        check_fact(name, words[4]);
    }
}

/* Each line of the form `const int NAME = 1, OTHER = 2;`. */
static void check_constants(const char *glsl) {
    static const char start[] = "\nconst int ";
    for (const char *at = strstr(glsl, start); at; at = strstr(at, start)) {
        at += strlen(start);
        do {
            at += strspn(at, ", ");
            char name[64], *end;
            snprintf(name, sizeof name, "%.*s", (int)strcspn(at, " "), at);
            check_fact(name, strtoul(strchr(at, '=') + 1, &end, 10));
            at = end;
        } while (*at == ',');
        assert_int_equal(*at, ';');
    }
}

TEST(the_glsl_and_the_c_agree_on_every_offset_and_row) {
    sconce_scene *scene = sconce_scene_create();
    sconce_material_desc pbr = sconce_material_defaults();
    pbr.model = SCONCE_MODEL_PBR;
    add_shape(scene, SCONCE_SHAPE_BOX, add_material(scene, &pbr), GREY(0), GREY(1));
    const sconce_sky_desc sky = sconce_sky_defaults();
    OK(sconce_scene_set_sky(scene, &sky));
    sconce_light_desc light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    light.shadows = true;
    add_light(scene, &light);
    sconce_shaders *shaders;
    OK(sconce_shaders_build(scene, NULL, &shaders));
    for (uint32_t i = 0; i < sconce_shaders_count(shaders); i++) {
        check_blocks(sconce_shaders_get(shaders, i));
        check_constants(sconce_shaders_get(shaders, i)->glsl);
    }
    for (size_t i = 0; i < COUNT(facts); i++)
        REQUIRE(facts[i].was_found, "no shader has %s", facts[i].name);
    sconce_shaders_destroy(shaders);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_glsl_and_the_c_agree_on_every_offset_and_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
