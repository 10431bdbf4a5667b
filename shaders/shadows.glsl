// Looks lights' shadows up in the atlas. src/render/shadows/fitting.h describes the maps.
#pragma declarations
#if VERTEX
// Shadows are found per pixel. This stage only keeps the shadowed lights apart.
#define find_shadow(is_sun, source, shadow) 1.0
#else
TABLE(6, shadow_maps);
layout(set = 0, binding = 7) uniform sampler2DArrayShadow shadow_atlas;
const int ROWS_PER_FACE = 5, ROWS_PER_SHADOW_MAP = 30;

vec3 facet; // the triangle's own normal: unlike the shading normal, it says where the surface lies
float pixel_size; // in the world
#endif
#pragma functions
#if FRAGMENT
void measure_facet() {
#if POINTS || LINES
    vec3 normal = dot(v_normal, v_normal) > 0.0 ? v_normal : v_to_eye.xyz; // they span no plane
    pixel_size = 1e-18;
#else
    vec3 across = dFdx(v_position), down = dFdy(v_position), normal = cross(across, down);
    pixel_size = sqrt(min(dot(across, across), dot(down, down)) + 1e-36);
#endif
    facet = unit(dot(normal, v_to_eye.xyz) < 0.0 ? -normal : normal);
}

// A square of taps at most a texel apart, each of which the sampler blends from four comparisons.
float filter_shadow(vec2 texel, float atlas_layer, float depth, float softness) {
    float scale = 1.0 / float(textureSize(shadow_atlas, 0).x);
    float steps = ceil(softness), spacing = scale * softness / max(steps, 1.0);
    vec2 corner = (texel - 0.5 * softness) * scale, tap = vec2(0.0);
    float lit = 0.0;
    WHILE (tap.y <= steps) {
        // With gradients, since neighbouring pixels may not come here. There is no form with a level.
        lit += textureGrad(shadow_atlas, vec4(corner + tap * spacing, atlas_layer, depth), vec2(0.0), vec2(0.0));
        tap = tap.x < steps ? vec2(tap.x + 1.0, tap.y) : vec2(0.0, tap.y + 1.0);
    } END_WHILE (tap.y <= steps)
    return lit / ((steps + 1.0) * (steps + 1.0));
}

// The surface in the axes of a map, whose Z runs away from the light.
struct MapPoint {
    vec3 position;
    vec3 normal;
    int first_row; // of its face, within the map
};

MapPoint in_cube(vec3 center) {
    vec3 point = surface.position - center, size = abs(point);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    point = axis == 0 ? point.yzx : axis == 1 ? point.zxy : point;
    vec3 normal = axis == 0 ? facet.yzx : axis == 1 ? facet.zxy : facet;
    bool is_back = point.z < 0.0;
    return MapPoint(vec3(point.xy, abs(point.z)), vec3(normal.xy, is_back ? -normal.z : normal.z),
                    ROWS_PER_FACE * (2 * axis + int(is_back)));
}

MapPoint under_sun(vec3 direction) {
    vec3 across = normalize(cross(direction, abs(direction.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    mat3 axes = mat3(across, cross(direction, across), direction);
    return MapPoint(surface.position * axes, facet * axes, 0);
}

// `source` is a sun's direction or another light's position. `shadow` holds the light's first row,
// its softness and its bias.
float find_shadow(bool is_sun, vec3 source, vec3 shadow) {
    MapPoint point = is_sun ? under_sun(source) : in_cube(source);
    bool is_turned_away = (is_sun ? point.normal.z : dot(point.normal, point.position)) > 0.0;
#if SPRITE
    point.normal *= is_turned_away ? -1.0 : 1.0; // a sprite is lit from either side
    float lit = 1.0;
#else
    // The lift below lets light graze a triangle that is just turned away, which rounds coarse
    // meshes off. The sharpest setting does without that, as a ray tracer does.
    float lit = shadow.y == 0.0 && is_turned_away ? 0.0 : 1.0;
#endif

    // Lifted this far off its facet, no texel under the filter sees the facet in front of the point.
    float lift_texels = (1.0 + 0.5 * shadow.y) * (abs(point.normal.x) + abs(point.normal.y)) + 0.25;
    float rounding = 4e-7 * dot(abs(surface.position), vec3(1.0));
    float divisor = is_sun ? 1.0 : max(point.position.z, 1e-20);

    int first_row = int(shadow.x) + point.first_row, layer = 0;
    do {
        // Of a sun: where three cascades end, and the depth at 0. Of a face: the centre of its
        // focus map, and half its side.
        vec4 header = is_sun || any_focus_map ? fetch(shadow_maps, first_row) : vec4(0.0);
        vec2 offset = abs(point.position.xy / divisor - header.xy);
        int choice = is_sun ? int(dot(step(header.xyz, vec3(v_to_eye.w)), vec3(1.0)))
                            : int(any_focus_map && max(offset.x, offset.y) < header.z);
        // Its centre, texels a unit, and a sun's depth a unit or a face's near plane.
        vec4 crop = fetch(shadow_maps, first_row + 2 * choice + 1);
        // Its centre in the atlas, how far from that a look-up may go, and the atlas's layer.
        vec4 tile = fetch(shadow_maps, first_row + 2 * choice + 2);

        // A tile that is not in use is all zeros, so no point falls in it.
        float texel_size = tile.z > 0.0 ? divisor / crop.z : 0.0;
        float lift = shadow.z * (lift_texels * texel_size + rounding);
        vec3 lifted = point.position + point.normal * lift;
        vec3 projected = is_sun ? vec3(lifted.xy, max(header.w + lifted.z * crop.w, 0.0))
                                : vec3(lifted.xy, crop.w) * (1.0 / max(lifted.z, 1e-20));
        vec2 texel = (projected.xy - crop.xy) * crop.z;
        // A blur narrower than a pixel hardly shows, so there one tap does.
        float softness = shadow.y * clamp(2.0 * (shadow.y * texel_size / pixel_size - 1.0), 0.0, 1.0);
        if (abs(texel.x) < tile.z && abs(texel.y) < tile.z)
            lit *= filter_shadow(tile.xy + texel, tile.w, projected.z, softness);
        first_row += ROWS_PER_SHADOW_MAP;
    } while (moving_casters && ++layer < 2);
    return lit;
}
#endif
