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
};

WorldVertex transform_vertex(MeshVertex mesh, int vertex_index, ObjectData object) {
    Vertex vertex = Vertex(vec3(0.0), vec3(0.0), mesh.uv, mesh.color, mesh.position, mesh.second_uv);
#if MORPHS
    morph(mesh, fetch_influences(vertex_index), int(a_instance));
#endif
#if SKIN
    skin(mesh, fetch_influences(vertex_index), int(a_instance));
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
    return WorldVertex(vertex, vec4(tangent, mesh.tangent.w * object.handedness));
}
