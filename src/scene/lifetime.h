/* A weak reference to a scene. It tells a renderer that a scene which it has cached is destroyed,
 * and the scene and the renderer may go in either order, on any threads. */
#pragma once

#include "base/system/platform.h"

#include <stdlib.h>

typedef struct sc_lifetime {
    sc_atomic references;
    sc_atomic has_ended;
} sc_lifetime;

static inline sc_lifetime *sc_retain_lifetime(sc_lifetime *lifetime) {
    sc_atomic_add(&lifetime->references, 1);
    return lifetime;
}

static inline void sc_release_lifetime(sc_lifetime *lifetime) {
    if (sc_atomic_add(&lifetime->references, UINT64_MAX) == 1) /* wraps round to subtract 1 */
        free(lifetime);
}
