/* A sky from a file. */
#pragma once

#include <sconce/sky.h>

/* Like `sconce_load_sky`. `desc` gives everything but the pixels. */
sconce_result sc_load_sky(sconce_scene *scene, const char *path, sconce_sky_desc desc);
