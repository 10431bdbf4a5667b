/* Specialization: what a pipeline may assume about the scene, as the values of its constants. It is
 * a separate axis from the shader key: of all this, only the bake's slots show in the GLSL. */
#pragma once

#include "shader/assembly/symbols.h"
#include "shader/light_plan.h"

/* What a pipeline may assume about its materials' highlights. Zeroed, it assumes nothing. */
typedef struct sc_specular_key {
    bool matte;               /* they have no highlights */
    bool is_fitted;           /* highlight_curve.h has a curve for each */
    uint8_t integer_exponent; /* above 0: they all have this shininess */
} sc_specular_key;

enum { SC_INTEGER_EXPONENT_LIMIT = UINT8_MAX + 1 };

sc_specular_key sc_specular_key_of(const sc_material *material);

typedef struct sc_specialization {
    const sc_bake *bake;
    sc_light_features light_features;
    sc_specular_key specular;
    uint32_t unrolled_lights;
} sc_specialization;

typedef SC_ARRAY(sconce_constant) sc_constants;

/* Above 0 if anything is baked. It is below 0 in a host shader that was given no constants. */
static inline int32_t sc_bake_id(const sc_bake *bake) {
    return (int32_t)(bake->hash & INT32_MAX);
}

typedef struct sc_constant_params {
    sc_specialization values;
    bool has_sky;
    bool is_for_host; /* which assumes nothing, and whose ids leave the lower ones to the host */
} sc_constant_params;

/* Fills `constants`, the assumptions first and then the bake, and gives `symbols` the lists from
 * which the GLSL declares them and adds the baked lights. A failure is left in `symbols`. */
void sc_define_constants(const sc_constant_params *params, sc_constants *constants,
                         sc_symbols *symbols);
