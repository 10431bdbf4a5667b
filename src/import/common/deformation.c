#include "import/common/deformation.h"

#include <float.h>

void sc_free_deformation(sc_deformation *deformation) {
    SC_FOR_EACH (sc_morph, morph, deformation->morphs) {
        for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++)
            free(morph->deltas[kind].items);
        free(morph->vertices.items);
    }
    free(deformation->morphs.items);
    free(deformation->joints.items);
    free(deformation->weights.items);
    *deformation = (sc_deformation){0};
}

sconce_result sc_reserve_influences(sc_deformation *deformation, size_t vertex_count,
                                    size_t influences) {
    deformation->influences = (uint32_t)SC_MIN(influences, SCONCE_MAX_INFLUENCES);
    deformation->joint_count = influences > 0 ? 1 : 0; /* an empty slot refers to joint 0 */
    SC_TRY(SC_RESIZE(deformation->joints, vertex_count * deformation->influences));
    return SC_RESIZE(deformation->weights, vertex_count * deformation->influences);
}

void sc_add_influence(sc_deformation *deformation, size_t vertex, uint16_t joint, float weight) {
    const size_t first = vertex * deformation->influences;
    float *weights = deformation->weights.items;
    size_t weakest = first;
    for (size_t slot = first; slot < first + deformation->influences; slot++)
        if (weights[slot] < weights[weakest])
            weakest = slot;
    if (weight > weights[weakest] && weight <= FLT_MAX) {
        weights[weakest] = weight;
        deformation->joints.items[weakest] = joint;
        deformation->joint_count = SC_MAX(deformation->joint_count, joint + 1U);
    }
}

static bool moves(const sc_morph *morph, size_t vertex) {
    for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++)
        for (size_t axis = 0; axis < 3 && morph->deltas[kind].count > 0; axis++)
            if (morph->deltas[kind].items[3 * vertex + axis] != 0)
                return true;
    return false;
}

/* Appends `width` floats for each listed vertex, unless `all` is empty. */
static sconce_result gather(const sc_floats *all, size_t width, const uint32_t *vertices,
                            size_t count, sc_floats *chosen) {
    if (all->count == 0)
        return SCONCE_OK;
    SC_TRY(SC_RESIZE(*chosen, width * count));
    for (size_t i = 0; i < count; i++)
        memcpy(chosen->items + width * i, all->items + width * vertices[i], width * sizeof(float));
    return SCONCE_OK;
}

sconce_result sc_make_morph_sparse(sc_morph *morph) {
    size_t total = 0, moved = 0;
    for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++)
        total = SC_MAX(total, morph->deltas[kind].count / 3);
    for (size_t vertex = 0; vertex < total; vertex++)
        moved += moves(morph, vertex);
    if (2 * moved > total)
        return SCONCE_OK;
    for (uint32_t vertex = 0; vertex < total; vertex++)
        if (moves(morph, vertex))
            SC_TRY(SC_PUSH(morph->vertices, vertex));
    for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++) {
        sc_floats thin = {0};
        SC_TRY(gather(&morph->deltas[kind], 3, morph->vertices.items, moved, &thin));
        free(morph->deltas[kind].items);
        morph->deltas[kind] = thin;
    }
    return SCONCE_OK;
}

static bool are_alike(const sc_floats *values, size_t width, size_t vertex, size_t other) {
    for (size_t i = 0; i < width && values->count > 0; i++)
        if (values->items[width * vertex + i] != values->items[width * other + i])
            return false;
    return true;
}

bool sc_deform_alike(const sc_deformation *deformation, size_t vertex, size_t other) {
    const size_t width = deformation->influences;
    for (size_t i = 0; i < width; i++)
        if (deformation->joints.items[width * vertex + i] !=
            deformation->joints.items[width * other + i])
            return false;
    SC_FOR_EACH (const sc_morph, morph, deformation->morphs)
        for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++)
            if (!are_alike(&morph->deltas[kind], 3, vertex, other))
                return false;
    return are_alike(&deformation->weights, width, vertex, other);
}

sconce_result sc_gather_deformation(const sc_deformation *all, const uint32_t *vertices,
                                    size_t count, sc_deformation *chosen) {
    const size_t width = all->influences;
    sc_free_deformation(chosen);
    SC_TRY(sc_reserve_influences(chosen, count, width));
    for (size_t i = 0; i < count; i++)
        for (size_t slot = width * vertices[i]; slot < width * (vertices[i] + 1); slot++)
            sc_add_influence(chosen, i, all->joints.items[slot], all->weights.items[slot]);
    SC_TRY(SC_RESIZE(chosen->morphs, all->morphs.count));
    for (size_t i = 0; i < all->morphs.count; i++) {
        const sc_morph *whole = &all->morphs.items[i];
        sc_morph *morph = &chosen->morphs.items[i];
        morph->name = whole->name;
        morph->weight = whole->weight;
        for (sc_delta kind = 0; kind < SC_DELTA_COUNT; kind++)
            SC_TRY(gather(&whole->deltas[kind], 3, vertices, count, &morph->deltas[kind]));
        SC_TRY(sc_make_morph_sparse(morph));
    }
    return SCONCE_OK;
}

static const float *values_or_null(const sc_floats *values) {
    return values->count > 0 ? values->items : NULL;
}

void sc_describe_deformation(const sc_deformation *deformation, sconce_morph_target *targets,
                             sconce_mesh_desc *desc) {
    desc->joints = deformation->joints.items;
    desc->weights = deformation->weights.items;
    desc->influences = deformation->influences;
    desc->morph_targets = targets;
    desc->morph_target_count = (uint32_t)deformation->morphs.count;
    SC_FOR_EACH (const sc_morph, morph, deformation->morphs) {
        *targets++ = (sconce_morph_target){
            .name = morph->name,
            .vertices = morph->vertices.items,
            .vertex_count = (uint32_t)morph->vertices.count,
            .positions = values_or_null(&morph->deltas[SC_POSITION_DELTA]),
            .normals = values_or_null(&morph->deltas[SC_NORMAL_DELTA]),
            .tangents = values_or_null(&morph->deltas[SC_TANGENT_DELTA]),
            .weight = morph->weight,
        };
    }
}
