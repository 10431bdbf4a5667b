#include "scene/items/morph_targets.h"

#include "base/geometry/normals.h"
#include "scene/check.h"

enum { POSITIONS, NORMALS, TANGENTS, CHANGES };

static const float **change_in(const sconce_morph_target *target, int change) {
    const float *const *const fields[CHANGES] = {&target->positions, &target->normals,
                                                 &target->tangents};
    return (const float **)fields[change];
}

static sconce_result check_target(const sconce_morph_target *desc, uint32_t mesh_vertices) {
    static const char *const names[CHANGES] = {"positions", "normals", "tangents"};
    const char *what = "morph_target";
    SC_CHECK_NUMBER(weight, -SC_LARGEST, SC_LARGEST);
    const uint32_t count = desc->vertices ? desc->vertex_count : mesh_vertices;
    for (uint32_t i = 0; desc->vertices && i < count; i++) {
        SC_REQUIRE_FIELD(desc->vertices[i] < mesh_vertices, what, "vertices",
                         "has %u, but there are only %u", desc->vertices[i], mesh_vertices);
        SC_REQUIRE_FIELD(i == 0 || desc->vertices[i] > desc->vertices[i - 1], what, "vertices",
                         "must ascend, but %u follows %u", desc->vertices[i],
                         desc->vertices[i - 1]);
    }
    for (int change = 0; change < CHANGES; change++)
        if (*change_in(desc, change))
            SC_TRY(sc_check_numbers(what, names[change], *change_in(desc, change),
                                    3 * (size_t)count, -SC_LARGEST, SC_LARGEST));
    return SCONCE_OK;
}

sconce_result sc_check_morph_targets(const sconce_mesh_desc *desc) {
    const char *what = "mesh";
    SC_CHECK_LIST(morph_targets, morph_target_count, SCONCE_MAX_MORPH_TARGETS);
    for (uint32_t i = 0; i < desc->morph_target_count; i++)
        SC_TRY(check_target(&desc->morph_targets[i], desc->vertex_count));
    return SCONCE_OK;
}

/* One target at a time, with a change for every vertex of the mesh as it was given. */
typedef struct dense_target {
    SC_ARRAY(vec3s) changes[CHANGES]; /* empty where it has none */
    SC_ARRAY(vec3s) moved;
    SC_ARRAY(uint32_t) listed;
} dense_target;

static sconce_result expand(dense_target *dense, const sconce_morph_target *target,
                            uint32_t vertex_count) {
    for (int change = 0; change < CHANGES; change++) {
        const float *values = *change_in(target, change);
        dense->changes[change].count = 0;
        if (!values)
            continue;
        SC_TRY(SC_RESIZE(dense->changes[change], vertex_count));
        for (size_t i = 0; i < (target->vertices ? target->vertex_count : vertex_count); i++)
            dense->changes[change].items[target->vertices ? target->vertices[i] : i] =
                sc_load3(values + 3 * i);
    }
    return SCONCE_OK;
}

/* From the normals that were derived for the mesh to those of the mesh with this target applied. */
static sconce_result derive_normals(dense_target *dense, const sconce_mesh_desc *mesh) {
    SC_TRY(SC_RESIZE(dense->moved, mesh->vertex_count));
    SC_TRY(SC_RESIZE(dense->changes[NORMALS], mesh->vertex_count));
    vec3s *normals = dense->changes[NORMALS].items;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        dense->moved.items[i] =
            glms_vec3_add(sc_load3(mesh->positions + 3 * i), dense->changes[POSITIONS].items[i]);
    const sc_triangles triangles = {
        .positions = dense->moved.items->raw,
        .indices = mesh->indices,
        .vertex_count = mesh->vertex_count,
        .index_count = mesh->index_count,
    };
    SC_TRY(sc_smooth_normals(&triangles, normals));
    for (size_t i = 0; i < mesh->vertex_count; i++)
        normals[i] = glms_vec3_sub(normals[i], sc_load3(mesh->normals + 3 * i));
    return SCONCE_OK;
}

static bool moves(const dense_target *dense, uint32_t vertex) {
    for (int change = 0; change < CHANGES; change++)
        if (dense->changes[change].count > 0 &&
            !glms_vec3_eq(dense->changes[change].items[vertex], 0))
            return true;
    return false;
}

/* `sources` gives each of the copy's vertices' number in the dense target; NULL for the same. */
static sconce_result compact(sconce_morph_target *copy, dense_target *dense,
                             const uint32_t *sources, uint32_t vertex_count) {
    dense->listed.count = 0;
    for (uint32_t i = 0; i < vertex_count; i++)
        if (moves(dense, sources ? sources[i] : i))
            SC_TRY(SC_PUSH(dense->listed, i));
    const uint32_t *listed = dense->listed.items;
    const size_t count = dense->listed.count;
    sconce_result result = SCONCE_OK;
    copy->vertices = listed;
    copy->vertex_count = (uint32_t)count;
    sc_own(&copy->vertices, count * sizeof *listed, &result);
    SC_TRY(result);
    for (int change = 0; change < CHANGES; change++) {
        if (count == 0 || dense->changes[change].count == 0)
            continue;
        vec3s *values = malloc(count * sizeof *values);
        if (!values)
            return SC_OUT_OF_MEMORY();
        *change_in(copy, change) = values->raw;
        for (size_t i = 0; i < count; i++)
            values[i] = dense->changes[change].items[sources ? sources[listed[i]] : listed[i]];
    }
    return SCONCE_OK;
}

static sconce_result copy_targets(sconce_morph_target *copies, dense_target *dense,
                                  const sconce_mesh_desc *owned, const sconce_mesh_desc *given,
                                  bool by_corner) {
    /* A flat mesh takes its normals from the posed facets. */
    const bool derives_normals = !given->normals && owned->normals && !given->flat;
    for (uint32_t i = 0; i < given->morph_target_count; i++) {
        const sconce_morph_target *target = &given->morph_targets[i];
        sconce_result result = SCONCE_OK;
        copies[i] = (sconce_morph_target){.name = target->name, .weight = target->weight};
        sc_own_string(&copies[i].name, &result);
        SC_TRY(result);
        SC_TRY(expand(dense, target, given->vertex_count));
        if (derives_normals && target->positions && !target->normals)
            SC_TRY(derive_normals(dense, owned));
        SC_TRY(compact(&copies[i], dense, by_corner ? given->indices : NULL, owned->vertex_count));
    }
    return SCONCE_OK;
}

sconce_result sc_own_morph_targets(sconce_mesh_desc *owned, const sconce_mesh_desc *given,
                                   bool by_corner) {
    if (given->morph_target_count == 0)
        return SCONCE_OK;
    sconce_morph_target *copies = calloc(given->morph_target_count, sizeof *copies);
    if (!copies)
        return SC_OUT_OF_MEMORY();
    owned->morph_targets = copies;
    dense_target dense = {0};
    const sconce_result result = copy_targets(copies, &dense, owned, given, by_corner);
    for (int change = 0; change < CHANGES; change++)
        free(dense.changes[change].items);
    free(dense.moved.items);
    free(dense.listed.items);
    return result;
}

void sc_release_morph_targets(const sconce_mesh_desc *owned) {
    for (uint32_t i = 0; owned->morph_targets && i < owned->morph_target_count; i++) {
        const sconce_morph_target *target = &owned->morph_targets[i];
        free((void *)target->name);
        free((void *)target->vertices);
        for (int change = 0; change < CHANGES; change++)
            free((void *)*change_in(target, change));
    }
    free((void *)owned->morph_targets);
}
