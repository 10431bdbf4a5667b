// Places a vertex in the world, and hands the fragment stage what it needs.
#pragma declarations
layout(push_constant) uniform Pass {
    mat4 world_to_shadow_map;
    float side; // -1 while back faces are drawn in a pass of their own
    uint object; // of quads, whose instances are points or lines: what a_object would be
} pass;

invariant gl_Position; // so that a surface finds the very depths that its prepass left

TABLE(2, objects);
const int OBJECT_TO_WORLD_ROW = 0, OBJECT_NORMAL_TO_WORLD_ROW = 3, OBJECT_ROWS = 6;
#pragma functions
// The object's slot, or the row of its pose if it has one.
int instance() {
#if QUADS
    return int(pass.object);
#else
    return int(a_object);
#endif
}

int object_slot() {
#if SKIN || MORPHS
    return int(texelFetch(poses, instance()).x);
#else
    return instance();
#endif
}

mat3x4 object_rows(int first) {
    first += OBJECT_ROWS * object_slot();
    return mat3x4(fetch(objects, first), fetch(objects, first + 1), fetch(objects, first + 2));
}
#if VERTEX_HOOK

int material_index() {
    return int(object_rows(OBJECT_NORMAL_TO_WORLD_ROW)[0].w);
}
#endif
// From the mesh's space to the world's.
Vertex place(Vertex vertex, mat3x4 to_world, mat3x4 normal_to_world) {
    vertex.position = vec4(vertex.position, 1.0) * to_world;
#if NORMALS
    vertex.normal = unit(vec4(vertex.normal, 0.0) * normal_to_world);
#endif
#if UVS || SECOND_UVS
    vec4 uv_transform = material_row(int(normal_to_world[0].w), MATERIAL_UV_ROW);
    vertex.uv = vertex.uv * uv_transform.xy + uv_transform.zw;
    vertex.second_uv = vertex.second_uv * uv_transform.xy + uv_transform.zw;
#endif
#if VERTEX_HOOK
    sconce_vertex(vertex);
#endif
    return vertex;
}
#pragma main
mat3x4 to_world = object_rows(OBJECT_TO_WORLD_ROW);
// Its last column holds the material, and -1 if the object is mirrored.
mat3x4 normal_to_world = object_rows(OBJECT_NORMAL_TO_WORLD_ROW);
int material = int(normal_to_world[0].w);

Vertex vertex = Vertex(a_position, vec3(0.0), vec2(0.0), vec4(1.0), a_position, vec2(0.0));
#if NORMALS
vertex.normal = a_normal;
#endif
#if UVS
vertex.uv = a_uv;
#endif
#if SECOND_UVS
vertex.second_uv = a_second_uv;
#endif
#if COLORS
vertex.color = a_color;
#endif
#if TANGENTS
vec3 tangent = a_tangent.xyz;
#elif SKIN || MORPHS
vec3 tangent = vec3(0.0);
#endif
#if (SKIN || MORPHS) && LINES
deform(vertex, tangent, 2 * gl_InstanceIndex, instance());
#elif (SKIN || MORPHS) && QUADS
deform(vertex, tangent, gl_InstanceIndex, instance());
#elif SKIN || MORPHS
deform(vertex, tangent, gl_VertexIndex, instance());
#endif
vertex = place(vertex, to_world, normal_to_world);
#if LINES

Vertex other_end = Vertex(b_position, vec3(0.0), vec2(0.0), vec4(1.0), b_position, vec2(0.0));
#if NORMALS
other_end.normal = b_normal;
#endif
#if UVS
other_end.uv = b_uv;
#endif
#if SECOND_UVS
other_end.second_uv = b_second_uv;
#endif
#if COLORS
other_end.color = b_color;
#endif
#if SKIN || MORPHS
deform(other_end, tangent, 2 * gl_InstanceIndex + 1, instance());
#endif
other_end = place(other_end, to_world, normal_to_world);
bool is_second_end = (gl_VertexIndex & 1) == 1;
if (is_second_end) {
    Vertex first_end = vertex;
    vertex = other_end;
    other_end = first_end;
}
vertex = clip_to_depth_range(vertex, other_end);
#endif

#if DEPTH_ONLY
gl_Position = pass.world_to_shadow_map * vec4(vertex.position, 1.0);
#else
gl_Position = view.world_to_clip * vec4(vertex.position, 1.0);
#endif
#if SHADED
v_position = vec4(vertex.position, 1.0);
v_normal = vec4(vertex.normal, dot(vertex.normal, vertex.position));
#if COVERAGE
// It differs between the layers of a bush, or each would cover the same samples.
uint seed = uint(gl_VertexIndex + 7919 * object_slot());
v_center = vec4(vertex.position, float((seed * seed * 2654435761u) >> 24) / 32.0);
#elif MULTISAMPLED
v_center = v_position;
#endif
v_diffuse =   material_row(material, MATERIAL_DIFFUSE_ROW);
v_specular = material_row(material, MATERIAL_SPECULAR_ROW);
v_ambient = material_row(material, MATERIAL_AMBIENT_ROW);
#if SHOW_DATA
v_ambient.w = material_row(material, MATERIAL_TRANSFORMS_ROW + 1).w; // not raised for glass
#endif
vec3 emission = material_row(material, MATERIAL_EMISSION_ROW).rgb;
#if !PLAIN
v_emission = vec4(emission, pass.side * float(material + 1));
#endif
#endif
#if SHOW_DATA
v_object = uint(object_slot() + 1);
#endif
#if PBR
v_pbr = material_row(material, MATERIAL_PBR_ROW);
#endif
#if CLEARCOAT || TRANSMISSION
v_layers = material_row(material, MATERIAL_LAYERS_ROW);
#endif
#if SHEEN
v_sheen = material_row(material, MATERIAL_SHEEN_ROW);
#endif
#if SHADED && (UVS || SECOND_UVS || VERTEX_HOOK)
v_uv = UV_SETS(vec4(vertex.uv, vertex.second_uv));
#if MULTISAMPLED && MAPS
v_inner_uv = v_uv;
#endif
#endif
#if SHADED && (COLORS || VERTEX_HOOK)
v_color = vertex.color;
#endif
#if TANGENTS
v_tangent = vec4(unit(vec4(tangent, 0.0) * to_world), a_tangent.w * normal_to_world[1].w);
#endif
#if !(DEPTH_ONLY || PREPASS) && (RELAYS_VIEW || GOURAUD)
outlook = outlook_from(vertex.position);
#if RELAYS_VIEW
relay_outlook(vertex.position, emission);
#endif
#endif
#if HIGHLIGHTS && FITTED_HIGHLIGHTS
#if PLAIN
if (!matte && whole_shininess == 0)
#else
if (fitted_highlight)
#endif
    v_highlight = material_row(material, MATERIAL_HIGHLIGHT_ROW);
#endif
#if GOURAUD

surface.position = vertex.position;
surface.normal = pass.side * unit(vertex.normal);
surface.to_eye = toward_eye(vertex.position);
surface.shininess = v_specular.w;
#endif
