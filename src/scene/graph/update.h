/* Works out what follows from the edits and the change of time since the last update. It looks only
 * at what they affect, and at each item once, however many of its groups moved. */
#pragma once

#include "scene/scene.h"

/* Call it before reading any item's state in the world, or the spatial index. It cannot fail, and
 * any number of threads that read the scene may call it at once. */
void sc_update_scene(const sconce_scene *scene);
