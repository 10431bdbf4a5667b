// The shadow pass: projects a caster's triangles into one tile of the shadow atlas.
#include "interface/prelude.glsl"
#include "geometry/vertex.glsl"
#include "geometry/write_varyings.glsl"

void main() {
    ObjectData object = load_object();
    WorldVertex world = transform_vertex(load_vertex(), gl_VertexIndex, object);
    gl_Position = draw.world_to_shadow_map * vec4(world.vertex.position, 1.0);
#if HAS_FRAGMENT_STAGE
    write_varyings(world, object);
#endif
}
