/* Walks a glTF scene's nodes, in the JSON and in Assimp's copy side by side. */
#include "import/model/gltf.h"

typedef struct walk {
    sc_gltf *gltf;
    sc_matrices instances; /* of the node in hand */
} walk;

typedef struct node {
    const json_t *json;
    const struct aiNode *imported;
    mat4s world;
    size_t group;
} node;

/* Assimp turns the file's fourth component into a bitangent. */
static sconce_result take_tangents(sc_geometry *geometry, const struct aiMesh *mesh) {
    sc_floats *tangents = &geometry->streams[SC_TANGENTS];
    if (!mesh->mTangents || !mesh->mBitangents || !mesh->mNormals)
        return SCONCE_OK;
    SC_TRY(SC_RESIZE(*tangents, 4 * (size_t)mesh->mNumVertices));
    for (size_t i = 0; i < mesh->mNumVertices; i++) {
        const vec3s tangent = sc_load3(&mesh->mTangents[i].x);
        const vec3s across = glms_vec3_cross(sc_load3(&mesh->mNormals[i].x), tangent);
        const vec4s whole = glms_vec4(
            tangent, glms_vec3_dot(across, sc_load3(&mesh->mBitangents[i].x)) < 0 ? -1 : 1);
        memcpy(tangents->items + 4 * i, &whole, sizeof whole);
    }
    return SCONCE_OK;
}

/* Assimp drops the faces that have a wrong index, and says nothing. */
static sconce_result check_faces(const sc_gltf *gltf, const json_t *primitive,
                                 const struct aiMesh *mesh) {
    enum { TRIANGLES = 4 };
    const json_t *indices =
        sc_json_item(gltf->json, "accessors", json_object_get(primitive, "indices"));
    const double count = json_number_value(json_object_get(indices, "count"));
    const float mode = sc_json_number(primitive, "mode", TRIANGLES);
    if (mode >= TRIANGLES && mesh->mNumFaces < (mode == TRIANGLES ? floor(count / 3) : count - 2))
        return SC_REJECT(gltf->model->file, 0,
                         "an index of the mesh \"%s\" is out of range: it has %u vertices",
                         mesh->mName.data, mesh->mNumVertices);
    return SCONCE_OK;
}

static sconce_result mesh_of(const sc_gltf *gltf, const json_t *primitive, const json_t *material,
                             unsigned index, sconce_mesh *mesh) {
    sc_model *model = gltf->model;
    const uint64_t key = sc_made_key("mesh", index);
    if ((mesh->id = sc_hash_map_get(&model->made, key).number))
        return SCONCE_OK;
    const struct aiMesh *given = model->imported->mMeshes[index];
    SC_TRY(check_faces(gltf, primitive, given));
    SC_TRY(sc_take_geometry(model, given, sc_gltf_uv_set(material)));
    if (json_object_get(material, "normalTexture"))
        SC_TRY(take_tangents(&model->geometry, given));

    const json_t *colors = json_object_get(json_object_get(primitive, "attributes"), "COLOR_0");
    const sc_floats *taken = &model->geometry.streams[SC_COLORS];
    if (sc_json_is(sc_json_item(gltf->json, "accessors", colors), "type", "VEC3"))
        for (size_t alpha = 3; alpha < taken->count; alpha += 4) /* Assimp leaves them at 0 */
            taken->items[alpha] = 1;
    SC_TRY(sc_add_geometry(model->file, 0, given->mName.data, &model->geometry, SC_FLAT, mesh));
    return sc_hash_map_set(&model->made, key, (sc_hash_value){.number = mesh->id});
}

static sconce_result material_of(const sc_gltf *gltf, const json_t *json, unsigned mesh,
                                 sconce_material *material) {
    sc_model *model = gltf->model;
    const unsigned index = model->imported->mMeshes[mesh]->mMaterialIndex;
    const uint64_t key = sc_made_key("material", index);
    if ((material->id = sc_hash_map_get(&model->made, key).number))
        return SCONCE_OK;
    SC_TRY(sc_add_gltf_material(gltf, json, model->imported->mMaterials[index], material));
    return sc_hash_map_set(&model->made, key, (sc_hash_value){.number = material->id});
}

static sconce_result add_objects(walk *self, const node *at) {
    sc_gltf *gltf = self->gltf;
    const json_t *mesh = sc_json_item(gltf->json, "meshes", json_object_get(at->json, "mesh"));
    SC_TRY(sc_read_instances(gltf, at->json, &self->instances));
    for (unsigned i = 0; i < at->imported->mNumMeshes; i++) {
        const json_t *primitive = json_array_get(json_object_get(mesh, "primitives"), i);
        const json_t *material =
            sc_json_item(gltf->json, "materials", json_object_get(primitive, "material"));
        sc_part part = {SC_ITEM_OBJECT, .parent = at->group,
                        .object = sconce_object_defaults((sconce_mesh){0})};
        part.object.name = sc_json_string(at->json, "name");
        SC_TRY(mesh_of(gltf, primitive, material, at->imported->mMeshes[i], &part.object.mesh));
        if (!part.object.mesh.id)
            continue;
        SC_TRY(material_of(gltf, material, at->imported->mMeshes[i], &part.object.material));
        SC_FOR_EACH (const sconce_mat4, instance, self->instances) {
            part.object.transform.matrix = *instance;
            SC_TRY(sc_add_part(gltf->model->file, &part));
        }
    }
    return SCONCE_OK;
}

static sconce_result add_light(const sc_gltf *gltf, const node *at) {
    static const char extension[] = "KHR_lights_punctual";
    const json_t *light =
        sc_json_item(sc_extension_of(gltf->json, extension), "lights",
                     json_object_get(sc_extension_of(at->json, extension), "light"));
    if (!light)
        return SCONCE_OK;
    const json_t *spot = json_object_get(light, "spot");
    sc_part part = {SC_ITEM_LIGHT, .parent = at->group};
    sconce_light_desc *desc = &part.light;
    *desc =
        sconce_light_defaults(sc_json_is(light, "type", "spot")          ? SCONCE_LIGHT_SPOT
                              : sc_json_is(light, "type", "directional") ? SCONCE_LIGHT_DIRECTIONAL
                                                                         : SCONCE_LIGHT_POINT);
    desc->name = sc_json_string(light, "name");
    desc->direction = sconce_xyz(0, 0, -1);
    desc->color = sc_public_vec3(glms_vec3(sc_json_vector(light, "color", 1)));
    /* glTF divides diffuse light by pi, and Phong's model does not. */
    desc->intensity = sc_json_number(light, "intensity", 1) / GLM_PIf;
    desc->range = sc_json_number(light, "range", 0);
    desc->outer_angle = glm_deg(sc_json_number(spot, "outerConeAngle", GLM_PI_4f));
    desc->inner_angle =
        sc_min(glm_deg(sc_json_number(spot, "innerConeAngle", 0)), desc->outer_angle);
    desc->falloff = 2;
    gltf->model->file->has_physical_lights = true;
    return sc_add_part(gltf->model->file, &part);
}

static sconce_result add_camera(const sc_gltf *gltf, const node *at) {
    const json_t *index = json_object_get(at->json, "camera");
    const json_t *camera = sc_json_item(gltf->json, "cameras", index);
    if (!camera)
        return SCONCE_OK;
    sc_part part = {SC_ITEM_CAMERA, .camera = sconce_camera_defaults(), .aim = SC_AIM_ALONG};
    sconce_camera_desc *desc = &part.camera;
    const char *name = sc_json_string(at->json, "name");
    desc->name = name ? name : sc_json_string(camera, "name");
    desc->position = sc_public_vec3(glms_vec3(at->world.col[3]));
    desc->target = sc_public_vec3(glms_vec3_negate(glms_vec3(at->world.col[2])));
    desc->up = sc_public_vec3(glms_vec3(at->world.col[1]));

    const bool is_flat = sc_json_is(camera, "type", "orthographic");
    const json_t *lens = json_object_get(camera, is_flat ? "orthographic" : "perspective");
    desc->projection = is_flat ? SCONCE_ORTHOGRAPHIC : SCONCE_PERSPECTIVE;
    desc->fov = glm_deg(sc_json_number(lens, "yfov", glm_rad(desc->fov)));
    desc->height = 2 * fabsf(sc_json_number(lens, "ymag", 0));
    desc->near_plane = sc_json_number(lens, "znear", 0);
    desc->far_plane = sc_json_number(lens, "zfar", 0);
    const float aspect =
        is_flat ? 2 * fabsf(sc_json_number(lens, "xmag", 0)) / sc_max(desc->height, FLT_MIN)
                : sc_json_number(lens, "aspectRatio", 0);
    if (aspect > 0)
        desc->picture_width = (uint32_t)sc_clamp(roundf(aspect * (float)desc->picture_height), 1,
                                                 SCONCE_MAX_PICTURE_SIZE);
    return sc_add_part(gltf->model->file, &part);
}

static sconce_result read_nodes(walk *self, const node *parent, const json_t *indices,
                                struct aiNode *const *imported, size_t count, unsigned depth) {
    const sc_gltf *gltf = self->gltf;
    if (count != json_array_size(indices))
        return SC_REJECT(gltf->model->file, 0, "a node or a scene lists a child that is no node");
    for (size_t i = 0; i < count; i++) {
        const sconce_mat4 local = sc_node_matrix(imported[i]);
        node at = {sc_json_item(gltf->json, "nodes", json_array_get(indices, i)), imported[i],
                   glms_mat4_mul(parent->world, sc_mat4(&local)), parent->group};
        SC_TRY(sc_add_node(gltf->model, at.imported, sc_json_string(at.json, "name"), depth,
                           &at.group));
        SC_TRY(add_objects(self, &at));
        SC_TRY(add_light(gltf, &at));
        SC_TRY(add_camera(gltf, &at));
        SC_TRY(read_nodes(self, &at, json_object_get(at.json, "children"), at.imported->mChildren,
                          at.imported->mNumChildren, depth + 1));
    }
    return SCONCE_OK;
}

static sconce_result read_scene(walk *self) {
    sc_gltf *gltf = self->gltf;
    SC_TRY(sc_open_gltf(gltf));
    const json_t *chosen = json_object_get(gltf->json, "scene");
    const json_t *scene = chosen ? sc_json_item(gltf->json, "scenes", chosen)
                                 : json_array_get(json_object_get(gltf->json, "scenes"), 0);
    const json_t *roots = json_object_get(scene, "nodes");
    if (json_array_size(roots) == 0)
        return SC_REJECT(gltf->model->file, 0, "the model has no scene with a node in it");
    /* Not validated: that would refuse sound files, such as one with two lights of one name. */
    SC_TRY(sc_run_assimp(gltf->model, gltf->is_binary ? "glb" : "gltf", 0));

    /* Assimp adds a root of its own unless the scene has exactly one. */
    struct aiNode *const *root = &gltf->model->imported->mRootNode;
    const bool is_single = json_array_size(roots) == 1;
    return read_nodes(self, &(node){.world = glms_mat4_identity()}, roots,
                      is_single ? root : (*root)->mChildren, is_single ? 1 : (*root)->mNumChildren,
                      0);
}

sconce_result sc_read_gltf(sc_model *model) {
    sc_gltf gltf = {.model = model};
    walk self = {.gltf = &gltf};
    const sconce_result result = read_scene(&self);
    free(self.instances.items);
    sc_text_free(&gltf.buffer);
    json_decref(gltf.json);
    return result;
}
