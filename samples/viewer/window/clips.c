#include "clips.h"

#include <math.h>

static sconce_clip clip_at(const sconce_scene *scene, uint32_t index) {
    for (EACH(clip, each, scene))
        if (index-- == 0)
            return each;
    return (sconce_clip){0};
}

/* Returns the number of clips for a zero handle. */
static uint32_t index_of(const sconce_scene *scene, sconce_clip clip) {
    uint32_t index = 0;
    for (EACH(clip, each, scene)) {
        if (each.id == clip.id)
            break;
        index++;
    }
    return index;
}

/* The playback of the first animator that plays the chosen clip, or any clip if none is chosen. */
static sconce_playback playback_in_view(const sconce_scene *scene, clip_choice choice) {
    const sconce_clip chosen = clip_at(scene, choice.index);
    for (EACH(animator, each, scene)) {
        sconce_animator_desc animator = sconce_animator_defaults();
        (void)sconce_scene_get_animator(scene, each, &animator);
        const uint64_t playing = animator.playback.clip.id;
        if (choice.is_made ? playing == chosen.id : playing != 0)
            return animator.playback;
    }
    return sconce_looping((sconce_clip){0});
}

clip_choice clips_next(const sconce_scene *scene, clip_choice choice) {
    const sconce_clip shown = playback_in_view(scene, choice).clip;
    return (clip_choice){.is_made = true, .index = shown.id ? index_of(scene, shown) + 1 : 0};
}

static bool has_clip(const sconce_animator_desc *animator, sconce_clip clip) {
    for (uint32_t i = 0; i < animator->clip_count; i++)
        if (animator->clips[i].id == clip.id)
            return true;
    return false;
}

sconce_result clips_apply(sconce_scene *scene, clip_choice choice) {
    if (!choice.is_made)
        return SCONCE_OK;
    const sconce_clip clip = clip_at(scene, choice.index);
    for (EACH(animator, each, scene)) {
        sconce_animator_desc animator = sconce_animator_defaults();
        SC_TRY(sconce_scene_get_animator(scene, each, &animator));
        if (clip.id && !has_clip(&animator, clip))
            continue;
        animator.playback.clip = clip;
        SC_TRY(sconce_scene_set_animator(scene, each, &animator));
    }
    return SCONCE_OK;
}

void clips_name(const sconce_scene *scene, clip_choice choice, sc_text *out) {
    const sconce_clip shown = playback_in_view(scene, choice).clip;
    sconce_clip_desc clip = sconce_clip_defaults();
    if (shown.id)
        (void)sconce_scene_get_clip(scene, shown, &clip);
    append_printable(out, clip.name ? clip.name : "none");
}

void clips_describe_moment(const sconce_scene *scene, clip_choice choice, double time,
                           sc_text *out) {
    const sconce_playback playback = playback_in_view(scene, choice);
    if (!playback.clip.id)
        return;
    const double duration = sconce_scene_clip_duration(scene, playback.clip);
    double moment = playback.offset + (time - playback.start) * playback.speed;
    if (playback.loop && duration > 0)
        moment -= duration * floor(moment / duration);
    sc_text_print(out, " at %.2f of %.2f s", fmin(fmax(moment, 0), duration), duration);
}
