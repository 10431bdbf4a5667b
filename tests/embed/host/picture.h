/* Small pictures, and the checks on them. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum { SIDE = 64 };

typedef struct rgba {
    float c[4];
} rgba;

typedef struct picture {
    rgba at[SIDE][SIDE]; /* row, column */
} picture;

float largest_difference(rgba a, rgba b);
void assert_pixel(const picture *image, int x, int y, rgba expected, float tolerance);

size_t count_unlike_pixels(const picture *a, const picture *b, float tolerance);

/* Alpha stays as it is. */
rgba srgb_encoded(rgba linear);
rgba srgb_decoded(rgba encoded);

/* From 0 to 1; `state` is the seed at first. */
float random_fraction(uint32_t *state);
