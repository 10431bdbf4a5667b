#include "shader/constants.h"

#include <stdio.h>

typedef struct context {
    sc_text *declarations;
    sc_program *program;
} context;

/* Every default is a dummy, so that the text never depends on a value. */
static void declare(const context *to, const char *name, sconce_constant constant) {
    static const char *const types[] = {"float", "int", "bool"};
    static const char *const dummies[] = {"0.0", "0", "false"};
    constant.id = (uint32_t)to->program->constants.count;
    snprintf(constant.name, sizeof constant.name, "%s", name);
    sc_text_print(to->declarations, "layout(constant_id = %u) const %s %s = %s;\n", constant.id,
                  types[constant.type], name, dummies[constant.type]);
    if (SC_PUSH(to->program->constants, constant) != SCONCE_OK)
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

enum { NAME_SIZE = sizeof((sconce_constant *)NULL)->name, LIGHT_NAME_SIZE = 32 };

#define AT(field) offsetof(sc_light_record, field)

/* A vector is declared as scalars, since only those can be specialized, and then joined. */
static const struct field {
    const char *name;
    unsigned lights; /* those that have it */
    size_t count;
    size_t offsets[4];
} fields[] = {
    {"position", POINT | SPOT, 3, {AT(position.x), AT(position.y), AT(position.z)}},
    {"direction", SUN | SPOT, 3, {AT(direction.x), AT(direction.y), AT(direction.z)}},
    {"color", POINT | SUN | SPOT, 3, {AT(color.x), AT(color.y), AT(color.z)}},
    {"specular", POINT | SUN | SPOT, 3, {AT(specular.x), AT(specular.y), AT(specular.z)}},
    {"attenuation", POINT | SPOT, 3, {AT(attenuation.x), AT(attenuation.y), AT(attenuation.z)}},
    {"inverse_range2", POINT | SPOT, 1, {AT(inverse_range2)}},
    {"cone", SPOT, 4, {AT(cos_outer), AT(inverse_cone_width), AT(falloff), AT(exponent)}},
    {"shadow", SHADOWED, 3, {AT(shadow_row), AT(shadow_softness), AT(shadow_bias)}},
};

static void declare_field(const context *to, const char *light, const struct field *field,
                          const sc_light_record *values) {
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

/* Copies `pattern` with the light's name in place of each $. */
static void write_call(sc_text *main, const char *pattern, const char *light) {
    for (const char *sign; (sign = strchr(pattern, '$')); pattern = sign + 1)
        sc_text_print(main, "%.*s%s", (int)(sign - pattern), pattern, light);
    sc_text_print(main, "%s", pattern);
}

/* `values` is NULL for an empty place. */
static void bake_light(const context *to, sc_text *main, uint32_t kind, uint32_t number,
                       const sc_light_record *values) {
    static const char *const types[] = {"point", "directional", "spot"};
    static const char *const beams[] = {
        "point_beam($_position, $_attenuation, $_inverse_range2)",
        "Beam(-$_direction, 1.0)",
        ("spot_beam(point_beam($_position, $_attenuation, $_inverse_range2),\n"
         "                        $_direction, $_cone)"),
    };
    const uint32_t type = kind % SC_SHADOWED_KINDS;
    const bool is_shadowed = kind >= SC_SHADOWED_KINDS;
    char light[LIGHT_NAME_SIZE], switch_name[NAME_SIZE];
    snprintf(light, sizeof light, "%s_%s_%u", is_shadowed ? "shadowed" : "static", types[type],
             number);
    snprintf(switch_name, sizeof switch_name, "%s_on", light);

    sc_text_print(to->declarations, "\n");
    declare_bool(to, switch_name, values != NULL);
    for (const struct field *field = fields; field < fields + SC_COUNT(fields); field++)
        if (field->lights & (1U << type | (is_shadowed ? SHADOWED : 0)))
            declare_field(to, light, field, values);

    write_call(main, "if ($_on)\n    add_light(", light);
    write_call(main, beams[type], light);
    write_call(main, ",\n              $_color, $_specular, ", light);
    write_call(main,
               !is_shadowed                       ? "NO_SHADOW);\n"
               : type == SCONCE_LIGHT_DIRECTIONAL ? "find_shadow(true, $_direction, $_shadow));\n"
                                                  : "find_shadow(false, $_position, $_shadow));\n",
               light);
}

/* The next baked light of a kind, from `*next` on; NULL when there is none left. */
static const sc_light_record *next_of_kind(const sc_bake *bake, uint32_t kind, uint32_t *next) {
    while (*next < bake->count)
        if (sc_kind_of_light(&bake->lights[(*next)++]) == kind)
            return &bake->lights[*next - 1];
    return NULL;
}

void sc_write_constants(sc_writer *writer, const sc_program_desc *desc, sc_program *program) {
#define NEED_NAME(name, constant) #constant,
    static const char *const needs[] = {SC_NEEDS(NEED_NAME)};
    const context to = {&writer->sections[SC_DECLARATIONS], program};
    program->constants.count = 0;

    sc_text_print(to.declarations, "\n// -- what the buffers and the materials hold\n");
    for (size_t need = 0; need < SC_NEED_COUNT; need++)
        declare_bool(&to, needs[need], desc->needs >> need & 1U);
    declare_bool(&to, "matte", desc->gloss.matte);
    declare(&to, "whole_shininess",
            (sconce_constant){.type = SCONCE_CONSTANT_INT,
                              .value.i = (int32_t)desc->gloss.whole_shininess});

    sc_text *main = &writer->sections[SC_MAIN];
    sc_text_print(main, "\n// -- the baked lights\n");
    for (uint32_t kind = 0; kind < SC_LIGHT_KINDS; kind++)
        for (uint32_t place = 0, next = 0; place < desc->bake->places[kind]; place++)
            bake_light(&to, main, kind, place, next_of_kind(desc->bake, kind, &next));
}
