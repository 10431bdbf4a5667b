/* A key is made in two steps: describe all that the object has, and then drop what its pass does
 * not read. Every pass goes through the same second step, so no two can disagree about a material.
 */
#include "shader/shader_key.h"

/* A map is sampled by a pass that reads any of these. */
static const sc_reads map_uses[SC_MAP_COUNT] = {
    [SC_DIFFUSE_MAP] = SC_READS_ALPHA | SC_READS_REFLECTANCE,
    [SC_SPECULAR_MAP] = SC_READS_REFLECTANCE,
    [SC_EMISSION_MAP] = SC_READS_EMISSION,
    [SC_NORMAL_MAP] = SC_READS_NORMAL,
    [SC_METALLIC_ROUGHNESS_MAP] = SC_READS_REFLECTANCE,
    [SC_OCCLUSION_MAP] = SC_READS_EMISSION,
    [SC_TRANSMISSION_MAP] = SC_READS_LAYERS,
    [SC_CLEARCOAT_MAP] = SC_READS_LAYERS,
    [SC_SHEEN_MAP] = SC_READS_LAYERS,
    [SC_CLEARCOAT_NORMAL_MAP] = SC_READS_LAYERS,
    [SC_SPECULAR_STRENGTH_MAP] = SC_READS_LAYERS,
    [SC_CLEARCOAT_ROUGHNESS_MAP] = SC_READS_LAYERS,
    [SC_SHEEN_ROUGHNESS_MAP] = SC_READS_LAYERS,
};

/* A debug view needs less of the colour passes. */
static sc_reads reads_of_display(sconce_display display) {
    const sc_reads always = SC_READS_MESH | SC_READS_ALPHA | SC_READS_ENCODING;
    switch (display) {
    case SCONCE_DISPLAY_LIT: return SC_READS_ALL;
    case SCONCE_DISPLAY_NORMALS: return always | SC_READS_NORMAL;
    case SCONCE_DISPLAY_LIGHT_COUNT: return always | SC_READS_LIGHTS;
    default: return always;
    }
}

static sc_reads reads_of(const sc_shader_key *key) {
    sc_reads reads = sc_passes[key->pass].reads & reads_of_display(key->output.display);
    if (key->material.alpha == SCONCE_ALPHA_OPAQUE)
        reads &= ~(sc_reads)SC_READS_ALPHA;
    if (key->output.normal != SC_NO_NORMAL)
        reads |= SC_READS_NORMAL;
    /* A surface hook can work the alpha out from any field of its Surface. */
    if (key->material.surface_hook && sc_has_fragment_stage(key))
        reads |= SC_READS_NORMAL | SC_READS_REFLECTANCE | SC_READS_EMISSION;
    return reads;
}

bool sc_is_lit(const sc_shader_key *key) {
    return key->material.model != SCONCE_MODEL_UNLIT && reads_of(key) & SC_READS_LIGHTS;
}

bool sc_has_fragment_stage(const sc_shader_key *key) {
    const bool has_alpha_test = key->material.alpha != SCONCE_ALPHA_OPAQUE;
    switch (sc_passes[key->pass].fragments) {
    case SC_FRAGMENTS_IF_ALPHA_TESTED: return has_alpha_test;
    case SC_FRAGMENTS_IF_NEEDED:
        return has_alpha_test || key->material.surface_hook || key->output.normal != SC_NO_NORMAL ||
               key->output.motion;
    default: return true;
    }
}

bool sc_reads_any_map(const sc_shader_key *key) {
    static const uint8_t none[SC_MAP_COUNT] = {0};
    return memcmp(key->maps.bindings, none, sizeof none) != 0;
}

static void drop_unread_material(sc_shader_key *key, sc_reads reads) {
    const sc_pass_info *pass = &sc_passes[key->pass];
    sc_material_key *material = &key->material;
    material->surface_hook &= sc_has_fragment_stage(key);
    if (!(reads & (SC_READS_LIGHTS | SC_READS_REFLECTANCE)))
        material->model = SCONCE_MODEL_UNLIT;
    if (!(reads & SC_READS_LAYERS))
        material->clearcoat = material->sheen = material->transmission = false;
    if (!(reads & SC_READS_RADIANCE)) {
        material->shading = SCONCE_SHADING_PIXEL;
        material->light_hook = false;
    }
    if (material->alpha == SCONCE_ALPHA_BLEND && pass->writes_depth)
        material->alpha = SCONCE_ALPHA_MASK;
    if (!pass->culls)
        material->sides = SC_FRONT_ONLY;
    if (!sc_has_hooks(key))
        memset(material->hooks_hash, 0, sizeof material->hooks_hash);
}

static void drop_unread_view(sc_shader_key *key, sc_reads reads) {
    sc_lighting_key *lighting = &key->lighting;
    lighting->shadows &= sc_is_lit(key);
    lighting->fog &= reads & SC_READS_RADIANCE && reads & SC_READS_MESH;
    lighting->sky &= reads & SC_READS_RADIANCE && (sc_is_lit(key) || lighting->fog);
    if (!(reads & SC_READS_RADIANCE))
        key->output.tonemap = SCONCE_TONEMAP_NONE;
    if (!(reads & SC_READS_ENCODING))
        key->output = (sc_output_key){.normal = key->output.normal, .motion = key->output.motion};
}

static void drop_unread_maps(sc_shader_key *key, sc_reads reads) {
    sc_maps_key *maps = &key->maps;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        if (!(reads & map_uses[map]))
            maps->bindings[map] = 0;
    maps->transforms &= sc_reads_any_map(key);
    maps->premultiplied_diffuse &= sc_reads_map(key, SC_DIFFUSE_MAP);
    maps->premultiplied_emission &= sc_reads_map(key, SC_EMISSION_MAP);
    maps->alpha_coverage &= sc_reads_map(key, SC_DIFFUSE_MAP);
}

static void drop_unread_streams(sc_shader_key *key) {
    bool *reads = key->streams.reads;
    const bool has_fragments = sc_has_fragment_stage(key), has_hook = key->material.vertex_hook;
    reads[SC_NORMALS] &= has_fragments || has_hook;
    reads[SC_COLORS] &= has_fragments || has_hook;
    reads[SC_UVS] &= sc_reads_any_map(key) || sc_has_hooks(key);
    reads[SC_SECOND_UVS] &= key->maps.transforms || has_hook;
    reads[SC_TANGENTS] &=
        sc_reads_map(key, SC_NORMAL_MAP) || sc_reads_map(key, SC_CLEARCOAT_NORMAL_MAP);
    const bool is_in_view = sc_passes[key->pass].target != SC_TARGET_SHADOW_ATLAS;
    key->streams.has_history &= is_in_view;
    /* A derived normal is oriented by the view vector, which a shadow map does not have. */
    key->streams.flat_normals &= has_fragments && is_in_view;
}

sc_shader_key sc_key_for_pass(sc_shader_key key, sc_pass pass) {
    key.pass = (uint8_t)pass;
    if (!(sc_passes[pass].writes & SC_WRITES_NORMAL))
        key.output.normal = SC_NO_NORMAL;
    key.output.motion &= (sc_passes[pass].writes & SC_WRITES_MOTION) != 0;
    const sc_reads reads = reads_of(&key);
    drop_unread_material(&key, reads);
    drop_unread_view(&key, reads);
    drop_unread_maps(&key, reads);
    drop_unread_streams(&key);
    return key;
}

static sconce_alpha alpha_of(const sconce_scene *scene, const sc_material *material, bool is_id) {
    const sconce_material_desc *desc = &material->desc;
    const sconce_alpha alpha = sc_material_alpha(scene, material);
    /* Glass is blended whatever its alpha, but it has an id wherever its alpha does not hide it. */
    const bool is_solid_glass =
        desc->model == SCONCE_MODEL_PBR && alpha == SCONCE_ALPHA_BLEND && !sc_blends_by_alpha(desc);
    return is_id && is_solid_glass ? SCONCE_ALPHA_OPAQUE : alpha;
}

static sc_material_key describe_material(const sconce_scene *scene, const sc_material *material,
                                         const sconce_mesh_desc *mesh, bool is_id) {
    const sconce_material_desc *desc = &material->desc;
    const bool can_be_lit = sc_has_stream(mesh, SC_NORMALS) || desc->model == SCONCE_MODEL_2D;
    const sconce_material_model model = can_be_lit ? desc->model : SCONCE_MODEL_UNLIT;
    const bool is_pbr = model == SCONCE_MODEL_PBR, is_lit = model != SCONCE_MODEL_UNLIT;
    sc_material_key key = {
        .model = (uint8_t)model,
        .alpha = (uint8_t)alpha_of(scene, material, is_id),
        .clearcoat = is_pbr && desc->clearcoat > 0,
        .sheen = is_pbr && glms_vec3_max(sc_vec3(desc->sheen)) > 0,
        .transmission = is_pbr && desc->transmission > 0,
        .vertex_hook = sc_has_hook(material->hooks.defined, SC_VERTEX_HOOK),
        .surface_hook = sc_has_hook(material->hooks.defined, SC_SURFACE_HOOK),
        .light_hook = is_lit && sc_has_hook(material->hooks.defined, SC_LIGHT_HOOK),
    };
    if (is_lit && !is_pbr && !key.light_hook && sc_has_triangles(mesh))
        key.shading = (uint8_t)desc->shading;
    memcpy(key.hooks_hash, &material->hooks_hash, sizeof key.hooks_hash);
    return key;
}

static sc_streams_key describe_streams(const sc_mesh *mesh, const sconce_material_desc *material,
                                       bool has_skin) {
    const sconce_mesh_desc *desc = &mesh->desc;
    sc_streams_key key = {.skin = has_skin && desc->joints, .morphs = desc->morph_target_count > 0};
    key.flat_normals = (key.skin || key.morphs) && mesh->has_flat_normals;
    if (desc->topology == SCONCE_TOPOLOGY_LINES)
        key.primitive = SC_LINE_QUADS;
    if (desc->topology == SCONCE_TOPOLOGY_POINTS)
        key.primitive = material->point_size == 1 ? SC_POINTS : SC_POINT_QUADS;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        key.reads[stream] = sc_has_stream(desc, stream);
    return key;
}

/* Whether the key's material model makes any use of the map. */
static bool uses_map(const sc_shader_key *key, const sconce_mesh_desc *mesh, sc_map map) {
    const sc_material_key *material = &key->material;
    const bool is_lit = material->model != SCONCE_MODEL_UNLIT;
    const bool is_pbr = material->model == SCONCE_MODEL_PBR;
    const bool has_tangent_space = sc_has_triangles(mesh) && (sc_has_stream(mesh, SC_UVS) ||
                                                              sc_has_stream(mesh, SC_SECOND_UVS));
    const bool uses_normal = (is_lit && material->model != SCONCE_MODEL_2D) ||
                             sc_has_fragment_hooks(key) ||
                             key->output.display == SCONCE_DISPLAY_NORMALS;
    switch (map) {
    case SC_SPECULAR_MAP:
        return sc_has_highlights(material->model) || is_pbr || sc_has_fragment_hooks(key);
    case SC_NORMAL_MAP:
        return uses_normal && has_tangent_space && material->shading == SCONCE_SHADING_PIXEL;
    case SC_OCCLUSION_MAP: return is_lit;
    case SC_METALLIC_ROUGHNESS_MAP:
    case SC_SPECULAR_STRENGTH_MAP: return is_pbr;
    case SC_CLEARCOAT_MAP:
    case SC_CLEARCOAT_ROUGHNESS_MAP: return material->clearcoat;
    case SC_CLEARCOAT_NORMAL_MAP: return material->clearcoat && has_tangent_space;
    case SC_SHEEN_MAP:
    case SC_SHEEN_ROUGHNESS_MAP: return material->sheen;
    case SC_TRANSMISSION_MAP: return material->transmission;
    default: return true;
    }
}

static bool is_identity(const sconce_map_transform *transform) {
    return transform->scale.x == 1 && transform->scale.y == 1 && transform->rotation == 0 &&
           transform->offset.x == 0 && transform->offset.y == 0;
}

/* The maps take the set's bindings in turn, so a device needs only as many as a material has. */
static void bind_maps(sc_shader_key *key, const sconce_material_desc *material,
                      const sconce_mesh_desc *mesh) {
    const sc_reads reads = reads_of(key);
    uint8_t bound = 0;
    bool uses_second_uvs = key->material.vertex_hook;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        if (!sc_map_in(material, map)->id || !(reads & map_uses[map]) || !uses_map(key, mesh, map))
            continue;
        const sconce_map_transform *transform = sc_map_transform_in(material, map);
        const bool is_second = transform->uv_set == 1 && sc_has_stream(mesh, SC_SECOND_UVS);
        key->maps.bindings[map] = ++bound;
        key->maps.transforms |= is_second || !is_identity(transform);
        uses_second_uvs |= is_second;
    }
    key->streams.reads[SC_SECOND_UVS] &= uses_second_uvs;
}

static bool hides_by_alpha(const sc_material_key *key, const sconce_material_desc *material) {
    if (key->alpha == SCONCE_ALPHA_MASK)
        return material->alpha_cutoff > 0;
    return key->alpha == SCONCE_ALPHA_BLEND && (!key->transmission || sc_blends_by_alpha(material));
}

static void describe_cut_out(sc_shader_key *key, const sconce_scene *scene,
                             const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    /* Such a hook may bring back what the map hides, so it gets the map as it is. */
    const bool is_alpha_hooked = key->material.surface_hook && material->hooks.names_alpha;
    if (!desc->diffuse_map.id || !hides_by_alpha(&key->material, desc) || is_alpha_hooked ||
        key->pass == SC_PASS_ID)
        return;
    const sc_texture *map = SC_ITEM(const sc_texture, scene, desc->diffuse_map);
    if (!map->has_alpha || !map->desc.pixels)
        return;
    key->maps.premultiplied_diffuse = true;
    key->maps.premultiplied_emission = desc->emission_map.id == desc->diffuse_map.id;
    key->maps.alpha_coverage = key->material.alpha == SCONCE_ALPHA_MASK && map->desc.mipmaps;
}

static sc_pass pass_of(const sc_material_key *material, sconce_display display) {
    if (display == SCONCE_DISPLAY_OBJECTS)
        return SC_PASS_ID;
    const bool shows_glass = material->transmission && reads_of_display(display) & SC_READS_LAYERS;
    return material->alpha == SCONCE_ALPHA_BLEND || shows_glass ? SC_PASS_BLENDED : SC_PASS_OPAQUE;
}

/* Blending needs the far side first, and a vertex cannot know which side a pixel will show. */
static sc_sides double_sides_of(const sc_shader_key *key) {
    const bool takes_two_draws =
        key->pass == SC_PASS_BLENDED || key->material.shading == SCONCE_SHADING_VERTEX;
    return takes_two_draws && key->streams.primitive == SC_TRIANGLES ? SC_BACK_THEN_FRONT
                                                                     : SC_DOUBLE_SIDED;
}

sc_shader_key sc_shader_key_of(const sconce_scene *scene, sc_shader_key_params params,
                               sc_view_key view) {
    const sc_material *material = sc_material_at(scene, params.material);
    const sc_mesh *mesh = SC_ITEM(const sc_mesh, scene, params.mesh);
    const bool is_id = view.output.display == SCONCE_DISPLAY_OBJECTS;
    sc_shader_key key = {
        .material = describe_material(scene, material, &mesh->desc, is_id),
        .streams = describe_streams(mesh, &material->desc, params.has_skin),
        .lighting = view.lighting,
        .output = view.output,
    };
    key.streams.has_history = view.has_history;
    key.pass = (uint8_t)pass_of(&key.material, view.output.display);
    drop_unread_material(&key, reads_of(&key)); /* which the rest depends on */
    if (material->desc.double_sided)
        key.material.sides = (uint8_t)double_sides_of(&key);
    bind_maps(&key, &material->desc, &mesh->desc);
    describe_cut_out(&key, scene, material);
    return sc_key_for_pass(key, key.pass);
}

sc_view_key sc_view_key_of(const sconce_scene *scene, sconce_display display, bool shadows) {
    const sconce_environment *environment = &scene->environment;
    return (sc_view_key){
        .lighting = {.shadows = shadows,
                     .sky = scene->sky.hash != 0,
                     .fog = environment->fog != SCONCE_FOG_NONE},
        .output =
            {
                /* A uniform chooses between these two, so they share their pipelines. */
                .display =
                    (uint8_t)(display == SCONCE_DISPLAY_DEPTH ? SCONCE_DISPLAY_OBJECTS : display),
                .tonemap = (uint8_t)environment->tonemap,
                .clamp = environment->color_space == SCONCE_COLOR_RAW,
            },
    };
}

bool sc_shows_sky(const sconce_scene *scene, sc_view_key view) {
    return view.lighting.sky && scene->environment.sky_visible &&
           view.output.display == SCONCE_DISPLAY_LIT;
}

sc_shader_key sc_sky_key_of(sc_view_key view) {
    return (sc_shader_key){
        .pass = SC_PASS_SKY,
        .material = {.model = SCONCE_MODEL_UNLIT, .alpha = SCONCE_ALPHA_OPAQUE},
        .output = view.output,
    };
}

/* A host shader is not built again when the scene changes, so it is ready for any. */
sc_shader_key sc_host_key_of(sconce_material_model model) {
    return (sc_shader_key){
        .pass = SC_PASS_OPAQUE,
        .material = {.model = (uint8_t)model, .alpha = SCONCE_ALPHA_OPAQUE},
        .lighting = {.shadows = true, .sky = true, .fog = true},
    };
}
