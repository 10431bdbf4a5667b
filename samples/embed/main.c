/* Draws a Sconce scene in the render pass of another Vulkan application, host.c. */
#include "host.h"

#include <math.h>
#include <sconce/sconce.h>
#include <stdio.h>
#include <stdlib.h>

static void require(bool succeeded) {
    if (!succeeded) {
        fprintf(stderr, "embed: %s\n", sconce_last_error());
        exit(1);
    }
}

static void add_shape(sconce_scene *scene, sconce_shape shape, sconce_vec3 position, float size,
                      sconce_vec3 color) {
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = color;
    material.specular = sconce_xyz(0.3F, 0.3F, 0.3F);
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_shape(scene, shape, 0));
    object.material = sconce_scene_add_material(scene, &material);
    object.transform.position = position;
    object.transform.scale = sconce_xyz(size, size, size);
    require(object.material.id && sconce_scene_add_object(scene, &object).id);
}

static sconce_scene *make_scene(void) {
    sconce_scene *scene = sconce_scene_create();
    add_shape(scene, SCONCE_SHAPE_PLANE, sconce_xyz(0, 0, 0), 7, sconce_xyz(0.6F, 0.6F, 0.6F));
    add_shape(scene, SCONCE_SHAPE_SPHERE, sconce_xyz(1.2F, 0.5F, 0), 1, sconce_xyz(0.8F, 0.2F, 0));
    add_shape(scene, SCONCE_SHAPE_BOX, sconce_xyz(-1.2F, 0.5F, 0), 1, sconce_xyz(0, 0.3F, 0.8F));
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.position = sconce_xyz(0.5F, 3, 1.5F);
    lamp.intensity = 10;
    lamp.ambient = sconce_xyz(0.05F, 0.05F, 0.07F);
    lamp.shadows = true;
    require(sconce_scene_add_light(scene, &lamp).id);
    return scene;
}

static sconce_renderer *make_renderer(const application *app) {
    sconce_host vulkan = sconce_host_defaults();
    vulkan.get_instance_proc_addr = vkGetInstanceProcAddr;
    vulkan.instance = app->instance;
    vulkan.physical_device = app->physical_device;
    vulkan.device = app->device;
    vulkan.debug_utils = app->validate;
    vulkan.frames_in_flight = HOST_FRAMES_IN_FLIGHT;
    sconce_target target = sconce_target_defaults(app->color.format, app->depth_format);
    target.render_pass = app->render_pass;
    sconce_renderer *renderer;
    require(sconce_renderer_create(&vulkan, &target, NULL, &renderer) == SCONCE_OK);
    return renderer;
}

int main(int argc, char **argv) {
    application app;
    host_open(&app, argc, argv);
    sconce_scene *scene = make_scene();
    sconce_renderer *renderer = make_renderer(&app);
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.near_plane = 0.1F; /* planes fitted to the scene might cut the ribbon */
    camera.far_plane = 50;

    for (VkCommandBuffer cmd = host_begin_frame(&app); cmd; cmd = host_begin_frame(&app)) {
        const float angle = 0.3F * (float)glfwGetTime();
        const float aspect = (float)app.size.width / (float)app.size.height;
        camera.position = sconce_xyz(4.5F * sinf(angle), 2.5F, 4.5F * cosf(angle));
        sconce_mat4 view_matrix, projection;
        require(sconce_camera_matrices(scene, &camera, aspect, false, &view_matrix, &projection) ==
                SCONCE_OK);
        sconce_view view = sconce_view_defaults(scene, app.size.width, app.size.height);
        view.camera = &camera;

        sconce_renderer_begin_frame(renderer);
        require(sconce_renderer_prepare(renderer, cmd, &view) == SCONCE_OK);
        host_begin_pass(&app, cmd, sconce_renderer_background(renderer, scene));
        require(sconce_renderer_draw(renderer, cmd, &view) == SCONCE_OK);
        host_draw_ribbon(&app, cmd, view_matrix.m, projection.m);
        host_end_frame(&app, cmd);
    }

    vkDeviceWaitIdle(app.device);
    sconce_renderer_destroy(renderer);
    sconce_scene_destroy(scene);
    return host_close(&app);
}
