// The lights that are not baked: those that reach far in a uniform buffer, the others in clusters.
#pragma declarations
const int LIGHT_POSITION_ROW = 0, LIGHT_COLOR_ROW = 1, LIGHT_SPECULAR_ROW = 2;
const int LIGHT_ATTENUATION_ROW = 3, LIGHT_DIRECTION_ROW = 4, LIGHT_CONE_ROW = 5;
const int LIGHT_ROWS = 6, MAX_UNIFORM_LIGHTS = 128, MAX_BAKED_LIGHTS = 32;
const float DIRECTIONAL = 1.0, SPOT = 2.0;

#if TEXEL_LIGHTS
layout(set = 0, binding = 1) uniform samplerBuffer uniform_lights;
#define uniform_row(index) texelFetch(uniform_lights, index)
#else
layout(set = 0, binding = 1, std140) uniform UniformLights {
    vec4 rows[(MAX_UNIFORM_LIGHTS + MAX_BAKED_LIGHTS) * LIGHT_ROWS]; // the baked ones are for hosts
} uniform_lights;
#define uniform_row(index) uniform_lights.rows[index]
#endif

TABLE(4, clustered_lights);
#if TEXEL_TABLES
layout(set = 0, binding = 5) uniform isamplerBuffer clusters;
#define cluster_word(index) texelFetch(clusters, index).x
#else
layout(set = 0, binding = 5, std430) readonly buffer Clusters { int words[]; } clusters;
#define cluster_word(index) clusters.words[index]
#endif
// What every light needs.
struct BufferedLight {
    int index;
    vec4 position, color;
};
#pragma functions
vec4 light_row(bool clustered, int light, int row) {
    row += LIGHT_ROWS * light;
    return clustered ? fetch(clustered_lights, row) : uniform_row(row);
}

BufferedLight read_light(bool clustered, int light) {
    return BufferedLight(light, light_row(clustered, light, LIGHT_POSITION_ROW), light_row(clustered, light, LIGHT_COLOR_ROW));
}

// Another row is read only where a constant says that some light needs it.
void add_buffered_light(bool clustered, BufferedLight read) {
    int light = read.index;
    vec4 position = read.position, color = read.color;
    vec3 specular = any_own_specular ? light_row(clustered, light, LIGHT_SPECULAR_ROW).rgb : color.rgb;
    vec3 attenuation = any_attenuation ? light_row(clustered, light, LIGHT_ATTENUATION_ROW).xyz
                                       : vec3(0.0, 0.0, 1.0);
    vec3 direction = any_spot || any_directional ? light_row(clustered, light, LIGHT_DIRECTION_ROW).xyz
                                                 : vec3(0.0);
    bool is_sun = any_directional && color.w == DIRECTIONAL;

    Incidence incident = point_incidence(position.xyz, attenuation, any_range ? position.w : 0.0);
    if (any_spot && color.w == SPOT)
        incident = spot_incidence(incident, direction, light_row(clustered, light, LIGHT_CONE_ROW));
    if (is_sun)
        incident = sun_incidence(direction);

    float lit = NO_SHADOW;
#if SHADOWS
    if (any_shadow && shines_on_surface(incident)) {
        vec3 shadow = vec3(light_row(clustered, light, LIGHT_SPECULAR_ROW).w,
                           light_row(clustered, light, LIGHT_ATTENUATION_ROW).w,
                           light_row(clustered, light, LIGHT_DIRECTION_ROW).w);
        if (shadow.x >= 0.0)
            lit = find_shadow(is_sun, position.xyz, incident.direction, shadow);
    }
#endif
    add_light(incident, color.rgb, specular, lit);
}

// Where the surface's list of lights starts; 0 if it is empty.
int find_cluster() {
    vec4 shape = outlook.grid_shape, place = place_in_grid(surface.position);
#if SPRITE
    float first_cell = shape.w, slices_per_doubling = 0.0;
#else
    float first_cell = 1.0, slices_per_doubling = shape.w;
#endif
    vec3 cell = vec3(place.xy / max(place.z, 1e-20), log2(max(place.w, 1.0)) * slices_per_doubling);
#if VERTEX
    if (place.z <= 0.0 || place.w < 1.0 || cell != clamp(cell, vec3(0.0), shape.xyz))
        return cluster_word(0); // outside the grid: the list of all lights
#endif
    cell = floor(clamp(cell, vec3(0.0), shape.xyz - 1.0));
    return cluster_word(int(first_cell + cell.x + shape.x * (cell.y + shape.y * cell.z)));
}
#pragma main
#if HOST
int uniform_light = 0, uniform_light_count = is_bake_current() ? view.light_counts.y : view.light_counts.x;
#else
int uniform_light = 0, uniform_light_count = any_uniform_light ? view.uniform_light_count : 0;
// As many as there were when the pipeline was built. It stays right for any other number.
if (unrolled_lights > 0) { // Mesa keeps a loop of no turns if it holds a shadow's loops
#if TEXEL_LIGHTS
    BufferedLight unrolled[unrolled_lights + 1]; // read first, since each fetch is a call
    [[unroll]] for (int i = 0; i < unrolled_lights; i++)
        unrolled[i] = read_light(false, i);
#define unrolled_light(index) unrolled[index]
#else
#define unrolled_light(index) read_light(false, index)
#endif
    [[unroll]] for (; uniform_light < unrolled_lights; uniform_light++) {
        if (uniform_light < uniform_light_count)
            add_buffered_light(false, unrolled_light(uniform_light));
    }
}
#endif
WHILE (uniform_light < uniform_light_count) {
    add_buffered_light(false, read_light(false, uniform_light++));
} END_WHILE (uniform_light < uniform_light_count)

// src/render/lights/clusters.h describes the lists.
int next_word = any_clustered_light ? find_cluster() : 0;
int entries = int(next_word != 0);
#if PAIRED_LIGHTS
// A processor would idle through each light's root and division, so it gets two lights at a time,
// unless a shadow's look-up makes their code long.
WHILE (!any_shadow && (entries & 1) == 1) {
    int pair = cluster_word(next_word++);
    bool has_second = (pair & 1) == 1;
    entries = has_second ? pair >> 16 : pair;
    BufferedLight first = read_light(true, pair >> 1 & 0x7FFF), second = read_light(true, entries >> 1 & 0x7FFF);
    add_buffered_light(true, first);
    if (has_second)
        add_buffered_light(true, second);
} END_WHILE ((entries & 1) == 1)
entries = any_shadow ? entries : 0;
#endif
int next_entry = 2 * next_word;
WHILE ((entries & 1) == 1) {
    entries = cluster_word(next_entry >> 1) >> (next_entry << 4 & 16);
    next_entry++;
    add_buffered_light(true, read_light(true, entries >> 1 & 0x7FFF));
} END_WHILE ((entries & 1) == 1)
