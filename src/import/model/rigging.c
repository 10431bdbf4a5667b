#include "import/model/rigging.h"

#include <stdio.h>

sconce_result sc_note_source(sc_model *model, uint64_t key) {
    const size_t node = model->placements.count;
    model->placements.items[node - 1].same_source = sc_first_node_from(model, key);
    return sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = node});
}

size_t sc_first_node_from(const sc_model *model, uint64_t key) {
    return (size_t)sc_hash_map_get(&model->cache, key).number;
}

size_t sc_next_node_of_source(const sc_model *model, size_t node) {
    return model->placements.items[node - 1].same_source;
}

size_t sc_end_of_objects(const sc_model *model, size_t node) {
    const sc_file_node *nodes = model->file->nodes.items;
    size_t next = node;
    while (next < model->file->nodes.count && nodes[next].kind == SC_ITEM_OBJECT &&
           nodes[next].parent == node)
        next++;
    return next + 1;
}

/* Decomposes into rotation and scale. Shear goes to `*rest`, which is applied before the scale. A
 * singular matrix goes to `*rest` whole. */
static sc_rotation_scale decompose(mat3s linear, mat3s *rest) {
    const vec3s x = sc_unit(linear.col[0], (vec3s){{0}});
    const vec3s z = sc_unit(glms_vec3_cross(x, linear.col[1]), (vec3s){{0}});
    const mat3s rotation = {.col = {x, glms_vec3_cross(z, x), z}};
    const mat3s unrotated = glms_mat3_mul(glms_mat3_transpose(rotation), linear);
    const vec3s scale = sc_xyz(unrotated.m00, unrotated.m11, unrotated.m22);
    if (glms_vec3_min(glms_vec3_abs(scale)) < FLT_MIN) {
        *rest = linear;
        return (sc_rotation_scale){.orientation = glms_quat_identity(), .scale = sc_xyz(1, 1, 1)};
    }
    *rest = glms_mat3_identity();
    for (int column = 1; column < 3; column++) {
        for (int row = 0; row < column; row++) {
            const float shear = unrotated.raw[column][row] / scale.raw[row];
            rest->raw[column][row] = fabsf(shear) > 1e-4F ? shear : 0;
        }
    }
    return (sc_rotation_scale){.orientation = glms_mat3_quat(rotation), .scale = scale};
}

/* Keys and bind matrices are in the file's own coordinates, so these nodes are not recentred. */
static void anchor(sc_model *model, size_t node) {
    if (node)
        model->placements.items[node - 1].is_anchored = true;
    else
        model->is_anchored = true;
}

void sc_make_posable(sc_model *model, size_t node, const sc_rotation_scale *rotation_scale) {
    sc_placement *placement = &model->placements.items[node - 1];
    sc_file_node *file_node = &model->file->nodes.items[node - 1];
    if (placement->is_posable)
        return;
    placement->is_posable = true;
    anchor(model, node);
    anchor(model, file_node->parent);

    mat3s rest = glms_mat3_identity();
    const sc_rotation_scale decomposed =
        rotation_scale ? *rotation_scale : decompose(placement->local.linear, &rest);
    const versors rotation = glms_quat_normalize(decomposed.orientation);
    const double *translation = placement->local.translation.raw;
    file_node->group.transform.position =
        sconce_xyz((float)translation[0], (float)translation[1], (float)translation[2]);
    file_node->group.orientation =
        (sconce_quat){.x = rotation.x, .y = rotation.y, .z = rotation.z, .w = rotation.w};
    file_node->group.transform.scale = sc_public_vec3(decomposed.scale);
    const sc_dvec3 zero = {{0}};
    file_node->group.transform.matrix = sc_rebased_matrix(&(sc_affine){.linear = rest}, zero, zero);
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

static sconce_result target_of(sc_model *model, size_t node, uint32_t *target) {
    sc_rig *rig = &model->file->rig;
    const uint64_t key = sc_cache_key("target", node);
    const sc_hash_value *known = sc_hash_map_find(&model->cache, key);
    *target = (uint32_t)(known ? known->number : rig->targets.count);
    if (known)
        return SCONCE_OK;
    if (node)
        model->placements.items[node - 1].is_animated = true;
    SC_TRY(SC_PUSH(rig->targets, node));
    return sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = *target});
}

sconce_result sc_add_track(sc_model *model, sc_clip_draft *draft, size_t node, sconce_track track) {
    SC_TRY(target_of(model, node, &track.target));
    const uint64_t key = sc_cache_key("track", (uint64_t)track.channel << 32U | track.target);
    const sc_hash_value *earlier = sc_hash_map_find(&draft->positions, key);
    if (earlier) {
        draft->tracks.items[earlier->number] = track;
        return SCONCE_OK;
    }
    SC_TRY(sc_hash_map_set(&draft->positions, key, (sc_hash_value){.number = draft->tracks.count}));
    return SC_PUSH(draft->tracks, track);
}

/* If the last key belongs to an unsupported channel, a dummy track preserves the clip's
 * duration. */
static sconce_result keep_duration(sc_model *model, sc_clip_draft *draft) {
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
        SC_TRY(keep_duration(model, draft));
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
