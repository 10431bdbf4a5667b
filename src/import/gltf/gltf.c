/* Walks the nodes of a glTF file's scene. */
#include "import/gltf/gltf.h"

#include "import/gltf/accessors.h"
#include "import/gltf/attachments.h"
#include "import/gltf/clips.h"
#include "import/gltf/meshes.h"
#include "import/gltf/rig.h"
#include "import/gltf/variants.h"
#include "import/model/rigging.h"

typedef enum channel { TRANSLATION, ROTATION, SCALE, CHANNEL_COUNT } channel;

typedef struct walk {
    sc_gltf gltf;
    sc_floats instances[CHANNEL_COUNT]; /* of the current node */
    size_t nodes_read;
} walk;

/* The current node's chain of ancestors. */
typedef struct ancestor {
    const json_t *node;
    size_t group;
    const struct ancestor *parent;
} ancestor;

static mat3s rotation_and_scale(vec4s quaternion, vec3s scale) {
    const versors rotation = glms_quat_init(quaternion.x, quaternion.y, quaternion.z, quaternion.w);
    mat3s linear = glms_quat_mat3(glms_quat_normalize(rotation));
    for (int axis = 0; axis < 3; axis++)
        linear.col[axis] = glms_vec3_scale(linear.col[axis], scale.raw[axis]);
    return linear;
}

/* Leaves `numbers` as they are if there is no such member. */
static sconce_result read_numbers(const sc_gltf *gltf, const json_t *node, const char *key,
                                  double *numbers, size_t count) {
    const json_t *list = json_object_get(node, key);
    if (list && json_array_size(list) != count)
        sc_warn(gltf->model->file, 0, "a node's %s does not have %zu numbers, and is ignored", key,
                count);
    for (size_t i = 0; json_array_size(list) == count && i < count; i++) {
        numbers[i] = json_number_value(json_array_get(list, i));
        if (fabs(numbers[i]) > SC_MAX_COORDINATE)
            return SC_GLTF_REJECT(gltf, node, key, "it has %g, and the largest allowed is %g",
                                  numbers[i], SC_MAX_COORDINATE);
    }
    return SCONCE_OK;
}

static sconce_result read_transform(const sc_gltf *gltf, const json_t *node, sc_affine *local) {
    double matrix[16] = {0}, rotation[4] = {0, 0, 0, 1}, scale[3] = {1, 1, 1};
    *local = sc_affine_identity();
    SC_TRY(read_numbers(gltf, node, "matrix", matrix, SC_COUNT(matrix)));
    if (json_array_size(json_object_get(node, "matrix")) == SC_COUNT(matrix)) {
        if (fabs(matrix[3]) + fabs(matrix[7]) + fabs(matrix[11]) + fabs(matrix[15] - 1) > 1e-4)
            return SC_GLTF_REJECT(
                gltf, node, "matrix",
                "it is not affine: stored by columns, its last row must be 0 0 0 1");
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++)
                local->linear.raw[column][row] = (float)matrix[4 * column + row];
            local->translation.raw[row] = matrix[12 + row];
        }
        return SCONCE_OK;
    }
    SC_TRY(read_numbers(gltf, node, "translation", local->translation.raw, 3));
    SC_TRY(read_numbers(gltf, node, "rotation", rotation, SC_COUNT(rotation)));
    SC_TRY(read_numbers(gltf, node, "scale", scale, SC_COUNT(scale)));
    local->linear = rotation_and_scale(
        (vec4s){{(float)rotation[0], (float)rotation[1], (float)rotation[2], (float)rotation[3]}},
        sc_xyz((float)scale[0], (float)scale[1], (float)scale[2]));
    return SCONCE_OK;
}

/* A node has one instance of its mesh, unless EXT_mesh_gpu_instancing lists more. */
static sconce_result read_instances(walk *self, const json_t *node, size_t *count) {
    static const char *const names[CHANNEL_COUNT] = {"TRANSLATION", "ROTATION", "SCALE"};
    sc_gltf *gltf = &self->gltf;
    const json_t *attributes =
        json_object_get(sc_extension_of(node, "EXT_mesh_gpu_instancing"), "attributes");
    *count = 0;
    for (channel kind = 0; kind < CHANNEL_COUNT; kind++) {
        sc_floats *values = &self->instances[kind];
        sc_accessor accessor;
        values->count = 0;
        const json_t *index = json_object_get(attributes, names[kind]);
        if (index && !sc_gltf_item(json_object_get(gltf->json, "accessors"), index)) {
            sc_warn(gltf->model->file, 0,
                    "the %s of a node's instances is no accessor, and is ignored", names[kind]);
            continue;
        }
        SC_TRY(sc_find_accessor(gltf, attributes, names[kind], &accessor));
        if (!accessor.json)
            continue;
        if (accessor.count > SC_MAX_INSTANCES)
            return SC_GLTF_REFUSE(SCONCE_ERROR_LIMIT, gltf, attributes, names[kind],
                                  "more instances than the limit of %d", SC_MAX_INSTANCES);
        if (accessor.components != (kind == ROTATION ? 4 : 3) || accessor.count == 0 ||
            (*count > 0 && accessor.count != *count))
            return SC_GLTF_REJECT(gltf, attributes, names[kind],
                                  "its accessor has the wrong type or count");
        SC_TRY(sc_read_accessor(gltf, &accessor, values));
        if (!sc_all_finite(values->items, values->count))
            return SC_GLTF_REJECT(gltf, accessor.json, NULL, "it has a number that is not finite");
        *count = accessor.count;
    }
    *count = SC_MAX(*count, 1);
    return SCONCE_OK;
}

static sc_affine instance_transform(const walk *self, size_t index) {
    const sc_floats *channels = self->instances;
    vec4s rotation = {{0, 0, 0, 1}};
    if (channels[ROTATION].count > 0)
        memcpy(&rotation, channels[ROTATION].items + 4 * index, sizeof rotation);
    const vec3s scale =
        channels[SCALE].count > 0 ? sc_load3(channels[SCALE].items + 3 * index) : sc_xyz(1, 1, 1);
    sc_affine place = {.linear = rotation_and_scale(rotation, scale)};
    for (size_t axis = 0; channels[TRANSLATION].count > 0 && axis < 3; axis++)
        place.translation.raw[axis] = channels[TRANSLATION].items[3 * index + axis];
    return place;
}

static sconce_result add_objects(walk *self, const json_t *mesh, const json_t *node, size_t group) {
    const sc_submeshes *submeshes = NULL;
    size_t count = 0;
    SC_TRY(sc_gltf_submeshes(&self->gltf, mesh, &submeshes));
    SC_TRY(read_instances(self, node, &count));
    SC_FOR_EACH (const sc_submesh, submesh, *submeshes) {
        for (size_t i = 0; i < count; i++) {
            const sc_affine place = instance_transform(self, i);
            const sc_instance instance = {
                .name = sc_json_string(node, "name"), .node = group, .local = &place};
            SC_TRY(sc_add_instance(self->gltf.model, submesh, &instance));
        }
    }
    return SCONCE_OK;
}

static sconce_result read_nodes(walk *self, const json_t *owner, const char *key,
                                const ancestor *parent);

static sconce_result read_node(walk *self, const json_t *node, const ancestor *parent) {
    sc_gltf *gltf = &self->gltf;
    for (const ancestor *above = parent; above; above = above->parent)
        if (above->node == node)
            return SC_GLTF_REJECT(gltf, node, NULL, "the node is among its own descendants");
    ancestor here = {.node = node, .group = parent ? parent->group : 0, .parent = parent};
    const json_t *mesh = NULL;
    sc_affine local;
    SC_TRY(read_transform(gltf, node, &local));
    SC_TRY(sc_add_node(gltf->model, sc_json_string(node, "name"), &local, &here.group));
    SC_TRY(sc_note_source(gltf->model, sc_gltf_source(node)));
    SC_TRY(sc_gltf_follow(gltf, node, "mesh", "meshes", &mesh));
    if (mesh)
        SC_TRY(add_objects(self, mesh, node, here.group));
    SC_TRY(sc_add_gltf_light(gltf, node, here.group));
    SC_TRY(sc_add_gltf_camera(gltf, node, here.group));

    const size_t total = json_array_size(json_object_get(gltf->json, "nodes"));
    if (++self->nodes_read % (total / 20 + 1) == 0 && self->nodes_read <= total)
        sc_report_progress(gltf->model->file, 0.9F * (float)self->nodes_read / (float)total);
    return read_nodes(self, node, "children", &here);
}

static sconce_result read_nodes(walk *self, const json_t *owner, const char *key,
                                const ancestor *parent) {
    const json_t *indices = json_object_get(owner, key),
                 *nodes = json_object_get(self->gltf.json, "nodes");
    for (size_t i = 0; i < json_array_size(indices); i++) {
        const json_t *node = sc_gltf_item(nodes, json_array_get(indices, i));
        if (!node)
            return SC_GLTF_REJECT(&self->gltf, owner, key, "item %zu is none of the %zu nodes", i,
                                  json_array_size(nodes));
        SC_TRY(read_node(self, node, parent));
    }
    return SCONCE_OK;
}

/* A file with no scene is an asset library. All its root nodes are shown, or else its meshes. */
static sconce_result read_library(walk *self) {
    sc_hash_map *cache = &self->gltf.model->cache;
    const json_t *nodes = json_object_get(self->gltf.json, "nodes");
    const json_t *meshes = json_object_get(self->gltf.json, "meshes");
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *children = json_object_get(json_array_get(nodes, i), "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const json_t *child = sc_gltf_item(nodes, json_array_get(children, k));
            SC_TRY(sc_hash_map_set(cache, sc_gltf_key("child", child), (sc_hash_value){0}));
        }
    }
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *node = json_array_get(nodes, i);
        if (!sc_hash_map_find(cache, sc_gltf_key("child", node)))
            SC_TRY(read_node(self, node, NULL));
    }
    for (size_t i = 0; json_array_size(nodes) == 0 && i < json_array_size(meshes); i++)
        SC_TRY(add_objects(self, json_array_get(meshes, i), NULL, 0));
    return SCONCE_OK;
}

static sconce_result read_scene(walk *self) {
    const sc_gltf *gltf = &self->gltf;
    const json_t *scene = NULL, *scenes = json_object_get(gltf->json, "scenes");
    if (json_array_size(scenes) == 0)
        return read_library(self);
    SC_TRY(sc_gltf_follow(gltf, gltf->json, "scene", "scenes", &scene));
    return read_nodes(self, scene ? scene : json_array_get(scenes, 0), "nodes", NULL);
}

static sconce_result read_file(walk *self) {
    SC_TRY(sc_open_gltf(&self->gltf));
    SC_TRY(sc_choose_variant(&self->gltf));
    SC_TRY(read_scene(self));
    SC_TRY(sc_read_gltf_rig(&self->gltf));
    return sc_read_gltf_clips(&self->gltf);
}

bool sc_is_glb(const sc_text *content) {
    return content->chars.count >= 8 && memcmp(content->chars.items, "glTF\2\0\0", 8) == 0;
}

sconce_result sc_read_gltf(sc_model *model) {
    walk self = {.gltf = {.model = model}};
    const sconce_result result = read_file(&self);
    for (channel kind = 0; kind < CHANNEL_COUNT; kind++)
        free(self.instances[kind].items);
    sc_close_gltf(&self.gltf);
    return result;
}
