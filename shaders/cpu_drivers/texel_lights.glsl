// For lavapipe 22 only; interface/resources.glsl has the plain form.
//
// Its fragment stage reads a uniform buffer lane by lane, but a whole texel at once.

layout(set = ${VIEW_SET}, binding = ${BINDING_UNIFORM_LIGHTS}) uniform samplerBuffer uniform_lights;

LightData fetch_uniform_light(int index) {
    LightData light;
#each LightData
    light.${name} = texelFetch(uniform_lights, ${LIGHTDATA.ROWS} * index + ${row}).${swizzle};
#end
    return light;
}
