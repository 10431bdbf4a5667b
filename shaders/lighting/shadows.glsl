// Looks a light's shadow up in the atlas. Point and spot lights have the faces of a cube, each with
// an optional focus map: a finer tile for the part near the camera. Directional lights have up to
// four cascades. Every light has one map of the static casters and one of the dynamic ones.
// src/render/shadows/fitting.h fits them.
#include "interface/specialization.glsl"
#include "lighting/shadow_filter.glsl"
#include "lighting/shadow_receiver.glsl"

#if SHADOWS && FRAGMENT && !SHOW_LIGHT_COUNT
const int ROWS_PER_FACE = ${ROWS_PER_FACE};
const int ROWS_PER_SHADOW_MAP = ${ROWS_PER_SHADOW_MAP};

// The receiver in light space, whose Z runs away from the light.
struct LightSpacePoint {
    vec3 position;
    vec3 normal;
    int first_row; // of its cube face, within the map's rows
};

LightSpacePoint to_cube_face(vec3 position, vec3 normal) {
    vec3 size = abs(position);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    position = axis == 0 ? position.yzx : axis == 1 ? position.zxy : position;
    normal = axis == 0 ? normal.yzx : axis == 1 ? normal.zxy : normal;
    bool is_negative = position.z < 0.0;
    return LightSpacePoint(vec3(position.xy, abs(position.z)), vec3(normal.xy, is_negative ? -normal.z : normal.z),
                           ROWS_PER_FACE * (2 * axis + int(is_negative)));
}

// sc_sun_axes makes the same axes.
LightSpacePoint to_sun_space(vec3 position, vec3 normal, vec3 direction) {
    vec3 across = normalize(cross(direction, abs(direction.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    mat3 axes = mat3(across, cross(direction, across), direction);
    return LightSpacePoint(position * axes, normal * axes, 0);
}

ShadowTile fetch_shadow_tile(int row) {
    ShadowTile tile;
#each ShadowTile
    tile.${name} = fetch_shadow_row(row + ${row}).${swizzle};
#end
    return tile;
}

// The fraction of the light that reaches the receiver. `shadow` holds the light's shadow_row,
// shadow_softness and shadow_bias, as in LightData.
float sample_shadow(const ShadowReceiver receiver, bool is_sun, vec3 light_position, vec3 L, vec3 shadow) {
    float softness = shadow.y, bias = shadow.z;
    float NgoL = dot(receiver.geometric_normal, L);
#if SPRITE
    float side = NgoL < 0.0 ? -1.0 : 1.0, visibility = 1.0; // a sprite is lit from either side
    vec3 position = receiver.position + receiver.view_bias * max(side * bias, 0.0);
#else
    // Near the terminator, a coarse mesh is offset to the shape that its normals describe, or its
    // edges would cast saw teeth. A softness of 0 does without that, as a ray tracer does.
    const float side = 1.0;
    float visibility = softness == 0.0 && NgoL < 0.0 ? 0.0 : 1.0;
    // The offset is whole below a cosine of 0.2, and fades out by 0.4.
    float NoL = dot(receiver.smooth_normal, L);
    float near_terminator = select(NgoL < 0.0, 1.0, saturate(2.0 - 5.0 * max(NgoL, NoL)));
    vec3 position = receiver.position + receiver.view_bias * bias +
                    receiver.smooth_normal * select(softness > 0.0, receiver.terminator_offset * near_terminator, 0.0);
#endif

    LightSpacePoint point = is_sun ? to_sun_space(position, receiver.geometric_normal, -L)
                                   : to_cube_face(position - light_position, receiver.geometric_normal);
    point.normal *= side;
    float w = select(is_sun, 1.0, max(point.position.z, 1e-20)), inv_w = 1.0 / w;
    vec2 projected = point.position.xy * inv_w;
    vec2 projected_normal = select(is_sun, point.normal.xy, point.normal.xy - projected * point.normal.z);
    float depth_term = select(is_sun, point.position.z, inv_w); // a map's depth is linear in this

    // Receiver-plane depth bias, up to a slope. Past that a normal offset takes over, which grows
    // until no texel under the filter has the receiver's own triangle in front of the point.
    const float max_slope = 3.0;
    float sine = abs(point.normal.x) + abs(point.normal.y);
    float cosine = max(select(is_sun, -point.normal.z, -dot(point.normal, point.position) * inv_w), 0.0);
    float slope_scale = 1.0 / max(cosine, sine / max_slope + 1e-9);
    vec2 slope = point.normal.xy * -slope_scale;
    float offset_texels = (1.0 + 0.5 * softness) * sine * (1.0 - cosine * slope_scale) + 0.25;
    float rounding_error = 4e-7 * dot(abs(receiver.position), vec3(1.0)) * inv_w; // of floats
    float blur_in_pixels = softness * w / receiver.pixel_size; // for one unit per texel

    // Once for each set of casters. All pixels take the same iterations, so no driver needs WHILE.
    int first_row = int(shadow.x) + point.first_row, caster_set = 0;
#if !HOST
    [[dont_unroll]]
#endif
    do {
        // A directional light's header has the ends of three cascades, and its depth at the origin.
        // A face's has the centre of its focus map, and half its size.
        vec4 header = fetch_shadow_row(first_row);
        vec2 from_focus = abs(projected - header.xy);
        int tile_index = is_sun ? int(dot(step(header.xyz, vec3(receiver.depth)), vec3(1.0)))
                                : int(max(from_focus.x, from_focus.y) < header.z);
        // A tile that is not in use is all zeros, so no point falls in it.
        ShadowTile tile = fetch_shadow_tile(first_row + 1 + 2 * tile_index);

        float texel_size = tile.extent > 0.0 ? 1.0 / tile.texels_per_unit : 0.0;
        float normal_offset = bias * (offset_texels + rounding_error * tile.texels_per_unit);
        vec2 texel = (projected - tile.center) * tile.texels_per_unit + normal_offset * projected_normal;
        float depth = select(is_sun, header.w, 0.0) + depth_term * tile.depth_scale;
        float depth_per_texel = select(is_sun, -tile.depth_scale, depth) * texel_size;
        depth -= normal_offset * point.normal.z * depth_per_texel;

        // A blur narrower than a pixel hardly shows, so it is faded out.
        float visible_softness = softness * saturate(2.0 * blur_in_pixels * texel_size - 2.0);
        bool is_in_tile = all(lessThan(abs(texel), vec2(floor(tile.extent), 4096.0 * fract(tile.extent))));
        texel = idle_lanes_to_zero(is_in_tile, texel);
        if (is_in_tile)
            visibility *= filter_shadow(ReceiverPlane(tile.atlas_center + texel, tile.layer, depth, depth_per_texel,
                                                      slope * depth_per_texel), visible_softness);
        first_row += ROWS_PER_SHADOW_MAP;
    } while (moving_casters && ++caster_set < 2);
    return visibility;
}
#else
// This shader only tells the lights that cast shadows from the others.
float sample_shadow(const ShadowReceiver receiver, bool is_sun, vec3 light_position, vec3 L, vec3 shadow) {
    return 1.0;
}
#endif
