/* The scenes that `sconce check` draws. */
#pragma once

#include "builder.h"

enum { CHECK_WIDTH = 192, CHECK_HEIGHT = 128 };

/* Where a renderer's statistics say that lights went. */
typedef enum light_store {
    LIGHTS_BAKED = 1,
    LIGHTS_UNIFORM = 2,
    LIGHTS_CLUSTERED = 4,
    LIGHTS_SHADOWED = 8,
} light_store;

typedef struct check_scene {
    const char *name;
    void (*build)(scene_builder *builder);
    sconce_light_path light_path;
    /* It is drawn, its static lights are dimmed, and it is drawn again with nothing compiled. */
    bool is_edited;
    bool is_multisampled;
    bool has_exact_edges;  /* they keep clear of every sample, so all pixels are judged */
    uint32_t blur;         /* how many pixels its shadows fade out beyond their edges */
    unsigned light_stores; /* those that it is there to check, and no others */
} check_scene;

extern const check_scene check_scenes[];
extern const size_t check_scene_count;
