/* Device images of the prefiltered sky and the DFG LUT. Each is created when a scene first needs
 * it. */
#pragma once

#include "gpu/upload.h"
#include "scene/scene.h"
#include "sky/prefiltered.h"

typedef struct sc_sky_images {
    uint64_t hash;                  /* of the sky that was last prefiltered */
    sc_prefiltered_sky prefiltered; /* its texels are freed after the upload */
    sc_image *prefiltered_image, *dfg_lut;
} sc_sky_images;

/* Prefilters the scene's sky, unless the sky is unchanged. */
sconce_result sc_filter_sky(sc_sky_images *images, const sc_sky *sky, const char *cache_folder);

/* Call after `sc_filter_sky`. */
sconce_result sc_upload_sky(sc_sky_images *images, sc_uploader *uploader);
sconce_result sc_require_dfg_lut(sc_sky_images *images, sc_uploader *uploader);

void sc_sky_images_free(sc_sky_images *images, sc_frames *frames);
