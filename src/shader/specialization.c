#include "shader/specialization.h"

#include "shader/highlight_curve.h"
#include "shader/shader_key.h"

#include <stdio.h>

sc_specular_key sc_specular_key_of(const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    if (!sc_has_highlights(desc->model) || sc_has_hook(material->hooks.defined, SC_SURFACE_HOOK) ||
        sc_has_hook(material->hooks.defined, SC_LIGHT_HOOK))
        return (sc_specular_key){0};
    if (glms_vec3_max(sc_vec3(desc->specular)) == 0)
        return (sc_specular_key){.matte = true};
    const bool is_integer =
        desc->shininess < SC_INTEGER_EXPONENT_LIMIT && desc->shininess == floorf(desc->shininess);
    return (sc_specular_key){.integer_exponent = is_integer ? (uint8_t)desc->shininess : 0,
                             .is_fitted = sc_can_fit_highlight(desc)};
}

enum { NAME_SIZE = SC_FIELD_SIZE(sconce_constant, name), SLOT_NAME_SIZE = 32 };

typedef struct context {
    sc_constants *constants;
    sc_symbols *symbols;
    uint32_t first_id;
} context;

static void add_constant(const context *to, const char *list, const char *name,
                         sconce_constant constant) {
    static const char *const types[] = {"float", "int", "bool"};
    constant.id = to->first_id + (uint32_t)to->constants->count;
    snprintf(constant.name, sizeof constant.name, "%s", name);
    if (SC_PUSH(*to->constants, constant) != SCONCE_OK)
        to->symbols->result = SCONCE_ERROR_MEMORY;
    sc_begin_row(to->symbols, list);
    sc_define_number(to->symbols, "id", constant.id);
    sc_define_text(to->symbols, "type", "%s", types[constant.type]);
    sc_define_text(to->symbols, "name", "%s", name);
    /* The bake's id is the only int of its list, and must match no bake until it is given. */
    sc_define_number(to->symbols, "default", constant.type == SCONCE_CONSTANT_INT ? -1 : 0);
}

static sconce_constant bool_constant(bool value) {
    return (sconce_constant){.type = SCONCE_CONSTANT_BOOL, .value.i = value};
}

static sconce_constant int_constant(int32_t value) {
    return (sconce_constant){.type = SCONCE_CONSTANT_INT, .value.i = value};
}

/* A vector is specialized as scalars, and then joined. */
static void add_floats(const context *to, const char *name, const float *values, size_t count) {
    char names[4][NAME_SIZE] = {0};
    for (size_t i = 0; i < count; i++) {
        snprintf(names[i], NAME_SIZE, count == 1 ? "%.49s" : "%.49s_%c", name, "xyzw"[i]);
        add_constant(to, "baked_scalars", names[i],
                     (sconce_constant){.type = SCONCE_CONSTANT_FLOAT, .value.f = values[i]});
    }
    if (count == 1)
        return;
    sc_begin_row(to->symbols, "baked_vectors");
    sc_define_text(to->symbols, "type", "vec%zu", count);
    sc_define_text(to->symbols, "name", "%s", name);
    sc_define_text(to->symbols, "components", "%s, %s, %s%s%s", names[0], names[1], names[2],
                   count == 4 ? ", " : "", names[3]);
}

enum {
    POINT = 1 << SCONCE_LIGHT_POINT,
    SUN = 1 << SCONCE_LIGHT_DIRECTIONAL,
    SPOT = 1 << SCONCE_LIGHT_SPOT,
    SHADOWED = 1 << SC_SHADOWED_KINDS,
};

#define AT(field) offsetof(sc_light_data, field)
#define VEC3(field)                                                                                \
    .count = 3, .offsets = {AT(field), AT(field) + sizeof(float), AT(field) + 2 * sizeof(float)}

static const struct field {
    const char *name;
    unsigned lights; /* those that have it */
    size_t count;
    size_t offsets[4];
} fields[] = {
    {.name = "position", .lights = POINT | SPOT, VEC3(position)},
    {.name = "direction", .lights = SUN | SPOT, VEC3(direction)},
    {.name = "color", .lights = POINT | SUN | SPOT, VEC3(color)},
    {.name = "specular", .lights = POINT | SUN | SPOT, VEC3(specular)},
    {.name = "attenuation", .lights = POINT | SPOT, VEC3(attenuation)},
    {.name = "inverse_range2", .lights = POINT | SPOT, .count = 1, .offsets = {AT(inverse_range2)}},
    {.name = "cone",
     .lights = SPOT,
     .count = 4,
     .offsets = {AT(cos_outer), AT(inverse_cone_width), AT(falloff), AT(exponent)}},
    {.name = "shadow",
     .lights = SHADOWED,
     .count = 3,
     .offsets = {AT(shadow_row), AT(shadow_softness), AT(shadow_bias)}},
};

/* `light` is NULL for an empty slot. */
static void add_slot_constants(const context *to, const char *slot, uint32_t kind,
                               const sc_light_data *light) {
    const unsigned traits =
        1U << kind % SC_SHADOWED_KINDS | (kind >= SC_SHADOWED_KINDS ? SHADOWED : 0);
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s_on", slot);
    add_constant(to, "baked_scalars", name, bool_constant(light != NULL));
    for (const struct field *field = fields; field < fields + SC_COUNT(fields); field++) {
        float values[4] = {0};
        for (size_t i = 0; light && i < SC_MIN(field->count, SC_COUNT(values)); i++)
            memcpy(&values[i], (const char *)light + field->offsets[i], sizeof(float));
        snprintf(name, sizeof name, "%s_%s", slot, field->name);
        if (field->lights & traits)
            add_floats(to, name, values, field->count);
    }
}

/* The next baked light of a kind, from `*next` on; NULL when there is none left. */
static const sc_light_data *next_of_kind(const sc_bake *bake, uint32_t kind, uint32_t *next) {
    while (*next < bake->count) {
        const sc_light_data *light = &bake->lights[(*next)++];
        if (sc_kind_of_light(light) == kind)
            return light;
    }
    return NULL;
}

enum {
    SHADOWED_POINT = SC_SHADOWED_KINDS + SCONCE_LIGHT_POINT,
    SHADOWED_SUN = SC_SHADOWED_KINDS + SCONCE_LIGHT_DIRECTIONAL,
    SHADOWED_SPOT = SC_SHADOWED_KINDS + SCONCE_LIGHT_SPOT,
};

static const struct {
    const char *slot; /* what the names of its constants start with, before the slot's number */
    const char *list; /* in lighting/baked_lights.glsl */
} kinds[SC_LIGHT_KINDS] = {
    [SCONCE_LIGHT_POINT] = {.slot = "static_point", .list = "baked_points"},
    [SCONCE_LIGHT_DIRECTIONAL] = {.slot = "static_directional", .list = "baked_suns"},
    [SCONCE_LIGHT_SPOT] = {.slot = "static_spot", .list = "baked_spots"},
    [SHADOWED_POINT] = {.slot = "shadowed_point", .list = "shadowed_lamps"},
    [SHADOWED_SUN] = {.slot = "shadowed_directional", .list = "shadowed_suns"},
    [SHADOWED_SPOT] = {.slot = "shadowed_spot", .list = "shadowed_lamps"},
};

static void define_lamp(sc_symbols *symbols, const sc_bake *bake, uint32_t kind, uint32_t number) {
    const bool is_spot = kind == SHADOWED_SPOT;
    const uint32_t index = number + (is_spot ? bake->slots[SHADOWED_POINT] : 0);
    sc_define_number(symbols, "bit", 1U << index);
    sc_define_text(symbols, "is_first", index == 0 ? "true" : "false");
    sc_define_text(symbols, "is_spot", is_spot ? "true" : "false");
    if (bake->slots[SHADOWED_SPOT] > 0)
        sc_define_text(symbols, "spot", "%s_%u", kinds[SHADOWED_SPOT].slot, is_spot ? number : 0);
    else
        sc_define_text(symbols, "spot", "no_spot");
}

static void add_lights(const context *to, const sc_bake *bake) {
    const uint32_t lamps = bake->slots[SHADOWED_POINT] + bake->slots[SHADOWED_SPOT];
    sc_define_flag(to->symbols, "SHADOWED_LAMPS", lamps > 0);
    sc_define_flag(to->symbols, "SEVERAL_SHADOWED_LAMPS", lamps > 1);
    for (uint32_t kind = 0; kind < SC_LIGHT_KINDS; kind++) {
        sc_declare_list(to->symbols, kinds[kind].list);
        for (uint32_t number = 0, next = 0; number < bake->slots[kind]; number++) {
            char slot[SLOT_NAME_SIZE];
            snprintf(slot, sizeof slot, "%s_%u", kinds[kind].slot, number);
            add_slot_constants(to, slot, kind, next_of_kind(bake, kind, &next));
            sc_begin_row(to->symbols, kinds[kind].list);
            sc_define_text(to->symbols, "light", "%s", slot);
            if (kind == SHADOWED_POINT || kind == SHADOWED_SPOT)
                define_lamp(to->symbols, bake, kind, number);
        }
    }
}

static void add_sky(const context *to, const sc_constant_params *params) {
    const sc_bake *bake = params->values.bake;
    vec4s rows[sizeof(sc_irradiance) / sizeof(vec4s)];
    memcpy(rows, &bake->irradiance, sizeof rows);
    if (!params->is_for_host)
        add_constant(to, "baked_scalars", "sky_is_baked", bool_constant(bake->has_sky));
    for (uint32_t row = 0; row < SC_COUNT(rows); row++) {
        char name[NAME_SIZE];
        snprintf(name, sizeof name, "irradiance_%u", row);
        if (!params->is_for_host)
            add_floats(to, name, rows[row].raw, 3);
        sc_begin_row(to->symbols, "irradiance_rows");
        sc_define_number(to->symbols, "row", row);
    }
}

#define CONSTANT_NAME(name, constant) #constant,
static const char *const feature_names[] = {SC_LIGHT_FEATURES(CONSTANT_NAME)};

static void add_assumptions(const context *to, const sc_specialization *values) {
    const char *list = "assumptions";
    for (size_t feature = 0; feature < SC_LIGHT_FEATURE_COUNT; feature++)
        add_constant(to, list, feature_names[feature],
                     bool_constant(values->light_features >> feature & 1U));
    add_constant(to, list, "matte", bool_constant(values->specular.matte));
    add_constant(to, list, "integer_exponent", int_constant(values->specular.integer_exponent));
    add_constant(to, list, "fitted_highlight", bool_constant(values->specular.is_fitted));
    add_constant(to, list, "unrolled_lights", int_constant((int32_t)values->unrolled_lights));
}

void sc_define_constants(const sc_constant_params *params, sc_constants *constants,
                         sc_symbols *symbols) {
    const context to = {.constants = constants,
                        .symbols = symbols,
                        .first_id = params->is_for_host ? SCONCE_MAX_OWN_CONSTANTS : 0};
    static const char *const lists[] = {"assumptions", "baked_scalars", "baked_vectors",
                                        "irradiance_rows"};
    for (size_t i = 0; i < SC_COUNT(lists); i++)
        sc_declare_list(symbols, lists[i]);
    for (size_t feature = 0; feature < SC_LIGHT_FEATURE_COUNT; feature++) {
        sc_begin_row(symbols, "light_features");
        sc_define_text(symbols, "name", "%s", feature_names[feature]);
    }

    constants->count = 0;
    if (params->is_for_host)
        add_constant(&to, "baked_scalars", "bake_id",
                     int_constant(sc_bake_id(params->values.bake)));
    else
        add_assumptions(&to, &params->values);
    add_lights(&to, params->values.bake);
    if (params->has_sky)
        add_sky(&to, params);
}
