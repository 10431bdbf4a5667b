/* Samples and blends an animator's clips at the scene's time. */
#pragma once

#include "scene/scene.h"

/* The tracks for one node, in each of its animator's two clips. */
typedef struct sc_node_tracks {
    const sconce_track *first[2], *end[2];
    const sc_animator *animator; /* NULL if the node has no tracks */
} sc_node_tracks;

sc_node_tracks sc_tracks_of(const sconce_scene *scene, const sc_node *node);

/* Overwrites a channel's rest values with animated ones, if the node has tracks for the channel. */
void sc_apply_tracks(const sc_node_tracks *tracks, sconce_channel channel, float *values,
                     uint32_t count);

/* Updates the animator's clip times from the scene's time. Returns whether they changed. */
bool sc_advance_animator(const sconce_scene *scene, sc_animator *animator);

/* The object's skin must be up to date. */
void sc_pose_of(const sconce_scene *scene, const sc_object *object, sc_pose *pose);
