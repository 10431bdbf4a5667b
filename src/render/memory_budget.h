/* Shares a device's memory between what cannot shrink, the textures and the shadow maps. Under the
 * host's budget, or when the heap is full, shadow resolution gives way first, and then the largest
 * mipmaps. The shares follow from what the scene needs and never from what it has been given, so
 * they cannot oscillate. */
#pragma once

#include "render/resources/textures.h"

/* A share that falls at once, and rises only when the room for it has lasted. */
typedef struct sc_memory_share {
    uint64_t bytes;
    uint64_t lowest_offer; /* of the offers above `bytes` in the last `offers` frames */
    uint32_t offers;
} sc_memory_share;

typedef struct sc_memory_budget {
    uint64_t bytes;      /* the host's budget; UINT64_MAX for none */
    uint64_t heap_bytes; /* what a full heap is known to hold; UINT64_MAX if it is not full */
    uint32_t heap_type;
    uint32_t probe_interval, frames_to_probe;
    bool has_probe_succeeded;
    uint64_t planned_limit; /* that the shares were last worked out for */
    uint64_t seen_refusal;  /* the serial of the latest one that was acted on */
    sc_memory_share texture_cap, shadow_share;
    uint32_t frames_to_rearm; /* until another warning may be given */

    /* For the latest frame. */
    uint64_t shadow_allowance;
    uint64_t dropped_texture_bytes, reduced_textures;
} sc_memory_budget;

typedef struct sc_scene_textures {
    sc_device_textures *textures;
    /* The scene that they have been refreshed from in this frame. With NULL, for a scene that is
     * not drawn, the images count but none is uploaded. */
    const sconce_scene *scene;
} sc_scene_textures;

typedef struct sc_memory_params {
    const sc_scene_textures *scenes; /* all that have textures on the device */
    size_t scene_count;
    uint64_t max_shadow_bytes;     /* the most that the shadow maps may get; 0 if there are none */
    uint64_t dropped_shadow_bytes; /* what they lacked in the last frame */
} sc_memory_params;

void sc_memory_budget_init(sc_memory_budget *budget);

/* `bytes` is 0 for no budget. */
void sc_set_memory_budget(sc_memory_budget *budget, sc_gpu *gpu, uint64_t bytes);

/* Once a frame, after the meshes and tables are uploaded: uploads the requested textures, resizes
 * the others to their share, and sets `shadow_allowance`. */
sconce_result sc_balance_memory(sc_memory_budget *budget, sc_uploader *uploader,
                                const sc_memory_params *params);

/* After a frame has failed. If it lacked device memory, this evicts every texture and returns true,
 * and the caller releases the shadow maps: what cannot shrink then goes in first. */
bool sc_make_room(const sc_memory_budget *budget, sc_frames *frames,
                  const sc_scene_textures *scenes, size_t scene_count);

/* Gives one warning for each spell of reduced quality. */
void sc_warn_of_reductions(sc_memory_budget *budget, const sc_gpu *gpu, const sconce_log *log,
                           uint64_t dropped_shadow_bytes);
