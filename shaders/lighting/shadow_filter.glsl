// Percentage-closer filtering with a receiver-plane depth bias. In a shadow map a greater depth is
// nearer to the light. Offsets and depths here are relative to the receiver's own.
#include "common/control_flow.glsl"

// The receiver, in the atlas.
struct ReceiverPlane {
    vec2 texel;
    float layer;
    float depth;
    float depth_per_texel; // how the depth changes along the light, over the width of a texel
    vec2 slope;            // of the depth, per texel
};

// The filter's weights of those of four gathered texels that are in front of the receiver's plane.
// An empty texel has the depth 0, and blocks nothing.
vec4 weigh_blockers(ReceiverPlane plane, vec2 offset, vec4 depths, float radius) {
    vec2 half_steps = 0.5 * vec2(plane.slope.x + plane.slope.y, plane.slope.x - plane.slope.y);
    vec4 plane_depths = dot(plane.slope, offset) + vec4(-half_steps.y, half_steps.x, half_steps.y, -half_steps.x);
    vec4 weights = clamp(radius - abs(offset.xxyy + vec4(-0.5, 0.5, -0.5, 0.5)), 0.0, 1.0);
    return mix(vec4(0.0), weights.xyyx * weights.wwzz, greaterThan(depths, max(plane_depths, -plane.depth)));
}

// Of four values in the order of textureGather.
vec2 gather_gradient(vec4 values) {
    vec2 diagonals = vec2(values.y - values.w, values.z - values.x);
    return 0.5 * vec2(diagonals.x + diagonals.y, diagonals.x - diagonals.y);
}

// Where a wall meets the receiver, PCF would darken the lit side of the crease and leak light to the
// other. Four texels of the wall give its plane, which tells the two sides apart, if the filter's
// blockers lie in that plane too.
float sharpen_crease(float visibility, ReceiverPlane plane, vec2 probe, vec4 depths, vec4 sums, float radius) {
    const float max_wall_slope = 24.0;
    vec2 slope = gather_gradient(depths);
    float tolerance = plane.depth_per_texel + abs(slope.x) + abs(slope.y);
    float wall_depth = dot(depths, vec4(0.25)) - dot(slope, probe); // at the receiver
    float max_wall_depth = radius * (tolerance + abs(plane.slope.x) + abs(plane.slope.y));
    bool blockers_are_coplanar = abs(wall_depth * sums.w + dot(slope, sums.xy) - sums.z) < 0.03 * tolerance * sums.w;
    bool is_crease = all(bvec3(blockers_are_coplanar, abs(wall_depth) < max_wall_depth,
                               tolerance < max_wall_slope * plane.depth_per_texel));
    return select(is_crease, step(wall_depth, 0.0), visibility);
}

// The fraction of a box, 1 + softness texels wide, that no blocker covers. In a penumbra, one more
// iteration gathers four texels toward the blockers, to probe for a crease.
float filter_shadow(ReceiverPlane plane, float softness) {
    float texel_size = 1.0 / float(textureSize(shadow_atlas, 0).x);
    float radius = 1.0 + 0.5 * softness, area = (1.0 + softness) * (1.0 + softness);
    vec2 first = floor(plane.texel + (1.5 - radius)), corner = first, offset;
    vec4 depths, sums = vec4(0.0); // of the blockers: weighted offsets and depths, and weights
    bool is_probe = false, has_more = true;
    WHILE (has_more) {
        offset = corner - plane.texel;
        depths = textureGather(shadow_atlas, vec3(corner * texel_size, plane.layer)) - plane.depth;
        vec4 blockers = weigh_blockers(plane, offset, depths, radius); // the probe is too far to weigh
        float weight = dot(blockers, vec4(1.0));
        sums += vec4(weight * offset + gather_gradient(blockers), dot(blockers, depths), weight);

        bvec2 continues = lessThan(offset, vec2(radius - 1.5));
        bool is_last = !any(continues), has_blockers = sums.w > 0.0, has_gaps = sums.w < 0.9999 * area;
        bool is_penumbra = has_blockers && has_gaps, is_unfinished = !is_last || is_penumbra;
        has_more = !is_probe && is_unfinished;
        bool starts_probe = has_more && is_last;
        is_probe = is_probe || starts_probe;
        vec2 dead_zone = 0.25 * abs(sums.yx);
        vec2 to_blockers = vec2(greaterThan(sums.xy, dead_zone)) - vec2(lessThanEqual(sums.xy, -dead_zone));
        corner = is_probe ? floor(plane.texel + 0.5 + to_blockers * (radius + 1.5))
                 : continues.x ? corner + vec2(2.0, 0.0) : vec2(first.x, corner.y + 2.0);
    } END_WHILE (has_more)
    if (!is_probe)
        return float(sums.w == 0.0);
    return sharpen_crease(1.0 - sums.w * (1.0 / area), plane, offset, depths, sums, radius);
}
