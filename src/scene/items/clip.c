#include "base/maths/quaternion.h"
#include "scene/check.h"
#include "scene/items/items.h"

static size_t values_per_key(const sconce_track *track) {
    return track->interpolation == SCONCE_INTERPOLATION_CUBIC ? 3 : 1;
}

static size_t count_floats(const sconce_track *track) {
    return values_per_key(track) * track->key_count * track->components;
}

static sconce_result check_components(const sconce_track *desc) {
    const char *what = "track";
    uint32_t wanted = 3;
    if (desc->channel == SCONCE_CHANNEL_WEIGHTS)
        return sc_check_count(what, "components", desc->components, 1, SCONCE_MAX_MORPH_TARGETS);
    if (desc->channel == SCONCE_CHANNEL_ORIENTATION)
        wanted = 4;
    if (desc->channel == SCONCE_CHANNEL_INTENSITY || desc->channel == SCONCE_CHANNEL_FOV)
        wanted = 1;
    SC_REQUIRE_FIELD(desc->components == wanted, what, "components",
                     "is %u, but this channel has %u", desc->components, wanted);
    return SCONCE_OK;
}

static sconce_result check_track(const sconce_track *desc) {
    const char *what = "track";
    SC_CHECK_COUNT(target, 0, SCONCE_MAX_TRACKS - 1);
    SC_CHECK_ENUM(channel, SCONCE_CHANNEL_FOV);
    SC_CHECK_ENUM(interpolation, SCONCE_INTERPOLATION_CUBIC);
    SC_TRY(check_components(desc));
    SC_CHECK_COUNT(key_count, 1, SCONCE_MAX_TRACK_KEYS);
    SC_REQUIRE_FIELD(desc->times, what, "times", "is NULL");
    SC_REQUIRE_FIELD(desc->values, what, "values", "is NULL");
    SC_TRY(sc_check_numbers(what, "times", desc->times, desc->key_count, 0, SC_LARGEST));
    for (uint32_t i = 1; i < desc->key_count; i++)
        SC_REQUIRE_FIELD(desc->times[i] >= desc->times[i - 1], what, "times",
                         "are out of order: key %u is at %g s, and the one before it at %g s", i,
                         desc->times[i], desc->times[i - 1]);
    return sc_check_numbers(what, "values", desc->values, count_floats(desc), -SC_LARGEST,
                            SC_LARGEST);
}

static sconce_result check_clip(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_clip_desc *desc = &((const sc_clip *)item)->desc;
    const char *what = "clip";
    SC_CHECK_LIST(tracks, track_count, SCONCE_MAX_TRACKS);
    for (uint32_t i = 0; i < desc->track_count; i++)
        SC_TRY(check_track(&desc->tracks[i]));
    return SCONCE_OK;
}

static int by_target(const void *a, const void *b) {
    const sconce_track *x = a, *y = b;
    return x->target != y->target ? SC_ORDER(x->target, y->target)
                                  : SC_ORDER(x->channel, y->channel);
}

static sconce_result index_tracks(sc_clip *clip) {
    sconce_track *tracks = (sconce_track *)clip->desc.tracks;
    const uint32_t count = clip->desc.track_count;
    qsort(tracks, count, sizeof *tracks, by_target);
    for (uint32_t i = 0; i < count; i++) {
        SC_REQUIRE_FIELD(i == 0 || by_target(&tracks[i - 1], &tracks[i]) != 0, "clip", "tracks",
                         "has two for one channel of target %u", tracks[i].target);
        while (clip->first_tracks.count <= tracks[i].target)
            SC_TRY(SC_PUSH(clip->first_tracks, i));
    }
    return SC_PUSH(clip->first_tracks, count);
}

static float *copy_floats(float **next, const float *values, size_t count) {
    float *copy = memcpy(*next, values, count * sizeof *values);
    *next += count;
    return copy;
}

static sconce_result own_keys(sc_clip *clip) {
    sconce_track *tracks = (sconce_track *)clip->desc.tracks;
    size_t total = 0;
    for (uint32_t i = 0; i < clip->desc.track_count; i++)
        total += tracks[i].key_count + count_floats(&tracks[i]);
    float *next = clip->numbers = calloc(total + 1, sizeof *next);
    if (!next)
        return SC_OUT_OF_MEMORY();
    for (sconce_track *track = tracks; track < tracks + clip->desc.track_count; track++) {
        track->times = copy_floats(&next, track->times, track->key_count);
        float *values = copy_floats(&next, track->values, count_floats(track));
        track->values = values;
        clip->duration = sc_max(clip->duration, track->times[track->key_count - 1]);
        if (track->channel != SCONCE_CHANNEL_ORIENTATION || values_per_key(track) > 1)
            continue;
        for (size_t key = 0; key < track->key_count; key++) {
            const vec4s unit = sc_unit_quaternion(sc_load4(values + 4 * key));
            memcpy(values + 4 * key, &unit, sizeof unit);
        }
    }
    return SCONCE_OK;
}

static sconce_result adopt_clip(void *item) {
    sc_clip *clip = item;
    sconce_result result = SCONCE_OK;
    sc_own_string(&clip->desc.name, &result);
    sc_own(&clip->desc.tracks, clip->desc.track_count * sizeof(sconce_track), &result);
    if (result != SCONCE_OK || !clip->desc.tracks)
        return result;
    SC_TRY(index_tracks(clip));
    return own_keys(clip);
}

static void release_clip(void *item) {
    const sc_clip *clip = item;
    free((void *)clip->desc.name);
    free((void *)clip->desc.tracks);
    free(clip->numbers);
    free(clip->first_tracks.items);
}

static void enter_clip(sconce_scene *scene, void *item) {
    const sc_item *clip = item;
    if (clip->users == 0)
        return;
    SC_FOR_ITEMS (sc_animator, animator, scene, SC_ANIMATOR) {
        if (animator->desc.playback.clip.id == clip->id ||
            animator->desc.second.clip.id == clip->id)
            sc_set_listed(scene, SC_DIRTY_LIST, &animator->item, true);
    }
}

static const sc_item_class clip_class = {
    .name = "clip",
    .kind = SC_CLIP,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_clip),
    .desc_offset = offsetof(sc_clip, desc),
    .check = check_clip,
    .adopt = adopt_clip,
    .release = release_clip,
    .enter = enter_clip,
};

SC_DEFINE_ITEM_CALLS(clip, sconce_clip_defaults())

float sconce_scene_clip_duration(const sconce_scene *scene, sconce_clip clip) {
    const sc_clip *found = sc_find_item(scene, &clip_class, clip.id);
    return found ? found->duration : 0;
}
