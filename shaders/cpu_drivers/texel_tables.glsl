// For CPU drivers, which read a storage buffer lane by lane but a whole texel at once; and for a
// device that has too few storage buffers. interface/resources.glsl has the plain forms.

layout(set = ${VIEW_SET}, binding = ${BINDING_OBJECTS}) uniform samplerBuffer objects;
layout(set = ${VIEW_SET}, binding = ${BINDING_MATERIALS}) uniform samplerBuffer materials;
layout(set = ${VIEW_SET}, binding = ${BINDING_CLUSTERED_LIGHTS}) uniform samplerBuffer clustered_lights;
layout(set = ${VIEW_SET}, binding = ${BINDING_CLUSTERS}) uniform isamplerBuffer clusters;
layout(set = ${VIEW_SET}, binding = ${BINDING_SHADOW_MAPS}) uniform samplerBuffer shadow_maps;

ObjectData fetch_object(int index) {
    ObjectData object;
#each ObjectData
    object.${name} = texelFetch(objects, ${OBJECTDATA.ROWS} * index + ${row}).${swizzle};
#end
    return object;
}

Material fetch_material(int index) {
    Material material;
#each Material
    material.${name} = texelFetch(materials, ${MATERIALDATA.ROWS} * index + ${row}).${swizzle};
#end
    return material;
}

vec4 fetch_parameter(int material, int index) {
    return texelFetch(materials, ${MATERIALDATA.ROWS} * material + ${MATERIALDATA.PARAMETERS} + index);
}

vec4 fetch_map_transform(int material, int row) {
    return texelFetch(materials, ${MATERIALDATA.ROWS} * material + ${MATERIALDATA.MAP_TRANSFORMS} + row);
}

LightData fetch_clustered_light(int index) {
    LightData light;
#each LightData
    light.${name} = texelFetch(clustered_lights, ${LIGHTDATA.ROWS} * index + ${row}).${swizzle};
#end
    return light;
}

int fetch_cluster_word(int index) {
    return texelFetch(clusters, index).x;
}

vec4 fetch_shadow_row(int index) {
    return texelFetch(shadow_maps, index);
}
