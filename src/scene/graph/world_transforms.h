/* Works out one item's state in the world. What it depends on must be up to date. */
#pragma once

#include "scene/scene.h"

/* These two say whether anything changed. */
bool sc_place_group(const sconce_scene *scene, sc_group *group);
bool sc_pose_skin(const sconce_scene *scene, sc_skin *skin);

void sc_place_object(sconce_scene *scene, sc_object *object, bool is_skin_changed);
void sc_place_light(sconce_scene *scene, sc_light *light);
void sc_place_camera(const sconce_scene *scene, sc_camera *camera);

/* Takes a camera from its group's space to the world's. */
void sc_carry_camera(const sconce_scene *scene, sconce_camera_desc *camera);
