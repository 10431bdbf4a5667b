// Gives points and lines their width. Vulkan promises only points of one pixel, and lines of one
// pixel whose shape and clipping differ between drivers, so all others are drawn as quads.
#pragma functions
#if LINES
// Moves a line's end to the near or far plane, if it is past it. With an end behind the camera, the
// line's quad would be twisted.
Vertex clip_to_depth_range(Vertex end, Vertex other) {
    vec4 a = view.world_to_clip * vec4(end.position, 1.0);
    vec4 b = view.world_to_clip * vec4(other.position, 1.0);
    vec2 outside = max(-vec2(a.z, a.w - a.z), 0.0), inside = max(vec2(b.z, b.w - b.z), 0.0);
    vec2 parts = outside / max(outside + inside, 1e-30);
    float part = max(parts.x, parts.y);
    end.position = mix(end.position, other.position, part);
    end.normal = mix(end.normal, other.normal, part);
    end.uv = mix(end.uv, other.uv, part);
    end.second_uv = mix(end.second_uv, other.second_uv, part);
    end.color = mix(end.color, other.color, part);
    return end;
}
#endif
#pragma main
#if QUADS
vec2 widths = material_row(material, MATERIAL_WIDTHS_ROW).xy; // of points, and of lines
vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 0.5;
#if LINES
// Without dividing by w, since the other end may be behind the camera.
vec4 far_end = view.world_to_clip * vec4(other_end.position, 1.0);
vec2 along = (far_end.xy * gl_Position.w - gl_Position.xy * far_end.w) * view.half_size;
along /= max(max(abs(along.x), abs(along.y)), 1e-30);
vec2 across = unit(vec3(-along.y, along.x, 0.0)).xy * (is_second_end ? -1.0 : 1.0);
vec2 pixels = across * corner.y * widths.y;
#else
vec2 pixels = corner * widths.x;
#endif
gl_Position.xy += pixels / view.half_size * gl_Position.w;
#elif POINTS
gl_PointSize = 1.0;
#endif
