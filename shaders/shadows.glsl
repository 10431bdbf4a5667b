// Looks lights' shadows up in the atlas. src/render/shadow_fit.h describes the maps.
#pragma declarations
#if VERTEX
// Shadows are found per pixel. This stage only keeps the shadowed lights apart.
#define cube_shadow(position, shadow) 1.0
#define sun_shadow(direction, shadow) 1.0
#else
TABLE(6, shadow_maps);
layout(set = 0, binding = 7) uniform sampler2DArrayShadow shadow_atlas;
const int ROWS_PER_FACE = 5, ROWS_PER_SHADOW_LAYER = 6 * ROWS_PER_FACE;

vec3 facet; // the triangle's own normal: unlike the shading normal, it says where the surface lies
#endif
#pragma functions
#if FRAGMENT
vec3 facing(vec3 normal, vec3 toward) {
    return unit(dot(normal, toward) < 0.0 ? -normal : normal);
}

// How far to lift a point off its facet so that no texel under the filter sees the facet in front
// of it. `normal` is in the map's axes; `shadow` holds the first row, the softness and the bias.
vec3 lift(vec3 normal, float texel, vec3 shadow) {
    float reach = 1.0 + 0.5 * shadow.y;
    float rounding = 4e-7 * dot(abs(surface.position), vec3(1.0));
    return normal * (shadow.z * (texel * (reach * (abs(normal.x) + abs(normal.y)) + 0.25) + rounding));
}

// `tile` holds its centre in the atlas, how far from it a look-up may go, and the atlas's layer.
float filter_shadow(vec4 tile, vec2 texel, float depth, float softness) {
    float scale = 1.0 / float(textureSize(shadow_atlas, 0).x);
    vec2 corner = (tile.xy + texel - 0.5 * softness) * scale;
    int steps = soft_shadows ? int(ceil(softness)) : 1;
    float spacing = scale * softness / float(max(steps, 1));
    float lit = 0.0;
    for (int y = 0; y <= steps; y++)
        for (int x = 0; x <= steps; x++) // the atlas has one level, so the derivatives do not matter
            lit += texture(shadow_atlas, vec4(corner + vec2(x, y) * spacing, tile.w, depth));
    return lit / float((steps + 1) * (steps + 1));
}

bool within(vec2 texel, vec4 tile) {
    return max(abs(texel.x), abs(texel.y)) < tile.z;
}

// Of a point or a spot light, from the face of a cube around it.
float cube_shadow(vec3 position, vec3 shadow) {
    vec3 point = surface.position - position;
#if SPRITE
    vec3 normal = facing(facet, -point); // a sprite is lit from either side
#else
    vec3 normal = facet;
#endif
    vec3 size = abs(point);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    point = axis == 0 ? point.yzx : axis == 1 ? point.zxy : point;
    normal = axis == 0 ? normal.yzx : axis == 1 ? normal.zxy : normal;
    int first_row = int(shadow.x) + ROWS_PER_FACE * (2 * axis + (point.z < 0.0 ? 1 : 0));
    normal.z *= sign(point.z);
    point.z = abs(point.z);

    float lit = 1.0;
    for (int layer = 0; layer < (moving_casters ? 2 : 1); layer++, first_row += ROWS_PER_SHADOW_LAYER) {
        int row = first_row;
        if (any_backdrop) {
            vec3 close_up = fetch(shadow_maps, first_row + 4).xyz; // its centre and half its side
            vec2 offset = abs(point.xy / point.z - close_up.xy);
            row += max(offset.x, offset.y) < close_up.z ? 2 : 0;
        }
        vec4 crop = fetch(shadow_maps, row); // centre, texels a unit, near plane
        vec4 tile = fetch(shadow_maps, row + 1);
        vec3 lifted = point + lift(normal, point.z / crop.z, shadow);
        vec3 projected = vec3(lifted.xy, crop.w) * (1.0 / lifted.z);
        vec2 texel = (projected.xy - crop.xy) * crop.z;
        if (within(texel, tile))
            lit *= filter_shadow(tile, texel, projected.z, shadow.y);
    }
    return lit;
}

// Of a directional light, from the cascade for the point's depth in the view.
float sun_shadow(vec3 direction, vec3 shadow) {
    vec3 across = normalize(cross(direction, abs(direction.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
    mat3 axes = mat3(across, cross(direction, across), direction);
    vec3 point = surface.position * axes;
#if SPRITE
    vec3 normal = facing(facet, -direction) * axes;
#else
    vec3 normal = facet * axes;
#endif

    float lit = 1.0;
    int first_row = int(shadow.x);
    for (int layer = 0; layer < (moving_casters ? 2 : 1); layer++, first_row += ROWS_PER_SHADOW_LAYER) {
        vec4 header = fetch(shadow_maps, first_row); // where three cascades end, and the depth at 0
        int row = first_row + 1 + 2 * int(dot(step(header.xyz, vec3(v_to_eye.w)), vec3(1.0)));
        vec4 crop = fetch(shadow_maps, row); // centre, texels a unit, depth a unit
        vec4 tile = fetch(shadow_maps, row + 1);
        vec3 lifted = point + lift(normal, 1.0 / crop.z, shadow);
        vec2 texel = (lifted.xy - crop.xy) * crop.z;
        if (within(texel, tile))
            lit *= filter_shadow(tile, texel, max(header.w + lifted.z * crop.w, 0.0), shadow.y);
    }
    return lit;
}
#endif
