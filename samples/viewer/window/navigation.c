#include "navigation.h"

#include "vectors.h"

static const float ORBIT_TURN = GLM_PIf; /* for a drag of one picture height */
static const float POLE_GAP = 0.01F;     /* radians that the view keeps from the up axis */
static const float ZOOM_STEP = 0.88F;

typedef struct pose {
    vec3s eye, target;
    vec3s right, up, back; /* of the picture */
    vec3s pole;
    float distance;
} pose;

static pose pose_of(const sconce_camera_desc *camera) {
    pose self = {.eye = to_cglm(camera->position), .target = to_cglm(camera->target)};
    self.distance = glms_vec3_distance(self.eye, self.target);
    self.back = unit(glms_vec3_sub(self.eye, self.target));
    self.pole = unit(to_cglm(camera->up));
    self.right = glms_vec3_cross(self.pole, self.back);
    if (glms_vec3_norm(self.right) < 1e-6F) /* straight down: as the renderer chooses */
        self.right = fabsf(self.back.x) < 0.9F ? along((vec3s){{1, 0, 0}}, self.back, -self.back.x)
                                               : glms_vec3_cross((vec3s){{0, 1, 0}}, self.back);
    self.right = unit(self.right);
    self.up = glms_vec3_cross(self.back, self.right);
    return self;
}

/* The scene's own planes suit only its own view, so they are fitted from here on. */
static void place(sconce_camera_desc *camera, vec3s eye, vec3s target) {
    if (glms_vec3_eqv(eye, target))
        return;
    camera->position = from_cglm(eye);
    camera->target = from_cglm(target);
    camera->near_plane = camera->far_plane = SCONCE_AUTO;
}

static float height_at_target(const sconce_camera_desc *camera) {
    if (camera->projection == SCONCE_ORTHOGRAPHIC && camera->height > 0)
        return camera->height;
    return 2 * pose_of(camera).distance * tanf(glm_rad(camera->fov) / 2);
}

static float diagonal(const sconce_scene_info *scene) {
    return glms_vec3_distance(to_cglm(scene->bounds_min), to_cglm(scene->bounds_max));
}

/* Many files give only a direction, and their target is a point just ahead of the lens. */
static void adopt_target(sconce_camera_desc *camera, const sconce_scene_info *scene) {
    const pose now = pose_of(camera);
    const vec3s low = to_cglm(scene->bounds_min), high = to_cglm(scene->bounds_max);
    const vec3s nearest = glms_vec3_maxv(low, glms_vec3_minv(high, now.target));
    const float depth =
        glms_vec3_dot(glms_vec3_sub(now.eye, glms_vec3_center(low, high)), now.back);
    const bool is_aimed = glms_vec3_distance(nearest, now.target) < 0.25F * now.distance &&
                          now.distance > 0.1F * depth;
    if (is_aimed || depth <= now.distance)
        return;
    if (camera->projection == SCONCE_ORTHOGRAPHIC)
        camera->height = height_at_target(camera);
    camera->target = from_cglm(along(now.eye, now.back, -depth));
}

/* A file may give the picture's own up, which leans with the view. Orbits about that would roll the
 * horizon, so take the nearest axis of the world that gives the same picture. */
static void adopt_pole(sconce_camera_desc *camera) {
    const pose now = pose_of(camera);
    float best = 0;
    for (int i = 0; i < 6; i++) {
        vec3s axis = {{0}};
        axis.raw[i / 2] = i % 2 ? -1 : 1;
        const vec3s right = unit(glms_vec3_cross(axis, now.back));
        const float likeness = glms_vec3_dot(axis, now.pole);
        if (glms_vec3_distance(right, now.right) < 1e-4F && likeness > best) {
            best = likeness;
            camera->up = from_cglm(axis);
        }
    }
}

void navigation_adopt(sconce_camera_desc *camera, const sconce_scene_info *scene) {
    adopt_target(camera, scene);
    adopt_pole(camera);
}

/* The direction from the target to the eye after a turn, which stops short of the poles. */
static vec3s turned(const pose *now, float right, float down) {
    const vec3s level = glms_vec3_cross(now->right, now->pole);
    const float steepest = GLM_PI_2f - POLE_GAP;
    const float pitch =
        atan2f(glms_vec3_dot(now->back, now->pole), glms_vec3_dot(now->back, level));
    const float tilt = glm_clamp(pitch + down, -steepest, steepest);
    const vec3s heading = along(glms_vec3_scale(level, cosf(right)), now->right, -sinf(right));
    return along(glms_vec3_scale(heading, cosf(tilt)), now->pole, sinf(tilt));
}

void navigation_orbit(sconce_camera_desc *camera, float right, float down) {
    const pose now = pose_of(camera);
    const vec3s back = turned(&now, ORBIT_TURN * right, ORBIT_TURN * down);
    place(camera, along(now.target, back, now.distance), now.target);
}

void navigation_look(sconce_camera_desc *camera, float right, float down) {
    const pose now = pose_of(camera);
    const vec3s back = turned(&now, GLM_PI_2f * right, GLM_PI_2f * down);
    place(camera, now.eye, along(now.eye, back, -now.distance));
}

static void shift(sconce_camera_desc *camera, const pose *now, vec3s offset) {
    place(camera, glms_vec3_add(now->eye, offset), glms_vec3_add(now->target, offset));
}

void navigation_pan(sconce_camera_desc *camera, float right, float down) {
    const pose now = pose_of(camera);
    const float height = height_at_target(camera);
    shift(camera, &now, along(glms_vec3_scale(now.up, height * down), now.right, -height * right));
}

void navigation_zoom(sconce_camera_desc *camera, const sconce_scene_info *scene, float steps) {
    const pose now = pose_of(camera);
    const bool is_flat = camera->projection == SCONCE_ORTHOGRAPHIC;
    const float span = is_flat ? height_at_target(camera) : now.distance;
    /* Within what floats can tell apart, and what could still be found again. */
    const float size = diagonal(scene) > 0 ? diagonal(scene) : 1;
    const float least = 1e-5F * fmaxf(size, glms_vec3_norm(now.target)), most = 1e3F * size;
    const float zoomed =
        glm_clamp(span * powf(ZOOM_STEP, steps), fminf(least, span), fmaxf(most, span));
    if (is_flat)
        camera->height = zoomed;
    else
        place(camera, along(now.target, now.back, zoomed), now.target);
}

void navigation_fly(sconce_camera_desc *camera, sconce_vec3 move) {
    const pose now = pose_of(camera);
    vec3s offset = along(glms_vec3_scale(now.right, move.x), now.pole, move.y);
    if (camera->projection == SCONCE_ORTHOGRAPHIC) /* going forward would change nothing */
        offset = glms_vec3_scale(along(offset, now.up, move.z), height_at_target(camera));
    else
        offset = glms_vec3_scale(along(offset, now.back, -move.z), now.distance);
    shift(camera, &now, offset);
}
