/* Walks Assimp's node tree, and converts its meshes. */
#include "import/assimp/assimp.h"

#include "import/assimp/clips.h"
#include "import/assimp/materials.h"
#include "import/assimp/repairs.h"
#include "import/assimp/rig.h"
#include "import/assimp/run.h"
#include "import/model/rigging.h"
#include "import/model/weld.h"
#include "import/text/words.h"

#include <assimp/cimport.h>

#include <stdio.h>

typedef struct walk {
    sc_model *model;
    const struct aiScene *scene;
    sc_soup soup; /* the current node's meshes, which may lie back to back */
    sc_submeshes submeshes;
} walk;

/* Appends one stream of a mesh. `*first` gets its first value's number, or 0 if the mesh lacks
 * it. */
static sconce_result add_values(sc_soup *soup, sc_vertex_stream stream, const ai_real *values,
                                size_t stride, size_t count, uint32_t *first) {
    *first = values ? (uint32_t)sc_value_count(soup, stream) + 1 : 0;
    for (size_t i = 0; values && i < count; i++) {
        const ai_real *value = values + stride * i;
        const double numbers[4] = {value[0], value[1], value[2]};
        SC_TRY(stream == SC_POSITIONS ? sc_add_position(soup, numbers)
                                      : sc_add_value(soup, stream, numbers));
    }
    return SCONCE_OK;
}

static sconce_result add_face(sc_soup *soup, const struct aiFace *face, const sc_corner *first) {
    for (unsigned i = 0; i < face->mNumIndices; i++) {
        sc_corner corner = *first;
        for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
            if (corner.values[stream])
                corner.values[stream] += face->mIndices[i];
        SC_TRY(SC_PUSH(soup->outline, corner));
    }
    if (face->mNumIndices >= 3)
        return sc_add_outline(soup, SCONCE_TOPOLOGY_TRIANGLES);
    return sc_add_outline(soup,
                          face->mNumIndices == 2 ? SCONCE_TOPOLOGY_LINES : SCONCE_TOPOLOGY_POINTS);
}

static sconce_result add_mesh(sc_soup *soup, const struct aiMesh *mesh, unsigned uv_set,
                              sconce_material material) {
    const void *const streams[SC_STREAM_COUNT] = {
        [SC_POSITIONS] = mesh->mVertices,
        [SC_NORMALS] = mesh->mNormals,
        [SC_UVS] = mesh->mTextureCoords[mesh->mTextureCoords[uv_set] ? uv_set : 0],
        [SC_COLORS] = mesh->mColors[0],
    };
    sc_corner first = {{0}};
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        SC_TRY(add_values(soup, stream, streams[stream], stream == SC_COLORS ? 4 : 3,
                          mesh->mNumVertices, &first.values[stream]));
    SC_TRY(sc_add_surface(soup, (sc_surface){.node_name = mesh->mName.data, .material = material}));
    for (unsigned i = 0; i < mesh->mNumFaces; i++)
        SC_TRY(add_face(soup, &mesh->mFaces[i], &first));
    return SCONCE_OK;
}

/* Converts either a node's rigid meshes together, or one deforming mesh. */
static sconce_result submeshes_of(walk *self, const unsigned *meshes, unsigned count, bool deforms,
                                  const sc_submeshes **submeshes) {
    sc_model *model = self->model;
    const uint64_t key = sc_hash(sc_cache_key("meshes", deforms), meshes, count * sizeof *meshes);
    *submeshes = sc_hash_map_get(&model->cache, key).pointer;
    if (*submeshes)
        return SCONCE_OK;
    sc_free_soup(&self->soup);
    for (unsigned i = 0; i < count; i++) {
        const struct aiMesh *mesh = self->scene->mMeshes[meshes[i]];
        if (sc_assimp_mesh_deforms(mesh) != deforms)
            continue;
        const unsigned uv_set = sc_assimp_uv_set(self->scene->mMaterials[mesh->mMaterialIndex]);
        sconce_material material = {0};
        SC_TRY(sc_assimp_material(model, self->scene, mesh->mMaterialIndex, &material));
        SC_TRY_AT(model->file, 0, add_mesh(&self->soup, mesh, uv_set, material));
        if (deforms)
            SC_TRY(sc_read_assimp_deformation(model->file, mesh, &self->soup.values.deformation));
    }
    self->submeshes.count = 0;
    /* Skinned positions are not recentred, because the bind matrices assume the originals. */
    SC_TRY(sc_close_soup(model->file, &self->soup, deforms ? INFINITY : SC_RECENTER_DISTANCE));
    SC_TRY(sc_weld_submeshes(model, &self->soup, NULL, &self->submeshes));
    return sc_keep_submeshes(model, key, &self->submeshes, submeshes);
}

static sconce_result add_objects(walk *self, const struct aiNode *node,
                                 const sc_instance *instance) {
    const sc_submeshes *submeshes = NULL;
    SC_TRY(submeshes_of(self, node->mMeshes, node->mNumMeshes, false, &submeshes));
    SC_FOR_EACH (const sc_submesh, submesh, *submeshes)
        SC_TRY(sc_add_instance(self->model, submesh, instance));
    for (unsigned i = 0; i < node->mNumMeshes; i++) {
        if (!sc_assimp_mesh_deforms(self->scene->mMeshes[node->mMeshes[i]]))
            continue;
        SC_TRY(submeshes_of(self, &node->mMeshes[i], 1, true, &submeshes));
        SC_FOR_EACH (const sc_submesh, submesh, *submeshes) {
            SC_TRY(sc_add_instance(self->model, submesh, instance));
            SC_TRY(sc_note_source(self->model, sc_assimp_mesh_source(node->mMeshes[i])));
        }
    }
    return SCONCE_OK;
}

static double number_in(const struct aiMetadata *metadata, const char *key, double fallback) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++) {
        const struct aiMetadataEntry *entry = &metadata->mValues[i];
        if (!entry->mData || strcmp(metadata->mKeys[i].data, key) != 0)
            continue;
        switch (entry->mType) {
        case AI_BOOL: return *(const bool *)entry->mData;
        case AI_INT32: return *(const int32_t *)entry->mData;
        case AI_FLOAT: return *(const float *)entry->mData;
        case AI_DOUBLE: return *(const double *)entry->mData;
        default: break;
        }
    }
    return fallback;
}

/* An FBX file says which of its axes point right, up and to the front. */
static mat3s upright(const struct aiMetadata *settings) {
    static const char *const axes[] = {"CoordAxis", "UpAxis", "FrontAxis"};
    static const char *const signs[] = {"CoordAxisSign", "UpAxisSign", "FrontAxisSign"};
    mat3s turn = glms_mat3_zero();
    for (int ours = 0; ours < 3; ours++) {
        const int theirs = (int)sc_clamp((float)number_in(settings, axes[ours], ours), 0, 2);
        turn.raw[theirs][ours] = number_in(settings, signs[ours], 1) < 0 ? -1 : 1;
    }
    return glms_mat3_det(turn) != 0 ? turn : glms_mat3_identity();
}

static sc_affine transform_of(const walk *self, const struct aiNode *node) {
    ai_real rows[4][4];
    memcpy(rows, &node->mTransformation, sizeof rows);
    sc_affine local;
    bool is_turned = false;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            local.linear.raw[column][row] = (float)rows[row][column];
            is_turned = is_turned || (row != column && rows[row][column] != 0);
        }
        is_turned = is_turned || rows[row][row] < 0;
        local.translation.raw[row] = rows[row][3];
    }
    if (node == self->scene->mRootNode && !is_turned) /* newer Assimp rotates the root */
        local.linear = glms_mat3_mul(upright(self->scene->mMetaData), local.linear);
    return local;
}

/* `instance` comes with what the node inherits. */
static sconce_result read_node(walk *self, const struct aiNode *node, sc_instance instance) {
    const sc_affine local = transform_of(self, node);
    instance.name =
        node == self->scene->mRootNode ? sc_path_name(self->model->file->path) : node->mName.data;
    if (number_in(node->mMetaData, "Visibility", 1) == 0 ||
        number_in(node->mMetaData, "Show", 1) == 0)
        instance.is_hidden = true;
    SC_TRY(sc_add_node(self->model, instance.name, &local, &instance.node));
    SC_TRY(sc_note_source(self->model, sc_assimp_node_source(node->mName.data)));
    SC_TRY(add_objects(self, node, &instance));
    for (unsigned i = 0; i < node->mNumChildren; i++)
        SC_TRY(read_node(self, node->mChildren[i], instance));
    return SCONCE_OK;
}

static sconce_result read_scene(walk *self) {
    const sc_file *file = self->model->file;
    SC_TRY(sc_repair_for_assimp(self->model));
    sc_report_progress(file, 0.1F);
    SC_TRY(sc_run_assimp(self->model, &self->scene));
    sc_text_free(self->model->content);
    sc_report_progress(file, 0.7F);
    if (self->scene->mNumLights + self->scene->mNumCameras > 0)
        sc_warn(file, 0, "lights and cameras are read only from glTF 2 models, and are left out");
    if (self->scene->mRootNode)
        SC_TRY(read_node(self, self->scene->mRootNode, (sc_instance){0}));
    SC_TRY(sc_read_assimp_skins(self->model, self->scene));
    return sc_read_assimp_clips(self->model, self->scene);
}

bool sc_is_assimp_format(const char *extension) {
    char dotted[16];
    return snprintf(dotted, sizeof dotted, ".%s", extension) < (int)sizeof dotted &&
           aiIsExtensionSupported(dotted);
}

sconce_result sc_read_with_assimp(sc_model *model) {
    walk self = {.model = model};
    const sconce_result result = read_scene(&self);
    aiReleaseImport(self.scene);
    sc_free_soup(&self.soup);
    free(self.submeshes.items);
    return result;
}
