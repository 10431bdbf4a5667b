#include "render/atmosphere.h"

float sc_depth_of_camera(const sc_view_state *view) {
    if (view->frustum.is_perspective)
        return 0;
    return sc_apply(view->frustum.depth, glms_vec3(glms_mat4_inv(view->world_to_view).col[3]));
}

static void describe_fog(const sconce_environment *environment, const sc_view_state *view,
                         sc_atmosphere_uniforms *uniforms) {
    uniforms->background = sc_vec3(environment->background);
    uniforms->fog_start = environment->fog_start + sc_depth_of_camera(view);
    if (environment->fog == SCONCE_FOG_LINEAR)
        uniforms->fog_slope = 1 / sc_max(environment->fog_end - environment->fog_start, 1e-15F);
    if (environment->fog == SCONCE_FOG_EXPONENTIAL)
        uniforms->fog_density = environment->fog_density;
}

static void describe_rays(const sc_frustum *frustum, vec4s clip_to_direction[3]) {
    const vec3s top_left = frustum->corners[0].step;
    const vec3s across = glms_vec3_scale(glms_vec3_sub(frustum->corners[1].step, top_left), 0.5F);
    const vec3s down = glms_vec3_scale(glms_vec3_sub(frustum->corners[2].step, top_left), 0.5F);
    clip_to_direction[0] = glms_vec4(across, 0);
    clip_to_direction[1] = glms_vec4(down, 0);
    clip_to_direction[2] = glms_vec4(glms_vec3_add(top_left, glms_vec3_add(across, down)), 0);
}

sc_atmosphere_uniforms sc_atmosphere_of(const sconce_scene *scene, const sc_prefiltered_sky *atlas,
                                        const sc_view_state *view, bool reversed_z) {
    const sconce_environment *environment = &scene->environment;
    sc_atmosphere_uniforms uniforms = {.sky_alpha = -1};
    if (environment->fog != SCONCE_FOG_NONE)
        describe_fog(environment, view, &uniforms);
    if (!scene->sky.hash)
        return uniforms;

    const float turn = glm_rad(fmodf(environment->sky_rotation, 360));
    describe_rays(&view->frustum, uniforms.clip_to_direction);
    uniforms.far_depth = reversed_z ? 0 : 1;
    uniforms.sky_intensity = environment->sky_intensity;
    uniforms.sky_turn = (sconce_vec2){cosf(turn), sinf(turn)};
    uniforms.sky_texel_size = (sconce_vec2){1 / (float)atlas->width, 1 / (float)atlas->height};
    uniforms.sky_texel_scale = atlas->scale * environment->sky_intensity;
    uniforms.sky_sharp_side = (float)atlas->sharp_side;
    uniforms.sky_alpha =
        environment->sky_visible ? glm_pow2(environment->sky_blur) : uniforms.sky_alpha;
    uniforms.irradiance = scene->sky.irradiance;
    return uniforms;
}
