#include "render/atmosphere.h"

float sc_depth_of_camera(const sc_view_state *view) {
    if (view->frustum.is_perspective)
        return 0;
    return sc_apply(view->frustum.depth, glms_vec3(glms_mat4_inv(view->world_to_view).col[3]));
}

sc_fog_uniforms sc_fog_uniforms_of(const sconce_environment *environment,
                                   const sc_view_state *view) {
    if (environment->fog == SCONCE_FOG_NONE)
        return (sc_fog_uniforms){0};
    sc_fog_uniforms fog = {.background = sc_vec3(environment->background),
                           .start = environment->fog_start + sc_depth_of_camera(view)};
    if (environment->fog == SCONCE_FOG_LINEAR)
        fog.slope = 1 / sc_max(environment->fog_end - environment->fog_start, 1e-15F);
    else
        fog.density = environment->fog_density;
    return fog;
}

static sc_mat3x4 clip_to_direction(const sc_frustum *frustum, sconce_vec2 jitter) {
    const vec3s top_left = frustum->corners[0].step;
    const vec3s across = glms_vec3_scale(glms_vec3_sub(frustum->corners[1].step, top_left), 0.5F);
    const vec3s down = glms_vec3_scale(glms_vec3_sub(frustum->corners[2].step, top_left), 0.5F);
    const vec3s center =
        glms_vec3_add(top_left, sc_step(glms_vec3_scale(across, 1 - jitter.x), down, 1 - jitter.y));
    return (sc_mat3x4){.col = {glms_vec4(across, 0), glms_vec4(down, 0), glms_vec4(center, 0)}};
}

sc_sky_uniforms sc_sky_uniforms_of(const sconce_scene *scene, const sc_prefiltered_sky *prefiltered,
                                   const sc_frustum *frustum, sconce_vec2 jitter, bool reversed_z) {
    const sconce_environment *environment = &scene->environment;
    if (!scene->sky.hash)
        return (sc_sky_uniforms){.background_alpha = -1};
    const float rotation = glm_rad(fmodf(environment->sky_rotation, 360));
    sc_sky_uniforms sky = {
        .clip_to_direction = clip_to_direction(frustum, jitter),
        .rotation = {cosf(rotation), sinf(rotation)},
        .texel_size = {1 / (float)prefiltered->width, 1 / (float)prefiltered->height},
        .texel_scale = prefiltered->scale * environment->sky_intensity,
        .sharp_size = (float)prefiltered->sharp_side,
        .intensity = environment->sky_intensity,
        .background_alpha = environment->sky_visible ? glm_pow2(environment->sky_blur) : -1,
        .far_depth = reversed_z ? 0 : 1,
    };
    memcpy(sky.irradiance, &scene->sky.irradiance, sizeof sky.irradiance);
    return sky;
}
