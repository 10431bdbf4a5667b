/* Scene and model files; docs/importing.md lists the formats. Part of the sconce-import library.
 * A failure's message reads "file:line: what is wrong". Threads may load different scenes at once.
 */
#ifndef SCONCE_IMPORT_H
#define SCONCE_IMPORT_H

#include "animation.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What becomes of a model's physically based materials. */
typedef enum sconce_materials {
    SCONCE_MATERIALS_AUTO, /* as a scene file says; for a model itself, see `authored_models` */
    SCONCE_MATERIALS_PHONG,
    SCONCE_MATERIALS_AUTHORED
} sconce_materials;

typedef struct sconce_load_options {
    size_t struct_size;
    sconce_log log;      /* for warnings, in the same form as failures */
    bool default_lights; /* lights a model that has no light of its own */
    /* Optional. Called now and then with the file in hand and the part done, from 0 to 1. */
    void (*progress)(void *user, const char *path, float done);
    /* Optional. Called for each file that the load reads or looks for: those to watch for edits. */
    void (*depends_on)(void *user, const char *path);
    void *user;
    /* Optional: three numbers. With it, a model that is far from the origin for its size, as in
     * survey coordinates, is moved there to be drawn sharply. This gets the file's coordinates of
     * the new origin; zeros if nothing moved. A model that a scene file names never moves. */
    double *origin;
    /* The clip to loop: its name, its index from 0, or "none". In a scene, each model that has it
     * plays it, and the load fails if none does. NULL leaves a scene's own choices, and a model
     * still. */
    const char *animation;
    bool autoplay; /* with no `animation`, a model plays its first clip, if that is sound */

    sconce_materials materials;
    /* With SCONCE_MATERIALS_AUTO, a model that is loaded directly has its authored materials. With
     * those, its default lighting is a studio. */
    bool authored_models;
    const char *variant; /* of such a model's KHR_materials_variants: a name, or an index from 0 */
    const char *sky; /* a file as for `sconce_load_sky`, in place of the scene's or the studio */
} sconce_load_options;

static inline sconce_load_options sconce_load_options_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_load_options, options);
    options.default_lights = true;
    return options;
}

/* Makes a new scene of a file. Here and below, `options` may be NULL for the defaults. */
SCONCE_API sconce_result sconce_load(const char *path, const sconce_load_options *options,
                                     sconce_scene **scene);

/* The same for a file's content. `path` names it in messages, gives its format's extension, and is
 * where its relative paths start. */
SCONCE_API sconce_result sconce_load_memory(const void *bytes, size_t size, const char *path,
                                            const sconce_load_options *options,
                                            sconce_scene **scene);

/* Adds a file's objects and lights to a scene, in a new group that places them all; `group` may be
 * NULL. It brings no camera, environment or default light. A failure leaves the scene as it was. */
SCONCE_API sconce_result sconce_load_into(sconce_scene *scene, const char *path,
                                          const sconce_load_options *options, sconce_group *group);

/* Makes an equirectangular picture the scene's sky: a Radiance .hdr, or an image as in image.h.
 * One that is wider than 4096 pixels is reduced. A failure leaves the scene as it was. */
SCONCE_API sconce_result sconce_load_sky(sconce_scene *scene, const char *path);

#ifdef __cplusplus
}
#endif
#endif
