#include "render/resources/map_use.h"

#include "render/resources/material_data.h"

/* Whether coordinate `axis` leaves 0 to 1 anywhere on the mesh. */
static bool tiles(const sc_material *material, const sc_mesh *mesh, sc_map map, int axis) {
    const sconce_material_desc *desc = &material->desc;
    if (mesh->desc.buffers || sc_has_hook(material->hooks.defined, SC_VERTEX_HOOK))
        return true; /* for all that is known */
    const sconce_map_transform *transform = sc_map_transform_in(desc, map);
    vec4s rows[2];
    sc_map_transform_rows(transform, rows);
    const vec4s own = rows[axis];
    const vec4s row = {{own.x * desc->uv_scale.x, own.y * desc->uv_scale.y, 0,
                        own.x * desc->uv_offset.x + own.y * desc->uv_offset.y + own.z}};
    const bool is_second = transform->uv_set == 1 && mesh->desc.second_uvs;
    const sc_range range = sc_box_range(&mesh->uv_bounds[is_second], row);
    const float rounding = 1e-5F;
    return range.low < -rounding || range.high > 1 + rounding;
}

static sc_mip_params mip_params_for(const sconce_scene *scene, const sc_material *material,
                                    const sc_texture *texture, const sc_shader_key *key,
                                    sc_map map) {
    const sconce_material_desc *desc = &material->desc;
    sc_mip_params mip_params = {
        .is_srgb =
            scene->environment.color_space == SCONCE_COLOR_SRGB && sc_material_maps[map].is_color,
    };
    mip_params.is_premultiplied = (map == SC_DIFFUSE_MAP && key->maps.premultiplied_diffuse) ||
                                  (map == SC_EMISSION_MAP && key->maps.premultiplied_emission);
    mip_params.is_alpha_weighted =
        mip_params.is_premultiplied ||
        (map == SC_DIFFUSE_MAP && texture->has_alpha && key->material.surface_hook);
    if (mip_params.is_premultiplied && key->maps.alpha_coverage)
        mip_params.coverage_cutoff = (uint8_t)sc_clamp(
            ceilf(255 * desc->alpha_cutoff / sc_max(desc->opacity, 1e-6F)), 1, 255);
    return mip_params;
}

sc_map_use sc_map_use_of(const sconce_scene *scene, const sc_material *material,
                         const sc_mesh *mesh, const sc_shader_key *key, sc_map map) {
    const sc_texture *texture = SC_ITEM(const sc_texture, scene, *sc_map_in(&material->desc, map));
    sc_map_use use = {
        .texture = texture,
        .mip_params = mip_params_for(scene, material, texture, key, map),
        .wraps = {texture->desc.wrap_u, texture->desc.wrap_v},
    };
    for (int axis = 0; axis < 2; axis++)
        if (use.wraps[axis] == SCONCE_WRAP_AUTO)
            use.wraps[axis] =
                tiles(material, mesh, map, axis) ? SCONCE_WRAP_REPEAT : SCONCE_WRAP_CLAMP;
    return use;
}
