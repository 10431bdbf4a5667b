#include "builder.h"

static void note(scene_builder *builder, sconce_result result) {
    if (result != SCONCE_OK)
        builder->result = result;
}

void set_environment(scene_builder *builder, const sconce_environment *environment) {
    note(builder, sconce_scene_set_environment(builder->scene, environment));
}

void set_sky(scene_builder *builder, const sconce_sky_desc *sky) {
    note(builder, sconce_scene_set_sky(builder->scene, sky));
}

void add_light(scene_builder *builder, sconce_light_desc light) {
    note(builder, RESULT_OF(sconce_scene_add_light(builder->scene, &light)));
}

sconce_texture add_texture(scene_builder *builder, const sconce_texture_desc *texture) {
    const sconce_texture added = sconce_scene_add_texture(builder->scene, texture);
    note(builder, RESULT_OF(added));
    return added;
}

sconce_mesh add_mesh(scene_builder *builder, const sconce_mesh_desc *mesh) {
    const sconce_mesh added = sconce_scene_add_mesh(builder->scene, mesh);
    note(builder, RESULT_OF(added));
    return added;
}

sconce_mesh add_shape(scene_builder *builder, sconce_shape shape, uint32_t segments) {
    const sconce_mesh added = sconce_scene_add_shape(builder->scene, shape, segments);
    note(builder, RESULT_OF(added));
    return added;
}

void add_object(scene_builder *builder, sconce_mesh mesh, const sconce_material_desc *material,
                placement place) {
    sconce_object_desc object = sconce_object_defaults(mesh);
    object.material = sconce_scene_add_material(builder->scene, material);
    note(builder, RESULT_OF(object.material));
    object.transform.position = place.position;
    object.transform.rotation = place.rotation;
    object.transform.scale = place.scale;
    object.mobility = place.mobility;
    note(builder, RESULT_OF(sconce_scene_add_object(builder->scene, &object)));
}
