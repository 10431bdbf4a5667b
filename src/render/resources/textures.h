/* Device images for the scene's textures, and the samplers that they share. */
#pragma once

#include "render/resources/map_use.h"

typedef struct sc_texture_image {
    sc_mip_params mip_params;
    sc_image *image;
    uint8_t *levels;     /* a CPU copy of the mip chain, kept from the first partial edit on */
    uint64_t last_frame; /* the last frame that used the image */
} sc_texture_image;

typedef struct sc_device_texture {
    uint64_t revision;
    SC_ARRAY(sc_texture_image) images; /* one per sc_mip_params, created on first use */
} sc_device_texture;

enum { SC_WRAP_COUNT = 3, SC_FILTER_COUNT = 2, SC_MAX_ANISOTROPY = 16 };
enum { SC_SAMPLER_KINDS = SC_WRAP_COUNT * SC_WRAP_COUNT * SC_FILTER_COUNT * SC_MAX_ANISOTROPY };

typedef struct sc_device_textures {
    SC_ARRAY(sc_device_texture) copies; /* by slot */
    VkSampler samplers[SC_SAMPLER_KINDS];
} sc_device_textures;

/* Uploads a slot's pending edits. If the edit log cannot bring the device's copy up to date, the
 * copy is released, and sc_require_texture uploads it again. */
sconce_result sc_refresh_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sconce_scene *scene, size_t slot);
void sc_device_textures_free(sc_device_textures *textures, sc_frames *frames);

sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_map_use *use, VkDescriptorImageInfo *binding);
