#include "import/model/model.h"

void sc_free_model(sc_model *model) {
    sc_hash_map_free(&model->cache);
    sc_arena_free(&model->arena);
    free(model->placements.items);
}

sconce_result sc_keep_submeshes(sc_model *model, uint64_t key, const sc_submeshes *submeshes,
                                const sc_submeshes **kept) {
    const sc_submeshes copy = {
        .items =
            sc_arena_copy(&model->arena, submeshes->items, submeshes->count * sizeof(sc_submesh)),
        .count = submeshes->count,
    };
    *kept = copy.items ? sc_arena_copy(&model->arena, &copy, sizeof copy) : NULL;
    return *kept ? sc_hash_map_set(&model->cache, key, (sc_hash_value){.pointer = *kept})
                 : SCONCE_ERROR_MEMORY;
}

static sconce_result add_with_placement(sc_model *model, const sc_file_node *file_node,
                                        const sc_placement *placement) {
    SC_TRY(sc_add_file_node(model->file, file_node));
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
    sc_file_node file_node = {
        .kind = SC_ITEM_GROUP, .parent = *node, .group = sconce_group_defaults()};
    file_node.group.name = name;
    SC_TRY(add_with_placement(model, &file_node, &placement));
    *node = model->file->nodes.count;
    return SCONCE_OK;
}

sconce_result sc_add_instance(sc_model *model, const sc_submesh *submesh,
                              const sc_instance *instance) {
    const sc_placement placement = {
        .local = instance->local ? *instance->local : sc_affine_identity(),
        .bounds = submesh->bounds,
        .origin = submesh->origin,
        .points = submesh->points,
        .joint_count = submesh->joint_count,
        .morph_count = submesh->morph_count,
    };
    sc_file_node file_node = {
        .kind = SC_ITEM_OBJECT,
        .parent = instance->node,
        .object = sconce_object_defaults(submesh->mesh),
    };
    file_node.object.name = instance->name;
    file_node.object.material = submesh->material;
    file_node.object.visible = !instance->is_hidden;
    return add_with_placement(model, &file_node, &placement);
}

sconce_result sc_add_attachment(sc_model *model, const sc_file_node *file_node) {
    const sc_placement placement = {.local = sc_affine_identity(), .bounds = sc_empty_dbox()};
    return add_with_placement(model, file_node, &placement);
}

static void find_animated_cameras(sc_model *model) {
    sc_file_node *nodes = model->file->nodes.items;
    SC_FOR_EACH (sc_file_node, file_node, model->file->nodes) {
        if (file_node->kind != SC_ITEM_CAMERA)
            continue;
        for (size_t node = file_node->parent; node && !file_node->has_animated_ancestor;
             node = nodes[node - 1].parent)
            file_node->has_animated_ancestor = model->placements.items[node - 1].is_animated;
        if (file_node->has_animated_ancestor)
            model->placements.items[file_node->parent - 1].is_anchored = true;
    }
}

/* Children follow their parents, so in reverse order each group's bounds are complete when
 * reached. */
static sc_dbox choose_group_origins(sc_model *model) {
    sc_dbox whole = sc_empty_dbox();
    for (size_t i = model->placements.count; i-- > 0;) {
        const sc_file_node *file_node = &model->file->nodes.items[i];
        sc_placement *placement = &model->placements.items[i];
        if (file_node->kind == SC_ITEM_GROUP && !placement->is_anchored)
            placement->origin = sc_choose_origin(&placement->bounds, SC_RECENTER_DISTANCE);
        sc_dbox *outer =
            file_node->parent ? &model->placements.items[file_node->parent - 1].bounds : &whole;
        sc_dbox_include_box(outer, &placement->bounds, &placement->local);
    }
    return whole;
}

/* Flattens a camera's transform, because imported cameras are not put in groups. */
static void locate_camera(const sc_model *model, sc_file_node *file_node, sc_dvec3 model_origin) {
    sc_dvec3 position = {{0}};
    mat3s rotation = glms_mat3_identity();
    for (size_t node = file_node->parent; node; node = model->file->nodes.items[node - 1].parent) {
        const sc_affine *local = &model->placements.items[node - 1].local;
        position = sc_affine_apply(local, position);
        rotation = glms_mat3_mul(local->linear, rotation);
    }
    file_node->camera.position = sconce_xyz((float)(position.raw[0] - model_origin.raw[0]),
                                            (float)(position.raw[1] - model_origin.raw[1]),
                                            (float)(position.raw[2] - model_origin.raw[2]));
    file_node->camera.target = sc_public_vec3(glms_vec3_negate(rotation.col[2]));
    file_node->camera.up = sc_public_vec3(rotation.col[1]);
    file_node->aim = SC_AIM_ALONG;
}

static void set_matrices(const sc_model *model, sc_dvec3 model_origin) {
    for (size_t i = 0; i < model->placements.count; i++) {
        sc_file_node *file_node = &model->file->nodes.items[i];
        const sc_placement *placement = &model->placements.items[i];
        if (placement->is_posable)
            continue;
        const sc_dvec3 outer = file_node->parent
                                   ? model->placements.items[file_node->parent - 1].origin
                                   : model_origin;
        const sconce_mat4 matrix = sc_rebased_matrix(&placement->local, placement->origin, outer);
        switch (file_node->kind) {
        case SC_ITEM_GROUP: file_node->group.transform.matrix = matrix; break;
        case SC_ITEM_OBJECT: file_node->object.transform.matrix = matrix; break;
        case SC_ITEM_LIGHT:
            file_node->light.position = sconce_xyz(matrix.m[12], matrix.m[13], matrix.m[14]);
            break;
        default: locate_camera(model, file_node, model_origin); break;
        }
    }
}

/* Large enough to close the gaps, if the points sample a surface that fills an ordinary window. */
static float point_size_for(size_t points) {
    const float window = 900, max_size = 6; /* pixels */
    return sc_clamp(roundf(window / sqrtf((float)points)), 1, max_size);
}

static sconce_result size_points(const sc_model *model) {
    sconce_scene *scene = model->file->load->scene;
    size_t points = 0;
    SC_FOR_EACH (const sc_placement, placement, model->placements)
        points += placement->points;
    for (size_t i = 0; i < model->placements.count; i++) {
        if (model->placements.items[i].points == 0)
            continue;
        const sconce_material material = model->file->nodes.items[i].object.material;
        sconce_material_desc desc = sconce_material_defaults();
        SC_TRY(sconce_scene_get_material(scene, material, &desc));
        desc.point_size = point_size_for(points);
        SC_TRY(sconce_scene_set_material(scene, material, &desc));
    }
    return SCONCE_OK;
}

static bool has_only_groups(const sc_file *file) {
    SC_FOR_EACH (const sc_file_node, file_node, file->nodes)
        if (file_node->kind != SC_ITEM_GROUP)
            return false;
    return true;
}

sconce_result sc_finish_model(sc_model *model) {
    sc_file *file = model->file;
    if (has_only_groups(file))
        return SC_REJECT(file, 0, "the model has no objects: no triangles, lines or points");
    find_animated_cameras(model);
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
