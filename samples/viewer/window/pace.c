#include "pace.h"

#include <math.h>

/* Longer than a wait for a 30 Hz screen, which says nothing about the device. */
static const double SLOW_FRAME = 0.04;
/* What the small picture should take. Enlarging and presenting it come on top. */
static const double DRAFT_FRAME = 0.016;
static const double MOST_SHRINKING = 4;
/* Longer than the gaps between a wheel's clicks. */
static const double REST_DELAY = 0.2;

void pace_note_move(pace *self, double now) {
    self->rest_time = now + REST_DELAY;
}

void pace_note_full_frame(pace *self, double seconds) {
    self->full_frames[self->next] = seconds;
    self->next = (self->next + 1) % PACE_FRAMES;
}

float pace_scale(const pace *self, double now) {
    double quickest = INFINITY; /* since a frame that compiles or uploads is slow on any device */
    for (int i = 0; i < PACE_FRAMES; i++)
        quickest = fmin(quickest, self->full_frames[i]);
    if (now >= self->rest_time || quickest < SLOW_FRAME)
        return 1;
    /* By a whole number, so that all of the enlarged pixels are of one size. */
    return (float)(1 / fmin(round(sqrt(quickest / DRAFT_FRAME)), MOST_SHRINKING));
}
