#include "import/digest.h"

#include <sconce/camera.h>
#include <sconce/light.h>

static void mix(uint64_t *digest, const void *bytes, size_t size) {
    for (size_t i = 0; bytes && i < size; i++)
        *digest = (*digest ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3U;
}

/* The members from `first` to `last`, which have no padding between them. */
#define MIX(digest, desc, first, last)                                                             \
    mix(digest, &(desc).first,                                                                     \
        (size_t)((const char *)(&(desc).last + 1) - (const char *)&(desc).first))

static void mix_material(uint64_t *digest, const sconce_scene *scene, sconce_material material) {
    sconce_material_desc desc = sconce_material_defaults();
    if (material.id)
        sconce_scene_get_material(scene, material, &desc);
    MIX(digest, desc, model, double_sided);
    MIX(digest, desc, normal_scale, uv_offset);
    mix(digest, desc.hooks, desc.hooks ? strlen(desc.hooks) : 0);
    for (uint32_t i = 0; i < desc.parameter_count; i++)
        MIX(digest, desc.parameters[i], components, value);
    const sconce_texture maps[] = {desc.diffuse_map, desc.specular_map, desc.emission_map,
                                   desc.normal_map};
    for (size_t i = 0; i < sizeof maps / sizeof maps[0]; i++) {
        sconce_texture_desc texture = sconce_texture_defaults();
        if (maps[i].id)
            sconce_scene_get_texture(scene, maps[i], &texture);
        MIX(digest, texture, width, mipmaps);
        mix(digest, texture.pixels, 4 * (size_t)texture.width * texture.height);
    }
}

static void mix_object(uint64_t *digest, const sconce_scene *scene, sconce_object object) {
    sconce_object_desc desc = sconce_object_defaults((sconce_mesh){0});
    sconce_mesh_desc mesh = sconce_mesh_defaults();
    sconce_mat4 world = {{0}};
    sconce_scene_get_object(scene, object, &desc);
    sconce_scene_get_mesh(scene, desc.mesh, &mesh);
    sconce_scene_locate_object(scene, object, &world);
    mix(digest, &world, sizeof world);
    MIX(digest, desc, mobility, orbit);
    MIX(digest, desc, visible, cast_shadows);
    mix(digest, desc.keys, desc.key_count * sizeof *desc.keys);
    const size_t column = mesh.vertex_count * sizeof(float);
    mix(digest, mesh.positions, 3 * column);
    mix(digest, mesh.normals, 3 * column);
    mix(digest, mesh.uvs, 2 * column);
    mix(digest, mesh.colors, 4 * column);
    mix(digest, mesh.indices, mesh.index_count * sizeof *mesh.indices);
    mix_material(digest, scene, desc.material);
}

uint64_t scene_digest(const sconce_scene *scene) {
    uint64_t digest = 1;
    sconce_environment environment = sconce_environment_defaults();
    sconce_scene_get_environment(scene, &environment);
    MIX(&digest, environment, background, exposure);
    for (sconce_object each = {0}; (each = sconce_scene_next_object(scene, each)).id;)
        mix_object(&digest, scene, each);
    for (sconce_light each = {0}; (each = sconce_scene_next_light(scene, each)).id;) {
        sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_POINT);
        sconce_scene_get_light(scene, each, &desc);
        sconce_scene_locate_light(scene, each, &desc.position, &desc.direction);
        MIX(&digest, desc, type, enabled);
        MIX(&digest, desc, position, shadows);
        MIX(&digest, desc, shadow_resolution, orbit);
        mix(&digest, desc.keys, desc.key_count * sizeof *desc.keys);
    }
    for (sconce_camera each = {0}; (each = sconce_scene_next_camera(scene, each)).id;) {
        sconce_camera_desc desc = sconce_camera_defaults();
        sconce_scene_get_camera(scene, each, &desc);
        MIX(&digest, desc, projection, picture_height);
    }
    return digest;
}
