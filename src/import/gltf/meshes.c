#include "import/gltf/meshes.h"

#include "import/gltf/materials.h"
#include "import/gltf/morphs.h"
#include "import/gltf/variants.h"
#include "import/model/coincident.h"
#include "import/model/materials.h"

typedef struct primitive {
    const json_t *material;
    sc_geometry geometry;
    sc_indices backed; /* back-to-back triangles, split off from the primitive */
} primitive;

typedef struct reader {
    sc_gltf *gltf;
    const json_t *mesh;
    SC_ARRAY(primitive) primitives;
    sc_geometry joined; /* the double-sided triangles of all primitives */
    sc_fans fans;
    sc_submeshes submeshes;
} reader;

static bool may_fight(const primitive *each) {
    return each->geometry.topology == SCONCE_TOPOLOGY_TRIANGLES &&
           each->geometry.indices.count > 0 &&
           json_is_true(json_object_get(each->material, "doubleSided"));
}

static sconce_result join(sc_geometry *joined, const sc_geometry *geometry) {
    sc_floats *positions = &joined->streams[SC_POSITIONS];
    const sc_floats *added = &geometry->streams[SC_POSITIONS];
    const size_t first = sc_vertex_count(joined);
    SC_TRY(SC_RESIZE(*positions, 3 * first + added->count));
    memcpy(positions->items + 3 * first, added->items, added->count * sizeof(float));
    SC_FOR_EACH (const uint32_t, index, geometry->indices)
        SC_TRY(SC_PUSH(joined->indices, (uint32_t)first + *index));
    return SCONCE_OK;
}

static sconce_result separate_backed_faces(reader *self) {
    SC_FOR_EACH (const primitive, each, self->primitives)
        if (may_fight(each))
            SC_TRY(join(&self->joined, &each->geometry));
    const sc_triangles triangles = {
        .positions = self->joined.streams[SC_POSITIONS].items,
        .indices = self->joined.indices.items,
        .vertex_count = sc_vertex_count(&self->joined),
        .index_count = self->joined.indices.count,
    };
    SC_TRY(sc_find_fans(&triangles, &self->fans));
    size_t face = 0;
    SC_FOR_EACH (primitive, each, self->primitives) {
        if (!may_fight(each))
            continue;
        sc_indices *indices = &each->geometry.indices;
        const size_t count = indices->count;
        indices->count = 0;
        for (size_t first = 0; first < count; first += 3) {
            sc_indices *list =
                sc_has_coincident_back(&triangles, &self->fans, face++) ? &each->backed : indices;
            for (size_t corner = first; corner < first + 3; corner++)
                SC_TRY(SC_PUSH(*list, indices->items[corner]));
        }
    }
    return SCONCE_OK;
}

static void move_near_origin(sc_geometry *geometry, sc_submesh *submesh) {
    const sc_floats *positions = &geometry->streams[SC_POSITIONS];
    submesh->bounds = sc_empty_dbox();
    for (const float *at = positions->items; at < positions->items + positions->count; at += 3)
        sc_dbox_include(&submesh->bounds, (const double[]){at[0], at[1], at[2]});
    if (submesh->joint_count > 0) /* the bind matrices assume the original positions */
        return;
    submesh->origin = sc_choose_origin(&submesh->bounds, SC_RECENTER_DISTANCE);
    for (float *at = positions->items; at < positions->items + positions->count; at += 3)
        for (int axis = 0; axis < 3; axis++)
            at[axis] -= (float)submesh->origin.raw[axis];
}

static sc_gltf_usage usage_of(const sc_geometry *geometry) {
    const sc_floats *colors = &geometry->streams[SC_COLORS];
    sc_gltf_usage usage = {
        .is_unlit = geometry->topology != SCONCE_TOPOLOGY_TRIANGLES &&
                    geometry->streams[SC_NORMALS].count == 0,
    };
    for (size_t alpha = 3; alpha < colors->count && !usage.has_vertex_alpha; alpha += 4)
        usage.has_vertex_alpha = colors->items[alpha] < 1;
    return usage;
}

static sconce_result add_submesh(reader *self, const sc_geometry *geometry, sc_submesh submesh) {
    SC_TRY(sc_add_geometry(self->gltf->model->file, 0, sc_json_string(self->mesh, "name"), geometry,
                           SC_FLAT, &submesh.mesh));
    return submesh.mesh.id ? SC_PUSH(self->submeshes, submesh) : SCONCE_OK;
}

static sconce_result add_submeshes(reader *self, primitive *each) {
    sc_geometry *geometry = &each->geometry;
    if (sc_vertex_count(geometry) == 0)
        return SCONCE_OK;
    sc_submesh submesh = {
        .joint_count = geometry->deformation.joint_count,
        .morph_count = (uint32_t)geometry->deformation.morphs.count,
    };
    move_near_origin(geometry, &submesh);
    if (geometry->topology == SCONCE_TOPOLOGY_POINTS)
        submesh.points =
            geometry->indices.count > 0 ? geometry->indices.count : sc_vertex_count(geometry);
    SC_TRY(sc_gltf_material(self->gltf, each->material, usage_of(geometry), &submesh.material));
    SC_TRY(add_submesh(self, geometry, submesh));
    if (each->backed.count > 0) {
        sc_geometry backed = *geometry;
        backed.indices = each->backed;
        SC_TRY(sc_cull_back_faces(self->gltf->model, &submesh.material));
        SC_TRY(add_submesh(self, &backed, submesh));
    }
    sc_free_geometry(geometry);
    return SCONCE_OK;
}

static sconce_result read_mesh(reader *self) {
    sc_gltf *gltf = self->gltf;
    const json_t *list = json_object_get(self->mesh, "primitives");
    SC_TRY(SC_RESIZE(self->primitives, json_array_size(list)));
    for (size_t i = 0; i < self->primitives.count; i++) {
        const json_t *json = json_array_get(list, i);
        primitive *each = &self->primitives.items[i];
        SC_TRY(sc_material_of_primitive(gltf, json, &each->material));
        SC_TRY(
            sc_read_primitive(gltf, json, sc_gltf_needs_of(gltf, each->material), &each->geometry));
        SC_TRY(sc_read_gltf_morphs(gltf, self->mesh, json, &each->geometry));
    }
    SC_TRY(separate_backed_faces(self));
    SC_FOR_EACH (primitive, each, self->primitives)
        SC_TRY(add_submeshes(self, each));
    return SCONCE_OK;
}

sconce_result sc_gltf_submeshes(sc_gltf *gltf, const json_t *mesh, const sc_submeshes **submeshes) {
    const uint64_t key = sc_gltf_key("mesh", mesh);
    *submeshes = sc_hash_map_get(&gltf->model->cache, key).pointer;
    if (*submeshes)
        return SCONCE_OK;
    reader self = {.gltf = gltf, .mesh = mesh};
    sconce_result result = read_mesh(&self);
    if (result == SCONCE_OK)
        result = sc_keep_submeshes(gltf->model, key, &self.submeshes, submeshes);
    SC_FOR_EACH (primitive, each, self.primitives) {
        sc_free_geometry(&each->geometry);
        free(each->backed.items);
    }
    free(self.primitives.items);
    sc_free_geometry(&self.joined);
    sc_free_fans(&self.fans);
    free(self.submeshes.items);
    return result;
}
