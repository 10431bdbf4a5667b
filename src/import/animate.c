#include "import/animate.h"

#include "import/common/assets.h"
#include "import/text/words.h"

static const char NO_CLIP[] = "none";

static uint64_t handle_of(const sc_file *file, size_t node) {
    return node ? file->nodes.items[node - 1].handle : 0;
}

sconce_result sc_instantiate_skins(sc_file *file) {
    SC_FOR_EACH (sc_rig_skin, skin, file->rig.skins) {
        sconce_group *joints = calloc(skin->joint_count, sizeof *joints);
        if (!joints)
            return SC_OUT_OF_MEMORY();
        for (uint32_t i = 0; i < skin->joint_count; i++)
            joints[i].id = handle_of(file, skin->joints[i]);
        sconce_skin_desc desc = sconce_skin_defaults();
        desc.name = skin->name;
        desc.group.id = handle_of(file, skin->node);
        desc.joints = joints;
        desc.inverse_bind_matrices = skin->inverse_bind_matrices;
        desc.joint_count = skin->joint_count;
        const sconce_result result = sc_import_item(file, 0, SC_ITEM_SKIN, &desc, &skin->handle.id);
        free(joints);
        SC_TRY(result);
    }
    return SCONCE_OK;
}

/* Finds a clip by name, or else by index. Returns NULL if there is none. */
static const sc_rig_clip *find_clip(const sc_rig *rig, const char *wanted) {
    SC_FOR_EACH (const sc_rig_clip, clip, rig->clips)
        if (strcmp(clip->name, wanted) == 0)
            return clip;
    if (!*wanted || wanted[strspn(wanted, "0123456789")])
        return NULL;
    const unsigned long long index = strtoull(wanted, NULL, 10);
    return index < rig->clips.count ? &rig->clips.items[index] : NULL;
}

static sconce_result apply_clip_requests(const sc_rig *rig, sc_clip_request *request,
                                         sconce_playback *playback) {
    const sc_rig_clip *chosen = NULL;
    for (; request; request = request->outer) {
        playback->offset += (double)request->offset * playback->speed;
        playback->speed *= request->speed;
        playback->loop = playback->loop && request->loop;
        if (!request->clip)
            continue;
        const bool stops = sc_same_word(request->clip, NO_CLIP);
        const sc_rig_clip *found = stops ? NULL : find_clip(rig, request->clip);
        if (found || stops) {
            chosen = found;
            request->is_satisfied = true;
        }
        if (!request->offered)
            request->offered = rig;
    }
    if (!chosen)
        return SCONCE_OK;
    playback->clip = chosen->handle;
    if (chosen->fault != SCONCE_OK)
        return SC_FAIL(chosen->fault, "%s; the model opens with the animation \"%s\"",
                       chosen->complaint, NO_CLIP);
    return SCONCE_OK;
}

/* Adds the animator if `*animator` is zero, and otherwise sets it. */
static sconce_result store_animator(const sc_file *file, sconce_animator_desc desc,
                                    sconce_animator *animator) {
    const sc_rig *rig = &file->rig;
    uint64_t *targets = calloc(rig->targets.count + 1, sizeof *targets);
    sconce_clip *clips = calloc(rig->clips.count, sizeof *clips);
    sconce_result result = targets && clips ? SCONCE_OK : SC_OUT_OF_MEMORY();
    if (targets && clips) {
        for (size_t i = 0; i < rig->targets.count; i++)
            targets[i] = handle_of(file, rig->targets.items[i]);
        for (size_t i = 0; i < rig->clips.count; i++)
            clips[i] = rig->clips.items[i].handle;
        desc.name = sc_path_name(file->path);
        desc.targets = targets;
        desc.target_count = (uint32_t)rig->targets.count;
        desc.clips = clips;
        desc.clip_count = (uint32_t)rig->clips.count;
        result = animator->id ? sconce_scene_set_animator(file->load->scene, *animator, &desc)
                              : sc_import_item(file, 0, SC_ITEM_ANIMATOR, &desc, &animator->id);
    }
    free(targets);
    free(clips);
    return result;
}

sconce_result sc_instantiate_animator(sc_file *file, sconce_group group, sc_clip_request *request) {
    if (file->rig.clips.count == 0)
        return SCONCE_OK;
    sconce_animator_desc desc = sconce_animator_defaults();
    desc.group = group;
    SC_TRY(apply_clip_requests(&file->rig, request, &desc.playback));
    file->rig.animator.id = 0;
    return store_animator(file, desc, &file->rig.animator);
}

sconce_result sc_update_animator(const sc_file *file) {
    sconce_animator animator = file->rig.animator;
    if (!animator.id)
        return SCONCE_OK;
    sconce_animator_desc desc = sconce_animator_defaults();
    SC_TRY(sconce_scene_get_animator(file->load->scene, animator, &desc));
    return store_animator(file, desc, &animator);
}

sconce_result sc_check_clip_request(const sc_file *file, unsigned line,
                                    const sc_clip_request *request) {
    if (!request->clip || request->is_satisfied || sc_same_word(request->clip, NO_CLIP))
        return SCONCE_OK;
    if (!request->offered)
        return SC_REJECT(file, line, "there is no clip \"%s\", nor any other", request->clip);
    sc_suggestion suggestion = {.typed = request->clip};
    SC_FOR_EACH (const sc_rig_clip, clip, request->offered->clips)
        sc_offer(&suggestion, clip->name);
    return SC_REJECT(file, line,
                     "there is no clip \"%s\" among the model's %zu; did you mean \"%s\"?",
                     request->clip, request->offered->clips.count, suggestion.nearest);
}

void sc_warn_of_faulty_clips(const sc_file *file) {
    SC_FOR_EACH (const sc_rig_clip, clip, file->rig.clips) {
        if (clip->fault == SCONCE_OK)
            continue;
        const char *reason = clip->complaint;
        const size_t length = strlen(file->path);
        if (strncmp(reason, file->path, length) == 0 &&
            reason[length] == ':') /* the warning adds the path again */
            reason = sc_skip_spaces(reason + length + 1);
        sc_warn(file, 0, "the clip \"%s\" is left out: %s", clip->name, reason);
    }
}
