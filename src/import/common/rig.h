/* What moves a model. Its clips are in the scene, and are shared. Each copy of it gets skins and
 * an animator of its own, made from these. */
#pragma once

#include "base/containers/array.h"

#include <sconce/animation.h>

/* Its nodes are numbers of the file's parts, from 1. */
typedef struct sc_rig_skin {
    const char *name;
    size_t node; /* that holds the objects which it bends */
    const size_t *joints;
    const sconce_mat4 *inverse_bind_matrices;
    uint32_t joint_count;
    sconce_skin placed; /* its latest copy */
} sc_rig_skin;

typedef struct sc_rig_clip {
    const char *name;
    sconce_clip handle;
    /* A clip that could not be read keeps its place, but has no tracks. */
    sconce_result fault;
    const char *complaint;
} sc_rig_clip;

typedef struct sc_rig {
    SC_ARRAY(sc_rig_skin) skins;
    SC_ARRAY(sc_rig_clip) clips;
    SC_ARRAY(size_t) targets; /* the part that each target of the tracks is; 0 for none */
    sconce_animator placed;   /* of its latest copy */
} sc_rig;

static inline void sc_free_rig(sc_rig *rig) {
    free(rig->skins.items);
    free(rig->clips.items);
    free(rig->targets.items);
}

/* What naming a file asks the models in it to play. */
typedef struct sc_cue {
    const char *clip; /* a name, an index or "none"; NULL leaves the choice to the file */
    float speed, offset;
    bool loop;

    /* While the file is placed. */
    struct sc_cue *outer;
    const sc_rig *offered; /* the first that it was tried on */
    bool is_met;
} sc_cue;

static inline sc_cue sc_plain_cue(const char *clip) {
    return (sc_cue){.clip = clip, .speed = 1, .loop = true};
}
