#include "scene/items/morph_targets.h"

#include "base/geometry/normals.h"
#include "scene/check.h"

enum { POSITIONS, NORMALS, TANGENTS, ATTRIBUTE_COUNT };

static const float **deltas_in(const sconce_morph_target *target, int attribute) {
    const float *const *const fields[ATTRIBUTE_COUNT] = {&target->positions, &target->normals,
                                                         &target->tangents};
    return (const float **)fields[attribute];
}

static sconce_result check_target(const sconce_morph_target *desc, uint32_t mesh_vertices) {
    static const char *const names[ATTRIBUTE_COUNT] = {"positions", "normals", "tangents"};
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
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        if (*deltas_in(desc, attribute))
            SC_TRY(sc_check_numbers(what, names[attribute], *deltas_in(desc, attribute),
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

/* Scratch space for one target, expanded to a delta for every vertex of the caller's mesh. */
typedef struct dense_target {
    SC_ARRAY(vec3s) deltas[ATTRIBUTE_COUNT]; /* empty for an attribute without deltas */
    SC_ARRAY(vec3s) moved;
    SC_ARRAY(uint32_t) listed;
} dense_target;

static sconce_result expand(dense_target *dense, const sconce_morph_target *target,
                            uint32_t vertex_count) {
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        const float *values = *deltas_in(target, attribute);
        dense->deltas[attribute].count = 0;
        if (!values)
            continue;
        SC_TRY(SC_RESIZE(dense->deltas[attribute], vertex_count));
        for (size_t i = 0; i < (target->vertices ? target->vertex_count : vertex_count); i++)
            dense->deltas[attribute].items[target->vertices ? target->vertices[i] : i] =
                sc_load3(values + 3 * i);
    }
    return SCONCE_OK;
}

/* Normal deltas: the normals generated for the morphed mesh, minus those of the base mesh. */
static sconce_result derive_normals(dense_target *dense, const sconce_mesh_desc *mesh) {
    SC_TRY(SC_RESIZE(dense->moved, mesh->vertex_count));
    SC_TRY(SC_RESIZE(dense->deltas[NORMALS], mesh->vertex_count));
    vec3s *normals = dense->deltas[NORMALS].items;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        dense->moved.items[i] =
            glms_vec3_add(sc_load3(mesh->positions + 3 * i), dense->deltas[POSITIONS].items[i]);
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
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        if (dense->deltas[attribute].count > 0 &&
            !glms_vec3_eq(dense->deltas[attribute].items[vertex], 0))
            return true;
    return false;
}

/* `sources` maps each vertex of the copy to a vertex of the dense target; NULL is the identity. */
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
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        if (count == 0 || dense->deltas[attribute].count == 0)
            continue;
        vec3s *values = malloc(count * sizeof *values);
        if (!values)
            return SC_OUT_OF_MEMORY();
        *deltas_in(copy, attribute) = values->raw;
        for (size_t i = 0; i < count; i++)
            values[i] = dense->deltas[attribute].items[sources ? sources[listed[i]] : listed[i]];
    }
    return SCONCE_OK;
}

static sconce_result copy_targets(sconce_morph_target *copies, dense_target *dense,
                                  const sconce_mesh_desc *owned, const sconce_mesh_desc *given,
                                  bool by_corner) {
    /* A flat-shaded mesh uses the geometric normal of the posed triangle instead. */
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
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        free(dense.deltas[attribute].items);
    free(dense.moved.items);
    free(dense.listed.items);
    return result;
}

void sc_release_morph_targets(const sconce_mesh_desc *owned) {
    for (uint32_t i = 0; owned->morph_targets && i < owned->morph_target_count; i++) {
        const sconce_morph_target *target = &owned->morph_targets[i];
        free((void *)target->name);
        free((void *)target->vertices);
        for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
            free((void *)*deltas_in(target, attribute));
    }
    free((void *)owned->morph_targets);
}
