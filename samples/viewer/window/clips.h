/* Steps through the clips of a scene's models. */
#pragma once

#include "escape.h"

/* What the user has stepped to. A zeroed one leaves the scene as it was loaded. */
typedef struct clip_choice {
    bool is_made;
    uint32_t index; /* among the scene's clips; past the last, nothing plays */
} clip_choice;

/* The clip after the one in view. Between the last and the first, nothing plays. */
clip_choice clips_next(const sconce_scene *scene, clip_choice choice);

/* Each copy of the clip's model plays it, at its own speed and offset. The others go on. */
sconce_result clips_apply(sconce_scene *scene, clip_choice choice);

/* Adds the name of the clip in view, or "none". */
void clips_name(const sconce_scene *scene, clip_choice choice, sc_text *out);

/* Adds how far that clip has come, if there is one. */
void clips_describe_moment(const sconce_scene *scene, clip_choice choice, double time,
                           sc_text *out);
