/* Scene and model files; docs/importing.md lists the formats. Part of the sconce-import library.
 * A failure's message reads "file:line: what is wrong". Threads may load different scenes at once.
 */
#ifndef SCONCE_IMPORT_H
#define SCONCE_IMPORT_H

#include "animation.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Chooses how a model's physically based materials are imported. */
typedef enum sconce_materials {
    SCONCE_MATERIALS_AUTO,    /* as a scene file says; for a model, see `authored_models` */
    SCONCE_MATERIALS_PHONG,   /* converted to Blinn-Phong */
    SCONCE_MATERIALS_AUTHORED /* kept, as SCONCE_MODEL_PBR */
} sconce_materials;

typedef struct sconce_load_options {
    size_t struct_size;
    sconce_log log;      /* gets warnings, in the same form as failures; default none */
    bool default_lights; /* adds lighting to a model that has no light; default true */
    /* Optional. The load calls it now and then with the current file and the fraction done, 0 to 1.
     * Here and below, `path` is valid only during the callback. */
    void (*progress)(void *user, const char *path, float done);
    /* Optional. The load calls it for each file that it reads or looks for, so that you can watch
     * those files for edits. */
    void (*depends_on)(void *user, const char *path);
    void *user; /* passed to both callbacks */
    /* An optional output of three doubles. If it is set, a model that is far from the origin for
     * its size, as in survey coordinates, is moved to the origin to keep its precision. The doubles
     * get the new origin in the file's coordinates, or zeros if nothing moved. A model that a scene
     * file names never moves. */
    double *origin;
    /* The clip to loop: its name, its index from 0, or "none". In a scene file, each model that has
     * the clip plays it, and the load fails if none has. NULL, the default, keeps a scene file's
     * own choices and leaves a model still. */
    const char *animation;
    bool autoplay; /* with no `animation`, a model plays its first clip if valid; default false */

    sconce_materials materials; /* default SCONCE_MATERIALS_AUTO */
    /* With SCONCE_MATERIALS_AUTO, a model that is loaded directly keeps its authored materials, and
     * its default lighting is then a studio sky. The default, false, converts them to Phong. */
    bool authored_models;
    /* Picks one of the KHR_materials_variants of a model that is loaded directly, by name or by
     * index from 0; default NULL, for none. */
    const char *variant;
    /* The path of a file as for `sconce_load_sky`, which replaces the scene's sky or the studio;
     * default NULL. */
    const char *sky;
} sconce_load_options;

static inline sconce_load_options sconce_load_options_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_load_options, options);
    options.default_lights = true;
    return options;
}

/* Loads a file as a new scene, which you own. Here and below, `options` may be NULL for the
 * defaults. */
SCONCE_API sconce_result sconce_load(const char *path, const sconce_load_options *options,
                                     sconce_scene **scene);

/* Does the same for a file's content, of `size` bytes. `path` names the file in messages, gives its
 * extension, and is the base of its relative paths. */
SCONCE_API sconce_result sconce_load_memory(const void *bytes, size_t size, const char *path,
                                            const sconce_load_options *options,
                                            sconce_scene **scene);

/* Adds a file's objects and lights to a scene, under a new group; `group` may be NULL. It brings no
 * camera, environment or default light. Each call reads the file again, and shares no mesh,
 * texture, material or clip with earlier calls. A failure leaves the scene as it was. */
SCONCE_API sconce_result sconce_load_into(sconce_scene *scene, const char *path,
                                          const sconce_load_options *options, sconce_group *group);

/* Makes an equirectangular picture the scene's sky: a Radiance .hdr, or an image as in image.h.
 * A picture wider than 4096 pixels is downsampled. A failure leaves the scene as it was. */
SCONCE_API sconce_result sconce_load_sky(sconce_scene *scene, const char *path);

#ifdef __cplusplus
}
#endif
#endif
