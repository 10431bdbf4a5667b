#include "import/model/rigging.h"

#include <stdio.h>

sconce_result sc_note_source(sc_model *model, uint64_t key) {
    const size_t part = model->placements.count;
    model->placements.items[part - 1].made_alike = sc_first_made_of(model, key);
    return sc_hash_map_set(&model->made, key, (sc_hash_value){.number = part});
}

size_t sc_first_made_of(const sc_model *model, uint64_t key) {
    return (size_t)sc_hash_map_get(&model->made, key).number;
}

size_t sc_next_made_alike(const sc_model *model, size_t part) {
    return model->placements.items[part - 1].made_alike;
}

size_t sc_end_of_objects(const sc_model *model, size_t node) {
    const sc_part *parts = model->file->parts.items;
    size_t next = node;
    while (next < model->file->parts.count && parts[next].kind == SC_ITEM_OBJECT &&
           parts[next].parent == node)
        next++;
    return next + 1;
}

/* Any shear is left in `*rest`, which comes before the scale. A matrix that flattens is all left.
 */
static sc_stance take_apart(mat3s linear, mat3s *rest) {
    const vec3s x = sc_unit(linear.col[0], (vec3s){{0}});
    const vec3s z = sc_unit(glms_vec3_cross(x, linear.col[1]), (vec3s){{0}});
    const mat3s turn = {.col = {x, glms_vec3_cross(z, x), z}};
    const mat3s unturned = glms_mat3_mul(glms_mat3_transpose(turn), linear);
    const vec3s scale = sc_xyz(unturned.m00, unturned.m11, unturned.m22);
    if (glms_vec3_min(glms_vec3_abs(scale)) < FLT_MIN) {
        *rest = linear;
        return (sc_stance){.orientation = glms_quat_identity(), .scale = sc_xyz(1, 1, 1)};
    }
    *rest = glms_mat3_identity();
    for (int column = 1; column < 3; column++) {
        for (int row = 0; row < column; row++) {
            const float shear = unturned.raw[column][row] / scale.raw[row];
            rest->raw[column][row] = fabsf(shear) > 1e-4F ? shear : 0;
        }
    }
    return (sc_stance){.orientation = glms_mat3_quat(turn), .scale = scale};
}

/* Keys and bind matrices are in the file's own coordinates, so these nodes keep their origins. */
static void anchor(sc_model *model, size_t node) {
    if (node)
        model->placements.items[node - 1].is_anchored = true;
    else
        model->is_anchored = true;
}

void sc_make_posable(sc_model *model, size_t node, const sc_stance *stance) {
    sc_placement *placement = &model->placements.items[node - 1];
    sc_part *part = &model->file->parts.items[node - 1];
    if (placement->is_posable)
        return;
    placement->is_posable = true;
    anchor(model, node);
    anchor(model, part->parent);

    mat3s rest = glms_mat3_identity();
    const sc_stance parts = stance ? *stance : take_apart(placement->local.linear, &rest);
    const versors turn = glms_quat_normalize(parts.orientation);
    const double *place = placement->local.translation.raw;
    part->group.transform.position = sconce_xyz((float)place[0], (float)place[1], (float)place[2]);
    part->group.orientation = (sconce_quat){.x = turn.x, .y = turn.y, .z = turn.z, .w = turn.w};
    part->group.transform.scale = sc_public_vec3(parts.scale);
    const sc_dvec3 zero = {{0}};
    part->group.transform.matrix = sc_rebased_matrix(&(sc_affine){.linear = rest}, zero, zero);
}

static sconce_result keep_name(sc_file *file, const char **name) {
    if (*name)
        *name = sc_arena_copy(&file->load->arena, *name, strlen(*name));
    return *name ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

sconce_result sc_add_skin(sc_model *model, const sc_rig_skin *skin, size_t *number) {
    sc_file *file = model->file;
    sc_arena *arena = &file->load->arena;
    SC_TRY(sc_add_weight(file, 0, skin->joint_count / SC_JOINTS_PER_ITEM));
    sc_rig_skin kept = *skin;
    if (kept.name)
        SC_TRY(keep_name(file, &kept.name));
    kept.joints = sc_arena_copy(arena, skin->joints, skin->joint_count * sizeof *skin->joints);
    if (!kept.joints)
        return SCONCE_ERROR_MEMORY;
    if (skin->inverse_bind_matrices) {
        kept.inverse_bind_matrices = sc_arena_copy(arena, skin->inverse_bind_matrices,
                                                   skin->joint_count * sizeof(sconce_mat4));
        if (!kept.inverse_bind_matrices)
            return SCONCE_ERROR_MEMORY;
    }
    anchor(model, skin->node);
    *number = file->rig.skins.count + 1;
    return SC_PUSH(file->rig.skins, kept);
}

sconce_result sc_check_key_times(sc_clip_draft *draft, float *times, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(times[i]))
            return SC_FAIL(SCONCE_ERROR_FORMAT, "the time of key %zu is not a finite number", i);
        if (i > 0 && times[i] < times[i - 1])
            return SC_FAIL(SCONCE_ERROR_FORMAT,
                           "the keys are out of order: key %zu is at %g seconds, after one at %g",
                           i, times[i], times[i - 1]);
    }
    for (size_t i = 0; i < count; i++) {
        times[i] = sc_max(times[i], 0);
        draft->end = sc_max(draft->end, times[i]);
    }
    return SCONCE_OK;
}

static sconce_result target_of(sc_model *model, size_t part, uint32_t *target) {
    sc_rig *rig = &model->file->rig;
    const uint64_t key = sc_made_key("target", part);
    const sc_hash_value *known = sc_hash_map_find(&model->made, key);
    *target = (uint32_t)(known ? known->number : rig->targets.count);
    if (known)
        return SCONCE_OK;
    if (part)
        model->placements.items[part - 1].is_animated = true;
    SC_TRY(SC_PUSH(rig->targets, part));
    return sc_hash_map_set(&model->made, key, (sc_hash_value){.number = *target});
}

sconce_result sc_add_track(sc_model *model, sc_clip_draft *draft, size_t part, sconce_track track) {
    SC_TRY(target_of(model, part, &track.target));
    const uint64_t key = sc_made_key("track", (uint64_t)track.channel << 32U | track.target);
    const sc_hash_value *earlier = sc_hash_map_find(&draft->positions, key);
    if (earlier) {
        draft->tracks.items[earlier->number] = track;
        return SCONCE_OK;
    }
    SC_TRY(sc_hash_map_set(&draft->positions, key, (sc_hash_value){.number = draft->tracks.count}));
    return SC_PUSH(draft->tracks, track);
}

/* Where the last key is of something that cannot be shown, a track of nothing keeps the period. */
static sconce_result keep_period(sc_model *model, sc_clip_draft *draft) {
    SC_FOR_EACH (const sconce_track, track, draft->tracks)
        if (track->times[track->key_count - 1] == draft->end)
            return SCONCE_OK;
    static const float origin[3] = {0};
    const sconce_track idle = {.channel = SCONCE_CHANNEL_POSITION,
                               .components = 3,
                               .times = &draft->end,
                               .values = origin,
                               .key_count = 1};
    return sc_add_track(model, draft, 0, idle);
}

static sconce_result store_clip(sc_model *model, sc_rig_clip *clip, sc_clip_draft *draft,
                                sconce_result reading) {
    sc_file *file = model->file;
    sconce_clip_desc desc = sconce_clip_defaults();
    desc.name = clip->name;
    clip->fault = reading;
    if (reading == SCONCE_OK) {
        SC_TRY(keep_period(model, draft));
        desc.tracks = draft->tracks.items;
        desc.track_count = (uint32_t)draft->tracks.count;
        clip->fault = sc_import_item(file, 0, SC_ITEM_CLIP, &desc, &clip->handle.id);
    }
    if (clip->fault == SCONCE_OK || clip->fault == SCONCE_ERROR_MEMORY)
        return clip->fault;
    clip->complaint = sconce_last_error();
    SC_TRY(keep_name(file, &clip->complaint));
    desc.track_count = 0;
    return sc_import_item(file, 0, SC_ITEM_CLIP, &desc, &clip->handle.id);
}

sconce_result sc_add_clip(sc_model *model, const char *name, sc_clip_draft *draft,
                          sconce_result reading) {
    sc_file *file = model->file;
    char index[24];
    snprintf(index, sizeof index, "%zu", file->rig.clips.count);
    sc_rig_clip clip = {.name = name && *name ? name : index};
    sconce_result result = keep_name(file, &clip.name);
    if (result == SCONCE_OK)
        result = store_clip(model, &clip, draft, reading);
    free(draft->tracks.items);
    sc_hash_map_free(&draft->positions);
    sc_arena_free(&draft->arena);
    SC_TRY(result);
    SC_TRY(sc_add_weight(file, 0, 1));
    return SC_PUSH(file->rig.clips, clip);
}
