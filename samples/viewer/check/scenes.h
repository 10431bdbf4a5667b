/* The scenes that `sconce check` draws. */
#pragma once

#include "builder.h"

enum { CHECK_WIDTH = 192, CHECK_HEIGHT = 128 };

/* Where the renderer stored the lights, according to its statistics. */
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
    /* The scene is drawn, its static lights are dimmed, and it is redrawn without compiling. */
    bool is_edited;
    bool is_multisampled;
    bool has_exact_edges;  /* edges avoid every sample position, so all pixels are judged */
    uint32_t blur;         /* the width of its penumbrae, in pixels */
    unsigned light_stores; /* exactly the light stores that the scene must use */
} check_scene;

extern const check_scene check_scenes[];
extern const size_t check_scene_count;
