/* The equations of docs/lighting.md, in doubles. */
#pragma once

#include "world.h"

typedef struct sample {
    vec color;
    double alpha;
    vec transmitted; /* the transmittance of glass, where alpha covers the pixel */
    uint64_t region; /* an id that differs across colour discontinuities; 0 for the background */
    bool is_shadowed;
} sample;

/* The colour is linear, and has been exposed and tone mapped. */
sample shade(const world *scene, const eye *from, const hit *at);

/* Hashes two region ids into one. */
static inline uint64_t combine_regions(uint64_t a, uint64_t b) {
    return a * 1000003 + b;
}
