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
    const char *name;
    sconce_light_type type;
    sconce_mobility mobility;
    bool enabled;
    sconce_group group; /* moves and turns the light, but scales neither range nor intensity */
    sconce_vec3 position;
    sconce_vec3 direction; /* the way the light travels, of any length but 0 */

    sconce_vec3 color;
    sconce_vec3 specular;
    sconce_vec3 ambient; /* added to the scene's, scaled by nothing */
    float intensity;     /* scales `color` and `specular` */

    sconce_vec3 attenuation; /* the light is divided by x + y * distance + z * distance^2 */
    float range;             /* where it has faded to nothing; 0 for no end */

    float inner_angle; /* from the axis; at most `outer_angle` */
    float outer_angle; /* up to 180 */
    float falloff;     /* the power of the ramp between the two */
    float exponent;    /* the power of the cosine from the axis */

    bool shadows;
    uint32_t shadow_resolution; /* texels a side, raised to a power of two; 0 for 2048 */
    float shadow_softness;      /* scales the filter's width, up to 8; 0 is the sharpest edge */
    float shadow_bias;          /* scales the bias that Sconce derives from the texel's size */

    sconce_orbit orbit;
    const sconce_key *keys;
    uint32_t key_count;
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

/* Where the light is in the world at present, and its unit direction. Either may be NULL. */
SCONCE_API sconce_result sconce_scene_locate_light(const sconce_scene *scene, sconce_light light,
                                                   sconce_vec3 *position, sconce_vec3 *direction);

#ifdef __cplusplus
}
#endif
#endif
