/* The elements and attributes of a scene file. A test checks that docs/sconce.xsd matches. */
#pragma once

#include "base/api/material_maps.h"
#include "import/xml/fields.h"

typedef struct sc_native_element {
    const char *name;
    const sc_field *attributes;
    const char *const *children;
} sc_native_element;

/* Each element is read into one of these structs, or into what its comment names. */

typedef struct sc_native_material {
    sconce_material_desc desc;
    sconce_texture_desc sampling;
    const char *maps[SC_MAP_COUNT];
    const char *wrap, *shader;
} sc_native_material;

typedef struct sc_native_map_transform {
    sc_map map;
    sconce_map_transform transform;
} sc_native_map_transform;

typedef struct sc_native_environment {
    sconce_environment environment;
    sconce_sky_desc sky;
    const char *map;
} sc_native_environment;

typedef struct sc_native_parameter {
    const char *name, *value;
} sc_native_parameter;

typedef enum sc_authoring { SC_AS_AUTHORED, SC_AS_PHONG } sc_authoring;

typedef struct sc_native_object {
    sconce_object_desc desc;
    sconce_shape shape;
    uint32_t segments;
    const char *src, *material;
    sc_clip_request request;
    sc_authoring materials;
    const char *variant;
} sc_native_object;

typedef struct sc_native_key {
    float time;
    sconce_vec3 values[SCONCE_CHANNEL_INTENSITY + 1];
    sconce_quat orientation;
} sc_native_key;

extern const sc_native_element sc_scene_element, /* sconce_environment */
    sc_fog_element,                              /* sconce_environment */
    sc_camera_element,                           /* sconce_camera_desc */
    sc_light_element,                            /* sconce_light_desc */
    sc_group_element,                            /* sconce_group_desc */
    sc_orbit_element,                            /* sconce_orbit */
    sc_environment_element, sc_map_transform_element, sc_material_element, sc_parameter_element,
    sc_object_element, sc_key_element;

extern const char *const sc_wrap_keywords[];
extern const sc_spelling sc_native_spellings[];
