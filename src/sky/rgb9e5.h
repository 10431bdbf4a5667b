/* VK_FORMAT_E5B9G9R9_UFLOAT_PACK32: HDR in four bytes, which every device can filter. */
#pragma once

#include "base/maths/maths.h"

#define SC_MAX_RGB9E5 65408.0F

static inline uint32_t sc_pack_rgb9e5(vec3s color) {
    enum { MANTISSA_BITS = 9, BIAS = 15, FLOAT_MANTISSA_BITS = 23, FLOAT_BIAS = 127 };
    color = glms_vec3_clamp(color, 0, SC_MAX_RGB9E5);
    /* The margin keeps the brightest channel's mantissa from overflowing when it is rounded up. */
    const float brightest = sc_max(glms_vec3_max(color) * (1 + 1.0F / 1000), 1.0F / (2 << BIAS));
    uint32_t bits;
    memcpy(&bits, &brightest, sizeof bits);
    const uint32_t exponent = (bits >> FLOAT_MANTISSA_BITS) + BIAS + 1 - FLOAT_BIAS;
    const float scale = (float)(1U << (BIAS + MANTISSA_BITS)) / (float)(1U << exponent);
    uint32_t packed = exponent;
    for (int i = 2; i >= 0; i--)
        packed = packed << MANTISSA_BITS | (uint32_t)(color.raw[i] * scale + 0.5F);
    return packed;
}
