/* Lights. docs/lighting.md has the equations, and scene.h describes the calls. */
#ifndef SCONCE_LIGHT_H
#define SCONCE_LIGHT_H

#include "object.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_LIGHTS 32768U
#define SCONCE_MAX_SHADOW_RESOLUTION 8192U

typedef struct sconce_light {
    uint64_t id;
} sconce_light;

typedef enum sconce_light_type {
    SCONCE_LIGHT_POINT,
    SCONCE_LIGHT_DIRECTIONAL,
    SCONCE_LIGHT_SPOT
} sconce_light_type;

typedef struct sconce_light_desc {
    size_t struct_size;
    const char *name;         /* copied; NULL, the default, for none */
    sconce_light_type type;   /* the argument of `sconce_light_defaults` */
    sconce_mobility mobility; /* default SCONCE_STATIC */
    bool enabled;             /* default true; a disabled light adds no `ambient` either */
    /* The parent, which moves and rotates the light but scales neither its range nor its intensity;
     * default zero, the world. */
    sconce_group group;
    sconce_vec3 position; /* point and spot lights: in the group's space; default (0, 0, 0) */
    /* Directional and spot lights: the way the light travels, of any length but 0; default
     * (0, -1, 0). */
    sconce_vec3 direction;

    sconce_vec3 color;    /* the diffuse colour, at least 0; default (1, 1, 1) */
    sconce_vec3 specular; /* the specular colour, at least 0; default SCONCE_SAME_COLOR */
    sconce_vec3 ambient;  /* added unscaled to the scene's ambient light; at least 0; default 0 */
    /* Multiplies `color` and `specular`; at least 0; default 1. It has no physical unit: at 1, a
     * white light shows a white Lambert surface that faces it as 1, before attenuation. */
    float intensity;

    /* Point and spot lights: the light is divided by x + y * d + z * d^2, at a distance of d world
     * units. Each term is at least 0. The default, (0, 0, 1), is the inverse square law. */
    sconce_vec3 attenuation;
    /* Point and spot lights: the distance in world units at which the light has faded to 0; at
     * least 0. The default, 0, means no limit, and such a light is never culled. */
    float range;

    /* A spot light's cone. Its angles are in degrees from the axis. */
    float inner_angle; /* full strength within it; 0 to `outer_angle`; default 0 */
    float outer_angle; /* no light beyond it; 0 to 180; default 45 */
    float falloff;     /* the exponent of the ramp between the two; at least 0; default 4 */
    float exponent;    /* the exponent of the cosine from the axis; at least 0; default 0 */

    bool shadows; /* default false */
    /* Texels a side, 0 to SCONCE_MAX_SHADOW_RESOLUTION, rounded up to a power of two of at least
     * 128. The default, 0, means 2048. */
    uint32_t shadow_resolution;
    float shadow_softness; /* the PCF filter's extra width in texels, 0 to 8; default 1 */
    float shadow_bias;     /* multiplies the view bias and the normal offset; 0 to 100; default 1 */

    sconce_orbit orbit;     /* default none; needs SCONCE_DYNAMIC */
    const sconce_key *keys; /* copied; default none; needs SCONCE_DYNAMIC */
    uint32_t key_count;     /* 0 to SCONCE_MAX_KEYS */
} sconce_light_desc;

static inline sconce_light_desc sconce_light_defaults(sconce_light_type type) {
    SCONCE_DESCRIPTOR(sconce_light_desc, desc);
    desc.type = type;
    desc.enabled = true;
    desc.direction.y = -1;
    desc.color = sconce_xyz(1, 1, 1);
    desc.specular = SCONCE_SAME_COLOR;
    desc.intensity = 1;
    desc.attenuation.z = 1;
    desc.outer_angle = 45;
    desc.falloff = 4;
    desc.shadow_softness = 1;
    desc.shadow_bias = 1;
    desc.orbit.axis.y = 1;
    return desc;
}

SCONCE_API sconce_light sconce_scene_add_light(sconce_scene *scene, const sconce_light_desc *desc);
SCONCE_API sconce_result sconce_scene_set_light(sconce_scene *scene, sconce_light light,
                                                const sconce_light_desc *desc);
SCONCE_API sconce_result sconce_scene_get_light(const sconce_scene *scene, sconce_light light,
                                                sconce_light_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_light(sconce_scene *scene, sconce_light light);
SCONCE_API sconce_light sconce_scene_next_light(const sconce_scene *scene, sconce_light after);

/* Returns the light's current position and unit direction in world space. Either pointer may be
 * NULL. */
SCONCE_API sconce_result sconce_scene_locate_light(const sconce_scene *scene, sconce_light light,
                                                   sconce_vec3 *position, sconce_vec3 *direction);

#ifdef __cplusplus
}
#endif
#endif
