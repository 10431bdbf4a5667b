/* A model's skins and clips. The clips are in the scene and are shared. Each instance of the model
 * gets its own skins and animator, created from the rig. */
#pragma once

#include "base/containers/array.h"

#include <sconce/animation.h>

/* Nodes are given as indices into the file's nodes, plus 1. */
typedef struct sc_rig_skin {
    const char *name;
    size_t node; /* the parent of the skinned objects */
    const size_t *joints;
    const sconce_mat4 *inverse_bind_matrices;
    uint32_t joint_count;
    sconce_skin handle; /* in the latest instance */
} sc_rig_skin;

typedef struct sc_rig_clip {
    const char *name;
    sconce_clip handle;
    /* A clip that could not be read keeps its index, but has no tracks. */
    sconce_result fault;
    const char *complaint;
} sc_rig_clip;

typedef struct sc_rig {
    SC_ARRAY(sc_rig_skin) skins;
    SC_ARRAY(sc_rig_clip) clips;
    SC_ARRAY(size_t) targets; /* the node for each track target; 0 for none */
    sconce_animator animator; /* of the latest instance */
} sc_rig;

static inline void sc_free_rig(sc_rig *rig) {
    free(rig->skins.items);
    free(rig->clips.items);
    free(rig->targets.items);
}

/* The clip that an include asks the included models to play. */
typedef struct sc_clip_request {
    const char *clip; /* a name, an index or "none"; NULL leaves the choice to the file */
    float speed, offset;
    bool loop;

    /* Used during instantiation. */
    struct sc_clip_request *outer;
    const sc_rig *offered; /* the first rig that was searched for the clip */
    bool is_satisfied;
} sc_clip_request;

static inline sc_clip_request sc_default_clip_request(const char *clip) {
    return (sc_clip_request){.clip = clip, .speed = 1, .loop = true};
}
