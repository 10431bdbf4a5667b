// Looks lights' shadows up in the atlas. src/render/shadows/fitting.h describes the maps. In them,
// a greater depth is nearer to the light. Most choices are made by mix and all, since a ?: or an &&
// is a branch, and each branch in a row doubles SwiftShader's time to compile a loop.
#pragma declarations
#if VERTEX
// Shadows are found per pixel. This stage only keeps the shadowed lights apart.
#define find_shadow(is_sun, position, to_light, shadow) 1.0
#else
TABLE(6, shadow_maps);
layout(set = 0, binding = 7) uniform sampler2DArray shadow_atlas;
const int ROWS_PER_FACE = 5, ROWS_PER_SHADOW_MAP = 30;

// The triangle under the pixel.
struct Facet {
    vec3 normal; // toward the eye; unlike the shading normal, it says where the surface lies
    float pixel_size; // in the world
    vec3 clearance;   // a step toward the eye
    vec3 smooth_normal;
    float bulge; // how far above it the curved surface is that its corners' normals describe
} facet;

// The surface in the axes of a map, whose Z runs away from the light.
struct MapPoint {
    vec3 position;
    vec3 normal;
    int first_row; // of its face, within the map
};

// The same in the atlas. Depths change by `depth_step` along the light over the width of a texel.
struct Receiver {
    vec2 texel;
    float layer;
    float depth, depth_step;
    vec2 slope; // of its depth
};
#endif
#pragma functions
#if FRAGMENT
void measure_facet() {
#if POINTS || LINES
    vec3 normal = dot(v_normal.xyz, v_normal.xyz) > 0.0 ? v_normal.xyz : surface.to_eye; // they span no plane
    facet.pixel_size = 1e-18;
#else
    vec3 across = dFdx(center_position), down = dFdy(center_position), normal = cross(across, down);
    facet.pixel_size = sqrt(min(dot(across, across), dot(down, down)) + 1e-36);
#endif
    // The way to the eye is free, so a step along it clears the surface and any that meets it.
#if MULTISAMPLED && !(POINTS || LINES)
    // Where a floor goes on under a wall, it can be shaded at a point that the wall hides.
    facet.clearance = surface.to_eye * min(sqrt(dot(across, across) + dot(down, down)), 5.0 * facet.pixel_size);
#else
    facet.clearance = surface.to_eye * (0.5 * facet.pixel_size);
#endif
    facet.normal = unit(dot(normal, surface.to_eye) < 0.0 ? -normal : normal);
#if HOST || SPRITE || POINTS || LINES || FACET_NORMALS
    facet.smooth_normal = facet.normal;
    facet.bulge = 0.0;
#else
    // The corners' tangent planes, blended (Hanika, "Hacking the shadow terminator").
    float side = dot(v_normal.xyz, facet.normal) < 0.0 ? -1.0 : 1.0;
    facet.smooth_normal = side * unit(v_normal.xyz);
    facet.bulge = max(side * inner(v_normal.w - dot(surface.position, v_normal.xyz)), 0.0);
#endif
}

// The weights of those of the four texels around a point that are in front of the receiver's plane.
// Places and depths are from the receiver's, here and below. No depth is less than an empty texel's.
vec4 weigh_blockers(Receiver receiver, vec2 offset, vec4 depths, float radius) {
    vec2 half_steps = 0.5 * vec2(receiver.slope.x + receiver.slope.y, receiver.slope.x - receiver.slope.y);
    vec4 own = dot(receiver.slope, offset) + vec4(-half_steps.y, half_steps.x, half_steps.y, -half_steps.x);
    vec4 sides = clamp(radius - abs(offset.xxyy + vec4(-0.5, 0.5, -0.5, 0.5)), 0.0, 1.0);
    return mix(vec4(0.0), sides.xyyx * sides.wwzz, greaterThan(depths, max(own, -receiver.depth)));
}

// Of four values around a point, in the order of textureGather.
vec2 slope_across(vec4 values) {
    vec2 diagonals = vec2(values.y - values.w, values.z - values.x);
    return 0.5 * vec2(diagonals.x + diagonals.y, diagonals.x - diagonals.y);
}

// Where a wall meets the surface, a filter would darken the lit side of the crease and let light
// through to the other. But the wall's plane tells the sides apart. Four of its texels give that,
// if the filter's blockers lie in it too.
float sharpen_crease(float lit, Receiver receiver, vec2 probe, vec4 depths, vec4 sums, float radius) {
    const float steepest_wall = 24.0;
    vec2 slope = slope_across(depths);
    float per_texel = receiver.depth_step + abs(slope.x) + abs(slope.y); // across that plane
    float behind = dot(depths, vec4(0.25)) - dot(slope, probe);
    float reach = radius * (per_texel + abs(receiver.slope.x) + abs(receiver.slope.y));
    bool is_crease = all(bvec3(abs(behind * sums.w + dot(slope, sums.xy) - sums.z) < 0.03 * per_texel * sums.w,
                               abs(behind) < reach, per_texel < steepest_wall * receiver.depth_step));
    return mix(lit, step(behind, 0.0), is_crease);
}

// The share of a square, 1 + softness texels wide, that no blocker covers. It reads four texels at a
// time. If they differ, one more turn of the loop probes the blocker, since lavapipe skips no branch.
float filter_shadow(Receiver receiver, float softness) {
    float scale = 1.0 / float(textureSize(shadow_atlas, 0).x);
    float radius = 1.0 + 0.5 * softness, area = (1.0 + softness) * (1.0 + softness);
    vec2 first = floor(receiver.texel + (1.5 - radius)), corner = first, offset;
    vec4 depths, sums = vec4(0.0); // of the blockers' places, depths and weights
    bool is_probe = false, has_more = true;
    WHILE (has_more) {
        offset = corner - receiver.texel;
        depths = textureGather(shadow_atlas, vec3(corner * scale, receiver.layer)) - receiver.depth;
        vec4 blockers = weigh_blockers(receiver, offset, depths, radius); // the probe is too far to weigh
        float weight = dot(blockers, vec4(1.0));
        sums += vec4(weight * offset + slope_across(blockers), dot(blockers, depths), weight);

        bvec2 goes_on = lessThan(offset, vec2(radius - 1.5));
        bool is_last = !any(goes_on), is_partial = all(bvec2(sums.w > 0.0, sums.w < 0.9999 * area));
        has_more = all(bvec2(!is_probe, !is_last || is_partial));
        is_probe = any(bvec2(is_probe, has_more && is_last));
        vec2 aside = 0.25 * abs(sums.yx);
        vec2 toward = vec2(greaterThan(sums.xy, aside)) - vec2(lessThanEqual(sums.xy, -aside));
        corner = is_probe ? floor(receiver.texel + 0.5 + toward * (radius + 1.5))
                 : goes_on.x ? corner + vec2(2.0, 0.0) : vec2(first.x, corner.y + 2.0);
    } END_WHILE (has_more)
    if (!is_probe)
        return float(sums.w == 0.0);
    return sharpen_crease(1.0 - sums.w * (1.0 / area), receiver, offset, depths, sums, radius);
}

MapPoint in_cube(vec3 point) {
    vec3 size = abs(point);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    point = axis == 0 ? point.yzx : axis == 1 ? point.zxy : point;
    vec3 normal = axis == 0 ? facet.normal.yzx : axis == 1 ? facet.normal.zxy : facet.normal;
    bool is_back = point.z < 0.0;
    return MapPoint(vec3(point.xy, abs(point.z)), vec3(normal.xy, is_back ? -normal.z : normal.z),
                    ROWS_PER_FACE * (2 * axis + int(is_back)));
}

MapPoint under_sun(vec3 point, vec3 direction) {
    vec3 across = normalize(cross(direction, abs(direction.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    mat3 axes = mat3(across, cross(direction, across), direction);
    return MapPoint(point * axes, facet.normal * axes, 0);
}

// `shadow` holds the light's first row, its softness and its bias. A sun has no position.
float find_shadow(bool is_sun, vec3 position, vec3 to_light, vec3 shadow) {
    float facing = dot(facet.normal, to_light);
#if SPRITE
    float side = facing < 0.0 ? -1.0 : 1.0, lit = 1.0; // a sprite is lit from either side
    vec3 place = surface.position + facet.clearance * max(side * shadow.z, 0.0);
#else
    // Near the terminator, a coarse mesh takes the shape that its normals describe, or its corners
    // would cast saw teeth. The sharpest setting does without that, as a ray tracer does.
    const float side = 1.0;
    float lit = shadow.y == 0.0 && facing < 0.0 ? 0.0 : 1.0;
    float grazing = mix(clamp(2.0 - 5.0 * max(facing, dot(facet.smooth_normal, to_light)), 0.0, 1.0), 1.0, facing < 0.0);
    vec3 place = surface.position + facet.clearance * shadow.z +
                 facet.smooth_normal * mix(0.0, facet.bulge * grazing, shadow.y > 0.0);
#endif
    MapPoint point = is_sun ? under_sun(place, -to_light) : in_cube(place - position);
    point.normal *= side;
    float divisor = mix(max(point.position.z, 1e-20), 1.0, is_sun), nearness = 1.0 / divisor;
    vec2 projected = point.position.xy * nearness;
    vec2 lift_way = mix(point.normal.xy - projected * point.normal.z, point.normal.xy, bvec2(is_sun));

    // Texels are held against the facet's own plane. Where that is too steep to trust, the point is
    // lifted off it instead, until no texel under the filter sees the facet in front of it.
    const float steepest = 3.0;
    float across = abs(point.normal.x) + abs(point.normal.y);
    float along = max(mix(-dot(point.normal, point.position) * nearness, -point.normal.z, is_sun), 0.0);
    float trusted = 1.0 / max(along, across / steepest + 1e-9);
    float lift_texels = (1.0 + 0.5 * shadow.y) * across * (1.0 - along * trusted) + 0.25;
    float rounding = 4e-7 * dot(abs(surface.position), vec3(1.0)) * nearness;
    float blur = shadow.y * divisor / facet.pixel_size;
    float depth_term = mix(nearness, point.position.z, is_sun); // a map's depths are linear in it
    vec2 tilt = point.normal.xy * -trusted;

    int first_row = int(shadow.x) + point.first_row, layer = 0;
#if !HOST
    [[dont_unroll]]
#endif
    do {
        // Of a sun: where three cascades end, and the depth at 0. Of a face: the centre of its
        // focus map, and half its side.
        vec4 header = fetch(shadow_maps, first_row);
        vec2 offset = abs(projected - header.xy);
        int choice = is_sun ? int(dot(step(header.xyz, vec3(outlook.depth)), vec3(1.0)))
                            : int(max(offset.x, offset.y) < header.z);
        // Its centre, texels a unit, and a sun's depth a unit or a face's near plane.
        vec4 crop = fetch(shadow_maps, first_row + 2 * choice + 1);
        // Its centre in the atlas, how far from that a look-up may go (in X, plus in Y as a fraction
        // of 4096), and the atlas's layer.
        vec4 tile = fetch(shadow_maps, first_row + 2 * choice + 2);

        // A tile that is not in use is all zeros, so no point falls in it.
        float per_texel = tile.z > 0.0 ? 1.0 / crop.z : 0.0, lift = shadow.z * (lift_texels + rounding * crop.z);
        vec2 texel = (projected - crop.xy) * crop.z + lift * lift_way;
        float depth = mix(0.0, header.w, is_sun) + depth_term * crop.w;
        float depth_step = mix(depth, -crop.w, is_sun) * per_texel;
        depth -= lift * point.normal.z * depth_step;
        // A blur narrower than a pixel hardly shows, so there it is left out.
        float softness = shadow.y * clamp(2.0 * blur * per_texel - 2.0, 0.0, 1.0);
        bool is_in_tile = all(lessThan(abs(texel), vec2(floor(tile.z), 4096.0 * fract(tile.z))));
        texel = is_in_tile ? texel : vec2(0.0); // lavapipe reads for idle lanes too, but this is cached
        if (is_in_tile)
            lit *= filter_shadow(Receiver(tile.xy + texel, tile.w, depth, depth_step, tilt * depth_step), softness);
        first_row += ROWS_PER_SHADOW_MAP;
    } while (moving_casters && ++layer < 2);
    return lit;
}
#endif
