#include "shader/baked_lights.h"

#include <stdio.h>

enum {
    SHADOWED_POINT = SC_SHADOWED_KINDS + SCONCE_LIGHT_POINT,
    SHADOWED_SUN = SC_SHADOWED_KINDS + SCONCE_LIGHT_DIRECTIONAL,
    SHADOWED_SPOT = SC_SHADOWED_KINDS + SCONCE_LIGHT_SPOT,
};

static const char *const incidences[] = {
    [SCONCE_LIGHT_POINT] = "point_incidence($_position, $_attenuation, $_inverse_range2)",
    [SCONCE_LIGHT_DIRECTIONAL] = "sun_incidence($_direction)",
    [SCONCE_LIGHT_SPOT] =
        ("spot_incidence(point_incidence($_position, $_attenuation, $_inverse_range2),\n"
         "                             $_direction, $_cone)"),
};

void sc_name_slot(uint32_t kind, uint32_t number, char name[SC_SLOT_NAME_SIZE]) {
    static const char *const types[] = {"point", "directional", "spot"};
    snprintf(name, SC_SLOT_NAME_SIZE, "%s_%s_%u", kind >= SC_SHADOWED_KINDS ? "shadowed" : "static",
             types[kind % SC_SHADOWED_KINDS], number);
}

typedef struct slot {
    uint32_t kind, number;
} slot;

/* Copies `pattern` with the slot's name in place of each $. */
static void write_for(sc_writer *writer, slot light, const char *pattern) {
    sc_text *main = &writer->sections[SC_MAIN];
    char name[SC_SLOT_NAME_SIZE];
    sc_name_slot(light.kind, light.number, name);
    for (const char *sign = strchr(pattern, '$'); sign; sign = strchr(pattern, '$')) {
        sc_text_print(main, "%.*s%s", (int)(sign - pattern), pattern, name);
        pattern = sign + 1;
    }
    sc_text_print(main, "%s", pattern);
}

static void write_condition(sc_writer *writer, slot light) {
    write_for(writer, light,
              writer->settings & SC_FOR(HOST) ? "if ($_on && is_bake_current()" : "if ($_on");
}

static void write_light(sc_writer *writer, slot light) {
    write_condition(writer, light);
    write_for(writer, light, ")\n    add_light(");
    write_for(writer, light, incidences[light.kind % SC_SHADOWED_KINDS]);
    write_for(writer, light, ",\n              $_color, $_specular, ");
    write_for(writer, light,
              light.kind == SHADOWED_SUN ? "find_sun_shadow($_direction, $_shadow));\n"
                                         : "NO_SHADOW);\n");
}

static slot lamp_at(const sc_bake *bake, uint32_t index) {
    const uint32_t points = bake->slots[SHADOWED_POINT];
    return index < points ? (slot){.kind = SHADOWED_POINT, .number = index}
                          : (slot){.kind = SHADOWED_SPOT, .number = index - points};
}

/* A point light takes the first spot's cone, which it does not use, so that a value that they all
 * share is still a constant. */
static void write_lamp(sc_writer *writer, const sc_bake *bake, slot light) {
    write_for(writer, light,
              "Lamp($_position, $_attenuation, $_inverse_range2,\n                    $_shadow, ");
    if (light.kind == SHADOWED_SPOT)
        write_for(writer, light, "true, $_direction, $_cone);\n");
    else
        write_for(writer, (slot){.kind = SHADOWED_SPOT},
                  bake->slots[SHADOWED_SPOT] ? "false, $_direction, $_cone);\n"
                                             : "false, vec3(0.0), vec4(0.0));\n");
}

static void write_if_next(sc_writer *writer, const sc_bake *bake, uint32_t index) {
    write_for(writer, lamp_at(bake, index), "    if ($_on && ");
    sc_text_print(&writer->sections[SC_MAIN], "next == %u)\n        ", 1U << index);
}

/* A look-up is long, so the shadowed point and spot lights share one. Its loop takes only those
 * that shine on the pixel. Their colours are chosen after it, so that they hold no registers. */
static void write_lamps(sc_writer *writer, const sc_bake *bake) {
    sc_text *main = &writer->sections[SC_MAIN];
    const uint32_t count = bake->slots[SHADOWED_POINT] + bake->slots[SHADOWED_SPOT];
    if (count == 0)
        return;
    sc_text_print(main, "int lamps = 0;\n");
    for (uint32_t i = 0; i < count; i++) {
        const slot light = lamp_at(bake, i);
        write_condition(writer, light);
        write_for(writer, light, " &&\n    shines_on_surface(");
        write_for(writer, light, incidences[light.kind % SC_SHADOWED_KINDS]);
        sc_text_print(main, "))\n    lamps |= %u;\n", 1U << i);
    }
    const bool loops = count > 1; /* which keeps the whole facet in registers */
    sc_text_print(main,
                  "%s (lamps != 0) {\n    int next = lamps & -lamps;\n    lamps ^= next;\n"
                  "    Lamp lamp = ",
                  loops ? "WHILE" : "if");
    write_lamp(writer, bake, lamp_at(bake, 0));
    for (uint32_t i = 1; i < count; i++) {
        write_if_next(writer, bake, i);
        sc_text_print(main, "lamp = ");
        write_lamp(writer, bake, lamp_at(bake, i));
    }
    sc_text_print(main, "    Incidence incident = lamp_incidence(lamp);\n    float shadow = "
                        "find_shadow(false, lamp.position, incident.direction, lamp.shadow);\n");
    write_for(writer, lamp_at(bake, 0), "    vec3 color = $_color, specular = $_specular;\n");
    for (uint32_t i = 1; i < count; i++) {
        write_if_next(writer, bake, i);
        write_for(writer, lamp_at(bake, i), "color = $_color, specular = $_specular;\n");
    }
    sc_text_print(main, "    add_light(incident, color, specular, shadow);\n}%s\n",
                  loops ? " END_WHILE (lamps != 0)" : "");
}

void sc_write_baked_lights(sc_writer *writer, const sc_bake *bake) {
    sc_text_print(&writer->sections[SC_MAIN], "\n// -- the baked lights\n");
    for (uint32_t kind = 0; kind < SC_LIGHT_KINDS; kind++)
        for (uint32_t number = 0;
             number < bake->slots[kind] && kind != SHADOWED_POINT && kind != SHADOWED_SPOT;
             number++)
            write_light(writer, (slot){.kind = kind, .number = number});
    write_lamps(writer, bake);
}
