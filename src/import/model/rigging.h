/* How a reader gives a model skins and clips, once it has added all the nodes. Nodes and other
 * parts go by their numbers, from 1. */
#pragma once

#include "import/model/model.h"

/* Notes that the latest part was made of what `key` stands for, which may have made others. */
sconce_result sc_note_source(sc_model *model, uint64_t key);

/* Those parts, from the latest. Each gives 0 when there are no more. */
size_t sc_first_made_of(const sc_model *model, uint64_t key);
size_t sc_next_made_alike(const sc_model *model, size_t part);

/* A node's objects are the parts right after it. Gives the number after the last. */
size_t sc_end_of_objects(const sc_model *model, size_t node);

/* The rest of a node's transform, after its translation. */
typedef struct sc_stance {
    versors orientation;
    vec3s scale;
} sc_stance;

/* Gives a node a position, an orientation and a scale in place of its matrix, so that a track or
 * the host can set each. With no `stance`, the matrix is taken apart. */
void sc_make_posable(sc_model *model, size_t node, const sc_stance *stance);

/* Copies the skin, and gives its number from 1, for the parts that it bends. */
sconce_result sc_add_skin(sc_model *model, const sc_rig_skin *skin, size_t *number);

/* A clip in the making. A zeroed one is empty. */
typedef struct sc_clip_draft {
    SC_ARRAY(sconce_track) tracks;
    sc_hash_map positions; /* of each target's channel among the tracks */
    sc_arena arena;        /* for their keys */
    float end;             /* of any key, even one that moves nothing here */
} sc_clip_draft;

/* Fails, with a message that is yet to be blamed, unless they are finite and in order. Any before
 * the start become 0. */
sconce_result sc_check_key_times(sc_clip_draft *draft, float *times, size_t count);

/* Its keys must last as long as the draft. It replaces an earlier one of that part and channel. */
sconce_result sc_add_track(sc_model *model, sc_clip_draft *draft, size_t part, sconce_track track);

/* Adds the clip, and frees the draft. `reading` is the result of filling that. A fault in it is
 * kept with the clip, and fails only a load that asks for it. */
sconce_result sc_add_clip(sc_model *model, const char *name, sc_clip_draft *draft,
                          sconce_result reading);
