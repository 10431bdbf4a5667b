#include "pace.h"

#include <math.h>

/* Longer than a 30 Hz vsync interval, because waiting for vsync does not mean a slow device. */
static const double SLOW_FRAME = 0.04;
/* The time budget of a low-resolution frame, not counting upscaling and presentation. */
static const double DRAFT_FRAME = 0.016;
static const double MAX_DOWNSCALE = 4;
/* Longer than the gaps between a mouse wheel's clicks. */
static const double REST_DELAY = 0.2;

void pace_note_move(pace *self, double now) {
    self->rest_time = now + REST_DELAY;
}

void pace_note_full_frame(pace *self, double seconds) {
    self->full_frames[self->next] = seconds;
    self->next = (self->next + 1) % PACE_FRAMES;
}

float pace_scale(const pace *self, double now) {
    double quickest = INFINITY; /* a frame that compiles or uploads is slow on any device */
    for (int i = 0; i < PACE_FRAMES; i++)
        quickest = fmin(quickest, self->full_frames[i]);
    if (now >= self->rest_time || quickest < SLOW_FRAME)
        return 1;
    /* An integer factor, so that all upscaled pixels have the same size. */
    return (float)(1 / fmin(round(sqrt(quickest / DRAFT_FRAME)), MAX_DOWNSCALE));
}
