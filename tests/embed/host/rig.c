#include "rig.h"

void assert_succeeded(sconce_result result, const char *file, int line) {
    if (result != SCONCE_OK)
        fail_msg("%s:%d: %s", file, line, sconce_last_error());
}

int open_full_device(void **state) {
    *state = host_open(false);
    return 0;
}

int open_plain_device(void **state) {
    *state = host_open(true);
    return 0;
}

int close_device(void **state) {
    host_close(*state);
    return 0;
}

sconce_renderer_options quick_options(void) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_AT_ONCE;
    options.cache_folder = CACHE_FOLDER;
    return options;
}

void rig_create(rig *self, const host_device *device, host_pass_desc desc,
                sconce_renderer_options options) {
    host_create_pass(&self->pass, device, desc);
    sconce_host host = host_describe(device);
    host.frames_in_flight = desc.frames_in_flight;
    const sconce_target target = host_target(&self->pass);
    assert_ok(sconce_renderer_create(&host, &target, &options, &self->renderer));
}

void rig_destroy(rig *self) {
    sconce_renderer_destroy(self->renderer);
    host_destroy_pass(&self->pass);
}

void rig_record(rig *self, const sconce_view *views, size_t count) {
    VkCommandBuffer cmd = host_begin_frame(&self->pass);
    sconce_renderer_begin_frame(self->renderer);
    for (size_t i = 0; i < count; i++)
        assert_ok(sconce_renderer_prepare(self->renderer, cmd, &views[i]));
    host_begin_pass(&self->pass, cmd, sconce_renderer_background(self->renderer, views->scene));
    for (size_t i = 0; i < count; i++)
        assert_ok(sconce_renderer_draw(self->renderer, cmd, &views[i]));
    host_end_frame(&self->pass, cmd);
}

const picture *rig_read(rig *self) {
    static _Thread_local picture latest;
    host_read(&self->pass, self->pass.recorded - 1, self->pass.desc.color_index, &latest);
    return &latest;
}

const picture *rig_draw(rig *self, const sconce_scene *scene) {
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    rig_record(self, &view, 1);
    return rig_read(self);
}

sconce_scene *flat_scene(sconce_color_space space) {
    sconce_scene *scene = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    memcpy(&environment.background, CARD_BACKGROUND.c, sizeof environment.background);
    environment.color_space = space;
    assert_ok(sconce_scene_set_environment(scene, &environment));
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.position = sconce_xyz(0, 0, 5);
    camera.height = 2;
    camera.near_plane = 1;
    camera.far_plane = 9;
    assert_true(sconce_scene_add_camera(scene, &camera).id);
    return scene;
}

sconce_scene *card_scene(sconce_color_space space) {
    sconce_scene *scene = flat_scene(space);
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = sconce_xyz(1, 0.5F, 0.2F);
    sconce_object_desc card =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    card.material = sconce_scene_add_material(scene, &material);
    card.transform.position.x = 0.5F / SIDE;
    card.transform.scale.x = 1 + 1.0F / SIDE;
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = sconce_xyz(0, -4, -3); /* so N.L is 0.6 */
    assert_true(sconce_scene_add_object(scene, &card).id && sconce_scene_add_light(scene, &sun).id);
    return scene;
}

void assert_card(const picture *image) {
    assert_pixel(image, 16, 16, CARD_COLOR, 0.004F);
    assert_pixel(image, 47, 47, CARD_COLOR, 0.004F);
    assert_pixel(image, 15, 16, CARD_BACKGROUND, 0.004F);
    assert_pixel(image, 47, 48, CARD_BACKGROUND, 0.004F);
}

sconce_renderer_stats rig_stats(const rig *self) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(self->renderer, &stats));
    return stats;
}
