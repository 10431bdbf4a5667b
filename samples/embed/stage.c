#include "stage.h"

#include <stdio.h>
#include <stdlib.h>

void require(bool succeeded) {
    if (!succeeded) {
        fprintf(stderr, "error: %s\n", sconce_last_error());
        exit(1);
    }
}

static void add_shape(sconce_scene *scene, const char *name, sconce_shape shape,
                      sconce_vec3 position, float size, sconce_vec3 color) {
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse = color;
    material.specular = sconce_xyz(0.3F, 0.3F, 0.3F);
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_shape(scene, shape, 0));
    object.name = name;
    object.material = sconce_scene_add_material(scene, &material);
    object.transform.position = position;
    object.transform.scale = sconce_xyz(size, size, size);
    require(object.material.id && sconce_scene_add_object(scene, &object).id);
}

sconce_scene *make_scene(void) {
    sconce_scene *scene = sconce_scene_create();
    add_shape(scene, "floor", SCONCE_SHAPE_PLANE, sconce_xyz(0, 0, 0), 7,
              sconce_xyz(0.6F, 0.6F, 0.6F));
    add_shape(scene, "ball", SCONCE_SHAPE_SPHERE, sconce_xyz(1.2F, 0.5F, 0), 1,
              sconce_xyz(0.8F, 0.2F, 0));
    add_shape(scene, "box", SCONCE_SHAPE_BOX, sconce_xyz(-1.2F, 0.5F, 0), 1,
              sconce_xyz(0, 0.3F, 0.8F));
    sconce_light_desc lamp = sconce_light_defaults(SCONCE_LIGHT_POINT);
    lamp.position = sconce_xyz(0.5F, 3, 1.5F);
    lamp.intensity = 10;
    lamp.ambient = sconce_xyz(0.05F, 0.05F, 0.07F);
    lamp.shadows = true;
    require(sconce_scene_add_light(scene, &lamp).id);
    return scene;
}

sconce_host describe_host(const application *app) {
    sconce_host vulkan = sconce_host_defaults();
    vulkan.get_instance_proc_addr = vkGetInstanceProcAddr;
    vulkan.instance = app->instance;
    vulkan.physical_device = app->physical_device;
    vulkan.device = app->device;
    vulkan.api_version = VK_API_VERSION_1_1;
    vulkan.debug_utils = app->validate;
    vulkan.frames_in_flight = HOST_FRAMES_IN_FLIGHT;
    return vulkan;
}

sconce_renderer *make_renderer(const application *app) {
    const sconce_host vulkan = describe_host(app);
    sconce_target target = sconce_target_defaults(app->color.format, app->depth_format);
    target.render_pass = app->render_pass;
    sconce_renderer *renderer;
    require(sconce_renderer_create(&vulkan, &target, NULL, &renderer) == SCONCE_OK);
    return renderer;
}
