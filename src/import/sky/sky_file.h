/* A sky from a file. */
#pragma once

#include <sconce/sky.h>

/* As `sconce_load_sky`. `desc` gives all but the pixels. */
sconce_result sc_load_sky(sconce_scene *scene, const char *path, sconce_sky_desc desc);
