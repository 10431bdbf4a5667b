// The vertex stage of every pass that draws an object into the view.
#include "interface/prelude.glsl"
#include "geometry/points_and_lines.glsl"
#include "geometry/vertex.glsl"
#include "geometry/write_varyings.glsl"
#if GOURAUD
#include "lighting/gouraud.glsl"
#endif

// The opaque pass has to reproduce the depths of the depth pre-pass exactly.
invariant gl_Position;

void main() {
    ObjectData object = load_object();
#if LINE_QUADS
    Line line = load_line(object);
    WorldVertex world = line.this_end;
#elif POINT_QUADS
    WorldVertex world = transform_vertex(load_vertex(), gl_InstanceIndex, object);
#else
    WorldVertex world = transform_vertex(load_vertex(), gl_VertexIndex, object);
#endif

    gl_Position = view.world_to_clip * vec4(world.vertex.position, 1.0);
#if LINE_QUADS
    gl_Position.xy += line_corner_offset(gl_Position, line.other_end, object);
#elif POINT_QUADS
    gl_Position.xy += point_corner_offset(gl_Position, object);
#elif POINTS
    gl_PointSize = 1.0;
#endif

#if HAS_FRAGMENT_STAGE
    write_varyings(world, object);
#endif
#if GOURAUD
    write_vertex_lighting(world.vertex, object);
#endif
}
