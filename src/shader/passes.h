/* The passes. A row of sc_passes is all that tells one from another. */
#pragma once

#include "gpu/blending.h"

#include <stdbool.h>

/* In the order in which a frame draws them. */
typedef enum sc_pass {
    SC_PASS_SHADOW,
    SC_PASS_DEPTH, /* the depth pre-pass */
    SC_PASS_OPAQUE,
    SC_PASS_ID,  /* takes the place of all the colour passes, in a picture of objects or depths */
    SC_PASS_SKY, /* after the opaque objects, so that it shades only the pixels that they leave */
    SC_PASS_TRANSMITTANCE, /* has no draws of its own: one precedes each blended draw of glass */
    SC_PASS_BLENDED,
    SC_PASS_COUNT
} sc_pass;

/* The first four are the phases of a view, each of which a host can give a target of its own. */
typedef enum sc_pass_target {
    SC_TARGET_DEPTH,
    SC_TARGET_OPAQUE,
    SC_TARGET_SKY,
    SC_TARGET_BLENDED,
    SC_TARGET_SHADOW_ATLAS,
    SC_TARGET_COUNT,
    SC_PHASE_COUNT = SC_TARGET_SHADOW_ATLAS
} sc_pass_target;

/* When a pass needs its fragment shader. */
typedef enum sc_fragments {
    SC_FRAGMENTS_ALWAYS,
    SC_FRAGMENTS_IF_ALPHA_TESTED,
    SC_FRAGMENTS_IF_NEEDED /* for an alpha test, a hook that may discard, or an attachment */
} sc_fragments;

/* The attachments that a pass writes, where its target has them. */
enum { SC_WRITES_COLOR = 1 << 0, SC_WRITES_NORMAL = 1 << 1, SC_WRITES_MOTION = 1 << 2 };

/* What a pass reads. A shader key keeps only the features that these call for. */
enum {
    SC_READS_MESH = 1 << 0,
    SC_READS_ALPHA = 1 << 1,
    SC_READS_NORMAL = 1 << 2,      /* after the normal map */
    SC_READS_REFLECTANCE = 1 << 3, /* diffuse, specular, metallic and roughness */
    SC_READS_LAYERS = 1 << 4,      /* specular strength, clearcoat, sheen and transmission */
    SC_READS_EMISSION = 1 << 5,    /* and occlusion */
    SC_READS_LIGHTS = 1 << 6,
    SC_READS_RADIANCE = 1 << 7, /* the lights' response, the sky, the fog and the tone mapper */
    SC_READS_ENCODING = 1 << 8, /* of the colour attachment */
    SC_READS_ALL = (1 << 9) - 1,
};
typedef unsigned sc_reads;

typedef struct sc_pass_info {
    const char *name;
    const char *vertex_file, *fragment_file; /* in shaders/ */
    sc_fragments fragments;
    sc_pass_target target;
    sc_reads reads;
    unsigned writes;

    sc_blending blending;
    bool culls; /* the back faces of a single-sided material */
    bool writes_depth;
    float depth_bias; /* in the depth format's smallest steps */
} sc_pass_info;

extern const sc_pass_info sc_passes[SC_PASS_COUNT];
