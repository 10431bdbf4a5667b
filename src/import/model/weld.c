#include "import/model/weld.h"

#include "base/containers/radix_sort.h"
#include "import/model/coincident.h"
#include "import/model/materials.h"

typedef struct welder {
    const sc_soup *soup;
    sconce_topology topology;
    sc_triangles triangles;
    sc_fans fans; /* empty unless normals are to be derived */
    /* The primitives, sorted by 2 * surface, plus 1 if single-sided. Empty if every key is 0. */
    SC_ARRAY(sc_sort_entry) order;

    /* The vertices created at each position, as linked lists, latest first. Links count from 1
     * across all meshes, so those up to `earlier` are stale. */
    sc_indices latest, before;
    uint32_t earlier;

    sc_geometry geometry;
    bool has[SC_STREAM_COUNT];
    bool is_by_vertex;  /* corners index only positions */
    sc_indices sources; /* the soup's position for each vertex, if it deforms */
} welder;

typedef struct vertex {
    float values[SC_STREAM_COUNT][4];
} vertex;

static void free_welder(welder *self) {
    sc_free_fans(&self->fans);
    free(self->order.items);
    free(self->latest.items);
    free(self->before.items);
    free(self->sources.items);
    sc_free_geometry(&self->geometry);
}

static bool derives_normals(const welder *self) {
    return self->topology == SCONCE_TOPOLOGY_TRIANGLES && self->fans.canonical.count > 0;
}

/* NULL if the corner has none. */
static const float *value_at(const welder *self, sc_vertex_stream stream, size_t corner) {
    const sc_indices *corners = self->soup->primitives[self->topology].corners;
    const sc_floats *values = &self->soup->values.streams[stream];
    size_t number = 0;
    if (stream == SC_POSITIONS || self->soup->by_vertex[stream])
        number = (size_t)corners[SC_POSITIONS].items[corner] + 1;
    else if (corner < corners[stream].count)
        number = corners[stream].items[corner];
    const size_t components = sc_vertex_streams[stream].components;
    const bool exists = number > 0 && number * components <= values->count;
    return exists ? values->items + (number - 1) * components : NULL;
}

static bool is_zero(const float *normal) {
    return normal[0] == 0 && normal[1] == 0 && normal[2] == 0;
}

static void gather(const welder *self, size_t corner, vertex *into) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        if (!self->has[stream])
            continue;
        const float *value = value_at(self, stream, corner);
        const float missing = stream == SC_COLORS ? 1 : 0;
        for (size_t i = 0; i < sc_vertex_streams[stream].components; i++)
            into->values[stream][i] = value ? value[i] : missing;
    }
    if (derives_normals(self) && is_zero(into->values[SC_NORMALS])) {
        const vec3s normal = sc_corner_normal(&self->triangles, &self->fans, corner);
        memcpy(into->values[SC_NORMALS], &normal, sizeof normal);
    }
}

/* The two vertices are already known to share a position. */
static bool matches(const welder *self, const vertex *wanted, size_t index) {
    for (sc_vertex_stream stream = SC_POSITIONS + 1; stream < SC_STREAM_COUNT; stream++) {
        const size_t components = self->has[stream] ? sc_vertex_streams[stream].components : 0;
        const float *values = self->geometry.streams[stream].items;
        for (size_t i = 0; i < components; i++)
            if (wanted->values[stream][i] != values[index * components + i])
                return false;
    }
    return true;
}

static sconce_result append_vertex(welder *self, const vertex *made) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const size_t components = self->has[stream] ? sc_vertex_streams[stream].components : 0;
        for (size_t i = 0; i < components; i++)
            SC_TRY(SC_PUSH(self->geometry.streams[stream], made->values[stream][i]));
    }
    return SCONCE_OK;
}

static sconce_result weld_corner(welder *self, size_t corner) {
    enum { MAX_SEARCH_LENGTH = 16 }; /* beyond this, duplicating the vertex is cheaper */
    const sc_deformation *deformation = &self->soup->values.deformation;
    const bool deforms = sc_deforms(deformation);
    const uint32_t source =
        self->soup->primitives[self->topology].corners[SC_POSITIONS].items[corner];
    const uint32_t position =
        derives_normals(self) && !self->is_by_vertex ? self->fans.canonical.items[source] : source;
    uint32_t *latest = &self->latest.items[position];
    uint32_t link = *latest;
    const bool is_sharp = derives_normals(self) && sc_first_link(&self->fans, position);
    if (self->is_by_vertex && !is_sharp && link > self->earlier) /* it cannot differ */
        return SC_PUSH(self->geometry.indices, link - self->earlier - 1);

    vertex wanted = {{{0}}};
    gather(self, corner, &wanted);
    for (int i = 0; link > self->earlier && i < MAX_SEARCH_LENGTH; i++) {
        const uint32_t index = link - self->earlier - 1;
        if (matches(self, &wanted, index) &&
            (!deforms || sc_deform_alike(deformation, source, self->sources.items[index])))
            return SC_PUSH(self->geometry.indices, index);
        link = self->before.items[index];
    }
    const uint32_t index = (uint32_t)self->before.count;
    SC_TRY(append_vertex(self, &wanted));
    SC_TRY(SC_PUSH(self->before, *latest));
    if (deforms)
        SC_TRY(SC_PUSH(self->sources, source));
    *latest = self->earlier + index + 1;
    return SC_PUSH(self->geometry.indices, index);
}

/* A range of the sorted primitives. */
typedef struct run {
    size_t first, end;
} run;

static size_t first_corner_at(const welder *self, size_t place) {
    return sc_corners_of(self->topology) *
           (self->order.count > 0 ? self->order.items[place].value : place);
}

static bool any_has(const welder *self, sc_vertex_stream stream, run primitives) {
    if (self->soup->values.streams[stream].count == 0)
        return false;
    for (size_t place = primitives.first; place < primitives.end; place++)
        for (size_t i = 0; i < sc_corners_of(self->topology); i++)
            if (value_at(self, stream, first_corner_at(self, place) + i))
                return true;
    return false;
}

/* Fills the geometry with these primitives. */
static sconce_result weld_run(welder *self, run primitives) {
    const sc_indices *corners = self->soup->primitives[self->topology].corners;
    const size_t size = sc_corners_of(self->topology);
    sc_clear_geometry(&self->geometry);
    self->geometry.topology = self->topology;
    self->earlier += (uint32_t)self->before.count;
    self->before.count = self->sources.count = 0;
    self->is_by_vertex = true;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        self->has[stream] = any_has(self, stream, primitives);
        if (stream != SC_POSITIONS && corners[stream].count > 0)
            self->is_by_vertex = false;
    }
    if (derives_normals(self))
        self->has[SC_NORMALS] = true;

    SC_TRY(SC_RESIZE(self->latest, sc_vertex_count(&self->soup->values)));
    SC_TRY(SC_RESERVE(self->geometry.indices, size * (primitives.end - primitives.first)));
    for (size_t place = primitives.first; place < primitives.end; place++) {
        const size_t first = first_corner_at(self, place);
        for (size_t corner = first; corner < first + size; corner++)
            SC_TRY(weld_corner(self, corner));
    }
    return sc_gather_deformation(&self->soup->values.deformation, self->sources.items,
                                 self->sources.count, &self->geometry.deformation);
}

static uint32_t key_of(const welder *self, size_t primitive) {
    const sc_indices *surfaces = &self->soup->primitives[self->topology].surfaces;
    const bool is_single_sided =
        derives_normals(self) && sc_has_coincident_back(&self->triangles, &self->fans, primitive);
    return 2 * (primitive < surfaces->count ? surfaces->items[primitive] : 0) + is_single_sided;
}

static sconce_result sort_primitives(welder *self) {
    const size_t count = self->soup->primitives[self->topology].count;
    size_t plain = 0;
    self->order.count = 0;
    while (plain < count && key_of(self, plain) == 0)
        plain++;
    if (plain == count)
        return SCONCE_OK;
    SC_TRY(SC_RESIZE(self->order, count));
    for (uint32_t i = 0; i < count; i++)
        self->order.items[i] = (sc_sort_entry){.key = i < plain ? 0 : key_of(self, i), .value = i};
    sc_sort_entry *scratch = malloc(self->order.count * sizeof *scratch);
    if (!scratch)
        return SC_OUT_OF_MEMORY();
    sc_radix_sort(self->order.items, scratch, self->order.count);
    free(scratch);
    return SCONCE_OK;
}

/* Points and lines with normals are lit, but scanners write zeros where they have none. */
static void drop_empty_normals(sc_geometry *geometry) {
    sc_floats *normals = &geometry->streams[SC_NORMALS];
    for (size_t i = 0; i < normals->count; i += 3)
        if (!is_zero(normals->items + i))
            return;
    normals->count = 0;
}

static sconce_result make_submesh(sc_model *model, const sc_soup *soup, const char *name,
                                  sc_geometry *geometry, sc_submesh *submesh) {
    const sc_surface *surface = &soup->surfaces.items[submesh->surface];
    submesh->material = surface->material;
    submesh->origin = soup->origin;
    submesh->bounds = soup->bounds;
    submesh->joint_count = geometry->deformation.joint_count;
    submesh->morph_count = (uint32_t)geometry->deformation.morphs.count;
    if (geometry->topology == SCONCE_TOPOLOGY_POINTS)
        submesh->points = sc_vertex_count(geometry);
    if (geometry->topology != SCONCE_TOPOLOGY_TRIANGLES)
        drop_empty_normals(geometry);
    if (!submesh->material.id)
        SC_TRY(sc_add_default_material(model, geometry->streams[SC_COLORS].count > 0,
                                       &submesh->material));
    return sc_add_geometry(model->file, 0, surface->node_name ? surface->node_name : name, geometry,
                           SC_SMOOTH, &submesh->mesh);
}

static sconce_result weld_topology(sc_model *model, welder *self, const char *name,
                                   sc_submeshes *submeshes) {
    SC_TRY(sort_primitives(self));
    const size_t count = self->soup->primitives[self->topology].count;
    const sc_sort_entry *order = self->order.count > 0 ? self->order.items : NULL;
    for (run same = {0}; same.first < count; same.first = same.end) {
        const uint32_t key = order ? order[same.first].key : 0;
        while (same.end < count && (!order || order[same.end].key == key))
            same.end++;
        SC_TRY(weld_run(self, same));
        sc_submesh submesh = {.surface = key / 2};
        SC_TRY(make_submesh(model, self->soup, name, &self->geometry, &submesh));
        if (key % 2 == 1)
            SC_TRY(sc_cull_back_faces(model, &submesh.material));
        SC_TRY(SC_PUSH(*submeshes, submesh));
    }
    return SCONCE_OK;
}

/* Uses the soup's lists directly, so that a cloud of millions of points is not copied. */
static sconce_result add_cloud(sc_model *model, sc_soup *soup, const char *name,
                               sc_submeshes *submeshes) {
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (sc_value_count(soup, stream) != sc_vertex_count(&soup->values))
            soup->values.streams[stream].count = 0;
    soup->values.topology = SCONCE_TOPOLOGY_POINTS;
    sc_submesh submesh = {.surface = soup->surface};
    SC_TRY(make_submesh(model, soup, name, &soup->values, &submesh));
    return submesh.mesh.id ? SC_PUSH(*submeshes, submesh) : SCONCE_OK;
}

sconce_result sc_weld_submeshes(sc_model *model, sc_soup *soup, const char *name,
                                sc_submeshes *submeshes) {
    if (soup->is_cloud)
        return add_cloud(model, soup, name, submeshes);
    const sc_primitives *triangles = &soup->primitives[SCONCE_TOPOLOGY_TRIANGLES];
    welder self = {
        .soup = soup,
        .triangles =
            {
                .positions = soup->values.streams[SC_POSITIONS].items,
                .indices = triangles->corners[SC_POSITIONS].items,
                .vertex_count = sc_vertex_count(&soup->values),
                .index_count = triangles->corners[SC_POSITIONS].count,
                .groups = triangles->groups.items,
            },
    };
    sconce_result result = sc_find_fans(&self.triangles, &self.fans);
    for (; result == SCONCE_OK && self.topology <= SCONCE_TOPOLOGY_POINTS; self.topology++)
        result = weld_topology(model, &self, name, submeshes);
    free_welder(&self);
    return result;
}

static sconce_result add_objects(sc_model *model, const sc_soup *soup,
                                 const sc_submeshes *submeshes) {
    const char *file_name = sc_path_name(model->file->path);
    size_t root = 0;
    SC_TRY(sc_add_node(model, file_name, NULL, &root));
    SC_FOR_EACH (const sc_submesh, submesh, *submeshes) {
        const char *name = soup->surfaces.items[submesh->surface].node_name;
        sc_instance instance = {.name = name ? name : file_name, .node = root};
        const uint64_t key = sc_hash_string(sc_cache_key("node", 0), name);
        const sc_hash_value *known = sc_hash_map_find(&model->cache, key);
        if (name && known) {
            instance.node = (size_t)known->number;
        } else if (name) {
            SC_TRY(sc_add_node(model, name, NULL, &instance.node));
            SC_TRY(sc_hash_map_set(&model->cache, key, (sc_hash_value){.number = instance.node}));
        }
        SC_TRY(sc_add_instance(model, submesh, &instance));
    }
    return SCONCE_OK;
}

sconce_result sc_add_soup(sc_model *model, sc_soup *soup) {
    sc_text_free(model->content);
    SC_TRY(sc_close_soup(model->file, soup, 0));
    sc_report_progress(model->file, 0.6F);
    sc_submeshes submeshes = {0};
    sconce_result result =
        sc_weld_submeshes(model, soup, sc_path_name(model->file->path), &submeshes);
    if (result == SCONCE_OK)
        result = add_objects(model, soup, &submeshes);
    free(submeshes.items);
    return result;
}

sconce_result sc_weld_triangles(const sc_soup *soup, sc_geometry *geometry) {
    welder self = {.soup = soup, .geometry = *geometry};
    const sconce_result result =
        weld_run(&self, (run){.end = soup->primitives[SCONCE_TOPOLOGY_TRIANGLES].count});
    *geometry = self.geometry;
    self.geometry = (sc_geometry){0};
    free_welder(&self);
    return result;
}
