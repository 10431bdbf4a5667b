#include "render/resources/material_data.h"

#include "shader/highlight_curve.h"

/* Glass casts a shadow as a blended surface would that let as much through. */
static float shadow_alpha_cutoff_of(const sconce_material_desc *desc) {
    if (desc->model != SCONCE_MODEL_PBR || desc->alpha == SCONCE_ALPHA_MASK)
        return desc->alpha_cutoff;
    return desc->alpha_cutoff / sc_max(1 - desc->transmission * (1 - desc->metallic), 1e-6F);
}

void sc_map_transform_rows(const sconce_map_transform *transform, vec4s rows[2]) {
    const float angle = glm_rad(transform->rotation), cosine = cosf(angle), sine = sinf(angle);
    const sconce_vec2 scale = transform->scale, offset = transform->offset;
    rows[0] = (vec4s){{cosine * scale.x, sine * scale.y, offset.x, (float)transform->uv_set}};
    rows[1] = (vec4s){{-sine * scale.x, cosine * scale.y, offset.y, 0}};
}

sc_material_data sc_material_data_of(const sconce_material_desc *desc) {
    const sc_material_factors factors = {
        .diffuse = sc_vec3(desc->diffuse),
        .opacity = desc->opacity,
        .specular = sc_vec3(desc->model == SCONCE_MODEL_PBR ? desc->specular_tint : desc->specular),
        .shininess = desc->shininess,
        .ambient = sc_vec3(sc_is_same_color(desc->ambient) ? desc->diffuse : desc->ambient),
        .alpha_cutoff = desc->alpha_cutoff,
        .emission = sc_vec3(desc->emission),
        .normal_scale = desc->normal_scale,
        .uv_scale = desc->uv_scale,
        .uv_offset = desc->uv_offset,
        .point_size = desc->point_size,
        .line_width = desc->line_width,
        .occlusion_strength = desc->occlusion_strength,
        .clearcoat_normal_scale = desc->clearcoat_normal_scale,
        .metallic = desc->metallic,
        .roughness = desc->roughness,
        .dielectric_f0 = glm_pow2((desc->ior - 1) / (desc->ior + 1)),
        .specular_strength = desc->specular_strength,
        .clearcoat = desc->clearcoat,
        .clearcoat_roughness = desc->clearcoat_roughness,
        .transmission = desc->transmission,
        .alpha_is_coverage = sc_blends_by_alpha(desc) ? 1 : 0,
        .sheen = sc_vec3(desc->sheen),
        .sheen_roughness = desc->sheen_roughness,
        .highlight_curve = sc_fit_highlight(desc),
        .shadow_alpha_cutoff = shadow_alpha_cutoff_of(desc),
    };
    sc_material_data data = {.factors = factors};
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        memcpy(&data.parameters[i], desc->parameters[i].value,
               desc->parameters[i].components * sizeof(float));
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        if (sc_map_in(desc, map)->id)
            sc_map_transform_rows(sc_map_transform_in(desc, map),
                                  &data.map_transforms[2 * (size_t)map]);
    return data;
}
