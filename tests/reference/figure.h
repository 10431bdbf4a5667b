/* Seeded skeletons, and their poses worked out on the CPU in double precision, from the glTF
 * specification and with none of the library's code. */
#pragma once

#include "support/testing.h"

enum { FIGURE_KEYS = 4, FIGURE_MORPHS = 5, FIGURE_MAX_JOINTS = 300 };

typedef struct figure_track {
    sconce_interpolation interpolation;
    float values[FIGURE_KEYS * 3 * FIGURE_MORPHS]; /* the widest, as a spline */
} figure_track;

typedef struct figure_joint {
    uint32_t parent;   /* an earlier one; the first joint has none */
    sconce_vec3 place; /* at rest, in the mesh's space */
    figure_track position, orientation, scale;
} figure_joint;

typedef struct figure {
    sconce_mesh_desc mesh; /* which owns its arrays */
    sconce_morph_target morphs[FIGURE_MORPHS];
    figure_joint joints[FIGURE_MAX_JOINTS];
    uint32_t joint_count;
    float times[FIGURE_KEYS];
    figure_track weights;
} figure;

/* A torus about a unit across. `flat` leaves its normals to be derived. */
figure *make_figure(dice *random, uint32_t joints, uint32_t influences, bool flat);
void free_figure(figure *made);

sconce_clip add_figure_clip(sconce_scene *scene, const figure *shape);

typedef struct figure_copy {
    sconce_group root;
    sconce_object object;
    sconce_animator animator;
} figure_copy;

/* `like` gives the object's mesh and material. */
figure_copy add_figure(sconce_scene *scene, const figure *shape, sconce_object_desc like,
                       sconce_playback playback);

/* A mesh with no joints or morph targets, in the pose at this time of the clip. */
sconce_mesh add_posed_mesh(sconce_scene *scene, const figure *shape, double time);
