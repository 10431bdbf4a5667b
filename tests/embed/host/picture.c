#include "picture.h"

#include <math.h>

float largest_difference(rgba a, rgba b) {
    float largest = 0;
    for (int i = 0; i < 4; i++)
        largest = isnan(a.c[i] - b.c[i]) ? INFINITY : fmaxf(largest, fabsf(a.c[i] - b.c[i]));
    return largest;
}

void assert_pixel(const picture *image, int x, int y, rgba expected, float tolerance) {
    const float *is = image->at[y][x].c, *wanted = expected.c;
    if (largest_difference(image->at[y][x], expected) > tolerance)
        fail_msg("pixel %d %d is %.4f %.4f %.4f %.4f, not %.4f %.4f %.4f %.4f", x, y, is[0], is[1],
                 is[2], is[3], wanted[0], wanted[1], wanted[2], wanted[3]);
}

rgba srgb_encoded(rgba linear) {
    for (float *c = linear.c; c < linear.c + 3; c++)
        *c = *c <= 0.0031308F ? *c * 12.92F : powf(*c, 1 / 2.4F) * 1.055F - 0.055F;
    return linear;
}

rgba srgb_decoded(rgba encoded) {
    for (float *c = encoded.c; c < encoded.c + 3; c++)
        *c = *c <= 0.04045F ? *c / 12.92F : powf((*c + 0.055F) / 1.055F, 2.4F);
    return encoded;
}

float random_fraction(uint32_t *state) {
    *state = *state * 1664525U + 1013904223U;
    return (float)(*state >> 8) / (float)(1 << 24);
}

size_t count_unlike_pixels(const picture *a, const picture *b, float tolerance) {
    size_t count = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            count += largest_difference(a->at[y][x], b->at[y][x]) > 1.001F * tolerance;
    return count;
}
