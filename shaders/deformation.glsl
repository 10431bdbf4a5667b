// Morphs a vertex and bends it with its joints, in the mesh's space. src/scene/geometry/deformation.h
// describes the mesh's table, and src/render/view/poses.h the view's.
#pragma declarations
layout(set = 2, binding = 0) uniform usamplerBuffer deformation;
layout(set = 2, binding = 1) uniform usamplerBuffer poses;
#pragma functions
vec4 pose_row(int row) {
    return uintBitsToFloat(texelFetch(poses, row));
}
#if MORPHS

vec3 change_at(int row) {
    return uintBitsToFloat(texelFetch(deformation, row).xyz);
}
#endif
#if SKIN

mat3x4 joint_matrix(int palette, uint joint) {
    int row = palette + 3 * int(joint);
    return mat3x4(pose_row(row), pose_row(row + 1), pose_row(row + 2));
}
#endif

void deform(inout Vertex vertex, inout vec3 tangent, int index, int pose) {
    // Its first row, the rows of its influences, the targets that move it, and the rows of each.
    ivec4 own = ivec4(texelFetch(deformation, index));
#if MORPHS
    for (int i = 0; i < own.z; i++) {
        int row = own.x + own.y + i * own.w;
        uint target = texelFetch(deformation, row).w;
        float weight = pose_row(pose + 1 + int(target / 4u))[target % 4u];
        vertex.position += weight * change_at(row);
#if NORMALS
        if (own.w > 1)
            vertex.normal += weight * change_at(row + 1);
#endif
#if TANGENTS
        if (own.w > 2)
            tangent += weight * change_at(row + 2);
#endif
    }
#endif
#if SKIN
    int palette = int(texelFetch(poses, pose).y);
    mat3x4 bend = mat3x4(0.0);
    for (int i = 0; i < own.y; i++) {
        uvec4 pair = texelFetch(deformation, own.x + i);
        bend += joint_matrix(palette, pair.x) * uintBitsToFloat(pair.y) +
                joint_matrix(palette, pair.z) * uintBitsToFloat(pair.w);
    }
    vertex.position = vec4(vertex.position, 1.0) * bend;
    vertex.normal = vec4(vertex.normal, 0.0) * bend;
    tangent = vec4(tangent, 0.0) * bend;
#endif
}
