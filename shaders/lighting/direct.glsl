// Direct light. A light is baked into specialization constants, or listed in a uniform buffer, or
// culled into clusters; the picture is the same.
#include "lighting/baked_lights.glsl"
#include "lighting/buffered_light.glsl"
#include "lighting/clusters.glsl"
#if OVERLAPPED_LIGHTS
#include "cpu_drivers/overlapped_lights.glsl"
#endif

int uniform_light_count() {
#if HOST
    return is_bake_current() ? view.host.unbaked_light_count : view.host.light_count;
#else
    return any_uniform_light ? view.uniform_light_count : 0;
#endif
}

void add_uniform_lights(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver) {
    int next = 0, count = uniform_light_count();
#if OVERLAPPED_LIGHTS
    next = add_unrolled_lights(sum, point, receiver, count);
#endif
    WHILE (next < count) {
        add_buffered_light(sum, point, receiver, fetch_uniform_light(next++));
    } END_WHILE (next < count)
}

void add_clustered_lights(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver) {
    int first_word = any_clustered_light ? find_cluster(point) : 0;
    int entry = int(first_word != 0);
#if OVERLAPPED_LIGHTS
    add_paired_lights(sum, point, receiver, first_word, entry);
#endif
    int next = 2 * first_word;
    WHILE (has_next_light(entry)) {
        entry = fetch_cluster_entry(next++);
        add_buffered_light(sum, point, receiver, fetch_clustered_light(light_index(entry)));
    } END_WHILE (has_next_light(entry))
}

LightSum sum_lights(const ShadingPoint point) {
    ShadowReceiver receiver = make_shadow_receiver(point);
    LightSum sum = EMPTY_SUM;
    add_baked_lights(sum, point, receiver);
    add_uniform_lights(sum, point, receiver);
    add_clustered_lights(sum, point, receiver);
    return sum;
}
