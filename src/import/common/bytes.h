/* Numbers in binary files, at any alignment and on a processor of either byte order. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef enum sc_scalar {
    SC_INT8,
    SC_UINT8,
    SC_INT16,
    SC_UINT16,
    SC_INT32,
    SC_UINT32,
    SC_FLOAT32,
    SC_FLOAT64,
    SC_SCALAR_COUNT
} sc_scalar;

static inline size_t sc_scalar_size(sc_scalar type) {
    static const uint8_t sizes[SC_SCALAR_COUNT] = {1, 1, 2, 2, 4, 4, 4, 8};
    return sizes[type];
}

static inline bool sc_is_integer(sc_scalar type) {
    return type < SC_FLOAT32;
}

/* All of these read little-endian bytes. */

static inline uint16_t sc_load_u16(const void *bytes) {
    const uint8_t *byte = bytes;
    return (uint16_t)(byte[0] | byte[1] << 8);
}

static inline uint32_t sc_load_u32(const void *bytes) {
    const uint8_t *byte = bytes;
    return byte[0] | (uint32_t)byte[1] << 8 | (uint32_t)byte[2] << 16 | (uint32_t)byte[3] << 24;
}

static inline uint64_t sc_load_u64(const void *bytes) {
    return sc_load_u32(bytes) | (uint64_t)sc_load_u32((const uint8_t *)bytes + 4) << 32;
}

static inline float sc_load_f32(const void *bytes) {
    const uint32_t bits = sc_load_u32(bytes);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double sc_load_f64(const void *bytes) {
    const uint64_t bits = sc_load_u64(bytes);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double sc_load_scalar(const void *bytes, sc_scalar type) {
    switch (type) {
    case SC_INT8: return *(const int8_t *)bytes;
    case SC_UINT8: return *(const uint8_t *)bytes;
    case SC_INT16: return (int16_t)sc_load_u16(bytes);
    case SC_UINT16: return sc_load_u16(bytes);
    case SC_INT32: return (int32_t)sc_load_u32(bytes);
    case SC_UINT32: return sc_load_u32(bytes);
    case SC_FLOAT32: return sc_load_f32(bytes);
    default: return sc_load_f64(bytes);
    }
}
