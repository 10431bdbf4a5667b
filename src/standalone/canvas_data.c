/* Depth and object id images. They need one sample and no sRGB encoding, so a second canvas draws
 * them. */
#include "render/renderer.h"
#include "standalone/canvas.h"

#include <math.h>

static sconce_result draw_words(sconce_canvas *canvas, const sconce_scene *scene,
                                const sconce_camera_desc *camera, sconce_display display,
                                const uint8_t **bytes) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.display = display;
    options.baking = SCONCE_BAKE_AT_ONCE;
    options.shadows = false;
    sconce_canvas_desc desc = sconce_canvas_defaults(canvas->size.width, canvas->size.height);
    desc.samples = 1;
    desc.options = &options;
    desc.share = canvas->renderer;
    if (!canvas->data_canvas)
        SC_TRY(sconce_canvas_create(canvas->device, &desc, &canvas->data_canvas));
    canvas->data_canvas->renderer->options.display = display;
    SC_TRY(sconce_canvas_resize(canvas->data_canvas, desc.width, desc.height));
    SC_TRY(sconce_canvas_draw(canvas->data_canvas, scene, camera));
    return sconce_canvas_read(canvas->data_canvas, bytes);
}

static uint32_t word_at(const uint8_t *bytes, size_t index) {
    bytes += 4 * index;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

sconce_result sconce_canvas_draw_depths(sconce_canvas *canvas, const sconce_scene *scene,
                                        const sconce_camera_desc *camera, const float **depths) {
    SC_REQUIRE_POINTER(canvas);
    SC_REQUIRE_POINTER(depths);
    const uint8_t *bytes;
    SC_TRY(draw_words(canvas, scene, camera, SCONCE_DISPLAY_DEPTH, &bytes));
    SC_TRY(sc_reserve_converted(canvas, sizeof **depths));
    float *converted = (float *)canvas->converted.items;
    for (size_t i = 0; i < (size_t)canvas->size.width * canvas->size.height; i++) {
        const uint32_t word = word_at(bytes, i);
        converted[i] = INFINITY;
        if (word)
            memcpy(&converted[i], &word, sizeof word);
    }
    *depths = converted;
    return SCONCE_OK;
}

sconce_result sconce_canvas_draw_objects(sconce_canvas *canvas, const sconce_scene *scene,
                                         const sconce_camera_desc *camera,
                                         const sconce_object **objects) {
    SC_REQUIRE_POINTER(canvas);
    SC_REQUIRE_POINTER(objects);
    const uint8_t *bytes;
    SC_TRY(draw_words(canvas, scene, camera, SCONCE_DISPLAY_OBJECTS, &bytes));
    SC_TRY(sc_reserve_converted(canvas, sizeof **objects));
    sconce_object *converted = (sconce_object *)canvas->converted.items;
    for (size_t i = 0; i < (size_t)canvas->size.width * canvas->size.height; i++)
        converted[i] = sconce_scene_object_numbered(scene, word_at(bytes, i));
    *objects = converted;
    return SCONCE_OK;
}
