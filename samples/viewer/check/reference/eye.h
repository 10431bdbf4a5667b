/* A camera that generates primary rays. */
#pragma once

#include "vectors.h"

#include <sconce/camera.h>

typedef struct eye {
    vec position, forward;
    vec right, down; /* one pixel each; in perspective, at a depth of 1 */
    vec center;      /* the pixel that `forward` points at */
    bool is_orthographic;
    bool sees_behind; /* also sees what is behind its position */
} eye;

eye make_eye(const sconce_camera_desc *camera, uint32_t width, uint32_t height);

typedef struct ray {
    vec origin, direction;
    double start, end;  /* the range of distances */
    bool is_shadow_ray; /* hits only casters, and from either side */
} ray;

/* The ray through an image position, in pixels from the top left corner. */
ray ray_through(const eye *from, double x, double y);

/* The image position of a point in front of the camera. */
vec project(const eye *from, vec point);

/* Offsets a point by `pixels` in screen space, at constant depth. */
vec move_by_pixels(const eye *from, vec point, vec pixels);
