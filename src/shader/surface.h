/* The kind of a surface: all that its GLSL depends on, apart from the baked lights. */
#pragma once

#include "shader/layout.h"

#include <sconce/renderer.h>

/* The names that the pieces in shaders/ test with #if, and the word for each in a program's name.
 */
#define SC_FEATURES(X)                                                                             \
    X(DEPTH_ONLY, "shadow")                                                                        \
    X(SHADED, NULL) /* there is a fragment stage */                                                \
    X(LIT, NULL)                                                                                   \
    X(HIGHLIGHTS, NULL)                                                                            \
    X(PHONG, NULL)                                                                                 \
    X(SPRITE, NULL)                                                                                \
    X(GOURAUD, "vertex")                                                                           \
    X(MASK, "mask")                                                                                \
    X(BLEND, "blend")                                                                              \
    X(UNCULLED, "two-sided")                                                                       \
    X(TWO_PASSES, "two-sided") /* back faces are drawn first, on their own */                      \
    X(UV, NULL)                                                                                    \
    X(TANGENT, "tangents")                                                                         \
    X(COLOR, "colors")                                                                             \
    X(DIFFUSE_MAP, "diffuse")                                                                      \
    X(SPECULAR_MAP, "specular")                                                                    \
    X(EMISSION_MAP, "emission")                                                                    \
    X(NORMAL_MAP, "normal")                                                                        \
    X(VERTEX_HOOK, NULL)                                                                           \
    X(SURFACE_HOOK, NULL)                                                                          \
    X(LIGHT_HOOK, NULL)                                                                            \
    X(FRAGMENT_HOOKS, NULL)                                                                        \
    X(HOOKS, "hooks")                                                                              \
    X(SHADOWS, NULL)                                                                               \
    X(TEXEL_TABLES, NULL)                                                                          \
    X(EXPOSURE, NULL)                                                                              \
    X(REINHARD, NULL)                                                                              \
    X(ACES, NULL)                                                                                  \
    X(NEUTRAL, NULL)                                                                               \
    X(CLAMP, NULL)                                                                                 \
    X(ENCODE, NULL)                                                                                \
    X(DECODE, NULL)                                                                                \
    X(SHOW_NORMALS, NULL)                                                                          \
    X(SHOW_LIGHT_COUNT, NULL)                                                                      \
    X(VERTEX, NULL) /* the stage being written */                                                  \
    X(FRAGMENT, NULL)

#define SC_FEATURE_NUMBER(name, word) SC_FEATURE_##name,
typedef enum sc_feature { SC_FEATURES(SC_FEATURE_NUMBER) SC_FEATURE_COUNT } sc_feature;

typedef uint64_t sc_features;
#define SC_WITH(name) ((sc_features)1 << SC_FEATURE_##name)
#define SC_WITH_MAPS                                                                               \
    (SC_WITH(DIFFUSE_MAP) | SC_WITH(SPECULAR_MAP) | SC_WITH(EMISSION_MAP) | SC_WITH(NORMAL_MAP))

static inline sc_features sc_with_map(sc_map map) {
    return SC_WITH(DIFFUSE_MAP) << map;
}

/* Has no padding, so it can be hashed and compared as bytes. */
typedef struct sc_surface {
    sc_features features;
    uint64_t hooks_hash;
} sc_surface;

/* What the target needs done to a colour before it stores it. */
typedef enum sc_transfer { SC_TRANSFER_NONE, SC_TRANSFER_ENCODE, SC_TRANSFER_DECODE } sc_transfer;

/* The features that every surface of a picture shares. */
sc_features sc_picture_features(const sconce_environment *environment, sconce_display display,
                                sc_transfer transfer);

/* `shared` holds the picture's features, and SHADOWS and TEXEL_TABLES if they apply. */
sc_surface sc_surface_of(const sconce_scene *scene, const sc_object *object, sc_features shared);

/* The same surface as a shadow map sees it. */
sc_surface sc_caster_of(sc_surface surface);

/* A bit for each sc_stream that the surface reads. */
unsigned sc_streams_of(sc_features features);

enum { SC_SURFACE_NAME_SIZE = 128 };
void sc_name_surface(sc_features features, char name[SC_SURFACE_NAME_SIZE]);
