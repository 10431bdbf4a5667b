/* The sky: an environment map for image-based lighting. A scene has at most one.
 * sconce_environment, in scene.h, rotates it, scales it and shows it as the background; import.h
 * reads one from a file. */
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
    /* An equirectangular map of linear r g b floats, each at least 0, rows from the top, no
     * padding; copied. The direction (x, y, z) reads u = 0.5 + atan2(z, x) / 2 pi and
     * v = acos(y) / pi. NULL, the default, selects the gradient. */
    const float *pixels;
    /* Pixels, 1 to SCONCE_MAX_SKY_WIDTH and SCONCE_MAX_SKY_HEIGHT; ignored for a gradient. */
    uint32_t width, height;
    /* The gradient's colours straight up, level and straight down, each at least 0. The defaults
     * are (0.3, 0.5, 1), (0.9, 0.9, 0.9) and (0.2, 0.18, 0.15). */
    sconce_vec3 zenith, horizon, ground;
    bool dynamic; /* the sky is often replaced, so its irradiance is not baked; default false */
} sconce_sky_desc;

static inline sconce_sky_desc sconce_sky_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_sky_desc, desc);
    desc.zenith = sconce_xyz(0.3F, 0.5F, 1.0F);
    desc.horizon = sconce_xyz(0.9F, 0.9F, 0.9F);
    desc.ground = sconce_xyz(0.2F, 0.18F, 0.15F);
    return desc;
}

/* Copies the descriptor; NULL removes the sky. A renderer prefilters a new sky in its next frame or
 * in `sconce_renderer_compile`. That takes some tenths of a second, unless the result is in the
 * disk cache. */
SCONCE_API sconce_result sconce_scene_set_sky(sconce_scene *scene, const sconce_sky_desc *desc);
SCONCE_API bool sconce_scene_has_sky(const sconce_scene *scene);

/* Fails if the scene has no sky. The scene owns the pixels, which are valid until the sky is set
 * again. */
SCONCE_API sconce_result sconce_scene_get_sky(const sconce_scene *scene, sconce_sky_desc *desc);

#ifdef __cplusplus
}
#endif
#endif
