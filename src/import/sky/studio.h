/* The default environment for a model without lights: a grey room with soft boxes. */
#pragma once

#include <sconce/sky.h>

sconce_result sc_set_studio(sconce_scene *scene, bool z_is_up);
