#include "render/output/color_encoding.h"

#include "gpu/formats.h"

sc_transfer sc_transfer_for(const sconce_target *target, sconce_color_space space) {
    if (target->color_index >= target->color_count)
        return SC_TRANSFER_NONE;
    const sc_storage storage = sc_storage_of(target->color_formats[target->color_index]);
    /* A raw scene's numbers are final, so whatever encodes them later has to be undone. */
    if (space == SCONCE_COLOR_RAW) {
        const bool is_encoded_later =
            storage == SC_STORES_SRGB || target->encoding == SCONCE_ENCODING_LINEAR;
        return is_encoded_later ? SC_TRANSFER_DECODE : SC_TRANSFER_NONE;
    }
    switch (target->encoding) {
    case SCONCE_ENCODING_AUTO:
        return storage == SC_STORES_UNORM ? SC_TRANSFER_ENCODE : SC_TRANSFER_NONE;
    case SCONCE_ENCODING_SRGB:
        return storage == SC_STORES_SRGB ? SC_TRANSFER_NONE : SC_TRANSFER_ENCODE;
    default: return SC_TRANSFER_NONE;
    }
}

VkClearColorValue sc_clear_color(const sconce_target *target,
                                 const sconce_environment *environment) {
    const sc_transfer transfer = sc_transfer_for(target, environment->color_space);
    const vec3s background = sc_vec3(environment->background);
    VkClearColorValue clear = {.float32 = {0, 0, 0, 1}};
    for (int i = 0; i < 3; i++) {
        float value = background.raw[i];
        if (environment->color_space == SCONCE_COLOR_RAW)
            value = sc_min(value, 1);
        if (transfer == SC_TRANSFER_ENCODE)
            value = sc_encode_srgb(value);
        else if (transfer == SC_TRANSFER_DECODE)
            value = sc_decode_srgb(value);
        clear.float32[i] = value;
    }
    return clear;
}
