#include "import/geometry.h"

#include "base/maths.h"
#include "import/assets.h"

const size_t sc_components[SC_VERTEX_FIELDS] = {3, 3, 2, 4, 4};

void sc_clear_geometry(sc_geometry *geometry) {
    for (sc_vertex_field field = 0; field < SC_VERTEX_FIELDS; field++)
        geometry->fields[field].count = 0;
    geometry->indices.count = 0;
}

void sc_free_geometry(sc_geometry *geometry) {
    for (sc_vertex_field field = 0; field < SC_VERTEX_FIELDS; field++)
        free(geometry->fields[field].items);
    free(geometry->indices.items);
    *geometry = (sc_geometry){0};
}

sconce_result sc_split_vertex(sc_geometry *geometry, uint32_t *index) {
    const size_t copy = sc_vertex_count(geometry);
    for (sc_vertex_field field = 0; field < SC_VERTEX_FIELDS; field++) {
        sc_floats *values = &geometry->fields[field];
        const size_t size = sc_components[field];
        if (values->count == 0)
            continue;
        SC_TRY(SC_RESIZE(*values, (copy + 1) * size));
        memcpy(values->items + copy * size, values->items + *index * size, size * sizeof(float));
    }
    *index = (uint32_t)copy;
    return SCONCE_OK;
}

void sc_flip_uvs(sc_geometry *geometry) {
    const sc_floats *uvs = &geometry->fields[SC_UVS];
    for (size_t v = 1; v < uvs->count; v += 2)
        uvs->items[v] = 1 - uvs->items[v];
}

static vec3s position_of(const sc_geometry *geometry, size_t vertex) {
    return sc_load3(geometry->fields[SC_POSITIONS].items + 3 * vertex);
}

typedef struct face {
    vec3s normal;
    float area;
} face;

/* The corners at each distinct position, as linked lists. Links count from 1. */
typedef struct fans {
    SC_ARRAY(face) faces;
    SC_ARRAY(uint32_t) first; /* by vertex; set for one vertex of each position */
    SC_ARRAY(uint32_t) next;  /* by corner */
    SC_ARRAY(uint32_t) twin;  /* by vertex: that one vertex */
    sc_lookup positions;
} fans;

static sconce_result find_twins(const sc_geometry *geometry, fans *self) {
    SC_TRY(SC_RESIZE(self->twin, sc_vertex_count(geometry)));
    for (uint32_t vertex = 0; vertex < self->twin.count; vertex++) {
        const vec3s position = glms_vec3_adds(position_of(geometry, vertex), 0); /* -0 becomes 0 */
        const uint64_t key = sc_hash(0, &position, sizeof position);
        const uint64_t known = sc_lookup_get(&self->positions, key).id;
        self->twin.items[vertex] = known ? (uint32_t)(known - 1) : vertex;
        if (!known)
            SC_TRY(sc_lookup_set(&self->positions, key, (sc_value){vertex + 1ULL}));
    }
    return SCONCE_OK;
}

static sconce_result find_fans(const sc_geometry *geometry, fans *self) {
    const uint32_t *indices = geometry->indices.items;
    SC_TRY(find_twins(geometry, self));
    SC_TRY(SC_RESIZE(self->first, sc_vertex_count(geometry)));
    SC_TRY(SC_RESIZE(self->next, geometry->indices.count));
    SC_TRY(SC_RESIZE(self->faces, geometry->indices.count / 3));
    for (size_t i = 0; i < self->faces.count; i++) {
        const vec3s a = position_of(geometry, indices[3 * i]);
        const vec3s cross =
            glms_vec3_cross(glms_vec3_sub(position_of(geometry, indices[3 * i + 1]), a),
                            glms_vec3_sub(position_of(geometry, indices[3 * i + 2]), a));
        const vec3s normal = sc_unit(cross, (vec3s){{0}});
        self->faces.items[i] = (face){normal, glms_vec3_dot(normal, cross)};
    }
    for (uint32_t corner = 0; corner < self->next.count; corner++) {
        uint32_t *first = &self->first.items[self->twin.items[indices[corner]]];
        self->next.items[corner] = *first;
        *first = corner + 1;
    }
    return SCONCE_OK;
}

static vec3s creased_normal(const fans *self, uint32_t vertex, size_t corner) {
    enum { WIDEST_FAN = 256 };         /* bounds the work where very many faces meet */
    const float smooth_cosine = 0.74F; /* just under the 45 degrees of a chamfer */
    const vec3s own = self->faces.items[corner / 3].normal;
    vec3s sum = {{0}};
    uint32_t link = self->first.items[self->twin.items[vertex]];
    for (int i = 0; link && i < WIDEST_FAN; i++, link = self->next.items[link - 1]) {
        const face *other = &self->faces.items[(link - 1) / 3];
        if (glms_vec3_dot(own, other->normal) > smooth_cosine)
            sum = sc_step(sum, other->normal, other->area);
    }
    return link ? own : sc_unit(sum, own);
}

static sconce_result crease(sc_geometry *geometry, fans *self) {
    sc_floats *normals = &geometry->fields[SC_NORMALS];
    SC_TRY(find_fans(geometry, self));
    SC_TRY(SC_RESIZE(*normals, 3 * sc_vertex_count(geometry)));
    for (size_t corner = 0; corner < geometry->indices.count; corner++) {
        uint32_t *index = &geometry->indices.items[corner];
        const vec3s normal = creased_normal(self, *index, corner);
        const vec3s earlier = sc_load3(normals->items + 3 * (size_t)*index);
        if (glms_vec3_norm2(normal) == 0)
            continue;
        if (glms_vec3_norm2(earlier) > 0 && glms_vec3_dot(earlier, normal) < 0.9999F)
            SC_TRY(sc_split_vertex(geometry, index));
        memcpy(normals->items + 3 * (size_t)*index, &normal, sizeof normal);
    }
    return SCONCE_OK;
}

static sconce_result derive_creased_normals(sc_geometry *geometry) {
    fans self = {0};
    const sconce_result result = crease(geometry, &self);
    free(self.faces.items);
    free(self.first.items);
    free(self.next.items);
    free(self.twin.items);
    free(self.positions.entries);
    return result;
}

sconce_result sc_add_geometry(const sc_file *file, unsigned line, const char *name,
                              sc_geometry *geometry, sc_smoothing smoothing, sconce_mesh *mesh) {
    *mesh = (sconce_mesh){0};
    if (geometry->indices.count == 0)
        return SCONCE_OK;
    if (smoothing == SC_CREASED && geometry->fields[SC_NORMALS].count == 0)
        SC_TRY(derive_creased_normals(geometry));
    sconce_mesh_desc desc = sconce_mesh_defaults();
    const float **arrays[] = {&desc.positions, &desc.normals, &desc.uvs, &desc.tangents,
                              &desc.colors};
    for (sc_vertex_field field = 0; field < SC_VERTEX_FIELDS; field++)
        *arrays[field] = geometry->fields[field].count ? geometry->fields[field].items : NULL;
    desc.name = name;
    desc.indices = geometry->indices.items;
    desc.vertex_count = (uint32_t)SC_MIN(sc_vertex_count(geometry), UINT32_MAX);
    desc.index_count = (uint32_t)SC_MIN(geometry->indices.count, UINT32_MAX);
    desc.flat = smoothing == SC_FLAT;
    return sc_add_item(file, line, SC_ITEM_MESH, &desc, &mesh->id);
}
