// Gives points and lines their width. Vulkan promises only points of one pixel, and lines whose
// shape and clipping differ between drivers, so all others are instances of a quad.
#include "geometry/vertex.glsl"

// From -0.5 to 0.5. On a line, x tells the two ends apart.
vec2 quad_corner() {
    return vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 0.5;
}

vec2 pixels_to_clip(vec2 pixels, vec4 clip_position) {
    return pixels / view.half_size * clip_position.w;
}

vec2 point_corner_offset(vec4 clip_position, ObjectData object) {
    return pixels_to_clip(quad_corner() * fetch_material(int(object.material)).point_size, clip_position);
}

#if LINE_QUADS
#each streams
layout(location = ${line_end_location}) in ${type} a_end_${name};
#end

MeshVertex load_end_vertex() {
    MeshVertex vertex = DEFAULT_VERTEX;
#each streams
    vertex.${name} = a_end_${name};
#end
    return vertex;
}

// Moves an end that is past the near or the far plane onto it. With an end behind the camera, the
// quad would be twisted.
void clip_to_depth_range(inout WorldVertex this_end, WorldVertex other_end) {
    Vertex end = this_end.vertex, other = other_end.vertex;
    vec4 a = view.world_to_clip * vec4(end.position, 1.0);
    vec4 b = view.world_to_clip * vec4(other.position, 1.0);
    vec2 outside = max(-vec2(a.z, a.w - a.z), 0.0), inside = max(vec2(b.z, b.w - b.z), 0.0);
    vec2 fractions = outside / max(outside + inside, 1e-30);
    float t = max(fractions.x, fractions.y);
    end.position = mix(end.position, other.position, t);
    end.normal = mix(end.normal, other.normal, t);
    end.uv = mix(end.uv, other.uv, t);
    end.second_uv = mix(end.second_uv, other.second_uv, t);
    end.color = mix(end.color, other.color, t);
    this_end.vertex = end;
    this_end.previous_position = mix(this_end.previous_position, other_end.previous_position, t);
}

struct Line {
    WorldVertex this_end;
    vec3 other_end;
};

Line load_line(ObjectData object) {
    WorldVertex near = transform_vertex(load_vertex(), 2 * gl_InstanceIndex, object);
    WorldVertex far = transform_vertex(load_end_vertex(), 2 * gl_InstanceIndex + 1, object);
    if (quad_corner().x > 0.0) {
        WorldVertex start = near;
        near = far;
        far = start;
    }
    clip_to_depth_range(near, far);
    return Line(near, far.vertex.position);
}

vec2 line_corner_offset(vec4 clip_position, vec3 other_end, ObjectData object) {
    // The direction is found without dividing by w, since the other end may be behind the camera.
    vec4 other = view.world_to_clip * vec4(other_end, 1.0);
    vec2 direction = (other.xy * clip_position.w - clip_position.xy * other.w) * view.half_size;
    direction /= max(max(abs(direction.x), abs(direction.y)), 1e-30);
    vec2 corner = quad_corner();
    vec2 across = safe_normalize(vec3(-direction.y, direction.x, 0.0)).xy * (corner.x > 0.0 ? -1.0 : 1.0);
    return pixels_to_clip(across * corner.y * fetch_material(int(object.material)).line_width, clip_position);
}
#endif
