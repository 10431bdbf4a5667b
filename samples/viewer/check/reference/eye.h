/* A camera, and the pixels of its picture. */
#pragma once

#include "vectors.h"

#include <sconce/camera.h>

typedef struct eye {
    vec position, forward;
    vec right, down; /* one pixel each; in perspective, at a depth of 1 */
    vec center;      /* the pixel that `forward` points at */
    bool is_orthographic;
    bool sees_behind; /* its position */
} eye;

eye make_eye(const sconce_camera_desc *camera, uint32_t width, uint32_t height);

typedef struct ray {
    vec origin, direction;
    double start, end;  /* distances along it */
    bool is_shadow_ray; /* it meets only casters, but from either side */
} ray;

/* Through a place in the picture, in pixels from its top left corner. */
ray ray_through(const eye *from, double x, double y);

/* The place in the picture of a point that is in front of the eye. */
vec project(const eye *from, vec point);

/* Moves a point across the picture by so many pixels, at the depth that it has. */
vec move_by_pixels(const eye *from, vec point, vec pixels);
