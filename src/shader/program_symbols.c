#include "shader/program_symbols.h"

#include "shader/assembly/layout_symbols.h"
#include "shader/assembly/shader_files.h"
#include "sky/dfg_lut.h"
#include "sky/prefiltered.h"

static void define_pass(sc_symbols *symbols, const sc_shader_key *key) {
    sc_define_flag(symbols, "SHADOW_PASS", key->pass == SC_PASS_SHADOW);
    sc_define_flag(symbols, "ID_PASS", key->pass == SC_PASS_ID);
    sc_define_flag(symbols, "BLENDED", key->pass == SC_PASS_BLENDED);
    sc_define_flag(symbols, "HAS_FRAGMENT_STAGE", sc_has_fragment_stage(key));
}

static void define_material(sc_symbols *symbols, const sc_shader_key *key) {
    const sc_material_key *material = &key->material;
    sc_define_flag(symbols, "LIT", sc_is_lit(key));
    sc_define_flag(symbols, "HIGHLIGHTS", sc_is_lit(key) && sc_has_highlights(material->model));
    sc_define_flag(symbols, "PHONG", material->model == SCONCE_MODEL_PHONG);
    sc_define_flag(symbols, "SPRITE", material->model == SCONCE_MODEL_2D);
    sc_define_flag(symbols, "PBR", material->model == SCONCE_MODEL_PBR);
    sc_define_flag(symbols, "CLEARCOAT", material->clearcoat);
    sc_define_flag(symbols, "SHEEN", material->sheen);
    sc_define_flag(symbols, "TRANSMISSION", material->transmission);
    sc_define_flag(symbols, "GOURAUD", material->shading == SCONCE_SHADING_VERTEX);
    sc_define_flag(symbols, "ALPHA_MASK", material->alpha == SCONCE_ALPHA_MASK);
    sc_define_flag(symbols, "DOUBLE_SIDED", material->sides == SC_DOUBLE_SIDED);
    sc_define_flag(symbols, "BACK_THEN_FRONT", material->sides == SC_BACK_THEN_FRONT);
}

static void define_hooks(sc_symbols *symbols, const sc_program_desc *desc) {
    static const char *const types[] = {"float", "vec2", "vec3", "vec4"};
    const sc_shader_key *key = &desc->shader;
    const uint32_t count = sc_has_hooks(key) ? desc->material->parameter_count : 0;
    sc_define_flag(symbols, "VERTEX_HOOK", key->material.vertex_hook);
    sc_define_flag(symbols, "SURFACE_HOOK", key->material.surface_hook);
    sc_define_flag(symbols, "LIGHT_HOOK", key->material.light_hook);
    sc_define_flag(symbols, "FRAGMENT_HOOKS", sc_has_fragment_hooks(key));
    sc_define_flag(symbols, "PARAMETERS", count > 0);
    sc_declare_list(symbols, "parameters");
    for (uint32_t i = 0; i < count; i++) {
        const sconce_parameter *parameter = &desc->material->parameters[i];
        sc_begin_row(symbols, "parameters");
        sc_define_number(symbols, "index", i);
        sc_define_text(symbols, "name", "%s", parameter->name);
        sc_define_text(symbols, "type", "%s", types[parameter->components - 1]);
        sc_define_text(symbols, "swizzle", "%.*s", (int)parameter->components, "xyzw");
        sc_define_text(symbols, "comma", "%s", i + 1 < count ? "," : "");
    }
}

/* Each map and each stream is also a flag, under its name in capitals. */
static void define_maps(sc_symbols *symbols, const sc_shader_key *key) {
    sc_define_flag(symbols, "MAP_TRANSFORMS", key->maps.transforms);
    sc_define_flag(symbols, "PREMULTIPLIED_DIFFUSE", key->maps.premultiplied_diffuse);
    sc_define_flag(symbols, "PREMULTIPLIED_EMISSION", key->maps.premultiplied_emission);
    sc_define_flag(symbols, "ALPHA_COVERAGE", key->maps.alpha_coverage);
    sc_declare_list(symbols, "maps");
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        sc_define_flag(symbols, sc_material_maps[map].name, sc_reads_map(key, map));
        if (!sc_reads_map(key, map))
            continue;
        sc_begin_row(symbols, "maps");
        sc_define_text(symbols, "name", "%s", sc_material_maps[map].name);
        sc_define_number(symbols, "index", map);
        sc_define_number(symbols, "binding", sc_map_binding(key, map));
    }
}

static void define_streams(sc_symbols *symbols, const sc_shader_key *key) {
    const sc_streams_key *streams = &key->streams;
    const bool has_hook = key->material.vertex_hook;
    sc_define_flag(symbols, "TRIANGLES", streams->primitive == SC_TRIANGLES);
    sc_define_flag(symbols, "POINTS", streams->primitive == SC_POINTS);
    sc_define_flag(symbols, "POINT_QUADS", streams->primitive == SC_POINT_QUADS);
    sc_define_flag(symbols, "LINE_QUADS", streams->primitive == SC_LINE_QUADS);
    sc_define_flag(symbols, "POSES", sc_reads_poses(key));
    sc_define_flag(symbols, "SKIN", streams->skin);
    sc_define_flag(symbols, "MORPHS", streams->morphs);
    sc_define_flag(symbols, "FLAT_NORMALS", streams->flat_normals);
    sc_define_flag(symbols, "VARYING_UVS",
                   streams->reads[SC_UVS] || streams->reads[SC_SECOND_UVS] || has_hook);
    sc_define_flag(symbols, "VARYING_COLOR", streams->reads[SC_COLORS] || has_hook);
    sc_define_global(symbols, "INSTANCE_LOCATION", SC_INSTANCE_LOCATION);
    sc_declare_list(symbols, "streams");
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const sc_stream_info *info = &sc_vertex_streams[stream];
        sc_define_flag(symbols, info->name, streams->reads[stream]);
        if (!streams->reads[stream])
            continue;
        sc_begin_row(symbols, "streams");
        sc_define_text(symbols, "name", "%.*s", (int)strlen(info->name) - 1, info->name);
        sc_define_text(symbols, "type", "vec%zu", info->components);
        sc_define_number(symbols, "location", sc_stream_location(stream));
        sc_define_number(symbols, "line_end_location", sc_line_end_location(stream));
    }
}

static void define_lighting(sc_symbols *symbols, const sc_program_desc *desc) {
    const sc_shader_key *key = &desc->shader;
    sc_define_flag(symbols, "SHADOWS", key->lighting.shadows);
    sc_define_flag(symbols, "SKY", key->lighting.sky);
    sc_define_flag(symbols, "FOG", key->lighting.fog);
    /* The API checks every colour but these, and extrapolated vertex lighting can be negative. */
    sc_define_flag(symbols, "UNCHECKED_INPUTS",
                   sc_has_hooks(key) || key->streams.reads[SC_COLORS] || desc->is_for_host ||
                       key->material.shading == SCONCE_SHADING_VERTEX);
    sc_define_global(symbols, "LIGHT_DIRECTIONAL", SCONCE_LIGHT_DIRECTIONAL);
    sc_define_global(symbols, "LIGHT_SPOT", SCONCE_LIGHT_SPOT);
    sc_define_global(symbols, "UNIFORM_LIGHT_CAPACITY", SC_UNIFORM_LIGHT_CAPACITY);
    sc_define_global(symbols, "ROWS_PER_FACE", SC_ROWS_PER_FACE);
    sc_define_global(symbols, "ROWS_PER_SHADOW_MAP", SC_ROWS_PER_SHADOW_MAP);
    sc_define_global(symbols, "DFG_LUT_SIZE", SC_DFG_LUT_SIZE);
    sc_define_global(symbols, "SKY_LEVELS", SC_SKY_LEVELS);
    sc_define_global(symbols, "LARGEST_SKY_LEVEL", SC_LARGEST_SKY_LEVEL);
    sc_define_global(symbols, "SMALLEST_SKY_LEVEL", SC_SMALLEST_SKY_LEVEL);
}

static void define_output(sc_symbols *symbols, const sc_output_key *output) {
    static const char *const tonemaps[] = {
        [SCONCE_TONEMAP_NONE] = "none",
        [SCONCE_TONEMAP_REINHARD] = "reinhard",
        [SCONCE_TONEMAP_ACES] = "aces",
        [SCONCE_TONEMAP_NEUTRAL] = "neutral",
        [SCONCE_TONEMAP_ACES_FITTED] = "aces_fitted",
    };
    sc_define_flag(symbols, "DEBUG_VIEW", output->display != SCONCE_DISPLAY_LIT);
    sc_define_flag(symbols, "SHOW_NORMALS", output->display == SCONCE_DISPLAY_NORMALS);
    sc_define_flag(symbols, "SHOW_LIGHT_COUNT", output->display == SCONCE_DISPLAY_LIGHT_COUNT);
    sc_define_flag(symbols, "CLAMP", output->clamp);
    sc_define_flag(symbols, "ENCODE_SRGB", output->transfer == SC_TRANSFER_ENCODE);
    sc_define_flag(symbols, "DECODE_SRGB", output->transfer == SC_TRANSFER_DECODE);
    sc_define_global(symbols, "TRANSFER_NONE", SC_TRANSFER_NONE);
    sc_define_global(symbols, "TRANSFER_ENCODE", SC_TRANSFER_ENCODE);
    sc_define_global_text(symbols, "TONEMAP", tonemaps[output->tonemap]);
    for (uint32_t i = 0; i < SC_COUNT(tonemaps); i++) {
        sc_begin_row(symbols, "tonemaps");
        sc_define_number(symbols, "value", i);
        sc_define_text(symbols, "name", "%s", tonemaps[i]);
    }
}

static void define_attachment(sc_symbols *symbols, const char *name, uint32_t location) {
    sc_begin_row(symbols, "attachments");
    sc_define_text(symbols, "name", "%s", name);
    sc_define_number(symbols, "location", location);
}

static void define_target(sc_symbols *symbols, const sc_program_desc *desc) {
    const sc_shader_key *key = &desc->shader;
    sc_define_flag(symbols, "MULTISAMPLED", desc->samples > 1);
    sc_define_global(symbols, "SAMPLES", SC_MAX(desc->samples, 1));
    sc_define_flag(symbols, "WRITES_NORMAL", key->output.normal != SC_NO_NORMAL);
    sc_define_flag(symbols, "WRITES_UNSIGNED_NORMAL", key->output.normal == SC_UNSIGNED_NORMAL);
    sc_define_flag(symbols, "WRITES_MOTION", key->output.motion);
    sc_declare_list(symbols, "attachments");
    if (sc_passes[key->pass].writes & SC_WRITES_COLOR)
        define_attachment(symbols, "color", desc->attachments.color);
    if (key->output.normal != SC_NO_NORMAL)
        define_attachment(symbols, "normal", desc->attachments.normal);
    if (key->output.motion)
        define_attachment(symbols, "motion", desc->attachments.motion);
    sc_declare_list(symbols, "other_attachments");
    for (uint32_t i = 0; i < SCONCE_MAX_COLOR_ATTACHMENTS; i++) {
        if (desc->blank_outputs >> i & 1U) {
            sc_begin_row(symbols, "other_attachments");
            sc_define_number(symbols, "location", i);
        }
    }
}

static void define_bindings(sc_symbols *symbols, const sc_program_desc *desc) {
    sc_define_global(symbols, "VIEW_SET", desc->is_for_host ? desc->view_set : SC_VIEW_SET);
    sc_define_global(symbols, "MAPS_SET", SC_MAPS_SET);
    sc_define_global(symbols, "POSE_SET", SC_POSE_SET);
    for (sc_binding binding = 0; binding < SC_BINDING_COUNT; binding++)
        sc_define_global(symbols, sc_bindings[binding].symbol, sc_binding_number(binding));
}

/* Whether the material is lit per pixel, opaque, and has nothing but its colours. */
static bool is_plain(const sc_shader_key *key) {
    const sc_material_key *material = &key->material;
    return sc_is_lit(key) && key->output.display == SCONCE_DISPLAY_LIT && !key->lighting.sky &&
           material->model != SCONCE_MODEL_PBR && material->shading == SCONCE_SHADING_PIXEL &&
           material->alpha == SCONCE_ALPHA_OPAQUE && !sc_has_hooks(key) && !sc_reads_any_map(key) &&
           !key->streams.reads[SC_COLORS];
}

/* Each switches on a file of shaders/cpu_drivers. A host shader has neither Sconce's vertex stage
 * nor its assumptions, which some of them need. */
static void define_tuning(sc_symbols *symbols, const sc_program_desc *desc) {
    const sc_tuning *tuning = desc->tuning;
    const bool is_ours = !desc->is_for_host;
    const bool constant_varyings = tuning->constant_varyings && is_ours;
    sc_define_flag(symbols, "CONSTANT_VARYINGS", constant_varyings);
    sc_define_flag(symbols, "PACKED_VARYINGS", constant_varyings && is_plain(&desc->shader));
    sc_define_flag(symbols, "FAST_HIGHLIGHTS", tuning->fast_highlights && is_ours);
    sc_define_flag(symbols, "OVERLAPPED_LIGHTS", tuning->unrolled_lights > 0 && is_ours);
    sc_define_flag(symbols, "TEXEL_TABLES", tuning->texel_tables);
    sc_define_flag(symbols, "TEXEL_LIGHTS", tuning->texel_lights);
    sc_define_flag(symbols, "BRANCH_FREE", tuning->branch_free);
    sc_define_flag(symbols, "HEAD_TESTED_LOOPS", tuning->head_tested_loops);
    sc_define_flag(symbols, "SKEWED_CENTROIDS", tuning->skewed_centroids);
}

void sc_define_program(sc_symbols *symbols, const sc_program_desc *desc, sc_constants *constants) {
    const sc_shader_key *key = &desc->shader;
    sc_define_flag(symbols, "HOST", desc->is_for_host);
    sc_define_global(symbols, "GLSL_VERSION", desc->glsl_version);
    define_pass(symbols, key);
    define_material(symbols, key);
    define_hooks(symbols, desc);
    define_maps(symbols, key);
    define_streams(symbols, key);
    define_lighting(symbols, desc);
    define_output(symbols, &key->output);
    define_target(symbols, desc);
    define_bindings(symbols, desc);
    define_tuning(symbols, desc);
    sc_define_layouts(symbols,
                      sc_find_shader_file(sc_shader_files, "interface/layouts.glsl")->text);

    static const sc_bake nothing_baked = {0};
    sc_constant_params params = {.values = desc->specialization,
                                 .has_sky = key->lighting.sky,
                                 .is_for_host = desc->is_for_host};
    if (!params.values.bake || !sc_is_lit(key))
        params.values.bake = &nothing_baked;
    sc_define_constants(&params, constants, symbols);
}

void sc_define_stage(sc_symbols *symbols, const sc_shader_key *key, sconce_stage stage) {
    sc_define_flag(symbols, "VERTEX", stage == SCONCE_STAGE_VERTEX);
    sc_define_flag(symbols, "FRAGMENT", stage == SCONCE_STAGE_FRAGMENT);
    sc_define_flag(symbols, "STAGE_HOOKS", sc_has_stage_hooks(key, stage));
}
