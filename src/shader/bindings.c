#include "shader/bindings.h"

enum {
    VERTEX = VK_SHADER_STAGE_VERTEX_BIT,
    FRAGMENT = VK_SHADER_STAGE_FRAGMENT_BIT,
    BOTH = VERTEX | FRAGMENT,
};

#define VEC4 VK_FORMAT_R32G32B32A32_SFLOAT
#define UVEC4 VK_FORMAT_R32G32B32A32_UINT
#define ROW(id, ...) [SC_BINDING_##id] = {.symbol = "BINDING_" #id, __VA_ARGS__}

/* Each stage sees four tables, which is all the storage buffers that a device has to allow. */
const sc_binding_info sc_bindings[SC_BINDING_COUNT] = {
    ROW(VIEW, .name = "view", .kind = SC_UNIFORMS, .stages = BOTH,
        .size = sizeof(sc_view_uniforms)),
    ROW(UNIFORM_LIGHTS, .name = "uniform lights", .kind = SC_UNIFORMS, .stages = BOTH,
        .texel_format = VEC4, .size = SC_UNIFORM_LIGHT_CAPACITY * sizeof(sc_light_data)),
    ROW(OBJECTS, .name = "objects", .kind = SC_TABLE, .stages = VERTEX, .texel_format = VEC4),
    ROW(MATERIALS, .name = "materials", .kind = SC_TABLE, .stages = BOTH, .texel_format = VEC4),
    ROW(CLUSTERED_LIGHTS, .name = "clustered lights", .kind = SC_TABLE, .stages = BOTH,
        .texel_format = VEC4),
    ROW(CLUSTERS, .name = "clusters", .kind = SC_TABLE, .stages = BOTH,
        .texel_format = VK_FORMAT_R32_SINT),
    ROW(SHADOW_MAPS, .name = "shadow maps", .kind = SC_TABLE, .stages = FRAGMENT,
        .texel_format = VEC4),
    ROW(SHADOW_ATLAS, .name = "shadow atlas", .kind = SC_IMAGE, .stages = FRAGMENT),
    ROW(PREFILTERED_SKY, .name = "prefiltered sky", .kind = SC_IMAGE, .stages = FRAGMENT),
    ROW(DFG_LUT, .name = "DFG LUT", .kind = SC_IMAGE, .stages = FRAGMENT),
    ROW(DEFORMATION, .name = "joints and morph targets", .set = SC_POSE_SET, .kind = SC_TEXELS,
        .stages = VERTEX, .texel_format = UVEC4),
    ROW(POSES, .name = "poses", .set = SC_POSE_SET, .kind = SC_TEXELS, .stages = VERTEX,
        .texel_format = UVEC4),
};

uint32_t sc_binding_number(sc_binding binding) {
    uint32_t number = 0;
    for (sc_binding earlier = 0; earlier < binding; earlier++)
        number += sc_bindings[earlier].set == sc_bindings[binding].set;
    return number;
}

VkDescriptorType sc_descriptor_type(const sc_tuning *tuning, sc_binding binding) {
    const VkDescriptorType texels = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    switch (sc_bindings[binding].kind) {
    case SC_UNIFORMS:
        return binding == SC_BINDING_UNIFORM_LIGHTS && tuning->texel_lights
                   ? texels
                   : VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    case SC_TABLE: return tuning->texel_tables ? texels : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    case SC_TEXELS: return texels;
    default: return VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    }
}

uint32_t sc_free_texture_slots(const sc_tuning *tuning) {
    uint32_t images = 0, texel_buffers = 0;
    for (sc_binding binding = 0; binding < SC_BINDING_COUNT; binding++) {
        if (!(sc_bindings[binding].stages & FRAGMENT))
            continue;
        const VkDescriptorType type = sc_descriptor_type(tuning, binding);
        images += type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
        texel_buffers += type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    }
    /* A texel buffer counts as a sampled image, but takes no sampler. */
    const uint32_t used_images = SC_MIN(images + texel_buffers, tuning->sampled_images);
    return SC_MIN(tuning->sampled_images - used_images,
                  tuning->samplers - SC_MIN(images, tuning->samplers));
}
