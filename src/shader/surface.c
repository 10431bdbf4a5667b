#include "shader/surface.h"

#include "scene/hooks.h"

#include <stdio.h>

static sc_features when(bool condition, sc_features features) {
    return condition ? features : 0;
}

sc_features sc_picture_features(const sconce_environment *environment, sconce_display display,
                                sc_transfer transfer) {
    static const sc_features tonemaps[] = {0, SC_WITH(REINHARD), SC_WITH(ACES), SC_WITH(NEUTRAL)};
    static const sc_features transfers[] = {0, SC_WITH(ENCODE), SC_WITH(DECODE)};
    const sc_features stored =
        transfers[transfer] | when(environment->color_space == SCONCE_COLOR_RAW, SC_WITH(CLAMP));
    if (display != SCONCE_DISPLAY_LIT)
        return stored | (display == SCONCE_DISPLAY_NORMALS ? SC_WITH(SHOW_NORMALS)
                                                           : SC_WITH(SHOW_LIGHT_COUNT));
    const bool is_exposed =
        environment->exposure != 1 || environment->tonemap != SCONCE_TONEMAP_NONE;
    return stored | tonemaps[environment->tonemap] | when(is_exposed, SC_WITH(EXPOSURE));
}

static sc_features hook_features(bool vertex, bool surface, bool light) {
    return when(vertex, SC_WITH(VERTEX_HOOK) | SC_WITH(HOOKS)) |
           when(surface, SC_WITH(SURFACE_HOOK) | SC_WITH(FRAGMENT_HOOKS) | SC_WITH(HOOKS)) |
           when(light, SC_WITH(LIGHT_HOOK) | SC_WITH(FRAGMENT_HOOKS) | SC_WITH(HOOKS));
}

static sc_features lighting_features(const sc_material *material, sc_features shared) {
    static const sc_features models[] = {
        [SCONCE_MODEL_BLINN_PHONG] = SC_WITH(LIT) | SC_WITH(HIGHLIGHTS),
        [SCONCE_MODEL_PHONG] = SC_WITH(LIT) | SC_WITH(HIGHLIGHTS) | SC_WITH(PHONG),
        [SCONCE_MODEL_LAMBERT] = SC_WITH(LIT),
        [SCONCE_MODEL_2D] = SC_WITH(LIT) | SC_WITH(SPRITE),
        [SCONCE_MODEL_UNLIT] = 0,
    };
    const sc_features model = when(!(shared & SC_WITH(SHOW_NORMALS)), models[material->desc.model]);
    const bool is_hooked = model && sc_has_hook(material->hooks, SC_LIGHT_HOOK);
    const bool per_vertex = model && !is_hooked && !(shared & SC_WITH(SHOW_LIGHT_COUNT)) &&
                            material->desc.shading == SCONCE_SHADING_VERTEX;
    return model | when(per_vertex, SC_WITH(GOURAUD)) | when(model, shared & SC_WITH(SHADOWS)) |
           hook_features(sc_has_hook(material->hooks, SC_VERTEX_HOOK),
                         sc_has_hook(material->hooks, SC_SURFACE_HOOK), is_hooked);
}

/* Leaves out the maps that cannot show. */
static sc_features map_features(const sc_material *material, const sconce_mesh_desc *mesh,
                                sc_features features) {
    sc_features maps = 0;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        maps |= when(material->maps[map].id, sc_with_map(map));
    if (!(features & (SC_WITH(HIGHLIGHTS) | SC_WITH(FRAGMENT_HOOKS))))
        maps &= ~SC_WITH(SPECULAR_MAP);
    const bool reads_normal = (features & SC_WITH(LIT) && !(features & SC_WITH(SPRITE))) ||
                              features & (SC_WITH(FRAGMENT_HOOKS) | SC_WITH(SHOW_NORMALS));
    if (!reads_normal || features & SC_WITH(GOURAUD) || !mesh->uvs)
        maps &= ~SC_WITH(NORMAL_MAP);
    return maps | when(mesh->uvs && (maps || features & SC_WITH(HOOKS)), SC_WITH(UV)) |
           when(mesh->tangents && maps & SC_WITH(NORMAL_MAP), SC_WITH(TANGENT));
}

sc_surface sc_surface_of(const sconce_scene *scene, const sc_object *object, sc_features shared) {
    const sc_material *material = sc_material_of(scene, object);
    const sconce_mesh_desc *mesh = &sc_mesh_of(scene, object)->desc;
    const sconce_alpha alpha = sc_material_alpha(scene, material);

    sc_features features = SC_WITH(SHADED) | (shared & ~SC_WITH(SHADOWS));
    features |= lighting_features(material, shared);
    features |= map_features(material, mesh, features) | when(mesh->colors, SC_WITH(COLOR));
    features |= when(alpha == SCONCE_ALPHA_MASK, SC_WITH(MASK)) |
                when(alpha == SCONCE_ALPHA_BLEND, SC_WITH(BLEND));
    /* Blending needs the far side first, and a vertex cannot know which side a pixel will show. */
    if (material->desc.double_sided)
        features |= features & (SC_WITH(BLEND) | SC_WITH(GOURAUD)) ? SC_WITH(TWO_PASSES)
                                                                   : SC_WITH(UNCULLED);
    return (sc_surface){features, features & SC_WITH(HOOKS) ? material->hooks_hash : 0};
}

sc_surface sc_caster_of(sc_surface surface) {
    const sc_features seen = surface.features;
    const bool has_holes = seen & (SC_WITH(MASK) | SC_WITH(BLEND));
    const bool is_hooked = has_holes && seen & SC_WITH(SURFACE_HOOK);
    sc_features features = SC_WITH(DEPTH_ONLY) | (seen & SC_WITH(TEXEL_TABLES)) |
                           hook_features(seen & SC_WITH(VERTEX_HOOK), is_hooked, false);
    features |= when(has_holes, SC_WITH(SHADED) | SC_WITH(MASK) | (seen & SC_WITH(DIFFUSE_MAP)));
    features |=
        when(features & (SC_WITH(SHADED) | SC_WITH(HOOKS)), seen & (SC_WITH(UV) | SC_WITH(COLOR)));
    return (sc_surface){features, features & SC_WITH(HOOKS) ? surface.hooks_hash : 0};
}

unsigned sc_streams_of(sc_features features) {
    return (unsigned)(1U << SC_STREAM_OBJECT | 1U << SC_STREAM_POSITION |
                      when(features & (SC_WITH(SHADED) | SC_WITH(VERTEX_HOOK)),
                           1U << SC_STREAM_NORMAL) |
                      when(features & SC_WITH(UV), 1U << SC_STREAM_UV) |
                      when(features & SC_WITH(TANGENT), 1U << SC_STREAM_TANGENT) |
                      when(features & SC_WITH(COLOR), 1U << SC_STREAM_COLOR));
}

static const char *model_name(sc_features features) {
    if (features & SC_WITH(HIGHLIGHTS))
        return features & SC_WITH(PHONG) ? "phong" : "blinn-phong";
    if (features & SC_WITH(LIT))
        return features & SC_WITH(SPRITE) ? "2d" : "lambert";
    return features & SC_WITH(DEPTH_ONLY) ? "depth" : "unlit";
}

void sc_name_surface(sc_features features, char name[SC_SURFACE_NAME_SIZE]) {
#define WORD(name, word) word,
    static const char *const words[] = {SC_FEATURES(WORD)};
    snprintf(name, SC_SURFACE_NAME_SIZE, "%s", model_name(features));
    for (sc_feature feature = 0; feature < SC_FEATURE_COUNT; feature++) {
        const size_t length = strlen(name);
        if (features >> feature & 1U && words[feature])
            snprintf(name + length, SC_SURFACE_NAME_SIZE - length, "-%s", words[feature]);
    }
}
