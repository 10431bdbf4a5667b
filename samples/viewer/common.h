/* Shared by every file of the program. A failure is described once, with `sconce_set_error`, and
 * then only propagated. */
#pragma once

#include "base/containers/text.h"

#include <sconce/sconce.h>
#include <stdio.h>

/* The result of the call that returned a handle. */
#define RESULT_OF(handle) ((handle).id ? SCONCE_OK : sconce_last_result())

/* Heads a loop over a scene's items of one kind: for (EACH(light, lamp, scene)). */
#define EACH(kind, item, scene)                                                                    \
    sconce_##kind item = sconce_scene_next_##kind(scene, (sconce_##kind){0});                      \
    (item).id;                                                                                     \
    (item) = sconce_scene_next_##kind(scene, item)
