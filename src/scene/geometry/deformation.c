#include "scene/geometry/deformation.h"

enum { MAX_ROWS = 1 << 27 };

static uint32_t count_influences(const sconce_mesh_desc *mesh, size_t vertex) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < mesh->influences; i++)
        count += mesh->weights[vertex * mesh->influences + i] > 0;
    return count;
}

static uint32_t count_delta_rows(const sconce_mesh_desc *mesh) {
    uint32_t rows = 1;
    for (uint32_t i = 0; i < mesh->morph_target_count; i++) {
        if (mesh->morph_targets[i].tangents)
            return 3;
        if (mesh->morph_targets[i].normals)
            rows = 2;
    }
    return rows;
}

/* Fills the `vertex` rows, but leaves their `delta_count` at 0 for write_deltas to count up. */
static sconce_result lay_out_rows(sc_deformation *deformation, const sconce_mesh_desc *mesh) {
    SC_TRY(SC_RESIZE(deformation->rows, mesh->vertex_count));
    sc_deformation_row *rows = deformation->rows.items;
    for (uint32_t target = 0; target < mesh->morph_target_count; target++)
        for (uint32_t i = 0; i < mesh->morph_targets[target].vertex_count; i++)
            rows[mesh->morph_targets[target].vertices[i]].vertex.delta_count++;

    const uint32_t delta_rows = count_delta_rows(mesh);
    uint32_t next = mesh->vertex_count;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const uint32_t influence_rows = (count_influences(mesh, vertex) + 1) / 2;
        const uint32_t delta_count = rows[vertex].vertex.delta_count;
        rows[vertex] = (sc_deformation_row){.vertex = {.first_row = next,
                                                       .influence_rows = influence_rows,
                                                       .delta_rows = delta_rows}};
        next += influence_rows + delta_count * delta_rows;
        if (next > MAX_ROWS)
            return SC_FAIL(SCONCE_ERROR_LIMIT,
                           "the mesh's joints and morph targets take more than the limit of 2 GiB");
    }
    return SC_RESIZE(deformation->rows, next);
}

void sc_bound_joints(sc_deformation *deformation, const sconce_mesh_desc *mesh) {
    SC_FOR_EACH (sc_box, bounds, deformation->joint_bounds) {
        *bounds = sc_empty_box();
    }
    for (size_t i = 0; i < (size_t)mesh->vertex_count * mesh->influences; i++) {
        if (mesh->weights[i] == 0)
            continue;
        sc_box *bounds = &deformation->joint_bounds.items[mesh->joints[i]];
        *bounds = sc_box_including(*bounds, sc_load3(mesh->positions + 3 * (i / mesh->influences)));
    }
}

static sconce_result write_influences(sc_deformation *deformation, const sconce_mesh_desc *mesh,
                                      size_t vertex) {
    sc_deformation_row *rows =
        deformation->rows.items + deformation->rows.items[vertex].vertex.first_row;
    size_t written = 0;
    for (size_t i = vertex * mesh->influences; i < (vertex + 1) * mesh->influences; i++) {
        if (mesh->weights[i] == 0)
            continue;
        rows[written / 2].influences[written % 2].joint = mesh->joints[i];
        rows[written / 2].influences[written % 2].weight = mesh->weights[i];
        written++;
        if (mesh->joints[i] >= deformation->joint_bounds.count)
            SC_TRY(SC_RESIZE(deformation->joint_bounds, mesh->joints[i] + 1U));
    }
    return SCONCE_OK;
}

static sconce_result write_deltas(sc_deformation *deformation, const sconce_morph_target *target,
                                  uint32_t index) {
    const float *const changes[] = {target->positions, target->normals, target->tangents};
    sc_box bounds = {0};
    for (size_t i = 0; i < target->vertex_count; i++) {
        sc_deformation_row *head = &deformation->rows.items[target->vertices[i]];
        sc_deformation_row *deltas = deformation->rows.items + head->vertex.first_row +
                                     head->vertex.influence_rows +
                                     (size_t)head->vertex.delta_count++ * head->vertex.delta_rows;
        for (size_t row = 0; row < SC_COUNT(changes); row++)
            if (changes[row])
                deltas[row].delta.change = sc_load3(changes[row] + 3 * i);
        deltas->delta.target = index;
        bounds = sc_box_including(bounds, deltas->delta.change);
    }
    return SC_PUSH(deformation->delta_bounds, bounds);
}

sconce_result sc_build_deformation(sc_deformation *deformation, const sconce_mesh_desc *mesh) {
    if (!mesh->joints && mesh->morph_target_count == 0)
        return SCONCE_OK;
    SC_TRY(lay_out_rows(deformation, mesh));
    for (size_t vertex = 0; vertex < mesh->vertex_count && mesh->joints; vertex++)
        SC_TRY(write_influences(deformation, mesh, vertex));
    sc_bound_joints(deformation, mesh);
    for (uint32_t i = 0; i < mesh->morph_target_count; i++)
        SC_TRY(write_deltas(deformation, &mesh->morph_targets[i], i));
    return SCONCE_OK;
}

void sc_deformation_free(sc_deformation *deformation) {
    free(deformation->rows.items);
    free(deformation->joint_bounds.items);
    free(deformation->delta_bounds.items);
}

sc_box sc_morph_offset_bounds(const sc_deformation *deformation, const sc_pose *pose) {
    sc_box range = {0};
    for (size_t i = 0; i < deformation->delta_bounds.count; i++) {
        const vec3s a = glms_vec3_scale(deformation->delta_bounds.items[i].low, pose->weights[i]);
        const vec3s b = glms_vec3_scale(deformation->delta_bounds.items[i].high, pose->weights[i]);
        range =
            sc_box_sum(range, (sc_box){.low = glms_vec3_minv(a, b), .high = glms_vec3_maxv(a, b)});
    }
    return range;
}

sc_box sc_box_skinned(sc_box box, const sc_joint_matrix *joint) {
    sc_box skinned;
    for (int axis = 0; axis < 3; axis++) {
        const sc_range range = sc_box_range(&box, joint->rows[axis]);
        skinned.low.raw[axis] = range.low;
        skinned.high.raw[axis] = range.high;
    }
    return skinned;
}

sc_box sc_posed_bounds(const sc_deformation *deformation, sc_box rest_bounds, const sc_pose *pose) {
    const sc_box morph_offsets = sc_morph_offset_bounds(deformation, pose);
    if (!pose->palette)
        return sc_box_sum(rest_bounds, morph_offsets);

    /* A skinned vertex is a convex combination of its per-joint positions, so the union holds
     * it. */
    sc_box bounds = sc_empty_box();
    for (size_t joint = 0; joint < deformation->joint_bounds.count; joint++) {
        const sc_box joint_box = deformation->joint_bounds.items[joint];
        if (!sc_box_is_empty(joint_box))
            bounds = sc_box_union(bounds, sc_box_skinned(sc_box_sum(joint_box, morph_offsets),
                                                         &pose->palette[joint]));
    }
    return bounds;
}

vec3s sc_posed_position(const sc_deformation *deformation, const sconce_mesh_desc *mesh,
                        uint32_t vertex, const sc_pose *pose) {
    vec3s position = sc_load3(mesh->positions + 3 * (size_t)vertex);
    if (deformation->rows.count == 0)
        return position;
    const sc_deformation_row head = deformation->rows.items[vertex];
    const sc_deformation_row *influences = deformation->rows.items + head.vertex.first_row;
    for (size_t i = 0; i < head.vertex.delta_count; i++) {
        const sc_deformation_row *row =
            influences + head.vertex.influence_rows + i * head.vertex.delta_rows;
        position = sc_step(position, row->delta.change, pose->weights[row->delta.target]);
    }
    if (!pose->palette)
        return position;
    vec3s skinned = glms_vec3_zero();
    for (size_t i = 0; i < 2 * (size_t)head.vertex.influence_rows; i++) {
        const sc_joint_matrix *joint = &pose->palette[influences[i / 2].influences[i % 2].joint];
        for (int axis = 0; axis < 3; axis++)
            skinned.raw[axis] +=
                influences[i / 2].influences[i % 2].weight * sc_apply(joint->rows[axis], position);
    }
    return skinned;
}
