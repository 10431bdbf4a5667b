/* The descriptor bindings and the vertex inputs, for both the builder and the descriptor writer. */
#pragma once

#include "gpu/tuning.h"
#include "shader/layout.h"

#include <sconce/shader.h>

typedef enum sc_set {
    SC_VIEW_SET,
    SC_MAPS_SET, /* whose bindings are in each shader key */
    SC_POSE_SET, /* bound for a mesh with joints or morph targets */
    SC_SET_COUNT
} sc_set;

typedef enum sc_binding {
    SC_BINDING_VIEW,
    SC_BINDING_UNIFORM_LIGHTS,
    SC_BINDING_OBJECTS,
    SC_BINDING_MATERIALS,
    SC_BINDING_CLUSTERED_LIGHTS,
    SC_BINDING_CLUSTERS,
    SC_BINDING_SHADOW_MAPS,
    SC_BINDING_SHADOW_ATLAS,
    SC_BINDING_PREFILTERED_SKY,
    SC_BINDING_DFG_LUT,
    SC_BINDING_DEFORMATION,
    SC_BINDING_POSES,
    SC_BINDING_COUNT
} sc_binding;

typedef enum sc_resource_kind {
    SC_UNIFORMS,
    SC_TABLE,  /* a storage buffer, or a texel buffer where the tuning says so */
    SC_TEXELS, /* a texel buffer on every device */
    SC_IMAGE
} sc_resource_kind;

typedef struct sc_binding_info {
    const char *symbol; /* that gives its number to the GLSL */
    const char *name;   /* for debuggers */
    sc_set set;
    sc_resource_kind kind;
    VkShaderStageFlags stages;
    VkFormat texel_format; /* where it may be a texel buffer */
    VkDeviceSize size;     /* of uniforms */
} sc_binding_info;

extern const sc_binding_info sc_bindings[SC_BINDING_COUNT];

/* Within its set. */
uint32_t sc_binding_number(sc_binding binding);

VkDescriptorType sc_descriptor_type(const sc_tuning *tuning, sc_binding binding);

/* How many more textures the fragment stage can sample on this device, besides the view's set. */
uint32_t sc_free_texture_slots(const sc_tuning *tuning);

enum { SC_UNIFORM_LIGHT_CAPACITY = SC_MAX_UNIFORM_LIGHTS + SCONCE_MAX_BAKED_LIGHTS };

/* Vertex inputs: the object's slot or its pose's row, for each instance, and then the mesh's
 * streams. Each has a buffer binding of the same number. */
enum { SC_INSTANCE_LOCATION };

static inline uint32_t sc_stream_location(sc_vertex_stream stream) {
    return SC_INSTANCE_LOCATION + 1 + (uint32_t)stream;
}

/* A line reads both of its ends, the second through the same bindings. */
static inline uint32_t sc_line_end_location(sc_vertex_stream stream) {
    return sc_stream_location(stream) + SC_STREAM_COUNT;
}
