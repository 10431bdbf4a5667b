// Shows the sky behind everything, on one triangle that covers the view at its far plane.
#pragma declarations
#if VERTEX
layout(location = 0) out vec3 v_direction;
#else
layout(location = 0) in vec3 v_direction;
#endif
#pragma main
#if VERTEX
vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4.0 - 1.0;
gl_Position = vec4(corner, view.far_depth, 1.0);
v_direction = mat3(view.clip_to_direction) * vec3(corner, 1.0);
#else
outlook.exposure = view.exposure;
#endif
