/* The tables of objects and of materials, of which only the entries that changed are uploaded. */
#pragma once

#include "gpu/growable_buffer.h"
#include "gpu/upload.h"
#include "scene/scene.h"

typedef struct sc_scene_buffers {
    sc_growable_buffer objects;   /* by slot */
    sc_growable_buffer materials; /* by sc_material_number */
    sc_slots stale;               /* scratch space */
} sc_scene_buffers;

void sc_scene_buffers_init(sc_scene_buffers *buffers, const sc_gpu *gpu);
void sc_scene_buffers_free(sc_scene_buffers *buffers, sc_frames *frames);

sconce_result sc_update_scene_buffers(sc_scene_buffers *buffers, sc_uploader *uploader,
                                      const sconce_scene *scene, sc_revision_cursor since);
