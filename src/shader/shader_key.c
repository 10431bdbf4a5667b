#include "shader/shader_key.h"

#include "base/containers/text.h"
#include "shader/highlight_curve.h"

#include <stdio.h>

static sc_features when(bool condition, sc_features features) {
    return condition ? features : 0;
}

sc_features sc_picture_features(const sconce_scene *scene, sconce_display display,
                                sc_transfer transfer) {
    static const sc_features tonemaps[] = {
        [SCONCE_TONEMAP_REINHARD] = SC_WITH(REINHARD),
        [SCONCE_TONEMAP_ACES] = SC_WITH(ACES),
        [SCONCE_TONEMAP_NEUTRAL] = SC_WITH(NEUTRAL),
        [SCONCE_TONEMAP_ACES_FITTED] = SC_WITH(ACES_FITTED),
    };
    const sconce_environment *environment = &scene->environment;
    static const sc_features transfers[] = {0, SC_WITH(ENCODE), SC_WITH(DECODE)};
    const sc_features stored =
        transfers[transfer] | when(environment->color_space == SCONCE_COLOR_RAW, SC_WITH(CLAMP));
    if (display == SCONCE_DISPLAY_DEPTH || display == SCONCE_DISPLAY_OBJECTS)
        return SC_WITH(SHOW_DATA);
    if (display != SCONCE_DISPLAY_LIT)
        return stored | (display == SCONCE_DISPLAY_NORMALS ? SC_WITH(SHOW_NORMALS)
                                                           : SC_WITH(SHOW_LIGHT_COUNT));
    return stored | tonemaps[environment->tonemap] | when(scene->sky.hash, SC_WITH(SKY)) |
           when(environment->fog != SCONCE_FOG_NONE, SC_WITH(FOG));
}

static sc_features hook_features(bool vertex, bool surface, bool light) {
    return when(vertex, SC_WITH(VERTEX_HOOK)) | when(surface, SC_WITH(SURFACE_HOOK)) |
           when(light, SC_WITH(LIGHT_HOOK));
}

static sc_features topology_features(const sc_material *material, const sconce_mesh_desc *mesh) {
    switch (mesh->topology) {
    case SCONCE_TOPOLOGY_LINES: return SC_WITH(LINES) | SC_WITH(QUADS);
    case SCONCE_TOPOLOGY_POINTS:
        return SC_WITH(POINTS) | when(material->desc.point_size != 1, SC_WITH(QUADS));
    default: return 0;
    }
}

static sc_features pose_features(const sc_mesh *mesh, bool has_skin) {
    const sc_features pose = when(has_skin && mesh->desc.joints, SC_WITH(SKIN)) |
                             when(mesh->desc.morph_target_count > 0, SC_WITH(MORPHS));
    return pose | when(pose && mesh->has_flat_normals, SC_WITH(FACET_NORMALS));
}

sc_features sc_model_features(sconce_material_model model) {
    static const sc_features models[] = {
        [SCONCE_MODEL_BLINN_PHONG] = SC_WITH(LIT) | SC_WITH(HIGHLIGHTS),
        [SCONCE_MODEL_PHONG] = SC_WITH(LIT) | SC_WITH(HIGHLIGHTS) | SC_WITH(PHONG),
        [SCONCE_MODEL_LAMBERT] = SC_WITH(LIT),
        [SCONCE_MODEL_2D] = SC_WITH(LIT) | SC_WITH(SPRITE),
        [SCONCE_MODEL_UNLIT] = 0,
        [SCONCE_MODEL_PBR] = SC_WITH(LIT) | SC_WITH(PBR),
    };
    return models[model];
}

static sc_features lighting_features(const sc_material *material, const sconce_mesh_desc *mesh,
                                     sc_features shared) {
    const bool can_be_lit =
        sc_has_stream(mesh, SC_NORMALS) || material->desc.model == SCONCE_MODEL_2D;
    const bool shows_light = !(shared & (SC_WITH(SHOW_NORMALS) | SC_WITH(SHOW_DATA)));
    const sc_features model =
        when(can_be_lit && shows_light, sc_model_features(material->desc.model));
    const bool is_lit = model & SC_WITH(LIT);
    const bool is_hooked = is_lit && sc_has_hook(material->hooks.defined, SC_LIGHT_HOOK);
    const bool per_vertex = is_lit && !is_hooked && !(shared & SC_WITH(SHOW_LIGHT_COUNT)) &&
                            sc_has_triangles(mesh) && !(model & SC_WITH(PBR)) &&
                            material->desc.shading == SCONCE_SHADING_VERTEX;
    return model | when(per_vertex, SC_WITH(GOURAUD)) | when(is_lit, shared & SC_WITH(SHADOWS)) |
           hook_features(sc_has_hook(material->hooks.defined, SC_VERTEX_HOOK),
                         sc_has_hook(material->hooks.defined, SC_SURFACE_HOOK), is_hooked);
}

static sc_features layer_features(const sconce_material_desc *desc, sc_features features) {
    const bool shows_glass = desc->transmission > 0 && !(features & SC_WITH(SHOW_LIGHT_COUNT));
    return when(features & SC_WITH(PBR),
                when(desc->clearcoat > 0, SC_WITH(CLEARCOAT)) |
                    when(glms_vec3_max(sc_vec3(desc->sheen)) > 0, SC_WITH(SHEEN)) |
                    when(shows_glass, SC_WITH(TRANSMISSION) | SC_WITH(BLEND)));
}

static bool can_show(sc_map map, const sconce_mesh_desc *mesh, sc_features features) {
    const bool has_tangent_space =
        (sc_has_stream(mesh, SC_UVS) || sc_has_stream(mesh, SC_SECOND_UVS)) &&
        sc_has_triangles(mesh);
    const bool reads_normal = (features & SC_WITH(LIT) && !(features & SC_WITH(SPRITE))) ||
                              features & (SC_WITH_FRAGMENT_HOOKS | SC_WITH(SHOW_NORMALS));
    switch (map) {
    case SC_SPECULAR_MAP:
        return features & (SC_WITH(HIGHLIGHTS) | SC_WITH(PBR) | SC_WITH_FRAGMENT_HOOKS);
    case SC_NORMAL_MAP: return reads_normal && has_tangent_space && !(features & SC_WITH(GOURAUD));
    case SC_OCCLUSION_MAP: return features & SC_WITH(LIT);
    case SC_METALLIC_ROUGHNESS_MAP:
    case SC_SPECULAR_STRENGTH_MAP: return features & SC_WITH(PBR);
    case SC_CLEARCOAT_MAP:
    case SC_CLEARCOAT_ROUGHNESS_MAP: return features & SC_WITH(CLEARCOAT);
    case SC_CLEARCOAT_NORMAL_MAP: return features & SC_WITH(CLEARCOAT) && has_tangent_space;
    case SC_SHEEN_MAP:
    case SC_SHEEN_ROUGHNESS_MAP: return features & SC_WITH(SHEEN);
    case SC_TRANSMISSION_MAP: return features & SC_WITH(TRANSMISSION);
    default: return true;
    }
}

static bool moves_map(const sconce_map_transform *transform) {
    return transform->scale.x != 1 || transform->scale.y != 1 || transform->rotation != 0 ||
           transform->offset.x != 0 || transform->offset.y != 0;
}

static sc_features map_features(const sc_material *material, const sconce_mesh_desc *mesh,
                                sc_features features) {
    sc_features maps = 0;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        if (!sc_map_in(&material->desc, map)->id || !can_show(map, mesh, features))
            continue;
        const sconce_map_transform *transform = sc_map_transform_in(&material->desc, map);
        maps |= sc_with_map(map) | when(moves_map(transform), SC_WITH(MAP_TRANSFORMS)) |
                when(transform->uv_set == 1 && sc_has_stream(mesh, SC_SECOND_UVS),
                     SC_WITH(MAP_TRANSFORMS) | sc_with_stream(SC_SECOND_UVS));
    }
    return maps;
}

/* Leaves out the streams that nothing reads. */
static sc_features stream_features(const sconce_mesh_desc *mesh, sc_features features) {
    const bool reads_uvs = features & (SC_WITH_MAPS | SC_WITH_HOOKS);
    const bool reads_tangents =
        features & (sc_with_map(SC_NORMAL_MAP) | sc_with_map(SC_CLEARCOAT_NORMAL_MAP));
    return sc_with_stream(SC_POSITIONS) |
           when(sc_has_stream(mesh, SC_NORMALS), sc_with_stream(SC_NORMALS)) |
           when(sc_has_stream(mesh, SC_UVS) && reads_uvs, sc_with_stream(SC_UVS)) |
           when(sc_has_stream(mesh, SC_SECOND_UVS) && features & SC_WITH(VERTEX_HOOK),
                sc_with_stream(SC_SECOND_UVS)) |
           when(sc_has_stream(mesh, SC_TANGENTS) && reads_tangents, sc_with_stream(SC_TANGENTS)) |
           when(sc_has_stream(mesh, SC_COLORS), sc_with_stream(SC_COLORS));
}

/* Glass is blended whatever its alpha. */
static bool hides_by_alpha(const sconce_material_desc *desc, sc_features features) {
    if (features & SC_WITH(MASK))
        return desc->alpha_cutoff > 0;
    return features & SC_WITH(BLEND) &&
           (!(features & SC_WITH(TRANSMISSION)) || sc_blends_by_alpha(desc));
}

static sc_features cut_out_features(const sconce_scene *scene, const sc_material *material,
                                    sc_features features) {
    const sconce_material_desc *desc = &material->desc;
    /* Such a hook may bring back what the map hides, so it gets the map as it is. */
    const bool is_alpha_hooked = features & SC_WITH(SURFACE_HOOK) && material->hooks.names_alpha;
    if (!desc->diffuse_map.id || !hides_by_alpha(desc, features) || is_alpha_hooked ||
        features & SC_WITH(SHOW_DATA))
        return 0;
    const sc_texture *map = SC_ITEM(const sc_texture, scene, desc->diffuse_map);
    return when(map->has_alpha && map->desc.pixels,
                SC_WITH(CUT_OUT) |
                    when(desc->emission_map.id == desc->diffuse_map.id, SC_WITH(CUT_OUT_EMISSION)) |
                    when(features & SC_WITH(MASK) && map->desc.mipmaps, SC_WITH(COVERAGE)));
}

static sc_shader_key key_with(sc_features features, uint64_t hooks_hash) {
    return (sc_shader_key){.features = features,
                           .hooks_hash = features & SC_WITH_HOOKS ? hooks_hash : 0};
}

sc_shader_key sc_shader_key_of(const sconce_scene *scene, sc_appearance appearance,
                               sc_features shared) {
    const sc_material *material = sc_material_at(scene, appearance.material);
    const sc_mesh *shape = SC_ITEM(const sc_mesh, scene, appearance.mesh);
    const sconce_mesh_desc *mesh = &shape->desc;
    sconce_alpha alpha = sc_material_alpha(scene, material);
    if (alpha == SCONCE_ALPHA_BLEND && shared & SC_WITH(SHOW_DATA)) /* which cannot be blended */
        alpha = material->desc.model == SCONCE_MODEL_PBR && !sc_blends_by_alpha(&material->desc)
                    ? SCONCE_ALPHA_OPAQUE
                    : SCONCE_ALPHA_MASK;

    sc_features features = SC_WITH(SHADED) | (shared & ~SC_WITH(SHADOWS));
    features |= topology_features(material, mesh) | lighting_features(material, mesh, shared);
    if (!(features & (SC_WITH(LIT) | SC_WITH(FOG))))
        features &= ~SC_WITH(SKY);
    features |= layer_features(&material->desc, features);
    features |= map_features(material, mesh, features);
    features |= stream_features(mesh, features) | pose_features(shape, appearance.has_skin);
    features |= when(alpha == SCONCE_ALPHA_MASK, SC_WITH(MASK)) |
                when(alpha == SCONCE_ALPHA_BLEND, SC_WITH(BLEND));
    features |= cut_out_features(scene, material, features);
    /* Blending needs the far side first, and a vertex cannot know which side a pixel will show. */
    const bool needs_two_passes =
        sc_has_triangles(mesh) && features & (SC_WITH(BLEND) | SC_WITH(GOURAUD));
    if (material->desc.double_sided)
        features |= needs_two_passes ? SC_WITH(TWO_PASSES) : SC_WITH(UNCULLED);
    return key_with(features, material->hooks_hash);
}

sc_shader_key sc_caster_key_of(sc_shader_key key) {
    const sc_features seen = key.features;
    const bool has_holes = seen & (SC_WITH(MASK) | SC_WITH(BLEND));
    const bool is_hooked = has_holes && seen & SC_WITH(SURFACE_HOOK);
    sc_features features = SC_WITH(DEPTH_ONLY) | sc_with_stream(SC_POSITIONS) |
                           (seen & SC_WITH_POSE) |
                           hook_features(seen & SC_WITH(VERTEX_HOOK), is_hooked, false);
    if (has_holes)
        features |= SC_WITH(SHADED) | SC_WITH(MASK) | (seen & sc_with_map(SC_DIFFUSE_MAP));
    if (features & sc_with_map(SC_DIFFUSE_MAP))
        features |=
            seen & (SC_WITH(COVERAGE) | SC_WITH(MAP_TRANSFORMS) | sc_with_stream(SC_SECOND_UVS));
    if (features & (SC_WITH(SHADED) | SC_WITH_HOOKS))
        features |= seen & (sc_with_stream(SC_NORMALS) | sc_with_stream(SC_UVS) |
                            sc_with_stream(SC_SECOND_UVS) | sc_with_stream(SC_COLORS));
    return key_with(features, key.hooks_hash);
}

sc_shader_key sc_prepass_key_of(sc_shader_key key) {
    return key_with(
        SC_WITH(PREPASS) | sc_with_stream(SC_POSITIONS) | (key.features & SC_WITH(UNCULLED)), 0);
}

sc_shader_key sc_tint_key_of(sc_shader_key key) {
    const sc_features of_light = SC_WITH(LIT) | SC_WITH(LIGHT_HOOK) | SC_WITH(SHADOWS) |
                                 SC_WITH(SKY) | SC_WITH(FOG) | SC_WITH_TONEMAP;
    return key_with((key.features & ~of_light) | SC_WITH(TINT), key.hooks_hash);
}

sc_shader_key sc_background_key_of(const sconce_scene *scene, sc_features shared) {
    const sc_features of_output =
        SC_WITH_TONEMAP | SC_WITH(CLAMP) | SC_WITH(ENCODE) | SC_WITH(DECODE);
    const sc_features features =
        SC_WITH(BACKGROUND) | SC_WITH(SHADED) | SC_WITH(SKY) | (shared & of_output);
    return key_with(when(shared & SC_WITH(SKY) && scene->environment.sky_visible, features), 0);
}

sc_specular_key sc_specular_key_of(const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    const bool has_highlights =
        desc->model == SCONCE_MODEL_BLINN_PHONG || desc->model == SCONCE_MODEL_PHONG;
    if (!has_highlights || sc_has_hook(material->hooks.defined, SC_SURFACE_HOOK) ||
        sc_has_hook(material->hooks.defined, SC_LIGHT_HOOK))
        return (sc_specular_key){0};
    if (glms_vec3_max(sc_vec3(desc->specular)) == 0)
        return (sc_specular_key){.matte = 1};
    const bool is_whole =
        desc->shininess < SC_WHOLE_SHININESS_LIMIT && desc->shininess == floorf(desc->shininess);
    return (sc_specular_key){.whole_shininess = is_whole ? (uint32_t)desc->shininess : 0,
                             .is_fitted = sc_can_fit_highlight(desc)};
}

static const char *feature_name(int feature) {
#define NAME(name, word) #name,
    static const char *const names[] = {SC_FEATURES(NAME)};
    if (feature >= SC_FIRST_MAP_FEATURE)
        return sc_material_maps[feature - SC_FIRST_MAP_FEATURE].name;
    if (feature >= SC_FIRST_STREAM_FEATURE)
        return sc_vertex_streams[feature - SC_FIRST_STREAM_FEATURE].name;
    return names[feature];
}

static bool is_named(const char *known, const char *name, size_t length) {
    size_t matched = 0;
    while (matched < length && sc_lower(name[matched]) == sc_lower(known[matched]))
        matched++;
    return matched == length && known[length] == '\0';
}

sc_features sc_feature_named(const char *name, size_t length) {
    static const struct {
        const char *name;
        sc_features features;
    } groups[] = {
        {.name = "FRAGMENT_HOOKS", .features = SC_WITH_FRAGMENT_HOOKS},
        {.name = "HOOKS", .features = SC_WITH_HOOKS},
        {.name = "TONEMAP", .features = SC_WITH_TONEMAP},
        {.name = "MAPS", .features = SC_WITH_MAPS},
    };
    for (int feature = 0; feature < SC_FEATURE_COUNT; feature++)
        if (is_named(feature_name(feature), name, length))
            return (sc_features)1 << feature;
    for (size_t i = 0; i < SC_COUNT(groups); i++)
        if (is_named(groups[i].name, name, length))
            return groups[i].features;
    return 0;
}

static const char *model_name(sc_features features) {
    if (features & SC_WITH(BACKGROUND))
        return "sky";
    if (features & SC_WITH(PBR))
        return "pbr";
    if (features & SC_WITH(HIGHLIGHTS))
        return features & SC_WITH(PHONG) ? "phong" : "blinn-phong";
    if (features & SC_WITH(LIT))
        return features & SC_WITH(SPRITE) ? "2d" : "lambert";
    return features & (SC_WITH(DEPTH_ONLY) | SC_WITH(PREPASS)) ? "depth" : "unlit";
}

/* Of a name such as "normal_map", the first part. */
static void append_word(char name[SC_PROGRAM_NAME_SIZE], const char *word) {
    const size_t length = strlen(name);
    snprintf(name + length, SC_PROGRAM_NAME_SIZE - length, "-%.*s", (int)strcspn(word, "_"), word);
}

void sc_name_program(sc_features features, char name[SC_PROGRAM_NAME_SIZE]) {
#define WORD(name, word) word,
    static const char *const words[] = {SC_FEATURES(WORD)};
    const sc_features usual =
        sc_with_stream(SC_POSITIONS) | sc_with_stream(SC_NORMALS) | sc_with_stream(SC_UVS);
    snprintf(name, SC_PROGRAM_NAME_SIZE, "%s", model_name(features));
    for (int feature = 0; feature < SC_FEATURE_COUNT; feature++) {
        const char *word =
            feature < SC_FIRST_STREAM_FEATURE ? words[feature] : feature_name(feature);
        if (word && (features & ~usual) >> feature & 1U)
            append_word(name, word);
    }
    if (features & SC_WITH_HOOKS)
        append_word(name, "hooks");
}
