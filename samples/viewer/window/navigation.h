/* Orbit, pan, zoom and fly controls. Screen distances are in viewport heights. */
#pragma once

#include "common.h"

/* Gives a scene's camera a target and an up axis that suit orbiting, without changing the image. */
void navigation_adopt(sconce_camera_desc *camera, const sconce_scene_info *scene);

/* The scene follows the pointer. */
void navigation_orbit(sconce_camera_desc *camera, float right, float down);
void navigation_pan(sconce_camera_desc *camera, float right, float down);

/* Turns the camera to a point, about which it then orbits. */
void navigation_aim(sconce_camera_desc *camera, sconce_vec3 point);

/* Rotates the camera in place. */
void navigation_look(sconce_camera_desc *camera, float right, float down);

/* Positive steps go closer. */
void navigation_zoom(sconce_camera_desc *camera, const sconce_scene_info *scene, float steps);

/* Moves right, up and forward, in units of the distance to the target. */
void navigation_fly(sconce_camera_desc *camera, sconce_vec3 move);
