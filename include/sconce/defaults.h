/* Exported forms of the inline `_defaults()` functions, which other languages cannot call. Each
 * fills a descriptor as the inline function does when its arguments are zero. `size` is the size of
 * your struct in bytes. */
#ifndef SCONCE_DEFAULTS_H
#define SCONCE_DEFAULTS_H

#include "animation.h"
#include "canvas.h"
#include "import.h"
#include "light.h"
#include "offscreen.h"
#include "own_shader.h"
#include "query.h"
#include "sky.h"

#ifdef __cplusplus
extern "C" {
#endif

SCONCE_API sconce_result sconce_fill_light(sconce_light_desc *desc, size_t size,
                                           sconce_light_type type);
SCONCE_API sconce_result sconce_fill_animator(sconce_animator_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_camera(sconce_camera_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_canvas(sconce_canvas_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_canvas_view(sconce_canvas_view *desc, size_t size);
SCONCE_API sconce_result sconce_fill_clip(sconce_clip_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_device(sconce_device_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_device_info(sconce_device_info *desc, size_t size);
SCONCE_API sconce_result sconce_fill_environment(sconce_environment *desc, size_t size);
SCONCE_API sconce_result sconce_fill_group(sconce_group_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_hit(sconce_hit *desc, size_t size);
SCONCE_API sconce_result sconce_fill_host(sconce_host *desc, size_t size);
SCONCE_API sconce_result sconce_fill_load_options(sconce_load_options *desc, size_t size);
SCONCE_API sconce_result sconce_fill_material(sconce_material_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_mesh(sconce_mesh_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_object(sconce_object_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_offscreen(sconce_offscreen_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_own_shader(sconce_own_shader_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_ray(sconce_ray *desc, size_t size);
SCONCE_API sconce_result sconce_fill_renderer_options(sconce_renderer_options *desc, size_t size);
SCONCE_API sconce_result sconce_fill_renderer_stats(sconce_renderer_stats *desc, size_t size);
SCONCE_API sconce_result sconce_fill_scene_info(sconce_scene_info *desc, size_t size);
SCONCE_API sconce_result sconce_fill_shader_options(sconce_shader_options *desc, size_t size);
SCONCE_API sconce_result sconce_fill_skin(sconce_skin_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_sky(sconce_sky_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_target(sconce_target *desc, size_t size);
SCONCE_API sconce_result sconce_fill_texture(sconce_texture_desc *desc, size_t size);
SCONCE_API sconce_result sconce_fill_view(sconce_view *desc, size_t size);

#ifdef __cplusplus
}
#endif
#endif
