/* From the command line to a scene and its camera. */
#pragma once

#include "arguments.h"

/* Optional: hears of the files that a load depends on, and of its warnings. */
typedef struct load_listener {
    void (*depends_on)(void *user, const char *path);
    void (*warned)(void *user, const char *message);
    void *user;
    double *origin; /* three numbers: how far a model in survey coordinates was moved */
} load_listener;

/* A NULL `path` is the built-in scene. Prints the warnings, and the progress of a long load. */
sconce_result load_scene(const arguments *args, const char *path, const load_listener *listener,
                         sconce_scene **scene);

/* Loads the file of the command line for the length of one call. */
sconce_result with_scene(const arguments *args,
                         sconce_result (*use)(const arguments *args, sconce_scene *scene));

/* As it is at present. False, and the default camera, when the scene has none at that index. */
bool camera_at(const sconce_scene *scene, uint32_t index, sconce_camera_desc *camera);

/* The index of the camera that `--camera` names. */
sconce_result find_camera(const arguments *args, const sconce_scene *scene, uint32_t *index);

/* That camera, with `--size` as its picture's size if given. A scene that has none is framed as
 * it stands, before any `--time`, so that every frame of a sequence has the same view. */
sconce_result choose_camera(const arguments *args, const sconce_scene *scene,
                            sconce_camera_desc *camera);

/* Moves the scene to a time, and the chosen camera with it. */
sconce_result go_to_time(const arguments *args, sconce_scene *scene, double time,
                         sconce_camera_desc *camera);
