/* The light plan: which lights are baked, which go to the uniform buffer, and which to clusters. */
#pragma once

#include "shader/layout.h"

#include <sconce/shader.h>

/* What the shaders have to be ready for, each with the name of its specialization constant. With
 * none of them set, a pipeline draws only its baked lights. */
#define SC_LIGHT_FEATURES(X)                                                                       \
    X(UNIFORM_LIGHT, any_uniform_light)                                                            \
    X(CLUSTERED_LIGHT, any_clustered_light)                                                        \
    X(DIRECTIONAL, any_directional)                                                                \
    X(SPOT, any_spot)                                                                              \
    X(RANGE, any_range)                                                                            \
    X(ATTENUATION, any_attenuation) /* other than the inverse square */                            \
    X(OWN_SPECULAR, any_own_specular)                                                              \
    X(SHADOW, any_shadow)                                                                          \
    X(MOVING_CASTERS, moving_casters)

#define SC_LIGHT_FEATURE_NUMBER(name, constant) SC_LIGHT_FEATURE_##name,
enum { SC_LIGHT_FEATURES(SC_LIGHT_FEATURE_NUMBER) SC_LIGHT_FEATURE_COUNT };

typedef uint32_t sc_light_features;
#define SC_LIGHT_FEATURE(name) ((sc_light_features)1 << SC_LIGHT_FEATURE_##name)
#define SC_ALL_LIGHT_FEATURES (((sc_light_features)1 << SC_LIGHT_FEATURE_COUNT) - 1)

/* A kind is a light's type, plus SC_SHADOWED_KINDS if it casts shadows. */
enum { SC_SHADOWED_KINDS = 3, SC_LIGHT_KINDS = 6 };

typedef struct sc_bake {
    /* The GLSL has this many slots for each kind. That follows from how many static lights there
     * are, never from their values; the slots that stay empty are switched off by a constant. */
    uint32_t slots[SC_LIGHT_KINDS];
    uint32_t count;
    sc_light_data lights[SCONCE_MAX_BAKED_LIGHTS];
    bool has_sky;
    sc_irradiance irradiance;
    uint64_t hash; /* of what a pipeline sees; 0 when nothing is baked */
} sc_bake;

typedef struct sc_light_plan_params {
    sconce_light_path path;
    uint32_t max_baked_lights;
    bool shadows;
} sc_light_plan_params;

typedef struct sc_light_plan {
    uint64_t inputs; /* a hash of all that it was made from */
    sc_bake bake;
    SC_ARRAY(sc_light_data) uniform;
    SC_ARRAY(sc_light_data) clustered; /* the static ones first */
    size_t static_clustered_count;
    SC_ARRAY(uint32_t) shadowed; /* slots, in the order of their rows in the table of shadow maps */
    sc_light_features features;
    /* The part of those that no change to a dynamic light alters. */
    sc_light_features static_features;
    vec3s ambient; /* of the lights, without the scene's */
} sc_light_plan;

/* Does nothing if the lights and the sky are as they were; a zeroed plan is empty. No change to a
 * dynamic light alters the bake. */
sconce_result sc_update_light_plan(sc_light_plan *plan, const sconce_scene *scene,
                                   sc_light_plan_params params);
void sc_light_plan_free(sc_light_plan *plan);

/* With no shadow row: the plan gives that. */
sc_light_data sc_light_data_of(const sc_light *light);

static inline const sc_light *sc_shadowed_light(const sconce_scene *scene,
                                                const sc_light_plan *plan, size_t index) {
    return (const sc_light *)scene->pools[SC_LIGHT].slots + plan->shadowed.items[index];
}

static inline uint32_t sc_kind_of_light(const sc_light_data *light) {
    return (uint32_t)light->type + (light->shadow_row >= 0 ? SC_SHADOWED_KINDS : 0);
}
