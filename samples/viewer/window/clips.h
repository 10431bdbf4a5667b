/* Steps through the clips of a scene's models. */
#pragma once

#include "escape.h"

/* The user's clip selection. A zeroed choice leaves the scene as it was loaded. */
typedef struct clip_choice {
    bool is_made;
    uint32_t index; /* among the scene's clips; past the last, nothing plays */
} clip_choice;

/* Selects the next clip. After the last clip comes "none", and then the first. */
clip_choice clips_next(const sconce_scene *scene, clip_choice choice);

/* Plays the clip on each copy of its model, at that copy's speed and offset. Other models are
 * unaffected. */
sconce_result clips_apply(sconce_scene *scene, clip_choice choice);

/* Appends the current clip's name, or "none". */
void clips_name(const sconce_scene *scene, clip_choice choice, sc_text *out);

/* Appends the current clip's playback position, if there is a clip. */
void clips_describe_moment(const sconce_scene *scene, clip_choice choice, double time,
                           sc_text *out);
