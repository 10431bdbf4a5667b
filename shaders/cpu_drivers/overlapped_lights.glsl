// For CPU drivers only; the loops in lighting/direct.glsl are complete without these.
//
// A processor idles through each light's square root and division, unless it has the next light's
// to work on. So these take several lights in a straight line.

// Takes as many uniform lights as there were when the pipeline was built, and returns that number.
// The pipeline stays right for any other count.
int add_unrolled_lights(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver, int count) {
    if (unrolled_lights > 0) { // Mesa keeps a loop with no iterations if it holds a shadow's loops
#if TEXEL_LIGHTS
        LightData lights[unrolled_lights + 1]; // fetched first, since each fetch is a function call
        [[unroll]] for (int i = 0; i < unrolled_lights; i++)
            lights[i] = fetch_uniform_light(i);
#endif
        [[unroll]] for (int i = 0; i < unrolled_lights; i++) {
            if (i < count)
#if TEXEL_LIGHTS
                add_buffered_light(sum, point, receiver, lights[i]);
#else
                add_buffered_light(sum, point, receiver, fetch_uniform_light(i));
#endif
        }
    }
    return unrolled_lights;
}

// Takes a cluster's whole list two lights at a time, and leaves `entry` at its end. It takes nothing
// where a shadow look-up makes a light's code long; any_shadow is a constant, so only the start tests it.
void add_paired_lights(inout LightSum sum, const ShadingPoint point, const ShadowReceiver receiver, int word,
                       inout int entry) {
    WHILE (!any_shadow && has_next_light(entry)) {
        int pair = fetch_cluster_word(word++);
        bool has_second = has_next_light(pair);
        entry = has_second ? pair >> 16 : pair;
        LightData first = fetch_clustered_light(light_index(pair));
        LightData second = fetch_clustered_light(light_index(entry));
        add_buffered_light(sum, point, receiver, first);
        if (has_second)
            add_buffered_light(sum, point, receiver, second);
    } END_WHILE (has_next_light(entry))
    entry = any_shadow ? entry : 0; // which lets the compiler drop the loop that follows
}
