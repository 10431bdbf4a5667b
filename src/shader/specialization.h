/* Declares a program's specialization constants. */
#pragma once

#include "shader/light_plan.h"
#include "shader/writer.h"

/* The constants' values. Of all this, only the bake's slots show in the GLSL. */
typedef struct sc_specialization {
    const sc_bake *bake;
    sc_light_features light_features;
    sc_specular_key specular;
    uint32_t unrolled_lights;
} sc_specialization;

typedef SC_ARRAY(sconce_constant) sc_constants;

/* A host's shader leaves the lower ids to the host. */
enum { SC_FIRST_HOST_CONSTANT = SCONCE_MAX_OWN_CONSTANTS };

/* Above 0 if anything is baked. It is below 0 in a shader that was given no constants. */
static inline int32_t sc_bake_id(const sc_bake *bake) {
    return (int32_t)(bake->hash & INT32_MAX);
}

/* Both stages get the same ids, so each call starts the list afresh. */
void sc_write_constants(sc_writer *writer, const sc_specialization *values, bool adds_lights,
                        sc_constants *constants);
