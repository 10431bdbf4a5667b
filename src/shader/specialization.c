#include "shader/specialization.h"

#include "shader/baked_lights.h"

#include <stdio.h>

typedef struct context {
    sc_text *declarations;
    sc_constants *constants;
    bool is_for_host;
} context;

/* Every default is a dummy, so that the text never depends on a value. */
static void declare(const context *to, const char *name, sconce_constant constant) {
    static const char *const types[] = {"float", "int", "bool"};
    static const char *const dummies[] = {"0.0", "0", "false"};
    constant.id = (uint32_t)to->constants->count + (to->is_for_host ? SC_FIRST_HOST_CONSTANT : 0);
    snprintf(constant.name, sizeof constant.name, "%s", name);
    sc_text_print(to->declarations, "layout(constant_id = %u) const %s %s = %s;\n", constant.id,
                  types[constant.type], name,
                  to->is_for_host && constant.type == SCONCE_CONSTANT_INT ? "-1"
                                                                          : dummies[constant.type]);
    if (SC_PUSH(*to->constants, constant) != SCONCE_OK)
        to->declarations->result = SCONCE_ERROR_MEMORY;
}

static void declare_bool(const context *to, const char *name, bool value) {
    declare(to, name, (sconce_constant){.type = SCONCE_CONSTANT_BOOL, .value.i = value});
}

enum {
    POINT = 1 << SCONCE_LIGHT_POINT,
    SUN = 1 << SCONCE_LIGHT_DIRECTIONAL,
    SPOT = 1 << SCONCE_LIGHT_SPOT,
    SHADOWED = 1 << SC_SHADOWED_KINDS,
};

enum { NAME_SIZE = sizeof((sconce_constant *)NULL)->name };

#define AT(field) offsetof(sc_light_data, field)
#define VEC3(field)                                                                                \
    .count = 3, .offsets = {AT(field), AT(field) + sizeof(float), AT(field) + 2 * sizeof(float)}

/* A vector is declared as scalars, since only those can be specialized, and then joined. */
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

static void declare_field(const context *to, const char *light, const struct field *field,
                          const sc_light_data *values) {
    char names[4][NAME_SIZE];
    for (size_t i = 0; i < field->count; i++) {
        snprintf(names[i], NAME_SIZE, field->count == 1 ? "%s_%s" : "%s_%s_%c", light, field->name,
                 "xyzw"[i]);
        sconce_constant constant = {.type = SCONCE_CONSTANT_FLOAT};
        if (values)
            memcpy(&constant.value.f, (const char *)values + field->offsets[i], sizeof(float));
        declare(to, names[i], constant);
    }
    if (field->count == 1)
        return;
    sc_text_print(to->declarations, "const vec%zu %s_%s = vec%zu(", field->count, light,
                  field->name, field->count);
    for (size_t i = 0; i < field->count; i++)
        sc_text_print(to->declarations, "%s%s", names[i], i + 1 < field->count ? ", " : ");\n");
}

/* A slot of the bake. `values` is NULL if it is empty. */
static void declare_light(const context *to, const char *light, uint32_t kind,
                          const sc_light_data *values) {
    char switch_name[NAME_SIZE];
    snprintf(switch_name, sizeof switch_name, "%s_on", light);
    sc_text_print(to->declarations, "\n");
    declare_bool(to, switch_name, values != NULL);
    for (const struct field *field = fields; field < fields + SC_COUNT(fields); field++)
        if (field->lights &
            (1U << kind % SC_SHADOWED_KINDS | (kind >= SC_SHADOWED_KINDS ? SHADOWED : 0)))
            declare_field(to, light, field, values);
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

/* Defines irradiance_row(), which reads the constants, or the view if the sky is not baked. */
static void bake_sky(const context *to, const sc_bake *bake) {
    vec4s rows[sizeof(sc_irradiance) / sizeof(vec4s)];
    memcpy(rows, &bake->irradiance, sizeof rows);
    sc_text_print(to->declarations, "\n// -- the sky's light on a matte surface\n");
    declare_bool(to, "sky_is_baked", bake->has_sky);
    for (size_t row = 0; row < SC_COUNT(rows); row++) {
        for (int i = 0; i < 3; i++) {
            char name[NAME_SIZE];
            snprintf(name, sizeof name, "irradiance_%zu_%c", row, "xyz"[i]);
            declare(to, name,
                    (sconce_constant){.type = SCONCE_CONSTANT_FLOAT, .value.f = rows[row].raw[i]});
        }
    }
    for (size_t row = 0; row < SC_COUNT(rows); row++)
        sc_text_print(
            to->declarations,
            "#define IRRADIANCE_%zu vec3(irradiance_%zu_x, irradiance_%zu_y, irradiance_%zu_z)\n",
            row, row, row, row);
    sc_text_print(to->declarations, "#define irradiance_row(row) (sky_is_baked ? IRRADIANCE_##row "
                                    ": view.irradiance[row].xyz)\n");
}

#define CONSTANT_NAME(name, constant) #constant,
static const char *const feature_names[] = {SC_LIGHT_FEATURES(CONSTANT_NAME)};

static void declare_assumptions(const context *to, const sc_specialization *values) {
    sc_text_print(to->declarations, "\n// -- what the buffers and the materials hold\n");
    for (size_t feature = 0; feature < SC_LIGHT_FEATURE_COUNT; feature++)
        declare_bool(to, feature_names[feature], values->light_features >> feature & 1U);
    declare_bool(to, "matte", values->specular.matte);
    declare(to, "whole_shininess",
            (sconce_constant){.type = SCONCE_CONSTANT_INT,
                              .value.i = (int32_t)values->specular.whole_shininess});
    declare_bool(to, "fitted_highlight", values->specular.is_fitted);
    declare(to, "unrolled_lights",
            (sconce_constant){.type = SCONCE_CONSTANT_INT,
                              .value.i = (int32_t)values->unrolled_lights});
}

/* A host's pipeline has to stay right when its constants are out of date, so it assumes nothing. */
static void declare_no_assumptions(const context *to, const sc_bake *bake) {
    for (size_t feature = 0; feature < SC_LIGHT_FEATURE_COUNT; feature++)
        sc_text_print(to->declarations, "const bool %s = true;\n", feature_names[feature]);
    sc_text_print(to->declarations, "const bool matte = false;\nconst int whole_shininess = "
                                    "0;\n#define irradiance_row(row) view.irradiance[row].xyz\n");
    declare(to, "bake_id",
            (sconce_constant){.type = SCONCE_CONSTANT_INT, .value.i = sc_bake_id(bake)});
}

void sc_write_constants(sc_writer *writer, const sc_specialization *values, bool adds_lights,
                        sc_constants *constants) {
    const context to = {.declarations = &writer->sections[SC_DECLARATIONS],
                        .constants = constants,
                        .is_for_host = writer->settings & SC_FOR(HOST)};
    constants->count = 0;
    if (to.is_for_host)
        declare_no_assumptions(&to, values->bake);
    else
        declare_assumptions(&to, values);
    if (writer->features & SC_WITH(SKY) && !to.is_for_host)
        bake_sky(&to, values->bake);

    for (uint32_t kind = 0; kind < SC_LIGHT_KINDS; kind++) {
        uint32_t next = 0;
        for (uint32_t slot = 0; slot < values->bake->slots[kind]; slot++) {
            char light[SC_SLOT_NAME_SIZE];
            sc_name_slot(kind, slot, light);
            declare_light(&to, light, kind, next_of_kind(values->bake, kind, &next));
        }
    }
    if (adds_lights)
        sc_write_baked_lights(writer, values->bake);
}
