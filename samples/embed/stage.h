/* What the embedding samples share of Sconce: a small scene, and the description of host.c's
 * device. */
#pragma once

#include "host.h"

#include <sconce/sconce.h>

/* On a failure, ends the program with Sconce's last error. */
void require(bool succeeded);

sconce_scene *make_scene(void);
sconce_host describe_host(const application *app);

/* For the application's render pass. */
sconce_renderer *make_renderer(const application *app);
