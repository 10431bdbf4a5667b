/* The shader key: all that a program's GLSL depends on, apart from the number of baked lights. */
#pragma once

#include "base/api/material_maps.h"
#include "base/api/vertex_streams.h"
#include "shader/layout.h"

#include <sconce/renderer.h>

/* The names that the pieces in shaders/ test with #if, and the word for each in a program's name.
 * Each vertex stream and each map is a feature too, under its name in capitals. */
#define SC_FEATURES(X)                                                                             \
    X(DEPTH_ONLY, "shadow")                                                                        \
    X(PREPASS, "prepass") /* which lays down a view's depths, not a shadow map's */                \
    X(SHADED, NULL)       /* there is a fragment stage */                                          \
    X(LIT, NULL)                                                                                   \
    X(HIGHLIGHTS, NULL)                                                                            \
    X(PHONG, NULL)                                                                                 \
    X(SPRITE, NULL)                                                                                \
    X(PBR, NULL)                                                                                   \
    X(CLEARCOAT, "clearcoat")                                                                      \
    X(SHEEN, "sheen")                                                                              \
    X(TRANSMISSION, "glass")                                                                       \
    X(TINT, "tint") /* the first of glass's two draws */                                           \
    X(MAP_TRANSFORMS, "transforms")                                                                \
    X(BACKGROUND, NULL) /* draws the sky, and no object */                                         \
    X(SKY, NULL)                                                                                   \
    X(FOG, NULL)                                                                                   \
    X(POINTS, "points")                                                                            \
    X(LINES, "lines")                                                                              \
    X(QUADS, "quads") /* each point or line is an instance of a quad */                            \
    X(SKIN, "skin")                                                                                \
    X(MORPHS, "morphs")                                                                            \
    X(FACET_NORMALS, "facets")                                                                     \
    X(GOURAUD, "vertex")                                                                           \
    X(MASK, "mask")                                                                                \
    X(CUT_OUT, NULL) /* the diffuse map's alpha hides parts of it, and is premultiplied */         \
    X(CUT_OUT_EMISSION, NULL) /* it is the emission map too */                                     \
    X(COVERAGE, NULL)         /* its mipmaps say how much of it is solid */                        \
    X(BLEND, "blend")                                                                              \
    X(UNCULLED, "two-sided")                                                                       \
    X(TWO_PASSES, "two-sided") /* back faces are drawn first, on their own */                      \
    X(VERTEX_HOOK, NULL)                                                                           \
    X(SURFACE_HOOK, NULL)                                                                          \
    X(LIGHT_HOOK, NULL)                                                                            \
    X(SHADOWS, NULL)                                                                               \
    X(REINHARD, NULL)                                                                              \
    X(ACES, NULL)                                                                                  \
    X(ACES_FITTED, NULL)                                                                           \
    X(NEUTRAL, NULL)                                                                               \
    X(CLAMP, NULL)                                                                                 \
    X(ENCODE, NULL)                                                                                \
    X(DECODE, NULL)                                                                                \
    X(SHOW_NORMALS, NULL)                                                                          \
    X(SHOW_LIGHT_COUNT, NULL)                                                                      \
    X(SHOW_DATA, "data") /* depths or objects */

#define SC_FEATURE_NUMBER(name, word) SC_FEATURE_##name,
enum {
    SC_FEATURES(SC_FEATURE_NUMBER) SC_FIRST_STREAM_FEATURE,
    SC_FIRST_MAP_FEATURE = SC_FIRST_STREAM_FEATURE + SC_STREAM_COUNT,
    SC_FEATURE_COUNT = SC_FIRST_MAP_FEATURE + SC_MAP_COUNT
};

typedef uint64_t sc_features;
_Static_assert(SC_FEATURE_COUNT <= 64, "each feature has a bit");

#define SC_WITH(name) ((sc_features)1 << SC_FEATURE_##name)
#define SC_WITH_POSE (SC_WITH(SKIN) | SC_WITH(MORPHS))

/* An #if can ask for any of these groups. */
#define SC_WITH_FRAGMENT_HOOKS (SC_WITH(SURFACE_HOOK) | SC_WITH(LIGHT_HOOK))
#define SC_WITH_HOOKS (SC_WITH(VERTEX_HOOK) | SC_WITH_FRAGMENT_HOOKS)
#define SC_WITH_TONEMAP                                                                            \
    (SC_WITH(REINHARD) | SC_WITH(ACES) | SC_WITH(ACES_FITTED) | SC_WITH(NEUTRAL))
#define SC_WITH_MAPS ((((sc_features)1 << SC_MAP_COUNT) - 1) << SC_FIRST_MAP_FEATURE)

static inline sc_features sc_with_stream(sc_vertex_stream stream) {
    return (sc_features)1 << (SC_FIRST_STREAM_FEATURE + stream);
}

static inline sc_features sc_with_map(sc_map map) {
    return (sc_features)1 << (SC_FIRST_MAP_FEATURE + map);
}

/* The feature or the group that an #if calls by this name; 0 if there is none. */
sc_features sc_feature_named(const char *name, size_t length);

/* Has no padding, so it can be hashed and compared as bytes. */
typedef struct sc_shader_key {
    sc_features features;
    uint64_t hooks_hash;
} sc_shader_key;

/* What the target needs done to a colour before it stores it. */
typedef enum sc_transfer { SC_TRANSFER_NONE, SC_TRANSFER_ENCODE, SC_TRANSFER_DECODE } sc_transfer;

/* The features that every shader of a picture shares. */
sc_features sc_picture_features(const sconce_scene *scene, sconce_display display,
                                sc_transfer transfer);

/* All of an object that its shader key depends on. */
typedef struct sc_appearance {
    sconce_mesh mesh;
    sconce_material material;
    bool has_skin;
} sc_appearance;

static inline sc_appearance sc_appearance_of(const sc_object *object) {
    return (sc_appearance){.mesh = object->desc.mesh,
                           .material = object->desc.material,
                           .has_skin = object->desc.skin.id != 0};
}

/* `shared` holds the picture's features, and SHADOWS if it applies. */
sc_shader_key sc_shader_key_of(const sconce_scene *scene, sc_appearance appearance,
                               sc_features shared);

/* LIT, and what tells the model from the others; nothing for the unlit one. */
sc_features sc_model_features(sconce_material_model model);

/* The key that draws the same object into a shadow map. */
sc_shader_key sc_caster_key_of(sc_shader_key key);

/* The key that lays down the depths of an opaque object with no hook or pose. */
sc_shader_key sc_prepass_key_of(sc_shader_key key);

/* For a key with TRANSMISSION, the key of the draw that comes first. */
sc_shader_key sc_tint_key_of(sc_shader_key key);

/* The key that draws the sky behind the objects; it has no features if the sky is not shown. */
sc_shader_key sc_background_key_of(const sconce_scene *scene, sc_features shared);

enum { SC_PROGRAM_NAME_SIZE = 128 };
void sc_name_program(sc_features features, char name[SC_PROGRAM_NAME_SIZE]);

/* What a pipeline may assume about its materials' highlights. These are specialization constants,
 * so the GLSL does not depend on them. Zeroed, it assumes nothing. */
typedef struct sc_specular_key {
    uint16_t matte;           /* 1: they have no highlights */
    uint16_t is_fitted;       /* 1: highlight_curve.h has a curve for each */
    uint32_t whole_shininess; /* above 0: they all have this one */
} sc_specular_key;

enum { SC_WHOLE_SHININESS_LIMIT = 256 };

sc_specular_key sc_specular_key_of(const sc_material *material);
