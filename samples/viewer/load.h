/* Loads the scene and chooses the camera that the command line names. */
#pragma once

#include "arguments.h"

/* Optional callbacks for a load's dependencies and warnings. */
typedef struct load_listener {
    void (*depends_on)(void *user, const char *path);
    void (*warned)(void *user, const char *message);
    void *user;
    double *origin; /* x y z: the offset removed from a georeferenced model */
} load_listener;

/* A NULL `path` is the built-in scene. Prints the warnings, and the progress of a long load. */
sconce_result load_scene(const arguments *args, const char *path, const load_listener *listener,
                         sconce_scene **scene);

/* Loads the command line's file, runs the callback on it, and destroys the scene. */
sconce_result with_scene(const arguments *args,
                         sconce_result (*use)(const arguments *args, sconce_scene *scene));

/* The camera at `index`, at the scene's time. Returns false, and the default camera, if there is
 * none. */
bool camera_at(const sconce_scene *scene, uint32_t index, sconce_camera_desc *camera);

/* The index of the camera that `--camera` names. */
sconce_result find_camera(const arguments *args, const sconce_scene *scene, uint32_t *index);

/* The `--camera`, with `--size` applied. A scene with no camera is framed before `--time` is
 * applied, so that every frame of a sequence has the same view. */
sconce_result choose_camera(const arguments *args, const sconce_scene *scene,
                            sconce_camera_desc *camera);

/* Sets the scene's time, and updates the chosen camera to match. */
sconce_result go_to_time(const arguments *args, sconce_scene *scene, double time,
                         sconce_camera_desc *camera);
