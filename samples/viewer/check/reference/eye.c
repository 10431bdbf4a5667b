#include "eye.h"

eye make_eye(const sconce_camera_desc *camera, uint32_t width, uint32_t height) {
    const bool is_orthographic = camera->projection == SCONCE_ORTHOGRAPHIC;
    const double view_height = is_orthographic ? camera->height : 2 * tan(radians(camera->fov / 2));
    const double pixel_height = view_height / height;
    const vec forward = unit(minus(widen(camera->target), widen(camera->position)));
    const vec right = unit(cross(forward, widen(camera->up)));
    return (eye){
        .position = widen(camera->position),
        .forward = forward,
        .right = scaled(right, pixel_height * camera->pixel_aspect),
        .down = scaled(cross(forward, right), pixel_height),
        .center = xyz((0.5 - camera->shift.x) * width, (0.5 + camera->shift.y) * height, 0),
        .is_orthographic = is_orthographic,
        .sees_behind = is_orthographic && camera->near_plane == SCONCE_AUTO,
    };
}

static vec across_picture(const eye *from, vec pixels) {
    return plus(scaled(from->right, pixels.x), scaled(from->down, pixels.y));
}

/* A pixel's size at the point's depth, as a multiple of `right` and `down`. */
static double pixel_scale(const eye *from, vec point) {
    return from->is_orthographic ? 1 : dot(minus(point, from->position), from->forward);
}

ray ray_through(const eye *from, double x, double y) {
    const vec offset = across_picture(from, minus(xyz(x, y, 0), from->center));
    ray made = {.origin = from->position,
                .direction = from->forward,
                .start = from->sees_behind ? -INFINITY : 0,
                .end = INFINITY};
    if (from->is_orthographic)
        made.origin = plus(made.origin, offset);
    else
        made.direction = unit(plus(made.direction, offset));
    return made;
}

vec project(const eye *from, vec point) {
    const vec offset = scaled(minus(point, from->position), 1 / pixel_scale(from, point));
    const double x = dot(offset, from->right) / dot(from->right, from->right);
    const double y = dot(offset, from->down) / dot(from->down, from->down);
    return plus(from->center, xyz(x, y, 0));
}

vec move_by_pixels(const eye *from, vec point, vec pixels) {
    return plus(point, scaled(across_picture(from, pixels), pixel_scale(from, point)));
}
