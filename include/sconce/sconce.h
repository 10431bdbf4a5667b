/* All of Sconce. image.h and import.h need the sconce-import library, and only if you call them. */
#ifndef SCONCE_SCONCE_H
#define SCONCE_SCONCE_H

#include "animation.h"
#include "camera.h"
#include "canvas.h"
#include "core.h"
#include "defaults.h"
#include "device.h"
#include "external.h"
#include "image.h"
#include "import.h"
#include "light.h"
#include "material.h"
#include "mesh.h"
#include "motion.h"
#include "object.h"
#include "offscreen.h"
#include "own_shader.h"
#include "query.h"
#include "renderer.h"
#include "scene.h"
#include "shader.h"
#include "sky.h"
#include "texture.h"

#endif
