/* Gives a copy of a model its skins and its animator. They name the latest copies of its parts. */
#pragma once

#include "import/common/file.h"

sconce_result sc_instantiate_skins(sc_file *file);

/* It plays what the outermost cue asks for, of those that it can meet. `cue` is the innermost. */
sconce_result sc_instantiate_animator(sc_file *file, sconce_group group, sc_cue *cue);

/* Tells the animator of parts that were placed after it. */
sconce_result sc_update_animator(const sc_file *file);

/* Fails if the cue named a clip, and no model had it. */
sconce_result sc_check_cue(const sc_file *file, unsigned line, const sc_cue *cue);

/* Once it is known that none of them is asked for. */
void sc_warn_of_faulty_clips(const sc_file *file);
