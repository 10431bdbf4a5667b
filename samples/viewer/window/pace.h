/* Chooses how coarsely to draw, so that a slow device keeps up while the user moves the camera. */
#pragma once

enum { PACE_FRAMES = 3 };

/* Start it zeroed. Times are in seconds. */
typedef struct pace {
    double full_frames[PACE_FRAMES]; /* what the latest frames at full size took */
    unsigned next;
    double rest_time; /* from when the camera counts as resting, unless it moves again */
} pace;

void pace_note_move(pace *self, double now);
void pace_note_full_frame(pace *self, double seconds);

/* For sconce_canvas_set_scale: 1, unless the camera moves and full frames are slow. */
float pace_scale(const pace *self, double now);
