/* The METU course dialect's objects, which index one vertex list, from 1. */
#include "import/dialect/course.h"

#include "import/dialect/course_material.h"
#include "import/dialect/transforms.h"
#include "import/text/words.h"

enum { MAX_INSTANCE_CHAIN = 256 };

typedef enum kind { MESH, TRIANGLE, SPHERE, INSTANCE, LIGHT_MESH, LIGHT_SPHERE } kind;
static const char *const kinds[] = {"Mesh",      "Triangle",    "Sphere", "MeshInstance",
                                    "LightMesh", "LightSphere", NULL};

typedef struct reader {
    sc_dialect *dialect;
    sc_floats vertices, uvs;
    SC_ARRAY(uint32_t) copies; /* by vertex: its index, from 1, among all those ever copied */
    uint32_t copied;
    uint32_t sphere_segments;
} reader;

typedef struct object {
    const char *id, *base;
    sc_smoothing smoothing;
    bool resets_transform;
    sc_course_material course_material;
    const sc_element *faces, *center, *transformations;
    sconce_vec3 motion;
    float radius;

    sconce_mesh mesh;
    mat4s matrix;
} object;

static const char *const smoothings[] = {"flat", "smooth", NULL};

#define AT(member) .offset = offsetof(object, member)
static const sc_field attributes[] = {
    {.name = "id", .type = SC_FIELD_TEXT, AT(id)},
    {.name = "shadingMode", .type = SC_FIELD_KEYWORD, AT(smoothing), .keywords = smoothings},
    {.name = "baseMeshId", .type = SC_FIELD_TEXT, AT(base)},
    {.name = "resetTransform", .type = SC_FIELD_SWITCH, AT(resets_transform)},
    {0},
};
static const sc_field children[] = {
    {.name = "Material", .type = SC_FIELD_ELEMENT, AT(course_material.material)},
    {.name = "Textures", .type = SC_FIELD_ELEMENT, AT(course_material.textures)},
    {.name = "Texture", .type = SC_FIELD_ELEMENT, AT(course_material.textures)},
    {.name = "Radiance", .type = SC_FIELD_COLOR, AT(course_material.radiance)},
    {.name = "Transformations", .type = SC_FIELD_ELEMENT, AT(transformations)},
    {.name = "Faces", .type = SC_FIELD_ELEMENT, AT(faces)},
    {.name = "Indices", .type = SC_FIELD_ELEMENT, AT(faces)},
    {.name = "Center", .type = SC_FIELD_ELEMENT, AT(center)},
    {.name = "Radius", .type = SC_FIELD_AMOUNT, AT(radius)},
    {.name = "MotionBlur", .type = SC_FIELD_VECTOR, AT(motion)},
    {0},
};
#undef AT

typedef struct faces {
    reader *reader;
    const char *ply_file;
    float vertex_offset, uv_offset;
    uint32_t copied_before;
} faces;

static sconce_result find_vertex(const reader *self, double index, size_t *vertex) {
    const double position = index - !self->dialect->zero_based;
    const size_t count = self->vertices.count / 3;
    if (position < 0 || position >= (double)count)
        return SC_FAIL(SCONCE_ERROR_FORMAT,
                       "index %.10g is out of range: VertexData has %zu vertices", index, count);
    *vertex = (size_t)position;
    return SCONCE_OK;
}

/* A mesh gets only the vertices that it uses. A vertex without UVs gets 0 0. */
static sconce_result take_corner(void *user, double index) {
    const faces *list = user;
    reader *self = list->reader;
    sc_geometry *geometry = &self->dialect->geometry;
    size_t vertex = 0;
    SC_TRY(find_vertex(self, index + list->vertex_offset, &vertex));
    uint32_t *copy = &self->copies.items[vertex];
    if (*copy <= list->copied_before) {
        *copy = ++self->copied;
        for (size_t i = 0; i < 3; i++)
            SC_TRY(SC_PUSH(geometry->streams[SC_POSITIONS], self->vertices.items[3 * vertex + i]));
        const double uv = 2 * floor(index + list->uv_offset - !self->dialect->zero_based);
        const bool has_uv = uv >= 0 && uv < (double)self->uvs.count;
        for (size_t i = 0; i < 2 && self->uvs.count > 0; i++)
            SC_TRY(
                SC_PUSH(geometry->streams[SC_UVS], has_uv ? self->uvs.items[(size_t)uv + i] : 0));
    }
    return SC_PUSH(geometry->indices, *copy - list->copied_before - 1);
}

static sconce_result read_mesh(reader *self, const sc_element *element, object *into) {
    static const sc_field fields[] = {
        {.name = "plyFile", .type = SC_FIELD_TEXT, .offset = offsetof(faces, ply_file)},
        {.name = "vertexOffset", .type = SC_FIELD_NUMBER, .offset = offsetof(faces, vertex_offset)},
        {.name = "textureOffset", .type = SC_FIELD_NUMBER, .offset = offsetof(faces, uv_offset)},
        {.name = "type", .type = SC_FIELD_IGNORED},
        {0},
    };
    sc_dialect *dialect = self->dialect;
    faces list = {.reader = self, .copied_before = self->copied};
    if (!into->faces)
        return SCONCE_OK;
    SC_TRY(sc_read_attributes(dialect->file, into->faces, fields, &list));
    if (list.ply_file)
        return sc_ply_mesh(dialect, into->faces->line, list.ply_file, into->smoothing, &into->mesh);
    sc_clear_geometry(&dialect->geometry);
    SC_TRY(sc_read_faces(dialect, into->faces, take_corner, &list));
    return sc_add_geometry(dialect->file, element->line, into->id, &dialect->geometry,
                           into->smoothing, &into->mesh);
}

static sconce_result read_sphere(const reader *self, const sc_element *element, object *into) {
    const sc_dialect *dialect = self->dialect;
    if (!into->center || isnan(into->radius))
        return SC_REJECT(dialect->file, element->line, "<%s> needs a <Center> and a <Radius>",
                         element->name);
    uint32_t index = 0;
    size_t vertex = 0;
    SC_TRY(sc_parse_id(dialect, into->center->text_line, "Center", into->center->text, &index));
    SC_TRY_AT(dialect->file, into->center->text_line, find_vertex(self, index, &vertex));
    /* The quarter turn brings the seam of the texture to -X, where the course has it. */
    const float size = 2 * into->radius;
    into->matrix = glms_mat4_zero();
    into->matrix.m02 = -size;
    into->matrix.m11 = into->matrix.m20 = size;
    into->matrix.col[3] = glms_vec4(sc_load3(self->vertices.items + 3 * vertex), 1);
    return SCONCE_OK;
}

static sconce_result read_object(reader *self, const sc_element *element, unsigned depth,
                                 const object **read);

/* Meshes and instances are numbered apart in older files, so a mesh with the id comes first. */
static sconce_result read_instance(reader *self, const sc_element *element, unsigned depth,
                                   object *into) {
    const sc_dialect *dialect = self->dialect;
    uint32_t id = 0;
    SC_TRY(sc_parse_id(dialect, element->line, "baseMeshId", into->base, &id));
    const sc_element *named = sc_element_with_id(dialect, kinds[MESH], id);
    if (!named && !(named = sc_element_with_id(dialect, kinds[INSTANCE], id)))
        return SC_REJECT(dialect->file, element->line, "no <Mesh> or <MeshInstance> has the id %u",
                         id);
    if (depth == MAX_INSTANCE_CHAIN)
        return SC_REJECT(dialect->file, element->line,
                         "the instance is its own base, or the last of a chain of over %d",
                         MAX_INSTANCE_CHAIN);
    const object *base = NULL;
    SC_TRY(read_object(self, named, depth + 1, &base));
    into->mesh = base->mesh;
    if (!into->resets_transform)
        into->matrix = base->matrix;
    if (!into->course_material.material)
        into->course_material.material = base->course_material.material;
    if (!into->course_material.textures)
        into->course_material.textures = base->course_material.textures;
    return SCONCE_OK;
}

static bool is_sphere(const sc_element *element) {
    return sc_is_named(element, kinds[SPHERE]) || sc_is_named(element, kinds[LIGHT_SPHERE]);
}

static sconce_result read_object(reader *self, const sc_element *element, unsigned depth,
                                 const object **read) {
    sc_dialect *dialect = self->dialect;
    const uint64_t key = sc_element_key(0, element);
    if ((*read = sc_hash_map_get(&dialect->known, key).pointer))
        return SCONCE_OK;
    object made = {.radius = NAN, .matrix = glms_mat4_identity()};
    SC_TRY(sc_read_attributes(dialect->file, element, attributes, &made));
    SC_TRY(sc_read_children(dialect->file, element, children, &made));
    SC_TRY(is_sphere(element)                      ? read_sphere(self, element, &made)
           : sc_is_named(element, kinds[INSTANCE]) ? read_instance(self, element, depth, &made)
                                                   : read_mesh(self, element, &made));
    SC_TRY(sc_transform(dialect, made.transformations, &made.matrix));
    *read = sc_arena_copy(&dialect->arena, &made, sizeof made);
    return *read ? sc_hash_map_set(&dialect->known, key, (sc_hash_value){.pointer = *read})
                 : SCONCE_ERROR_MEMORY;
}

static sconce_result add_object(reader *self, const sc_element *element) {
    sc_file *file = self->dialect->file;
    const object *given = NULL;
    SC_TRY(read_object(self, element, 0, &given));
    if (!given->mesh.id && !is_sphere(element)) {
        sc_warn(file, element->line, "<%s> has no faces, and is left out", element->name);
        return SCONCE_OK;
    }
    if (glms_vec3_norm2(sc_vec3(given->motion)) > 0)
        sc_warn(file, element->line, "motion blur cannot be shown, and is ignored");
    if (glms_vec3_max(sc_vec3(given->course_material.radiance)) > 0) {
        sc_warn(file, element->line, "an object with <Radiance> glows, but lights nothing");
        file->takes_default_lights = true;
    }
    sc_file_node node = {.kind = SC_ITEM_OBJECT,
                         .line = element->line,
                         .object = sconce_object_defaults(given->mesh),
                         .shape = SCONCE_SHAPE_SPHERE,
                         .segments = self->sphere_segments};
    node.object.name = given->id;
    node.object.transform.matrix =
        sc_public_mat4(glms_mat4_mul(self->dialect->world, given->matrix));
    SC_TRY(sc_add_course_material(self->dialect, &given->course_material, &node.object.material));
    if (is_sphere(element))
        SC_TRY(sc_reserve_shape(file, &node));
    return sc_add_file_node(file, &node);
}

/* Enough segments to look round within a pixel, unless that would exceed a million triangles in
 * all. */
static uint32_t choose_segments(const sc_element *objects) {
    size_t spheres = 0;
    SC_FOR_CHILDREN(element, objects)
    spheres += is_sphere(element);
    size_t segments = 256;
    while (segments > 32 && spheres * segments * segments > 1000000)
        segments /= 2;
    return (uint32_t)segments;
}

static sconce_result read_objects(reader *self) {
    sc_dialect *dialect = self->dialect;
    SC_TRY(sc_read_rows(dialect, dialect->vertex_data, 3, &self->vertices));
    SC_TRY(sc_read_rows(dialect, dialect->uv_data, 2, &self->uvs));
    SC_TRY(SC_RESIZE(self->copies, self->vertices.count / 3));
    SC_TRY(sc_index_course_materials(dialect));
    SC_TRY(sc_index(dialect, dialect->objects, kinds[MESH]));
    SC_TRY(sc_index(dialect, dialect->objects, kinds[INSTANCE]));
    sc_warn_of_others(dialect, dialect->objects, kinds);
    SC_FOR_CHILDREN(element, dialect->objects)
    if (sc_find_word(kinds, element->name) >= 0)
        SC_TRY(add_object(self, element));
    return SCONCE_OK;
}

sconce_result sc_read_course(sc_dialect *self) {
    reader state = {.dialect = self, .sphere_segments = choose_segments(self->objects)};
    const sconce_result result = read_objects(&state);
    free(state.vertices.items);
    free(state.uvs.items);
    free(state.copies.items);
    return result;
}
