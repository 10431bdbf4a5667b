#include "scene/animation/playback.h"

#include "base/maths/quaternion.h"

static const sconce_playback *playback_of(const sc_animator *animator, int layer) {
    return layer == 0 ? &animator->desc.playback : &animator->desc.second;
}

static float time_in_clip(const sconce_scene *scene, const sconce_playback *playback) {
    const double duration =
        playback->clip.id ? SC_ITEM(const sc_clip, scene, playback->clip)->duration : 0;
    if (duration == 0)
        return 0;
    const double time = playback->offset + (scene->time - playback->start) * playback->speed;
    return (float)(playback->loop ? time - duration * floor(time / duration)
                                  : fmin(fmax(time, 0), duration));
}

bool sc_advance_animator(const sconce_scene *scene, sc_animator *animator) {
    bool has_changed = false;
    for (int layer = 0; layer < 2; layer++) {
        const float time = time_in_clip(scene, playback_of(animator, layer));
        has_changed |= time != animator->times[layer];
        animator->times[layer] = time;
    }
    return has_changed;
}

sc_node_tracks sc_tracks_of(const sconce_scene *scene, const sc_node *node) {
    sc_node_tracks tracks = {0};
    if (!node->animator)
        return tracks;
    const sc_animator *animator = sc_item_at(scene, node->animator);
    for (int layer = 0; layer < 2; layer++) {
        const sconce_clip handle = playback_of(animator, layer)->clip;
        const sc_clip *clip = handle.id ? SC_ITEM(const sc_clip, scene, handle) : NULL;
        if (!clip || node->target + 1 >= clip->first_tracks.count)
            continue;
        tracks.first[layer] = clip->desc.tracks + clip->first_tracks.items[node->target];
        tracks.end[layer] = clip->desc.tracks + clip->first_tracks.items[node->target + 1];
        if (tracks.first[layer] != tracks.end[layer])
            tracks.animator = animator;
    }
    return tracks;
}

/* The index of the last key at or before `time`; 0 if there is none. */
static uint32_t key_before(const sconce_track *track, float time) {
    uint32_t low = 0;
    for (uint32_t span = track->key_count; span > 1; span -= span / 2)
        if (track->times[low + span / 2] <= time)
            low += span / 2;
    return low;
}

/* Cubic Hermite spline. As in glTF, a key is an in-tangent, a value and an out-tangent. The next
 * key follows `key` in memory. */
static void evaluate_spline(const float *key, size_t components, float t, float span, float *values,
                            uint32_t count) {
    const float rest = 1 - t, ease = t * t * (3 - 2 * t);
    const float *from = key + components, *out_tangent = key + 2 * components;
    const float *in_tangent = key + 3 * components, *to = key + 4 * components;
    for (uint32_t i = 0; i < count; i++)
        values[i] = from[i] + (to[i] - from[i]) * ease +
                    span * t * rest * (out_tangent[i] * rest - in_tangent[i] * t);
}

/* `count` is at most the track's components. */
static void sample(const sconce_track *track, float time, float *values, uint32_t count) {
    const bool is_cubic = track->interpolation == SCONCE_INTERPOLATION_CUBIC;
    const size_t components = track->components;
    const uint32_t key = key_before(track, time);
    const float *from = track->values + key * components * (is_cubic ? 3 : 1);
    if (key + 1 == track->key_count || time <= track->times[key] ||
        track->interpolation == SCONCE_INTERPOLATION_STEP) {
        memcpy(values, from + (is_cubic ? components : 0), count * sizeof *values);
        return;
    }
    const float span = track->times[key + 1] - track->times[key];
    const float t = (time - track->times[key]) / span;
    if (is_cubic) {
        evaluate_spline(from, components, t, span, values, count);
    } else if (track->channel == SCONCE_CHANNEL_ORIENTATION) {
        const bool is_slerp = track->interpolation == SCONCE_INTERPOLATION_SPHERICAL;
        const vec4s a = sc_load4(from), b = sc_load4(from + components);
        const vec4s rotation = is_slerp ? sc_slerp(a, b, t) : sc_nlerp(a, b, t);
        memcpy(values, &rotation, sizeof rotation);
    } else {
        for (uint32_t i = 0; i < count; i++)
            values[i] = from[i] + (from[components + i] - from[i]) * t;
    }
}

static void apply_clip(const sc_node_tracks *tracks, int layer, sconce_channel channel,
                       float *values, uint32_t count) {
    for (const sconce_track *track = tracks->first[layer]; track != tracks->end[layer]; track++)
        if (track->channel == channel)
            sample(track, tracks->animator->times[layer], values, SC_MIN(count, track->components));
}

static void blend_clips(const sc_node_tracks *tracks, sconce_channel channel, float *values,
                        uint32_t count) {
    const float blend = tracks->animator->desc.blend;
    float second[SCONCE_MAX_MORPH_TARGETS];
    memcpy(second, values, count * sizeof *values);
    apply_clip(tracks, 0, channel, values, count);
    apply_clip(tracks, 1, channel, second, count);
    if (channel == SCONCE_CHANNEL_ORIENTATION) {
        const vec4s rotation = sc_slerp(sc_unit_quaternion(sc_load4(values)),
                                        sc_unit_quaternion(sc_load4(second)), blend);
        memcpy(values, &rotation, sizeof rotation);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        values[i] += (second[i] - values[i]) * blend;
}

void sc_apply_tracks(const sc_node_tracks *tracks, sconce_channel channel, float *values,
                     uint32_t count) {
    if (!tracks->animator)
        return;
    const float blend = tracks->animator->desc.blend;
    if (blend == 0 || blend == 1)
        apply_clip(tracks, blend == 1, channel, values, count);
    else
        blend_clips(tracks, channel, values, count);
}

void sc_pose_of(const sconce_scene *scene, const sc_object *object, sc_pose *pose) {
    const sconce_object_desc *desc = &object->desc;
    const sconce_mesh_desc *mesh = &sc_mesh_of(scene, object)->desc;
    pose->palette =
        sc_is_skinned(scene, object) ? SC_ITEM(const sc_skin, scene, desc->skin)->palette : NULL;
    for (uint32_t i = 0; i < mesh->morph_target_count; i++)
        pose->weights[i] =
            i < desc->morph_weight_count ? desc->morph_weights[i] : mesh->morph_targets[i].weight;
    const sc_node_tracks tracks = sc_tracks_of(scene, &object->node);
    sc_apply_tracks(&tracks, SCONCE_CHANNEL_WEIGHTS, pose->weights, mesh->morph_target_count);
}
