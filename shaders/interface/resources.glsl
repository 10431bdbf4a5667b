// Every resource but a material's maps, which material/maps.glsl declares.
#include "interface/layouts.glsl"

layout(set = ${VIEW_SET}, binding = ${BINDING_VIEW}, std140) uniform View {
#each ViewUniforms
    ${declaration};
#end
} view;

layout(push_constant) uniform Draw {
#each DrawConstants
    ${declaration};
#end
} draw;

layout(set = ${VIEW_SET}, binding = ${BINDING_SHADOW_ATLAS}) uniform sampler2DArray shadow_atlas;
layout(set = ${VIEW_SET}, binding = ${BINDING_PREFILTERED_SKY}) uniform sampler2D prefiltered_sky;
layout(set = ${VIEW_SET}, binding = ${BINDING_DFG_LUT}) uniform sampler2D dfg_lut;

layout(set = ${POSE_SET}, binding = ${BINDING_DEFORMATION}) uniform usamplerBuffer deformation;
layout(set = ${POSE_SET}, binding = ${BINDING_POSES}) uniform usamplerBuffer poses;

#if TEXEL_LIGHTS
#include "cpu_drivers/texel_lights.glsl"
#else
layout(set = ${VIEW_SET}, binding = ${BINDING_UNIFORM_LIGHTS}, std140) uniform UniformLights {
    LightData items[${UNIFORM_LIGHT_CAPACITY}];
} uniform_lights;

LightData fetch_uniform_light(int index) {
    return uniform_lights.items[index];
}
#endif

#if TEXEL_TABLES
#include "cpu_drivers/texel_tables.glsl"
#else
layout(set = ${VIEW_SET}, binding = ${BINDING_OBJECTS}, std430) readonly buffer Objects {
    ObjectData items[];
} objects;

layout(set = ${VIEW_SET}, binding = ${BINDING_MATERIALS}, std430) readonly buffer Materials {
    MaterialData items[];
} materials;

layout(set = ${VIEW_SET}, binding = ${BINDING_CLUSTERED_LIGHTS}, std430) readonly buffer ClusteredLights {
    LightData items[];
} clustered_lights;

layout(set = ${VIEW_SET}, binding = ${BINDING_CLUSTERS}, std430) readonly buffer Clusters {
    int items[];
} clusters;

layout(set = ${VIEW_SET}, binding = ${BINDING_SHADOW_MAPS}, std430) readonly buffer ShadowMaps {
    vec4 items[];
} shadow_maps;

ObjectData fetch_object(int index) {
    return objects.items[index];
}

Material fetch_material(int index) {
    return materials.items[index].factors;
}

vec4 fetch_parameter(int material, int index) {
    return materials.items[material].parameters[index];
}

vec4 fetch_map_transform(int material, int row) {
    return materials.items[material].map_transforms[row];
}

LightData fetch_clustered_light(int index) {
    return clustered_lights.items[index];
}

int fetch_cluster_word(int index) {
    return clusters.items[index];
}

vec4 fetch_shadow_row(int index) {
    return shadow_maps.items[index];
}
#endif
