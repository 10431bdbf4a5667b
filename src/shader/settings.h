/* What an #if in shaders/ can ask about besides a key's features: the stage, and what
 * follows from the device and the target. */
#pragma once

#include <stdint.h>

#define SC_SETTINGS(X)                                                                             \
    X(VERTEX)                                                                                      \
    X(FRAGMENT)                                                                                    \
    X(HOST)  /* part of a host's shader */                                                         \
    X(PLAIN) /* lit, with nothing but its material's colours; see outlook.glsl */                  \
    X(MULTISAMPLED)                                                                                \
    X(FITTED_HIGHLIGHTS)                                                                           \
    X(PAIRED_LIGHTS)                                                                               \
    X(RELAYS_VIEW)                                                                                 \
    X(SKEWED_CENTROIDS)                                                                            \
    X(TEXEL_LIGHTS)                                                                                \
    X(TEXEL_TABLES)                                                                                \
    X(TAIL_TESTED_LOOPS)

#define SC_SETTING_NUMBER(name) SC_SETTING_##name,
enum { SC_SETTINGS(SC_SETTING_NUMBER) SC_SETTING_COUNT };

typedef uint32_t sc_settings;
#define SC_FOR(name) ((sc_settings)1 << SC_SETTING_##name)
