// Fills the varyings. material/inputs.glsl reads them back.
#include "geometry/vertex.glsl"
#include "interface/varyings.glsl"

#if CONSTANT_VARYINGS
#include "cpu_drivers/constant_varyings.glsl"
#else
void write_constants(int material, vec3 position) {
    v_material = material;
    v_side = draw.side;
}
#endif

// Differs between the layers of a bush, which would otherwise all cover the same samples.
float dither_offset() {
    uint seed = uint(gl_VertexIndex + 7919 * object_slot());
    return float((seed * seed * 2654435761u) >> 24) / 32.0;
}

void write_varyings(WorldVertex world, ObjectData object) {
    Vertex vertex = world.vertex;
    v_position = vec4(vertex.position, 1.0);
    v_normal = vec4(vertex.normal, dot(vertex.normal, vertex.position));
#if ALPHA_COVERAGE
    v_center_position = vec4(vertex.position, dither_offset());
#else
    v_center_position = v_position;
#endif
    v_center_uvs = v_uvs = UvSets(vec4(vertex.uv, vertex.second_uv));
    v_color = vertex.color;
    v_tangent = world.tangent;
    v_object_number = uint(object_slot() + 1);
#if WRITES_MOTION
    v_clip_position = (view.motion.world_to_clip * vec4(vertex.position, 1.0)).xyw;
    v_previous_clip_position = (view.motion.previous_world_to_clip * vec4(world.previous_position, 1.0)).xyw;
#endif
    write_constants(int(object.material), vertex.position);
}
