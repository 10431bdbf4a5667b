/* The second scene that the canvas draws over the first: cards of text, and markers for lights.
 * Its units are pixels, with X to the right and Y up from the window's bottom left. */
#pragma once

#include "arguments.h"
#include "escape.h"

typedef enum corner { TOP_LEFT, BOTTOM_LEFT, CORNER_COUNT } corner;

typedef struct card {
    sconce_texture texture;
    sconce_object object;
    sc_text shown;
} card;

/* Starts zeroed. */
typedef struct overlay {
    sconce_scene *scene;
    sconce_camera camera;
    card cards[CORNER_COUNT];
    sconce_mesh marker_mesh;
    sconce_object markers;
    extent size;
    float scale;
} overlay;

sconce_result overlay_create(overlay *self);
void overlay_destroy(overlay *self);

/* Fits the overlay to the window, and shows a text in each corner. An empty text shows no card. */
sconce_result overlay_update(overlay *self, extent size, float scale,
                             const sc_text texts[CORNER_COUNT]);

/* Marks the lights of `scene` as `camera` sees them, or none for a NULL scene. */
sconce_result overlay_mark_lights(overlay *self, const sconce_scene *scene,
                                  const sconce_camera_desc *camera);
