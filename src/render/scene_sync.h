/* The first half of a frame, which its views share: brings the renderer up to date with the scene.
 */
#pragma once

#include "render/renderer.h"

/* Plans the lights, batches the objects, selects the pipelines, and records the uploads. */
sconce_result sc_sync_scene(sc_scene_state *state, const sconce_scene *scene,
                            sc_uploader *uploader);
