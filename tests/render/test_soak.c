/* A long run of edits to everything, with frames in flight. */
#include "reference/random_scene.h"
#include "support/rig.h"

#include <malloc.h>

enum { FRAMES = 10000, ITEMS = 8 };

typedef struct cast {
    sconce_scene *scene;
    sconce_object objects[ITEMS];
    sconce_light lights[ITEMS];
} cast;

static const scene_params anything = {
    .scale = 1, .lights = ITEMS, .range = 4, .dynamic_fraction = 0.9};

static sconce_object add_textured(sconce_scene *scene, dice *random) {
    uint8_t pixels[16 * 16 * 4];
    for (size_t i = 0; i < sizeof pixels; i++)
        pixels[i] = (uint8_t)below(random, 256);
    sconce_material_desc material = sconce_material_defaults();
    const uint32_t side = 1 + below(random, 16);
    material.diffuse_map = add_pixels(scene, side, side, pixels, SCONCE_FILTER_NEAREST);
    sconce_object_desc object = sconce_object_defaults(
        sconce_scene_add_shape(scene, (sconce_shape)below(random, 7), 3 + below(random, 6)));
    object.material = add_material(scene, &material);
    object.transform = random_transform(random, &anything);
    object.mobility = (sconce_mobility)below(random, 2);
    return sconce_scene_add_object(scene, &object);
}

static void remove_textured(sconce_scene *scene, sconce_object handle) {
    sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
    sconce_material_desc material = sconce_material_defaults();
    OK(sconce_scene_get_object(scene, handle, &object));
    OK(sconce_scene_get_material(scene, object.material, &material));
    OK(sconce_scene_remove_object(scene, handle));
    OK(sconce_scene_remove_mesh(scene, object.mesh));
    OK(sconce_scene_remove_material(scene, object.material));
    OK(sconce_scene_remove_texture(scene, material.diffuse_map));
}

static sconce_light add_any_light(sconce_scene *scene, dice *random) {
    sconce_light_desc light = random_light(random, &anything);
    light.shadows = below(random, 4) == 0;
    light.shadow_resolution = 128;
    return add_light(scene, &light);
}

static void edit(cast *params, dice *random) {
    const uint32_t which = below(random, ITEMS);
    switch (below(random, 4)) {
    case 0:
        remove_textured(params->scene, params->objects[which]);
        params->objects[which] = add_textured(params->scene, random);
        break;
    case 1:
        OK(sconce_scene_remove_light(params->scene, params->lights[which]));
        params->lights[which] = add_any_light(params->scene, random);
        break;
    case 2:
        EDIT(params->scene, object, params->objects[which],
             desc.transform = random_transform(random, &anything));
        break;
    default: EDIT(params->scene, light, params->lights[which], desc.enabled = !desc.enabled); break;
    }
}

static size_t heap_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* The most bytes in use during each half of a run. */
typedef struct peaks {
    uint64_t heap[2], device[2];
} peaks;

static void raise_peak(uint64_t *peak, uint64_t bytes) {
    if (bytes > *peak)
        *peak = bytes;
}

/* Background bakes would fill the driver's own cache of shaders, which is not ours to bound. */
static sconce_renderer_options without_background_bakes(void) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = SCONCE_BAKE_ON_REQUEST;
    return options;
}

static peaks soak(sconce_canvas *canvas, sconce_scene *scene) {
    dice random = {.state = 51};
    cast params = {.scene = scene};
    for (int i = 0; i < ITEMS; i++) {
        params.objects[i] = add_textured(scene, &random);
        params.lights[i] = add_any_light(scene, &random);
    }
    OK(sconce_canvas_resize(canvas, 32, 24));
    peaks most = {0};
    for (int frame = 0; frame < FRAMES; frame++) {
        edit(&params, &random);
        OK(sconce_canvas_draw(canvas, scene, NULL));
        if (frame % 50 == 0) {
            const int half = frame >= FRAMES / 2;
            OK(sconce_canvas_wait(canvas));
            raise_peak(&most.heap[half], heap_in_use());
            raise_peak(&most.device[half], stats_of(canvas).device_memory);
        }
    }
    return most;
}

/* On a device without the validation layers, whose own records grow in the same heap. */
TEST(ten_thousand_frames_of_edits_hold_memory_flat) {
    const sconce_renderer_options options = without_background_bakes();
    sconce_canvas_desc desc = sconce_canvas_defaults(WIDTH, HEIGHT);
    desc.samples = 1;
    desc.options = &options;
    sconce_device *device;
    sconce_canvas *canvas;
    assert_int_equal(unsetenv("SCONCE_VALIDATE"), 0);
    OK(sconce_device_create(NULL, &device));
    OK(sconce_canvas_create(device, &desc, &canvas));
    sconce_scene *scene = sconce_scene_create();

    const peaks most = soak(canvas, scene);
    print_message("peak bytes in each half: heap %zu and %zu, device %zu and %zu\n",
                  (size_t)most.heap[0], (size_t)most.heap[1], (size_t)most.device[0],
                  (size_t)most.device[1]);
    assert_true(most.device[1] <= most.device[0]);
    /* 200 bytes a frame; sanitizers check leaks instead. */
    assert_true(most.heap[1] <= most.heap[0] + (1 << 20));
    sconce_scene_destroy(scene);
    sconce_canvas_destroy(canvas);
    sconce_device_destroy(device);
}

TEST(they_are_valid_and_end_in_the_picture_of_a_fresh_canvas) {
    const sconce_renderer_options options = without_background_bakes();
    sconce_canvas *canvas = open_canvas(&options, 1);
    sconce_scene *scene = sconce_scene_create();
    soak(canvas, scene);
    OK(sconce_canvas_resize(canvas, WIDTH, HEIGHT));
    const picture worn = draw(canvas, scene, NULL), fresh = draw_fresh(scene, NULL);
    assert_int_equal(differences(&worn, &fresh, 1), 0);
    sconce_canvas_destroy(canvas);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_thousand_frames_of_edits_hold_memory_flat),
        cmocka_unit_test(they_are_valid_and_end_in_the_picture_of_a_fresh_canvas),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
