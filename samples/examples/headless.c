/* Builds a scene in code and saves it as headless.png. It needs no display. */
#include <sconce/sconce.h>
#include <stdio.h>

int main(void) {
    sconce_scene *scene = sconce_scene_create();
    sconce_material_desc clay = sconce_material_defaults();
    clay.diffuse = sconce_xyz(0.8F, 0.2F, 0.1F);
    clay.specular = sconce_xyz(0.5F, 0.5F, 0.5F);
    sconce_object_desc ring =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_TORUS, 96));
    ring.material = sconce_scene_add_material(scene, &clay);
    ring.transform.rotation = sconce_xyz(45, 0, -20);
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = sconce_xyz(1, -2, -0.5F);
    sun.ambient = sconce_xyz(0.05F, 0.06F, 0.1F);

    sconce_device *device = NULL;
    sconce_canvas *canvas = NULL;
    const sconce_canvas_desc picture = sconce_canvas_defaults(640, 360);
    const uint8_t *pixels = NULL;
    const bool added =
        sconce_scene_add_object(scene, &ring).id && sconce_scene_add_light(scene, &sun).id;
    /* SCONCE_OK is 0, so the first call that fails ends the chain. */
    const bool failed =
        !added || sconce_device_create(NULL, &device) ||
        sconce_canvas_create(device, &picture, &canvas) ||
        sconce_canvas_draw(canvas, scene, NULL) || /* with no camera, the scene is framed */
        sconce_canvas_read(canvas, &pixels) ||
        sconce_image_save_png("headless.png", pixels, picture.width, picture.height);
    if (failed)
        fprintf(stderr, "%s\n", sconce_last_error());

    sconce_canvas_destroy(canvas);
    sconce_device_destroy(device);
    sconce_scene_destroy(scene);
    return failed;
}
