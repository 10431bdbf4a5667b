// Morph targets and linear blend skinning. src/scene/geometry/deformation.h describes the mesh's
// table, `deformation`, and src/render/view/poses.h describes the view's, `poses`.
#include "geometry/mesh_vertex.glsl"

// A vertex's entry in the mesh's table.
struct Influences {
    int first_row;
    int joint_rows;   // each has two joints and their weights
    int target_count; // of the morph targets that move the vertex
    int target_rows;  // of each: the position's delta, and perhaps the normal's and the tangent's
};

Influences fetch_influences(int vertex_index) {
    ivec4 row = ivec4(texelFetch(deformation, vertex_index));
    return Influences(row.x, row.y, row.z, row.w);
}

vec4 fetch_pose_row(int row) {
    return uintBitsToFloat(texelFetch(poses, row));
}

vec3 fetch_delta(int row) {
    return uintBitsToFloat(texelFetch(deformation, row).xyz);
}

void morph(inout MeshVertex vertex, Influences influences, int pose) {
    for (int i = 0; i < influences.target_count; i++) {
        int row = influences.first_row + influences.joint_rows + i * influences.target_rows;
        uint target = texelFetch(deformation, row).w;
        float weight = fetch_pose_row(pose + 1 + int(target / 4u))[target % 4u];
        vertex.position += weight * fetch_delta(row);
        if (influences.target_rows > 1)
            vertex.normal += weight * fetch_delta(row + 1);
        if (influences.target_rows > 2)
            vertex.tangent.xyz += weight * fetch_delta(row + 2);
    }
}

mat3x4 fetch_joint_matrix(int palette, uint joint) {
    int row = palette + 3 * int(joint);
    return mat3x4(fetch_pose_row(row), fetch_pose_row(row + 1), fetch_pose_row(row + 2));
}

void skin(inout MeshVertex vertex, Influences influences, int pose) {
    int palette = int(texelFetch(poses, pose).y);
    mat3x4 skin_matrix = mat3x4(0.0);
    for (int i = 0; i < influences.joint_rows; i++) {
        uvec4 pair = texelFetch(deformation, influences.first_row + i);
        skin_matrix += fetch_joint_matrix(palette, pair.x) * uintBitsToFloat(pair.y) +
                       fetch_joint_matrix(palette, pair.z) * uintBitsToFloat(pair.w);
    }
    vertex.position = vec4(vertex.position, 1.0) * skin_matrix;
    vertex.normal = vec4(vertex.normal, 0.0) * skin_matrix;
    vertex.tangent.xyz = vec4(vertex.tangent.xyz, 0.0) * skin_matrix;
}
