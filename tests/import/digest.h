#pragma once

#include <sconce/scene.h>

/* A hash of what decides a scene's picture: not its names, nor its handles. */
uint64_t scene_digest(const sconce_scene *scene);
