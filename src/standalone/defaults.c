#include "base/api/descriptor.h"

#include <sconce/defaults.h>

static sconce_result fill(void *desc, size_t size, const void *defaults, const char *what) {
    SC_REQUIRE(desc, "%s is NULL", what);
    SC_REQUIRE(size > sizeof size, "the size of the %s is %zu, which is too small", what, size);
    *(size_t *)desc = size;
    return sc_write_descriptor(desc, defaults, what);
}

sconce_result sconce_fill_light(sconce_light_desc *desc, size_t size, sconce_light_type type) {
    const sconce_light_desc defaults = sconce_light_defaults(type);
    return fill(desc, size, &defaults, "light");
}

/* NOLINTBEGIN(bugprone-macro-parentheses): types and arguments cannot stand in parentheses */
#define DEFINE_FILL(name, type, arguments)                                                         \
    sconce_result sconce_fill_##name(type *desc, size_t size) {                                    \
        const type defaults = sconce_##name##_defaults arguments;                                  \
        return fill(desc, size, &defaults, #name);                                                 \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_FILL(animator, sconce_animator_desc, ())
DEFINE_FILL(camera, sconce_camera_desc, ())
DEFINE_FILL(canvas, sconce_canvas_desc, (0, 0))
DEFINE_FILL(canvas_view, sconce_canvas_view, (NULL, 0, 0))
DEFINE_FILL(clip, sconce_clip_desc, ())
DEFINE_FILL(device, sconce_device_desc, ())
DEFINE_FILL(device_info, sconce_device_info, ())
DEFINE_FILL(environment, sconce_environment, ())
DEFINE_FILL(group, sconce_group_desc, ())
DEFINE_FILL(hit, sconce_hit, ())
DEFINE_FILL(host, sconce_host, ())
DEFINE_FILL(load_options, sconce_load_options, ())
DEFINE_FILL(material, sconce_material_desc, ())
DEFINE_FILL(mesh, sconce_mesh_desc, ())
DEFINE_FILL(object, sconce_object_desc, ((sconce_mesh){0}))
DEFINE_FILL(offscreen, sconce_offscreen_desc, ())
DEFINE_FILL(own_shader, sconce_own_shader_desc, (NULL, SCONCE_STAGE_VERTEX))
DEFINE_FILL(ray, sconce_ray, (sconce_xyz(0, 0, 0), sconce_xyz(0, 0, 0)))
DEFINE_FILL(renderer_options, sconce_renderer_options, ())
DEFINE_FILL(renderer_stats, sconce_renderer_stats, ())
DEFINE_FILL(scene_info, sconce_scene_info, ())
DEFINE_FILL(shader_options, sconce_shader_options, ())
DEFINE_FILL(skin, sconce_skin_desc, ())
DEFINE_FILL(sky, sconce_sky_desc, ())
DEFINE_FILL(target, sconce_target, (VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED))
DEFINE_FILL(texture, sconce_texture_desc, ())
DEFINE_FILL(view, sconce_view, (NULL, 0, 0))
