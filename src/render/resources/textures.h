/* The device's copies of textures, and the samplers that they share. */
#pragma once

#include "render/resources/map_use.h"

typedef struct sc_texture_image {
    sc_mip_params mip_params;
    sc_image *image;
    uint8_t *levels;     /* all that it holds; kept from the first edit of a rectangle on */
    uint64_t last_frame; /* in which it was asked for */
} sc_texture_image;

typedef struct sc_device_texture {
    uint64_t revision;
    SC_ARRAY(sc_texture_image) images; /* each is made when first used */
} sc_device_texture;

enum { SC_WRAP_COUNT = 3, SC_FILTER_COUNT = 2, SC_MAX_ANISOTROPY = 16 };
enum { SC_SAMPLER_KINDS = SC_WRAP_COUNT * SC_WRAP_COUNT * SC_FILTER_COUNT * SC_MAX_ANISOTROPY };

typedef struct sc_device_textures {
    SC_ARRAY(sc_device_texture) copies; /* by slot */
    VkSampler samplers[SC_SAMPLER_KINDS];
} sc_device_textures;

/* Gives a slot's copy, if there is one, the edits that it lacks, or else releases it. */
sconce_result sc_refresh_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sconce_scene *scene, size_t slot);
void sc_device_textures_free(sc_device_textures *textures, sc_frames *frames);

sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_map_use *use, VkDescriptorImageInfo *binding);
