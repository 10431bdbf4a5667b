/* Moves dynamic lights through the API: a point light circles, and two spots sway.
 * `moving_lights samples/scenes/parts/shapes.xml` saves moving-0.png to moving-7.png. */
#include <math.h>
#include <sconce/sconce.h>
#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 360, FRAMES = 8 };
enum { FIREFLY, RED_SPOT, WARM_SPOT, LIGHT_COUNT };

/* `turn` goes once round the circle as the animation loops. */
static sconce_light_desc light_at(int which, float turn) {
    sconce_light_desc light =
        sconce_light_defaults(which == FIREFLY ? SCONCE_LIGHT_POINT : SCONCE_LIGHT_SPOT);
    light.mobility = SCONCE_DYNAMIC; /* changes to it compile nothing */
    light.shadows = true;
    if (which == FIREFLY) {
        light.position = sconce_xyz(3.6F * sinf(turn), 1.2F, 3.6F * cosf(turn));
        light.color = sconce_xyz(0.3F, 0.6F, 1);
        light.intensity = 4;
    } else {
        const float side = which == RED_SPOT ? -1 : 1;
        light.position = sconce_xyz(4 * side, 6, 3);
        light.direction = sconce_xyz(side * (1.5F * sinf(turn) - 3), -6, -3);
        light.color = which == RED_SPOT ? sconce_xyz(1, 0.1F, 0.08F) : sconce_xyz(1, 0.7F, 0.4F);
        light.intensity = 90;
        light.inner_angle = 14;
        light.outer_angle = 24;
    }
    return light;
}

static bool animate(sconce_scene *scene, sconce_canvas *canvas) {
    sconce_light lights[LIGHT_COUNT];
    for (int i = 0; i < LIGHT_COUNT; i++) {
        const sconce_light_desc light = light_at(i, 0);
        lights[i] = sconce_scene_add_light(scene, &light);
        if (!lights[i].id)
            return false;
    }
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int i = 0; i < LIGHT_COUNT; i++) {
            const sconce_light_desc light = light_at(i, 6.2831853F * (float)frame / FRAMES);
            if (sconce_scene_set_light(scene, lights[i], &light))
                return false;
        }
        char path[32];
        snprintf(path, sizeof path, "moving-%d.png", frame);
        const uint8_t *pixels;
        if (sconce_canvas_draw(canvas, scene, NULL) || sconce_canvas_read(canvas, &pixels) ||
            sconce_image_save_png(path, pixels, WIDTH, HEIGHT))
            return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: moving_lights SCENE\n", stderr);
        return 2;
    }
    sconce_load_options options = sconce_load_options_defaults();
    options.default_lights = false;
    const sconce_canvas_desc picture = sconce_canvas_defaults(WIDTH, HEIGHT);
    sconce_scene *scene = NULL;
    sconce_device *device = NULL;
    sconce_canvas *canvas = NULL;
    const bool failed = sconce_load(argv[1], &options, &scene) ||
                        sconce_device_create(NULL, &device) ||
                        sconce_canvas_create(device, &picture, &canvas) || !animate(scene, canvas);
    if (failed)
        fprintf(stderr, "%s\n", sconce_last_error());

    sconce_canvas_destroy(canvas);
    sconce_device_destroy(device);
    sconce_scene_destroy(scene);
    return failed;
}
