/* The light plan: which lights are baked, which go to the uniform buffer, and which to clusters. */
#pragma once

#include "shader/layout.h"

#include <sconce/shader.h>

/* What the shaders have to be ready for, as the constants of these names say. With none of them
 * set, a pipeline draws only its baked lights. */
#define SC_NEEDS(X)                                                                                \
    X(UNIFORM_LIGHT, any_uniform_light)                                                            \
    X(CLUSTERED_LIGHT, any_clustered_light)                                                        \
    X(DIRECTIONAL, any_directional)                                                                \
    X(SPOT, any_spot)                                                                              \
    X(RANGE, any_range)                                                                            \
    X(ATTENUATION, any_attenuation) /* other than the inverse square */                            \
    X(OWN_SPECULAR, any_own_specular)                                                              \
    X(SHADOW, any_shadow)                                                                          \
    X(BACKDROPS, any_backdrop)                                                                     \
    X(MOVING_CASTERS, moving_casters)

#define SC_NEED_NUMBER(name, constant) SC_NEED_NUMBER_##name,
enum { SC_NEEDS(SC_NEED_NUMBER) SC_NEED_COUNT };

typedef uint32_t sc_needs;
#define SC_NEED(name) ((sc_needs)1 << SC_NEED_NUMBER_##name)
#define SC_ALL_NEEDS (((sc_needs)1 << SC_NEED_COUNT) - 1)

/* A kind is a light's type, plus SC_SHADOWED_KINDS if it casts shadows. */
enum { SC_SHADOWED_KINDS = 3, SC_LIGHT_KINDS = 6 };

typedef struct sc_bake {
    /* The GLSL has this many places for each kind. That follows from how many static lights there
     * are, never from their values; the places that stay empty are switched off by a constant. */
    uint32_t places[SC_LIGHT_KINDS];
    uint32_t count;
    sc_light_record lights[SCONCE_MAX_BAKED_LIGHTS];
    uint64_t hash; /* of what a pipeline sees; 0 when nothing is baked */
} sc_bake;

typedef struct sc_plan_options {
    sconce_light_path path;
    uint32_t max_baked_lights;
    bool shadows;
} sc_plan_options;

typedef struct sc_plan {
    sc_bake bake;
    SC_ARRAY(sc_light_record) uniform;
    SC_ARRAY(sc_light_record) clustered; /* the static ones first */
    size_t static_clustered_count;
    SC_ARRAY(uint32_t) shadowed; /* slots, in the order of their rows in the table of shadow maps */
    sc_needs needs;
    sc_needs static_needs; /* the part of them that no change to a dynamic light alters */
    vec3s ambient;         /* of the lights, without the scene's */
} sc_plan;

/* Replaces what `plan` holds; a zeroed plan is empty. No change to a dynamic light alters the bake.
 */
sconce_result sc_plan_lights(sc_plan *plan, const sconce_scene *scene, sc_plan_options options);
void sc_plan_free(sc_plan *plan);

/* With no shadow row: the plan gives that. */
sc_light_record sc_record_of_light(const sc_light *light);

static inline uint32_t sc_kind_of_light(const sc_light_record *light) {
    return (uint32_t)light->type + (light->shadow_row >= 0 ? SC_SHADOWED_KINDS : 0);
}
