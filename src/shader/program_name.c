#include "shader/program_name.h"

#include <stdio.h>

/* Of a word such as "normal_map", only the first part is appended. */
static void append_if(char name[SC_PROGRAM_NAME_SIZE], bool condition, const char *word) {
    const size_t length = strlen(name);
    if (condition)
        snprintf(name + length, SC_PROGRAM_NAME_SIZE - length, "-%.*s", (int)strcspn(word, "_"),
                 word);
}

void sc_name_program(const sc_shader_key *key, char name[SC_PROGRAM_NAME_SIZE]) {
    static const char *const models[] = {
        [SCONCE_MODEL_BLINN_PHONG] = "blinn-phong",
        [SCONCE_MODEL_PHONG] = "phong",
        [SCONCE_MODEL_LAMBERT] = "lambert",
        [SCONCE_MODEL_2D] = "2d",
        [SCONCE_MODEL_UNLIT] = "unlit",
        [SCONCE_MODEL_PBR] = "pbr",
    };
    const sc_material_key *material = &key->material;
    const sc_streams_key *streams = &key->streams;
    const bool is_color = key->pass == SC_PASS_OPAQUE || key->pass == SC_PASS_BLENDED;
    snprintf(name, SC_PROGRAM_NAME_SIZE, "%s",
             is_color ? models[material->model] : sc_passes[key->pass].name);
    append_if(name, material->clearcoat, "clearcoat");
    append_if(name, material->sheen, "sheen");
    append_if(name, is_color && material->transmission, "glass");
    append_if(name, material->shading == SCONCE_SHADING_VERTEX, "gouraud");
    append_if(name, material->alpha == SCONCE_ALPHA_MASK, "mask");
    append_if(name, key->pass == SC_PASS_BLENDED, "blend");
    append_if(name, material->sides != SC_FRONT_ONLY, "double-sided");
    append_if(name, streams->primitive == SC_POINTS || streams->primitive == SC_POINT_QUADS,
              "points");
    append_if(name, streams->primitive == SC_LINE_QUADS, "lines");
    append_if(name, streams->skin, "skin");
    append_if(name, streams->morphs, "morphs");
    append_if(name, streams->reads[SC_COLORS], "colors");
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        append_if(name, sc_reads_map(key, map), sc_material_maps[map].name);
    append_if(name, key->output.normal != SC_NO_NORMAL, "normals");
    append_if(name, key->output.motion, "motion");
    append_if(name, sc_has_hooks(key), "hooks");
}
