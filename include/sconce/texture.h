/* Textures from pixels in memory; image.h reads them from files. scene.h describes the calls. */
#ifndef SCONCE_TEXTURE_H
#define SCONCE_TEXTURE_H

#include "scene.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Pixels a side. A texture too large for the device is drawn from a smaller mipmap. */
#define SCONCE_MAX_TEXTURE_SIZE 16384U

typedef struct sconce_texture {
    uint64_t id;
} sconce_texture;

typedef enum sconce_wrap {
    SCONCE_WRAP_REPEAT,
    SCONCE_WRAP_CLAMP,
    SCONCE_WRAP_MIRROR,
    /* Repeats on a mesh that tiles it, and clamps on one that reads it only from 0 to 1, whose edge
     * would otherwise show a line of the opposite edge. Right for sprites. */
    SCONCE_WRAP_AUTO
} sconce_wrap;

typedef enum sconce_filter { SCONCE_FILTER_LINEAR, SCONCE_FILTER_NEAREST } sconce_filter;

/* See external.h. */
typedef struct sconce_texture_image sconce_texture_image;

/* Whether the pixels are decoded from sRGB follows from the map that they serve as, and from the
 * scene's colour space. */
typedef struct sconce_texture_desc {
    size_t struct_size;
    const char *name; /* copied; NULL, the default, for none */
    /* RGBA8 with straight alpha, rows from the top, no padding; copied. It is required unless
     * `image` is set. */
    const uint8_t *pixels;
    uint32_t width, height;     /* pixels, 1 to SCONCE_MAX_TEXTURE_SIZE */
    sconce_wrap wrap_u, wrap_v; /* default SCONCE_WRAP_REPEAT */
    sconce_filter filter;       /* default SCONCE_FILTER_LINEAR */
    /* The maximum anisotropy, 1 to 16. It needs mipmaps and the samplerAnisotropy feature. The
     * default, 0, takes 8 on a GPU, and 1 on a CPU device, where more is several times as slow. */
    float anisotropy;
    bool mipmaps; /* default true */
    /* An external image, in place of `pixels`, `width` and `height`; default NULL. external.h says
     * who owns what. */
    const sconce_texture_image *image;
} sconce_texture_desc;

static inline sconce_texture_desc sconce_texture_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_texture_desc, desc);
    desc.mipmaps = true;
    return desc;
}

SCONCE_API sconce_texture sconce_scene_add_texture(sconce_scene *scene,
                                                   const sconce_texture_desc *desc);
SCONCE_API sconce_result sconce_scene_set_texture(sconce_scene *scene, sconce_texture texture,
                                                  const sconce_texture_desc *desc);
SCONCE_API sconce_result sconce_scene_get_texture(const sconce_scene *scene, sconce_texture texture,
                                                  sconce_texture_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_texture(sconce_scene *scene, sconce_texture texture);
SCONCE_API sconce_texture sconce_scene_next_texture(const sconce_scene *scene,
                                                    sconce_texture after);

/* Replaces a rectangle of the texture, and uploads only that. The rectangle is in pixels from the
 * top left, is not empty, and lies within the texture. `pixels` has the descriptor's format, with
 * `width` pixels per row, and is copied. An external image cannot be updated. */
SCONCE_API sconce_result sconce_scene_update_pixels(sconce_scene *scene, sconce_texture texture,
                                                    uint32_t x, uint32_t y, uint32_t width,
                                                    uint32_t height, const uint8_t *pixels);

#ifdef __cplusplus
}
#endif
#endif
