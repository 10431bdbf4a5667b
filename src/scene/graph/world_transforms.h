/* Updates one item's world-space state. The item's dependencies must be up to date. */
#pragma once

#include "scene/scene.h"

/* These two return whether anything changed. */
bool sc_update_group(const sconce_scene *scene, sc_group *group);
bool sc_pose_skin(const sconce_scene *scene, sc_skin *skin);

void sc_update_object(sconce_scene *scene, sc_object *object, bool is_skin_changed);
void sc_update_light(sconce_scene *scene, sc_light *light);
void sc_update_camera(const sconce_scene *scene, sc_camera *camera);

/* Transforms a camera from its group's space to world space. */
void sc_camera_to_world(const sconce_scene *scene, sconce_camera_desc *camera);
