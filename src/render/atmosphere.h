/* The uniforms that a view's shaders need for the sky and the fog. */
#pragma once

#include "render/view_state.h"
#include "shader/layout.h"
#include "sky/prefiltered.h"

sc_fog_uniforms sc_fog_uniforms_of(const sconce_environment *environment,
                                   const sc_view_state *view);

/* `jitter` is in clip space. */
sc_sky_uniforms sc_sky_uniforms_of(const sconce_scene *scene, const sc_prefiltered_sky *prefiltered,
                                   const sc_frustum *frustum, sconce_vec2 jitter, bool reversed_z);

/* Not 0 in an orthographic view, which measures depth from its near plane. */
float sc_depth_of_camera(const sc_view_state *view);
