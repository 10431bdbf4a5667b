/* Adds skins and clips to a model, once a reader has added all its nodes. Nodes are numbered from
 * 1. */
#pragma once

#include "import/model/model.h"

/* Records that the latest node came from the source element `key`, which may produce several. */
sconce_result sc_note_source(sc_model *model, uint64_t key);

/* Iterate over the nodes from one source, latest first. Both return 0 at the end. */
size_t sc_first_node_from(const sc_model *model, uint64_t key);
size_t sc_next_node_of_source(const sc_model *model, size_t node);

/* A group's objects directly follow it. Returns the number after the last one. */
size_t sc_end_of_objects(const sc_model *model, size_t node);

/* A node's transform without its translation. */
typedef struct sc_rotation_scale {
    versors orientation;
    vec3s scale;
} sc_rotation_scale;

/* Replaces a node's matrix with a translation, rotation and scale, so that a track or the host can
 * set each. With no `rotation_scale`, the matrix is decomposed. */
void sc_make_posable(sc_model *model, size_t node, const sc_rotation_scale *rotation_scale);

/* Copies the skin, and returns its number, from 1, for the skinned nodes to refer to. */
sconce_result sc_add_skin(sc_model *model, const sc_rig_skin *skin, size_t *number);

/* A clip being built. A zeroed draft is empty. */
typedef struct sc_clip_draft {
    SC_ARRAY(sconce_track) tracks;
    sc_hash_map positions; /* track index by target and channel */
    sc_arena arena;        /* for the tracks' keys */
    float end;             /* the last key's time, including unsupported channels */
} sc_clip_draft;

/* Fails unless the times are finite and ascending; the caller adds the location. Negative times
 * become 0. */
sconce_result sc_check_key_times(sc_clip_draft *draft, float *times, size_t count);

/* The track's keys must outlive the draft. Replaces any earlier track for that node and channel. */
sconce_result sc_add_track(sc_model *model, sc_clip_draft *draft, size_t node, sconce_track track);

/* Adds the clip, and frees the draft. `reading` is the result of filling the draft. An error is
 * stored with the clip, and fails only a load that asks for that clip. */
sconce_result sc_add_clip(sc_model *model, const char *name, sc_clip_draft *draft,
                          sconce_result reading);
