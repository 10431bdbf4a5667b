/* Device images for the scene's textures, and the samplers that they share. */
#pragma once

#include "render/resources/map_use.h"

typedef struct sc_texture_image {
    sc_mip_params mip_params;
    sc_image *image;      /* NULL until it is uploaded, and after an eviction */
    uint32_t first_level; /* the level of the scene's texture that is the image's level 0 */
    bool is_oversized;    /* the image serves only until a replacement finds room */
    uint8_t *levels;      /* a CPU copy of the mip chain, kept from the first partial edit on */
    uint64_t last_frame;  /* the last frame that used the image */
} sc_texture_image;

typedef struct sc_device_texture {
    uint64_t revision;
    VkExtent2D size;
    bool has_mipmaps;
    uint64_t replaced_frames[2]; /* when its images were last uploaded anew, the latest first */
    SC_ARRAY(sc_texture_image) images; /* one per sc_mip_params, created on first use */
} sc_device_texture;

enum { SC_WRAP_COUNT = 3, SC_FILTER_COUNT = 2, SC_MAX_ANISOTROPY = 16 };
enum { SC_SAMPLER_KINDS = SC_WRAP_COUNT * SC_WRAP_COUNT * SC_FILTER_COUNT * SC_MAX_ANISOTROPY };

typedef struct sc_device_textures {
    SC_ARRAY(sc_device_texture) copies; /* by slot */
    bool is_incomplete;                 /* an image may be missing or reduced */
    VkSampler samplers[SC_SAMPLER_KINDS];
} sc_device_textures;

/* Uploads a slot's pending edits. If the edit log cannot bring the device's copy up to date, the
 * copy is released, and has to be requested again. */
sconce_result sc_refresh_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sconce_scene *scene, size_t slot);
void sc_device_textures_free(sc_device_textures *textures, sc_frames *frames);

/* Notes that an image is needed. sc_upload_missing_textures uploads it, once all of a frame's needs
 * are known and can share the memory. */
sconce_result sc_request_texture(sc_device_textures *textures, sc_frames *frames,
                                 const sc_map_use *use);

/* An image that is still missing is uploaded now, at the largest size that finds room. */
sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_map_use *use, VkDescriptorImageInfo *binding);

/* The calls below take a `cap`: the most bytes for one image, which leaves out its largest mipmaps
 * to fit. No image is reduced below SC_MIN_TEXTURE_CAP. */
enum { SC_MIN_TEXTURE_CAP = 2048 };

typedef struct sc_texture_totals {
    uint64_t bytes;   /* of all images under the cap, with the extra copies of streamed ones */
    uint64_t largest; /* of one image under the cap */
    uint64_t missing_bytes, missing_images;   /* under the cap */
    uint64_t dropped_bytes, reduced_textures; /* as the images are now */
} sc_texture_totals;

/* Adds to `totals`. */
void sc_measure_textures(const sc_device_textures *textures, const sc_frames *frames, uint64_t cap,
                         sc_texture_totals *totals);

/* Marks the images above `cap` to be replaced as missing ones are. With `compacts`, also those in
 * oversized blocks. */
void sc_mark_oversized_textures(sc_device_textures *textures, const sc_gpu *gpu, uint64_t cap,
                                bool compacts);

/* Releases every image, which is then missing. */
void sc_evict_textures(sc_device_textures *textures, sc_frames *frames);

/* Stops at the first failure. With `shrinks`, an image that finds no room is tried smaller,
 * and an oversized one is kept if nothing fits. */
sconce_result sc_upload_missing_textures(sc_device_textures *textures, sc_uploader *uploader,
                                         const sconce_scene *scene, uint64_t cap, bool shrinks);

/* Gives reduced images their mipmaps back, a few in each call, while the device's allocated bytes
 * stay within `max_allocated`. An image that finds no room stays as it is. */
sconce_result sc_restore_textures(sc_device_textures *textures, sc_uploader *uploader,
                                  const sconce_scene *scene, uint64_t cap, uint64_t max_allocated);
