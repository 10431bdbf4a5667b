#include "program.h"

/* Fills a descriptor of rubbish, and checks its size and one of its defaults. */
#define FILLS(function, type, holds)                                                               \
    do {                                                                                           \
        type desc;                                                                                 \
        memset(&desc, 0xAB, sizeof desc);                                                          \
        OK(function(&desc, sizeof desc));                                                          \
        CHECK(desc.struct_size == sizeof desc && (holds));                                         \
    } while (0)

void fill_descriptors(void) {
    sconce_light_desc light;
    OK(sconce_fill_light(&light, sizeof light, SCONCE_LIGHT_SPOT));
    CHECK(light.type == SCONCE_LIGHT_SPOT && light.enabled);
    FILLS(sconce_fill_animator, sconce_animator_desc, desc.playback.loop);
    FILLS(sconce_fill_camera, sconce_camera_desc, desc.fov == 50);
    FILLS(sconce_fill_canvas, sconce_canvas_desc, desc.samples == 4 && !desc.scalable);
    FILLS(sconce_fill_clip, sconce_clip_desc, desc.track_count == 0);
    FILLS(sconce_fill_device, sconce_device_desc, !desc.selector);
    FILLS(sconce_fill_device_info, sconce_device_info, desc.index == 0);
    FILLS(sconce_fill_environment, sconce_environment, desc.fog == SCONCE_FOG_NONE);
    FILLS(sconce_fill_group, sconce_group_desc, desc.orientation.w == 1);
    FILLS(sconce_fill_hit, sconce_hit, desc.object.id == 0);
    FILLS(sconce_fill_host, sconce_host, desc.api_version == VK_API_VERSION_1_1);
    FILLS(sconce_fill_load_options, sconce_load_options, desc.materials == SCONCE_MATERIALS_AUTO);
    FILLS(sconce_fill_material, sconce_material_desc, desc.ior == 1.5F);
    FILLS(sconce_fill_mesh, sconce_mesh_desc, desc.topology == SCONCE_TOPOLOGY_TRIANGLES);
    FILLS(sconce_fill_object, sconce_object_desc, desc.visible && !desc.shadow_only);
    FILLS(sconce_fill_offscreen, sconce_offscreen_desc, desc.format == VK_FORMAT_R8G8B8A8_SRGB);
    FILLS(sconce_fill_own_shader, sconce_own_shader_desc, desc.set == 0);
    FILLS(sconce_fill_renderer_options, sconce_renderer_options, desc.shadows);
    FILLS(sconce_fill_renderer_stats, sconce_renderer_stats, desc.visited_nodes == 0);
    FILLS(sconce_fill_scene_info, sconce_scene_info, desc.clips == 0);
    FILLS(sconce_fill_shader_options, sconce_shader_options, desc.glsl_version == 450);
    FILLS(sconce_fill_skin, sconce_skin_desc, desc.joint_count == 0);
    FILLS(sconce_fill_sky, sconce_sky_desc, desc.zenith.z == 1);
    FILLS(sconce_fill_target, sconce_target, desc.compatibility_class == 0);
    FILLS(sconce_fill_texture, sconce_texture_desc, !desc.image);
    FILLS(sconce_fill_view, sconce_view, !desc.own_bounds);
    CHECK(sconce_map_transform_defaults().scale.x == 1);
}
