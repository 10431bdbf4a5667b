/* The device's copies of textures, and the samplers that they share. */
#pragma once

#include "gpu/upload.h"
#include "scene/scene.h"

typedef struct sc_device_texture {
    uint64_t revision;
    sc_image *images[2]; /* read as stored, and decoded from sRGB; each is made when first used */
} sc_device_texture;

/* For each wrap in u and v, filter, and whole anisotropy. */
enum { SC_SAMPLER_KINDS = 3 * 3 * 2 * 16 };

typedef struct sc_device_textures {
    SC_ARRAY(sc_device_texture) copies; /* by slot */
    VkSampler samplers[SC_SAMPLER_KINDS];
} sc_device_textures;

/* Gives up the copies that no longer match the scene; all of them if that is NULL. */
void sc_drop_stale_textures(sc_device_textures *textures, sc_frames *frames,
                            const sconce_scene *scene);
void sc_device_textures_free(sc_device_textures *textures, sc_frames *frames);

sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_texture *texture, bool is_srgb,
                                 VkDescriptorImageInfo *binding);
