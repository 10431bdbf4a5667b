// From the mesh's space to the world's: morph targets, skin, model matrix, and the vertex hook.
#include "common/maths.glsl"
#include "geometry/deformation.glsl"

int material_index() {
    return int(load_object().material);
}

#if VERTEX_HOOK
#include "interface/hook_inputs.glsl"
#endif

struct WorldVertex {
    Vertex vertex; // the part that a hook sees
    vec4 tangent;
    vec3 previous_position;
};

WorldVertex pose_vertex(MeshVertex mesh, int vertex_index, ObjectData object, int pose) {
    Vertex vertex = Vertex(vec3(0.0), vec3(0.0), mesh.uv, mesh.color, mesh.position, mesh.second_uv);
#if MORPHS
    morph(mesh, fetch_influences(vertex_index), pose);
#endif
#if SKIN
    skin(mesh, fetch_influences(vertex_index), pose);
#endif

    mat3x4 to_world = mat3x4(object.to_world_x, object.to_world_y, object.to_world_z);
    vertex.position = vec4(mesh.position, 1.0) * to_world;
#if NORMALS
    mat3 normal_to_world = mat3(object.normal_to_world_x, object.normal_to_world_y, object.normal_to_world_z);
    vertex.normal = safe_normalize(mesh.normal * normal_to_world);
#endif
#if UVS || SECOND_UVS
    Material material = fetch_material(int(object.material));
    vertex.uv = vertex.uv * material.uv_scale + material.uv_offset;
    vertex.second_uv = vertex.second_uv * material.uv_scale + material.uv_offset;
#endif
#if VERTEX_HOOK
    sconce_vertex(vertex);
#endif

    vec3 tangent = safe_normalize(vec4(mesh.tangent.xyz, 0.0) * to_world);
    return WorldVertex(vertex, vec4(tangent, mesh.tangent.w * object.handedness), vertex.position);
}

// A pose's first row leads to the previous frame's pose, and that one's to its model matrix.
vec3 previous_position(MeshVertex mesh, int vertex_index, ObjectData object) {
    int pose = int(texelFetch(poses, int(a_instance)).z), matrix = int(texelFetch(poses, pose).w);
    object.to_world_x = fetch_pose_row(matrix);
    object.to_world_y = fetch_pose_row(matrix + 1);
    object.to_world_z = fetch_pose_row(matrix + 2);
#if VERTEX_HOOK
    time = view.motion.previous_time;
#endif
    vec3 position = pose_vertex(mesh, vertex_index, object, pose).vertex.position;
#if VERTEX_HOOK
    time = view.time;
#endif
    return position;
}

WorldVertex transform_vertex(MeshVertex mesh, int vertex_index, ObjectData object) {
    WorldVertex world = pose_vertex(mesh, vertex_index, object, int(a_instance));
#if WRITES_MOTION
    world.previous_position = previous_position(mesh, vertex_index, object);
#endif
    return world;
}
