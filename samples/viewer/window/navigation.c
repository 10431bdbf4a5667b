#include "navigation.h"

#include "vectors.h"

static const float ORBIT_TURN = GLM_PIf; /* for a drag of one picture height */
static const float POLE_GAP = 0.01F;     /* radians that the view keeps from the up axis */
static const float ZOOM_STEP = 0.88F;

typedef struct pose {
    vec3s eye, target;
    vec3s right, up, back; /* the view's axes */
    vec3s world_up;
    float distance;
} pose;

static pose pose_of(const sconce_camera_desc *camera) {
    pose self = {.eye = to_cglm(camera->position), .target = to_cglm(camera->target)};
    self.distance = glms_vec3_distance(self.eye, self.target);
    self.back = normalized(glms_vec3_sub(self.eye, self.target));
    self.world_up = normalized(to_cglm(camera->up));
    self.right = glms_vec3_cross(self.world_up, self.back);
    if (glms_vec3_norm(self.right) < 1e-6F) { /* looking along `up`: match the renderer */
        if (fabsf(self.back.x) < 0.9F)
            self.right = add_scaled((vec3s){{1, 0, 0}}, self.back, -self.back.x);
        else
            self.right = glms_vec3_cross((vec3s){{0, 1, 0}}, self.back);
    }
    self.right = normalized(self.right);
    self.up = glms_vec3_cross(self.back, self.right);
    return self;
}

/* The scene's near and far planes suit only its own view, so they become automatic. */
static void set_pose(sconce_camera_desc *camera, vec3s eye, vec3s target) {
    if (glms_vec3_eqv(eye, target))
        return;
    camera->position = from_cglm(eye);
    camera->target = from_cglm(target);
    camera->near_plane = SCONCE_AUTO;
    camera->far_plane = SCONCE_AUTO;
}

static float height_at_target(const sconce_camera_desc *camera) {
    if (camera->projection == SCONCE_ORTHOGRAPHIC && camera->height > 0)
        return camera->height;
    return 2 * pose_of(camera).distance * tanf(glm_rad(camera->fov) / 2);
}

static float diagonal(const sconce_scene_info *scene) {
    return glms_vec3_distance(to_cglm(scene->bounds_min), to_cglm(scene->bounds_max));
}

/* Many files give only a direction, and their target is a point just ahead of the eye. */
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
    camera->target = from_cglm(add_scaled(now.eye, now.back, -depth));
}

/* A file may give the view's up vector, which tilts with the camera. Orbiting about it would roll
 * the horizon, so use the nearest world axis that gives the same image. */
static void adopt_world_up(sconce_camera_desc *camera) {
    const pose now = pose_of(camera);
    float best = 0;
    for (int i = 0; i < 6; i++) {
        vec3s axis = {{0}};
        axis.raw[i / 2] = i % 2 ? -1 : 1;
        const vec3s right = normalized(glms_vec3_cross(axis, now.back));
        const float alignment = glms_vec3_dot(axis, now.world_up);
        if (glms_vec3_distance(right, now.right) < 1e-4F && alignment > best) {
            best = alignment;
            camera->up = from_cglm(axis);
        }
    }
}

void navigation_adopt(sconce_camera_desc *camera, const sconce_scene_info *scene) {
    adopt_target(camera, scene);
    adopt_world_up(camera);
}

/* The direction from the target to the eye after a turn, which stops short of the poles. */
static vec3s rotated_back(const pose *now, float right, float down) {
    const vec3s level = glms_vec3_cross(now->right, now->world_up);
    const float steepest = GLM_PI_2f - POLE_GAP;
    const float pitch =
        atan2f(glms_vec3_dot(now->back, now->world_up), glms_vec3_dot(now->back, level));
    const float tilt = glm_clamp(pitch + down, -steepest, steepest);
    const vec3s heading = add_scaled(glms_vec3_scale(level, cosf(right)), now->right, -sinf(right));
    return add_scaled(glms_vec3_scale(heading, cosf(tilt)), now->world_up, sinf(tilt));
}

void navigation_orbit(sconce_camera_desc *camera, float right, float down) {
    const pose now = pose_of(camera);
    const vec3s back = rotated_back(&now, ORBIT_TURN * right, ORBIT_TURN * down);
    set_pose(camera, add_scaled(now.target, back, now.distance), now.target);
}

void navigation_aim(sconce_camera_desc *camera, sconce_vec3 point) {
    const pose now = pose_of(camera);
    vec3s eye = now.eye;
    if (camera->projection == SCONCE_ORTHOGRAPHIC) { /* pan instead, or the image would rotate */
        camera->height = height_at_target(camera);
        eye = add_scaled(to_cglm(point), now.back, now.distance);
    }
    set_pose(camera, eye, to_cglm(point));
}

void navigation_look(sconce_camera_desc *camera, float right, float down) {
    const pose now = pose_of(camera);
    const vec3s back = rotated_back(&now, GLM_PI_2f * right, GLM_PI_2f * down);
    set_pose(camera, now.eye, add_scaled(now.eye, back, -now.distance));
}

static void shift(sconce_camera_desc *camera, const pose *now, vec3s offset) {
    set_pose(camera, glms_vec3_add(now->eye, offset), glms_vec3_add(now->target, offset));
}

void navigation_pan(sconce_camera_desc *camera, float right, float down) {
    const pose now = pose_of(camera);
    const float height = height_at_target(camera);
    shift(camera, &now,
          add_scaled(glms_vec3_scale(now.up, height * down), now.right, -height * right));
}

void navigation_zoom(sconce_camera_desc *camera, const sconce_scene_info *scene, float steps) {
    const pose now = pose_of(camera);
    const bool is_orthographic = camera->projection == SCONCE_ORTHOGRAPHIC;
    const float span = is_orthographic ? height_at_target(camera) : now.distance;
    /* Clamp the distance, so that floats can resolve it and the user cannot lose the scene. */
    const float size = diagonal(scene) > 0 ? diagonal(scene) : 1;
    const float min_distance = 1e-5F * fmaxf(size, glms_vec3_norm(now.target));
    const float max_distance = 1e3F * size;
    const float zoomed = glm_clamp(span * powf(ZOOM_STEP, steps), fminf(min_distance, span),
                                   fmaxf(max_distance, span));
    if (is_orthographic)
        camera->height = zoomed;
    else
        set_pose(camera, add_scaled(now.target, now.back, zoomed), now.target);
}

void navigation_fly(sconce_camera_desc *camera, sconce_vec3 move) {
    const pose now = pose_of(camera);
    vec3s offset = add_scaled(glms_vec3_scale(now.right, move.x), now.world_up, move.y);
    if (camera->projection == SCONCE_ORTHOGRAPHIC) /* going forward would change nothing */
        offset = glms_vec3_scale(add_scaled(offset, now.up, move.z), height_at_target(camera));
    else
        offset = glms_vec3_scale(add_scaled(offset, now.back, -move.z), now.distance);
    shift(camera, &now, offset);
}
