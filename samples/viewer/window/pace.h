/* Dynamic resolution: chooses a scale at which a slow device keeps up while the camera moves. */
#pragma once

enum { PACE_FRAMES = 3 };

/* Start it zeroed. Times are in seconds. */
typedef struct pace {
    double full_frames[PACE_FRAMES]; /* durations of the latest full-resolution frames */
    unsigned next;
    double rest_time; /* when the camera counts as at rest, unless it moves again */
} pace;

void pace_note_move(pace *self, double now);
void pace_note_full_frame(pace *self, double seconds);

/* For sconce_canvas_set_scale: 1, unless the camera moves and full frames are slow. */
float pace_scale(const pace *self, double now);
