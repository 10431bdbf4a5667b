#include "import/model/model.h"

void sc_free_model(sc_model *model) {
    sc_hash_map_free(&model->made);
    sc_arena_free(&model->arena);
    free(model->placements.items);
}

sconce_result sc_keep_pieces(sc_model *model, uint64_t key, const sc_pieces *pieces,
                             const sc_pieces **kept) {
    const sc_pieces copy = {
        .items = sc_arena_copy(&model->arena, pieces->items, pieces->count * sizeof(sc_piece)),
        .count = pieces->count,
    };
    *kept = copy.items ? sc_arena_copy(&model->arena, &copy, sizeof copy) : NULL;
    return *kept ? sc_hash_map_set(&model->made, key, (sc_hash_value){.pointer = *kept})
                 : SCONCE_ERROR_MEMORY;
}

static sconce_result add_placed(sc_model *model, const sc_part *part,
                                const sc_placement *placement) {
    SC_TRY(sc_add_part(model->file, part));
    return SC_PUSH(model->placements, *placement);
}

sconce_result sc_add_node(sc_model *model, const char *name, const sc_affine *local, size_t *node) {
    const sc_placement placement = {
        .local = local ? *local : sc_affine_identity(),
        .bounds = sc_empty_dbox(),
        .depth = *node ? model->placements.items[*node - 1].depth + 1 : 1,
    };
    if (placement.depth > SCONCE_MAX_GROUP_DEPTH)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, model->file, 0,
                         "nodes are nested deeper than the limit of %u", SCONCE_MAX_GROUP_DEPTH);
    sc_part part = {.kind = SC_ITEM_GROUP, .parent = *node, .group = sconce_group_defaults()};
    part.group.name = name;
    SC_TRY(add_placed(model, &part, &placement));
    *node = model->file->parts.count;
    return SCONCE_OK;
}

sconce_result sc_add_instance(sc_model *model, const sc_piece *piece, const sc_instance *instance) {
    const sc_placement placement = {
        .local = instance->local ? *instance->local : sc_affine_identity(),
        .bounds = piece->bounds,
        .origin = piece->origin,
        .points = piece->points,
        .joint_count = piece->joint_count,
        .morph_count = piece->morph_count,
    };
    sc_part part = {
        .kind = SC_ITEM_OBJECT,
        .parent = instance->node,
        .object = sconce_object_defaults(piece->mesh),
    };
    part.object.name = instance->name;
    part.object.material = piece->material;
    part.object.visible = !instance->is_hidden;
    return add_placed(model, &part, &placement);
}

sconce_result sc_add_attachment(sc_model *model, const sc_part *part) {
    const sc_placement placement = {.local = sc_affine_identity(), .bounds = sc_empty_dbox()};
    return add_placed(model, part, &placement);
}

static void find_carried_cameras(sc_model *model) {
    sc_part *parts = model->file->parts.items;
    SC_FOR_EACH (sc_part, part, model->file->parts) {
        if (part->kind != SC_ITEM_CAMERA)
            continue;
        for (size_t node = part->parent; node && !part->is_carried; node = parts[node - 1].parent)
            part->is_carried = model->placements.items[node - 1].is_animated;
        if (part->is_carried)
            model->placements.items[part->parent - 1].is_anchored = true;
    }
}

/* Children come after their parents, so going backwards each group is whole when it is reached. */
static sc_dbox choose_group_origins(sc_model *model) {
    sc_dbox whole = sc_empty_dbox();
    for (size_t i = model->placements.count; i-- > 0;) {
        const sc_part *part = &model->file->parts.items[i];
        sc_placement *placement = &model->placements.items[i];
        if (part->kind == SC_ITEM_GROUP && !placement->is_anchored)
            placement->origin = sc_choose_origin(&placement->bounds, SC_SURVEY_DISTANCE);
        sc_dbox *outer = part->parent ? &model->placements.items[part->parent - 1].bounds : &whole;
        sc_dbox_include_box(outer, &placement->bounds, &placement->local);
    }
    return whole;
}

/* A scene's cameras are in no group. */
static void locate_camera(const sc_model *model, sc_part *part, sc_dvec3 model_origin) {
    sc_dvec3 position = {{0}};
    mat3s turn = glms_mat3_identity();
    for (size_t node = part->parent; node; node = model->file->parts.items[node - 1].parent) {
        const sc_affine *local = &model->placements.items[node - 1].local;
        position = sc_affine_apply(local, position);
        turn = glms_mat3_mul(local->linear, turn);
    }
    part->camera.position = sconce_xyz((float)(position.raw[0] - model_origin.raw[0]),
                                       (float)(position.raw[1] - model_origin.raw[1]),
                                       (float)(position.raw[2] - model_origin.raw[2]));
    part->camera.target = sc_public_vec3(glms_vec3_negate(turn.col[2]));
    part->camera.up = sc_public_vec3(turn.col[1]);
    part->aim = SC_AIM_ALONG;
}

static void set_matrices(const sc_model *model, sc_dvec3 model_origin) {
    for (size_t i = 0; i < model->placements.count; i++) {
        sc_part *part = &model->file->parts.items[i];
        const sc_placement *placement = &model->placements.items[i];
        if (placement->is_posable)
            continue;
        const sc_dvec3 outer =
            part->parent ? model->placements.items[part->parent - 1].origin : model_origin;
        const sconce_mat4 matrix = sc_rebased_matrix(&placement->local, placement->origin, outer);
        switch (part->kind) {
        case SC_ITEM_GROUP: part->group.transform.matrix = matrix; break;
        case SC_ITEM_OBJECT: part->object.transform.matrix = matrix; break;
        case SC_ITEM_LIGHT:
            part->light.position = sconce_xyz(matrix.m[12], matrix.m[13], matrix.m[14]);
            break;
        default: locate_camera(model, part, model_origin); break;
        }
    }
}

/* Large enough to close the gaps, if the points sample a surface that fills an ordinary window. */
static float point_size_for(size_t points) {
    const float window = 900, largest = 6; /* pixels */
    return sc_clamp(roundf(window / sqrtf((float)points)), 1, largest);
}

static sconce_result size_points(const sc_model *model) {
    sconce_scene *scene = model->file->load->scene;
    size_t points = 0;
    SC_FOR_EACH (const sc_placement, placement, model->placements)
        points += placement->points;
    for (size_t i = 0; i < model->placements.count; i++) {
        if (model->placements.items[i].points == 0)
            continue;
        const sconce_material material = model->file->parts.items[i].object.material;
        sconce_material_desc desc = sconce_material_defaults();
        SC_TRY(sconce_scene_get_material(scene, material, &desc));
        desc.point_size = point_size_for(points);
        SC_TRY(sconce_scene_set_material(scene, material, &desc));
    }
    return SCONCE_OK;
}

static bool has_only_groups(const sc_file *file) {
    SC_FOR_EACH (const sc_part, part, file->parts)
        if (part->kind != SC_ITEM_GROUP)
            return false;
    return true;
}

sconce_result sc_finish_model(sc_model *model) {
    sc_file *file = model->file;
    if (has_only_groups(file))
        return SC_REJECT(file, 0, "the model has no objects: no triangles, lines or points");
    find_carried_cameras(model);
    const sc_dbox bounds = choose_group_origins(model);
    const bool may_move =
        file->load->options.origin && file->load->depth == 1 && !model->is_anchored;
    const sc_dvec3 origin = may_move ? sc_choose_origin(&bounds, 0) : (sc_dvec3){{0}};
    if (may_move)
        memcpy(file->load->origin, origin.raw, sizeof origin.raw);
    set_matrices(model, origin);
    SC_TRY_AT(file, 0, size_points(model));
    return SCONCE_OK;
}
