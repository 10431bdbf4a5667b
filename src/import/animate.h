/* Creates the skins and the animator for a model's latest instance. */
#pragma once

#include "import/common/file.h"

sconce_result sc_instantiate_skins(sc_file *file);

/* With nested includes, the outermost request that names an existing clip wins. `request` is the
 * innermost. */
sconce_result sc_instantiate_animator(sc_file *file, sconce_group group, sc_clip_request *request);

/* Adds to the animator the nodes that were instantiated after it. */
sconce_result sc_update_animator(const sc_file *file);

/* Fails if the request named a clip that no model has. */
sconce_result sc_check_clip_request(const sc_file *file, unsigned line,
                                    const sc_clip_request *request);

/* Call once it is known that no request names a faulty clip. */
void sc_warn_of_faulty_clips(const sc_file *file);
