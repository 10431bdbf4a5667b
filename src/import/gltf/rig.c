#include "import/gltf/rig.h"

#include "import/gltf/accessors.h"
#include "import/model/rigging.h"

typedef struct reader {
    sc_gltf *gltf;
    const json_t *skin;      /* being read */
    SC_ARRAY(size_t) joints; /* 0 for one that is not in the scene */
    sc_floats matrices;
} reader;

void sc_make_gltf_node_posable(const sc_gltf *gltf, const json_t *node, size_t group) {
    const vec4s turn = sc_json_vector(node, "rotation", 0);
    sc_rotation_scale rotation_scale = {.orientation = glms_quat_identity(),
                                        .scale = sc_xyz(1, 1, 1)};
    if (json_array_size(json_object_get(node, "rotation")) == 4)
        rotation_scale.orientation = glms_quat_init(turn.x, turn.y, turn.z, turn.w);
    if (json_array_size(json_object_get(node, "scale")) == 3)
        rotation_scale.scale = glms_vec3(sc_json_vector(node, "scale", 1));
    sc_make_posable(gltf->model, group, json_object_get(node, "matrix") ? NULL : &rotation_scale);
}

static sconce_result read_joints(reader *self) {
    const sc_gltf *gltf = self->gltf;
    const json_t *list = json_object_get(self->skin, "joints"),
                 *nodes = json_object_get(gltf->json, "nodes");
    if (json_array_size(list) > SCONCE_MAX_JOINTS)
        return SC_GLTF_REFUSE(SCONCE_ERROR_LIMIT, gltf, self->skin, "joints",
                              "more joints than the limit of %u", SCONCE_MAX_JOINTS);
    self->joints.count = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *index = json_array_get(list, i), *node = sc_gltf_item(nodes, index);
        if (!node)
            return SC_GLTF_REJECT(gltf, self->skin, "joints",
                                  "joint %zu is out of range: %g is none of the %zu nodes", i,
                                  json_number_value(index), json_array_size(nodes));
        const size_t group = sc_first_node_from(gltf->model, sc_gltf_source(node));
        if (group)
            sc_make_gltf_node_posable(gltf, node, group);
        else
            sc_warn(
                gltf->model->file, 0,
                "a skin has joints that are not in the scene, and they stay as they were bound");
        SC_TRY(SC_PUSH(self->joints, group));
    }
    return SCONCE_OK;
}

static sconce_result read_matrices(reader *self) {
    static const char key[] = "inverseBindMatrices";
    sc_accessor accessor;
    self->matrices.count = 0;
    SC_TRY(sc_find_accessor(self->gltf, self->skin, key, &accessor));
    if (!accessor.json)
        return SCONCE_OK;
    if (accessor.components != 16 || accessor.count < self->joints.count)
        return SC_GLTF_REJECT(self->gltf, self->skin, key,
                              "it must have a MAT4 for each of the %zu joints", self->joints.count);
    SC_TRY(sc_read_accessor(self->gltf, &accessor, &self->matrices));
    for (size_t i = 0; i < self->matrices.count; i++) {
        if (i % 4 == 3) /* exporters leave rounding errors in the last row */
            self->matrices.items[i] = i % 16 == 15 ? 1 : 0;
        if (!(fabsf(self->matrices.items[i]) <= SC_MAX_COORDINATE))
            return SC_GLTF_REJECT(self->gltf, self->skin, key,
                                  "matrix %zu has a number that is not finite, or is too large",
                                  i / 16);
    }
    return SCONCE_OK;
}

/* Each skinned node gets its own skin, in that node's space. */
static sconce_result skin_objects(reader *self, const json_t *node, size_t group) {
    sc_model *model = self->gltf->model;
    const json_t *skin = NULL;
    SC_TRY(sc_gltf_follow(self->gltf, node, "skin", "skins", &skin));
    if (!skin)
        return SCONCE_OK;
    if (skin != self->skin) {
        self->skin = skin;
        SC_TRY(read_joints(self));
        SC_TRY(read_matrices(self));
    }
    const size_t end = sc_end_of_objects(model, group);
    const sc_rig_skin made = {
        .name = sc_json_string(skin, "name"),
        .node = group,
        .joints = self->joints.items,
        .inverse_bind_matrices =
            self->matrices.count > 0 ? (const sconce_mat4 *)self->matrices.items : NULL,
        .joint_count = (uint32_t)self->joints.count,
    };
    size_t number = 0;
    for (size_t object = group + 1; object < end; object++) {
        const uint32_t needed = model->placements.items[object - 1].joint_count;
        if (needed > made.joint_count)
            return SC_GLTF_REJECT(self->gltf, node, "skin",
                                  "joint %u of the mesh is out of range: the skin has %u joints",
                                  needed - 1, made.joint_count);
        if (needed == 0)
            continue;
        if (!number)
            SC_TRY(sc_add_skin(model, &made, &number));
        model->file->nodes.items[object - 1].skin = number;
    }
    return SCONCE_OK;
}

static sconce_result weigh_objects(const sc_gltf *gltf, const json_t *node, size_t group) {
    const sc_model *model = gltf->model;
    const json_t *list = json_object_get(node, "weights");
    const size_t count = SC_MIN(json_array_size(list), SCONCE_MAX_MORPH_TARGETS);
    if (count == 0)
        return SCONCE_OK;
    float *weights = sc_arena_take(&model->file->load->arena, count * sizeof *weights);
    if (!weights)
        return SCONCE_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        weights[i] = sc_json_float(json_array_get(list, i), 0);
    const size_t end = sc_end_of_objects(model, group);
    for (size_t object = group + 1; object < end; object++) {
        sconce_object_desc *desc = &model->file->nodes.items[object - 1].object;
        desc->morph_weights = weights;
        desc->morph_weight_count =
            SC_MIN((uint32_t)count, model->placements.items[object - 1].morph_count);
    }
    return SCONCE_OK;
}

static sconce_result read_nodes(reader *self) {
    const sc_model *model = self->gltf->model;
    const json_t *nodes = json_object_get(self->gltf->json, "nodes");
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *node = json_array_get(nodes, i);
        for (size_t group = sc_first_node_from(model, sc_gltf_source(node)); group;
             group = sc_next_node_of_source(model, group)) {
            SC_TRY(skin_objects(self, node, group));
            SC_TRY(weigh_objects(self->gltf, node, group));
        }
    }
    return SCONCE_OK;
}

sconce_result sc_read_gltf_rig(sc_gltf *gltf) {
    reader self = {.gltf = gltf};
    const sconce_result result = read_nodes(&self);
    free(self.joints.items);
    free(self.matrices.items);
    return result;
}
