/* Propagates edits and the change of time to world transforms, skins and bounds. Only affected
 * items are visited, each once, however many of its ancestors moved. */
#pragma once

#include "scene/scene.h"

/* Call before reading an item's world state or the spatial index. The update cannot fail, and any
 * number of threads that read the scene may call it at once. */
void sc_update_scene(const sconce_scene *scene);
