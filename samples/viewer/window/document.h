/* A loaded scene, with what the viewer needs to load it again and to restyle it. */
#pragma once

#include "arguments.h"
#include "escape.h"
#include "watch.h"

/* Indices into the name lists below. 0 leaves each material as the scene has it. */
typedef struct material_style {
    uint32_t shading, model;
} material_style;

extern const char *const shading_words[], *const model_words[];

/* Starts zeroed. */
typedef struct document {
    sc_text path; /* empty for the built-in scene */
    sconce_scene *scene;
    sconce_scene_info info;
    watch watch;
    sc_text warning; /* the load's first warning, escaped */
    unsigned warning_count;
    struct authored_material *authored;
    size_t authored_count;
} document;

/* Free the document even after a failure. `watch` then lists the files whose change could fix
 * it. */
sconce_result document_load(document *self, const arguments *args, const char *path);
void document_free(document *self);

/* NULL for the built-in scene. */
const char *document_path(const document *self);
const char *document_name(const document *self);

/* Affects the Blinn-Phong, Phong and Lambert materials only. */
sconce_result document_restyle(document *self, material_style style);
