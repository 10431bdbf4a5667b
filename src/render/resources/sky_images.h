/* The device's copies of the sky's atlas and of the pbr model's table. Neither exists until a scene
 * needs it. */
#pragma once

#include "gpu/upload.h"
#include "scene/scene.h"
#include "sky/prefiltered.h"

typedef struct sc_sky_images {
    uint64_t hash;            /* of the sky that `atlas` shows */
    sc_prefiltered_sky atlas; /* has texels only until they are uploaded */
    sc_image *atlas_image, *dfg_lut;
} sc_sky_images;

/* Filters the scene's sky, unless it is the one that was filtered last. */
sconce_result sc_filter_sky(sc_sky_images *images, const sc_sky *sky, const char *cache_folder);

/* After `sc_filter_sky`. */
sconce_result sc_upload_sky(sc_sky_images *images, sc_uploader *uploader);
sconce_result sc_require_dfg_lut(sc_sky_images *images, sc_uploader *uploader);

void sc_sky_images_free(sc_sky_images *images, sc_frames *frames);
