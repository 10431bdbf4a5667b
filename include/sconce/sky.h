/* The sky: light that arrives from every direction. A scene has at most one. sconce_environment, in
 * scene.h, turns it, dims it and shows it as the background; import.h reads one from a file. */
#ifndef SCONCE_SKY_H
#define SCONCE_SKY_H

#include "scene.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_SKY_WIDTH 16384U
#define SCONCE_MAX_SKY_HEIGHT 8192U

/* A sky of 1 everywhere lights a surface as an ambient light of 1 does. */
typedef struct sconce_sky_desc {
    size_t struct_size;
    /* Equirectangular and linear: r g b, rows from the top, no padding. The direction (x, y, z)
     * reads u = 0.5 + atan2(z, x) / 2 pi and v = acos(y) / pi. */
    const float *pixels;
    uint32_t width, height;
    /* With no pixels, a gradient: the colours straight up, level, and straight down. */
    sconce_vec3 zenith, horizon, ground;
    bool dynamic; /* it is often replaced, so its light is not baked */
} sconce_sky_desc;

static inline sconce_sky_desc sconce_sky_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_sky_desc, desc);
    desc.zenith = sconce_xyz(0.3F, 0.5F, 1.0F);
    desc.horizon = sconce_xyz(0.9F, 0.9F, 0.9F);
    desc.ground = sconce_xyz(0.2F, 0.18F, 0.15F);
    return desc;
}

/* Copies the descriptor; NULL removes the sky. A renderer filters a new sky in its next frame, or
 * in `sconce_renderer_compile`, which takes some tenths of a second unless it is in the cache. */
SCONCE_API sconce_result sconce_scene_set_sky(sconce_scene *scene, const sconce_sky_desc *desc);
SCONCE_API bool sconce_scene_has_sky(const sconce_scene *scene);

/* Fails if there is none. The pixels are the scene's, and last until the sky is set again. */
SCONCE_API sconce_result sconce_scene_get_sky(const sconce_scene *scene, sconce_sky_desc *desc);

#ifdef __cplusplus
}
#endif
#endif
