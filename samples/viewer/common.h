/* What every file of the program shares. A failure is described once, with `sconce_set_error`,
 * and then only passed up. */
#pragma once

#include <sconce/sconce.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Records the message, and evaluates to `result` in a way that static analysis can follow. */
#define FAIL(result, ...) (sconce_set_error(result, __VA_ARGS__), (result))
#define OUT_OF_MEMORY() FAIL(SCONCE_ERROR_MEMORY, "out of memory")

/* Returns from the caller if `call` fails. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const sconce_result outcome = (call);                                                      \
        if (outcome != SCONCE_OK)                                                                  \
            return outcome;                                                                        \
    } while (0)

/* The result of the call that returned a handle. */
#define ADDED(handle) ((handle).id ? SCONCE_OK : sconce_last_result())

/* Heads a loop over a scene's items of one kind: for (EACH(light, lamp, scene)). */
#define EACH(kind, item, scene)                                                                    \
    sconce_##kind item = sconce_scene_next_##kind(scene, (sconce_##kind){0});                      \
    (item).id;                                                                                     \
    (item) = sconce_scene_next_##kind(scene, item)
