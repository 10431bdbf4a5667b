#include "import/assimp/rig.h"

#include "import/model/rigging.h"
#include "import/text/words.h"

static bool counts(const struct aiMesh *mesh, const struct aiVertexWeight *weight) {
    return weight->mVertexId < mesh->mNumVertices && weight->mWeight > 0 &&
           isfinite(weight->mWeight);
}

/* A vertex that no bone moves stays with the mesh's node, which is the joint after the last bone.
 */
static sconce_result add_influences(const struct aiMesh *mesh, uint32_t *bone_counts,
                                    sc_deformation *deformation) {
    uint32_t max_influences = 1;
    for (unsigned joint = 0; joint < mesh->mNumBones; joint++) {
        const struct aiBone *bone = mesh->mBones[joint];
        for (const struct aiVertexWeight *weight = bone->mWeights;
             weight && weight < bone->mWeights + bone->mNumWeights; weight++) {
            if (counts(mesh, weight)) {
                bone_counts[weight->mVertexId]++;
                max_influences = SC_MAX(max_influences, bone_counts[weight->mVertexId]);
            }
        }
    }
    SC_TRY(sc_reserve_influences(deformation, mesh->mNumVertices, max_influences));
    for (unsigned joint = 0; joint < mesh->mNumBones; joint++) {
        const struct aiBone *bone = mesh->mBones[joint];
        for (const struct aiVertexWeight *weight = bone->mWeights;
             weight && weight < bone->mWeights + bone->mNumWeights; weight++)
            if (counts(mesh, weight))
                sc_add_influence(deformation, weight->mVertexId, (uint16_t)joint, weight->mWeight);
    }
    for (unsigned vertex = 0; vertex < mesh->mNumVertices; vertex++)
        if (bone_counts[vertex] == 0)
            sc_add_influence(deformation, vertex, (uint16_t)mesh->mNumBones, 1);
    return SCONCE_OK;
}

static sconce_result read_influences(const sc_file *file, const struct aiMesh *mesh,
                                     sc_deformation *deformation) {
    if (mesh->mNumBones >= SCONCE_MAX_JOINTS)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, 0, "a mesh has more joints than the limit of %u",
                         SCONCE_MAX_JOINTS - 1);
    uint32_t *bone_counts = calloc(mesh->mNumVertices + 1, sizeof *bone_counts);
    const sconce_result result =
        bone_counts ? add_influences(mesh, bone_counts, deformation) : SC_OUT_OF_MEMORY();
    free(bone_counts);
    return result;
}

/* With no `base`, the target already holds deltas. */
static sconce_result subtract(const struct aiVector3D *target, const struct aiVector3D *base,
                              size_t count, sc_floats *deltas) {
    SC_TRY(SC_RESIZE(*deltas, 3 * count));
    for (size_t i = 0; i < count; i++) {
        const struct aiVector3D from = base ? base[i] : (struct aiVector3D){0};
        const vec3s delta =
            sc_xyz(target[i].x - from.x, target[i].y - from.y, target[i].z - from.z);
        if (sc_all_finite(delta.raw, 3))
            memcpy(deltas->items + 3 * i, &delta, sizeof delta);
    }
    return SCONCE_OK;
}

static sconce_result read_morph(const sc_file *file, const struct aiMesh *mesh,
                                const struct aiAnimMesh *target, sc_morph *morph) {
    const bool is_relative = mesh->mMethod == aiMorphingMethod_MORPH_RELATIVE;
    /* For FBX, Assimp reports a weight of 1 regardless of the file. */
    const bool has_weight =
        sc_same_word(sc_path_extension(file->path), "dae") && isfinite(target->mWeight);
    morph->name = target->mName.data;
    morph->weight = has_weight ? target->mWeight : 0;
    if (target->mNumVertices != mesh->mNumVertices) {
        sc_warn(file, 0, "a morph target does not have its mesh's vertices, and is left out");
        return SCONCE_OK;
    }
    if (target->mVertices)
        SC_TRY(subtract(target->mVertices, is_relative ? NULL : mesh->mVertices, mesh->mNumVertices,
                        &morph->deltas[SC_POSITION_DELTA]));
    if (target->mNormals && mesh->mNormals && !is_relative)
        SC_TRY(subtract(target->mNormals, mesh->mNormals, mesh->mNumVertices,
                        &morph->deltas[SC_NORMAL_DELTA]));
    return SCONCE_OK;
}

sconce_result sc_read_assimp_deformation(const sc_file *file, const struct aiMesh *mesh,
                                         sc_deformation *deformation) {
    if (mesh->mNumBones > 0)
        SC_TRY(read_influences(file, mesh, deformation));
    if (mesh->mNumAnimMeshes > SCONCE_MAX_MORPH_TARGETS)
        sc_warn(file, 0, "morph targets past the limit of %u are left out",
                SCONCE_MAX_MORPH_TARGETS);
    SC_TRY(SC_RESIZE(deformation->morphs, SC_MIN(mesh->mNumAnimMeshes, SCONCE_MAX_MORPH_TARGETS)));
    for (size_t i = 0; i < deformation->morphs.count; i++)
        SC_TRY(read_morph(file, mesh, mesh->mAnimMeshes[i], &deformation->morphs.items[i]));
    return SCONCE_OK;
}

typedef struct skeleton {
    SC_ARRAY(size_t) joints; /* 0 for a bone that cannot be used */
    SC_ARRAY(sconce_mat4) matrices;
} skeleton;

static sconce_result read_skeleton(sc_model *model, const struct aiMesh *mesh, skeleton *bones) {
    bones->joints.count = bones->matrices.count = 0;
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        size_t node = sc_first_node_from(model, sc_assimp_node_source(bone->mName.data));
        ai_real rows[4][4];
        memcpy(rows, &bone->mOffsetMatrix, sizeof rows);
        sconce_mat4 matrix = {.m = {[15] = 1}};
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 4; column++)
                matrix.m[4 * column + row] = (float)rows[row][column];
        if (node && sc_all_finite(matrix.m, SC_COUNT(matrix.m))) {
            sc_make_posable(model, node, NULL);
        } else {
            sc_warn(model->file, 0,
                    "the joint \"%s\" has no node or no bind matrix, and stays as it was bound",
                    bone->mName.data);
            node = 0;
            matrix = sc_public_mat4(glms_mat4_identity());
        }
        SC_TRY(SC_PUSH(bones->joints, node));
        SC_TRY(SC_PUSH(bones->matrices, matrix));
    }
    SC_TRY(SC_PUSH(bones->matrices, sc_public_mat4(glms_mat4_identity())));
    return SC_PUSH(bones->joints, 0); /* for each object's own node */
}

static sconce_result skin_objects(sc_model *model, const struct aiScene *scene, unsigned index,
                                  skeleton *bones) {
    const struct aiMesh *mesh = scene->mMeshes[index];
    SC_TRY(read_skeleton(model, mesh, bones));
    for (size_t object = sc_first_node_from(model, sc_assimp_mesh_source(index)); object;
         object = sc_next_node_of_source(model, object)) {
        sc_file_node *file_node = &model->file->nodes.items[object - 1];
        bones->joints.items[mesh->mNumBones] = file_node->parent;
        const sc_rig_skin skin = {
            .name = mesh->mName.data,
            .node = file_node->parent,
            .joints = bones->joints.items,
            .inverse_bind_matrices = bones->matrices.items,
            .joint_count = SC_MAX(mesh->mNumBones, model->placements.items[object - 1].joint_count),
        };
        SC_TRY(sc_add_skin(model, &skin, &file_node->skin));
    }
    return SCONCE_OK;
}

sconce_result sc_read_assimp_skins(sc_model *model, const struct aiScene *scene) {
    skeleton bones = {0};
    sconce_result result = SCONCE_OK;
    for (unsigned i = 0; result == SCONCE_OK && i < scene->mNumMeshes; i++)
        if (scene->mMeshes[i]->mNumBones > 0)
            result = skin_objects(model, scene, i, &bones);
    free(bones.joints.items);
    free(bones.matrices.items);
    return result;
}
