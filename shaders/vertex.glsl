// Places a vertex in the world, and hands the fragment stage what it needs.
#pragma declarations
layout(location = 0) in uint a_object;
layout(location = 1) in vec3 a_position;
#if SHADED || VERTEX_HOOK
layout(location = 2) in vec3 a_normal;
#endif
#if UV
layout(location = 3) in vec2 a_uv;
#endif
#if TANGENT
layout(location = 4) in vec4 a_tangent;
#endif
#if COLOR
layout(location = 5) in vec4 a_color;
#endif

layout(push_constant) uniform Pass {
    mat4 world_to_shadow_map;
    float side; // -1 while back faces are drawn in a pass of their own
} pass;

TABLE(2, objects);
#pragma functions
mat3x4 object_rows(int first) {
    first += 6 * int(a_object);
    return mat3x4(fetch(objects, first), fetch(objects, first + 1), fetch(objects, first + 2));
}
#if VERTEX_HOOK

int material_index() {
    return int(object_rows(3)[0].w);
}
#endif
#pragma main
mat3x4 to_world = object_rows(0);
Vertex vertex = Vertex(vec4(a_position, 1.0) * to_world, vec3(0.0), vec2(0.0), vec4(1.0), a_position);
#if SHADED || VERTEX_HOOK
mat3x4 normal_to_world = object_rows(3); // its last column: the material, and -1 if mirrored
int material = int(normal_to_world[0].w);
vertex.normal = unit(vec4(a_normal, 0.0) * normal_to_world);
#endif
#if UV
vec4 uv_transform = fetch(materials, MATERIAL_ROWS * material + 4);
vertex.uv = a_uv * uv_transform.xy + uv_transform.zw;
#endif
#if COLOR
vertex.color = a_color;
#endif
#if VERTEX_HOOK
sconce_vertex(vertex);
#endif

#if DEPTH_ONLY
gl_Position = pass.world_to_shadow_map * vec4(vertex.position, 1.0);
#else
gl_Position = view.world_to_clip * vec4(vertex.position, 1.0);
#endif
#if SHADED
v_position = vertex.position;
v_normal = vertex.normal;
#if DEPTH_ONLY
v_to_eye = vec4(vertex.normal, 0.0); // a map that is kept cannot depend on the camera
#else
v_to_eye.xyz = view.eye.xyz - vertex.position * view.eye.w;
v_to_eye.w = dot(view.depth_plane, vec4(vertex.position, 1.0));
#endif
v_diffuse = fetch(materials, MATERIAL_ROWS * material);
v_specular = fetch(materials, MATERIAL_ROWS * material + 1);
v_ambient = fetch(materials, MATERIAL_ROWS * material + 2);
v_emission = vec4(fetch(materials, MATERIAL_ROWS * material + 3).rgb, pass.side * float(material + 1));
#endif
#if UV && SHADED || VERTEX_HOOK && SHADED
v_uv = vertex.uv;
#endif
#if COLOR && SHADED || VERTEX_HOOK && SHADED
v_color = vertex.color;
#endif
#if TANGENT
v_tangent = vec4(unit(vec4(a_tangent.xyz, 0.0) * to_world), a_tangent.w * normal_to_world[1].w);
#endif
#if LIT

#if SPRITE
Grid grid = view.grids[1];
#else
Grid grid = view.grids[0];
#endif
v_ambient_light = vec4(view.ambient, grid.slices_per_doubling);
v_grid = grid.shape;
v_cell = grid.world_to_cell * vec4(vertex.position, 1.0);
#endif
#if GOURAUD

surface.position = vertex.position;
surface.normal = pass.side * unit(vertex.normal);
surface.to_eye = unit(v_to_eye.xyz);
surface.shininess = v_specular.w;
#endif
