/* The equations of docs/lighting.md, in doubles. */
#pragma once

#include "world.h"

typedef struct sample {
    vec color;
    double alpha;
    vec transmitted; /* by the part that alpha covers, if it is glass */
    uint64_t region; /* differs across any edge at which the colour jumps; 0 for the background */
    bool is_shadowed;
} sample;

/* The colour is linear, and has been exposed and tone mapped. */
sample shade(const world *scene, const eye *from, const hit *at);

/* A region that stands for both. */
static inline uint64_t combine_regions(uint64_t a, uint64_t b) {
    return a * 1000003 + b;
}
