/* Goknar's objects. In 2019 each is a <Mesh>; from 2020 each names one of <Meshes> by position. */
#include "import/dialect/goknar.h"

#include "import/text/words.h"

typedef struct placement {
    sconce_vec3 position, rotation, scaling;
} placement;

typedef struct thing {
    const char *name, *ply_path;
    const sc_element *material, *mesh, *vertices, *normals, *uvs, *faces;
    sconce_vec3 pivot;
    placement relative, world;
} thing;

#define AT(member) .offset = offsetof(thing, member)
static const sc_field fields[] = {
    {.name = "Name", .type = SC_FIELD_TEXT, AT(name)},
    {.name = "Material", .type = SC_FIELD_ELEMENT, AT(material)},
    {.name = "Mesh", .type = SC_FIELD_ELEMENT, AT(mesh)},
    {.name = "PLYPath", .type = SC_FIELD_TEXT, AT(ply_path)},
    {.name = "Vertices", .type = SC_FIELD_ELEMENT, AT(vertices)},
    {.name = "Normals", .type = SC_FIELD_ELEMENT, AT(normals)},
    {.name = "UVs", .type = SC_FIELD_ELEMENT, AT(uvs)},
    {.name = "Faces", .type = SC_FIELD_ELEMENT, AT(faces)},
    {.name = "PivotPoint", .type = SC_FIELD_VECTOR, AT(pivot)},
    {.name = "RelativePosition", .type = SC_FIELD_VECTOR, AT(relative.position)},
    {.name = "RelativeRotation", .type = SC_FIELD_VECTOR, AT(relative.rotation)},
    {.name = "RelativeScaling", .type = SC_FIELD_SCALE, AT(relative.scaling)},
    {.name = "WorldPosition", .type = SC_FIELD_VECTOR, AT(world.position)},
    {.name = "WorldRotation", .type = SC_FIELD_VECTOR, AT(world.rotation)},
    {.name = "WorldScaling", .type = SC_FIELD_SCALE, AT(world.scaling)},
    {0},
};
#undef AT

static sconce_result read_thing(const sc_dialect *self, const sc_element *element, thing *into) {
    *into = (thing){.relative.scaling = {1, 1, 1}, .world.scaling = {1, 1, 1}};
    return sc_read_children(self->file, element, fields, into);
}

static sconce_result read_texture(const sc_dialect *self, const sc_element *reference,
                                  sconce_texture *texture) {
    typedef struct texture_fields {
        const char *path, *wrapping;
    } texture_fields;
    static const sc_field known[] = {
        {.name = "Path", .type = SC_FIELD_TEXT, .offset = offsetof(texture_fields, path)},
        {.name = "Wrapping", .type = SC_FIELD_TEXT, .offset = offsetof(texture_fields, wrapping)},
        {.name = "Name", .type = SC_FIELD_IGNORED},
        {0},
    };
    const char *id = sc_attribute_value(reference, "id");
    uint32_t position = 0;
    SC_TRY(sc_parse_id(self, reference->line, "Texture", id ? id : reference->text, &position));
    const sc_element *element = sc_element_at(self, "Texture", position);
    texture_fields given = {.path = NULL, .wrapping = ""};
    SC_TRY(sc_read_children(self->file, element, known, &given));
    if (!element || !given.path) {
        sc_warn(self->file, reference->line, "there is no texture %u; it is left out", position);
        return SCONCE_OK;
    }
    sc_texture_params params = {.source = {.name = given.path, .line = element->line},
                                .sampling = sconce_texture_defaults()};
    params.sampling.wrap_u = params.sampling.wrap_v =
        sc_starts_with(given.wrapping, "Clamp")    ? SCONCE_WRAP_CLAMP
        : sc_starts_with(given.wrapping, "Mirror") ? SCONCE_WRAP_MIRROR
                                                   : SCONCE_WRAP_REPEAT;
    return sc_add_texture(self->file, &params, texture);
}

/* <BlendModel> and <ShadingModel> swapped their values over the years. */
static void apply_mode(const sc_dialect *self, const sc_element *mode, sconce_material_desc *desc) {
    enum { MASKED, TRANSPARENT, TRANSLUCENT, TWO_SIDED };
    static const char *const modes[] = {
        "Masked", "Transparent", "Translucent", "TwoSided", "Opaque", "Default", "", NULL};
    switch (mode ? sc_find_word(modes, mode->text) : INT32_MAX) {
    case MASKED: desc->alpha = SCONCE_ALPHA_MASK; break;
    case TRANSPARENT:
    case TRANSLUCENT: desc->alpha = SCONCE_ALPHA_BLEND; break;
    case TWO_SIDED: desc->double_sided = true; break;
    case -1:
        sc_warn(self->file, mode->line,
                "%s is \"%s\", which is none of Opaque, Masked, Transparent and TwoSided",
                mode->name, mode->text);
        break;
    default: break;
    }
}

static sconce_result add_material(sc_dialect *self, const sc_element *element) {
    sc_reflectances given;
    sconce_material_desc *desc = &given.desc;
    SC_TRY(sc_read_reflectances(self, element, &given));
    if (given.texture)
        SC_TRY(read_texture(self, given.texture, &desc->diffuse_map));
    if (desc->diffuse_map.id) /* the engine's shaders take the texture in place of the colour */
        desc->diffuse = sconce_xyz(1, 1, 1);
    if (given.shader && sc_texture_has_alpha(self->file, desc->diffuse_map))
        desc->alpha = SCONCE_ALPHA_MASK; /* the shaders also alpha-test, whatever the mode */
    apply_mode(self, given.blend_model, desc);
    apply_mode(self, given.shading_model, desc);
    sc_make_opaque_if_solid(self->file, desc);
    sc_hash_value added;
    SC_TRY(sc_import_item(self->file, element->line, SC_ITEM_MATERIAL, desc, &added.number));
    return sc_hash_map_set(&self->known, sc_element_key(0, element), added);
}

typedef struct index_range {
    double least, greatest;
    sc_geometry *geometry;
    uint32_t first;
} index_range;

static sconce_result measure_index(void *user, double index) {
    index_range *range = user;
    range->least = fmin(range->least, index);
    range->greatest = fmax(range->greatest, index);
    return SCONCE_OK;
}

static sconce_result take_index(void *user, double index) {
    const index_range *range = user;
    const size_t count = sc_vertex_count(range->geometry);
    if (index < range->first || index - range->first >= (double)count)
        return SC_FAIL(SCONCE_ERROR_FORMAT,
                       "index %.10g is out of range: the mesh has %zu vertices", index, count);
    return SC_PUSH(range->geometry->indices, (uint32_t)(index - range->first));
}

/* Early files index vertices and materials from 1, which shows as an index equal to the count. */
static sconce_result read_geometry(sc_dialect *self, const thing *mesh, uint32_t *first) {
    sc_geometry *geometry = &self->geometry;
    const sc_element *const lists[] = {
        [SC_POSITIONS] = mesh->vertices, [SC_NORMALS] = mesh->normals, [SC_UVS] = mesh->uvs};
    sc_clear_geometry(geometry);
    for (sc_vertex_stream stream = 0; stream < SC_COUNT(lists); stream++) {
        SC_TRY(sc_read_rows(self, lists[stream], sc_vertex_streams[stream].components,
                            &geometry->streams[stream]));
        const size_t rows = geometry->streams[stream].count / sc_vertex_streams[stream].components;
        if (lists[stream] && rows > 0 && rows != sc_vertex_count(geometry)) {
            sc_warn(self->file, lists[stream]->line,
                    "%s has %zu rows for %zu vertices, and is ignored", lists[stream]->name, rows,
                    sc_vertex_count(geometry));
            geometry->streams[stream].count = 0;
        }
    }
    sc_flip_uvs(geometry);
    if (!mesh->faces)
        return SCONCE_OK;
    index_range range = {.least = INFINITY, .greatest = 0, .geometry = geometry};
    SC_TRY(sc_read_faces(self, mesh->faces, measure_index, &range));
    *first = range.first = range.least >= 1 && range.greatest == (double)sc_vertex_count(geometry);
    return sc_read_faces(self, mesh->faces, take_index, &range);
}

static sconce_result find_material(const sc_dialect *self, const sc_element *reference,
                                   uint32_t first, sconce_material *material) {
    uint32_t position = 0;
    if (!reference || !*reference->text)
        return SCONCE_OK;
    SC_TRY(sc_parse_id(self, reference->line, "Material", reference->text, &position));
    const sc_element *element = sc_element_at(self, "Material", position - SC_MIN(first, position));
    material->id = element ? sc_hash_map_get(&self->known, sc_element_key(0, element)).number : 0;
    if (!element && sc_element_at(self, "Material", 0))
        return SC_REJECT(self->file, reference->line, "there is no material %u", position);
    return SCONCE_OK;
}

/* Sets the mesh and the material. */
static sconce_result read_mesh(sc_dialect *self, const sc_element *element,
                               sconce_object_desc *object) {
    const sconce_object_desc *known =
        sc_hash_map_get(&self->known, sc_element_key(0, element)).pointer;
    if (known) {
        *object = *known;
        return SCONCE_OK;
    }
    thing mesh;
    uint32_t first = 0;
    SC_TRY(read_thing(self, element, &mesh));
    if (mesh.ply_path) {
        SC_TRY(sc_ply_mesh(self, sc_child(element, "PLYPath")->line, mesh.ply_path, SC_SMOOTH,
                           &object->mesh));
    } else {
        SC_TRY(read_geometry(self, &mesh, &first));
        SC_TRY(sc_add_geometry(self->file, element->line, mesh.name, &self->geometry, SC_SMOOTH,
                               &object->mesh));
    }
    SC_TRY(find_material(self, mesh.material, first, &object->material));
    known = sc_arena_copy(&self->arena, object, sizeof *object);
    return known ? sc_hash_map_set(&self->known, sc_element_key(0, element),
                                   (sc_hash_value){.pointer = known})
                 : SCONCE_ERROR_MEMORY;
}

/* Rx Ry Rz in 2019, and the transpose of Rz Ry Rx in 2020, which is the same with the angles
 * negated. */
static mat4s rotation(const sc_dialect *self, sconce_vec3 degrees) {
    return glms_euler_xyz(glms_vec3_scale(sc_vec3(degrees), glm_rad(self->meshes ? -1 : 1)));
}

static sconce_mat4 matrix_of(const sc_dialect *self, const thing *object) {
    const mat4s steps[] = {
        glms_translate_make(sc_vec3(object->world.position)),
        glms_scale_make(sc_vec3(object->world.scaling)),
        rotation(self, object->world.rotation),
        glms_translate_make(
            glms_vec3_add(sc_vec3(object->pivot), sc_vec3(object->relative.position))),
        rotation(self, object->relative.rotation),
        glms_scale_make(sc_vec3(object->relative.scaling)),
        glms_translate_make(glms_vec3_negate(sc_vec3(object->pivot))),
    };
    mat4s product = self->world;
    for (size_t i = 0; i < SC_COUNT(steps); i++)
        product = glms_mat4_mul(product, steps[i]);
    return sc_public_mat4(product);
}

static sconce_result read_object(sc_dialect *self, const sc_element *element) {
    thing object;
    SC_TRY(read_thing(self, element, &object));
    const sc_element *mesh = element;
    if (object.mesh) {
        uint32_t position = 0;
        SC_TRY(sc_parse_id(self, object.mesh->line, "Mesh", object.mesh->text, &position));
        if (!(mesh = sc_element_at(self, "Mesh", position)))
            return SC_REJECT(self->file, object.mesh->line, "there is no mesh %u", position);
    }
    sc_file_node node = {.kind = SC_ITEM_OBJECT,
                         .line = element->line,
                         .object = sconce_object_defaults((sconce_mesh){0})};
    SC_TRY(read_mesh(self, mesh, &node.object));
    if (object.mesh)
        SC_TRY(find_material(self, object.material, 0, &node.object.material));
    node.object.name = object.name;
    node.object.transform.matrix = matrix_of(self, &object);
    if (node.object.mesh.id)
        return sc_add_file_node(self->file, &node);
    sc_warn(self->file, element->line, "<%s> has no faces, and is left out", element->name);
    return SCONCE_OK;
}

static bool is_object(const sc_element *element) {
    const size_t length = strlen(element->name), ending = strlen("Object");
    return sc_is_named(element, "Mesh") || sc_child(element, "Mesh") ||
           (length >= ending && sc_same_word(element->name + length - ending, "Object"));
}

sconce_result sc_read_goknar(sc_dialect *self) {
    if (sc_first_child(self->shaders))
        sc_warn(self->file, self->shaders->line,
                "Goknar's OpenGL shaders cannot run here; the materials are used");
    sc_warn_of_others(self, self->textures, (const char *const[]){"Texture", NULL});
    sc_warn_of_others(self, self->meshes, (const char *const[]){"Mesh", NULL});
    SC_TRY(sc_index(self, self->textures, "Texture"));
    SC_TRY(sc_index(self, self->meshes, "Mesh"));
    SC_FOR_CHILDREN(material, self->materials)
    if (sc_is_named(material, "Material"))
        SC_TRY(add_material(self, material));
    SC_FOR_CHILDREN(object, self->objects) {
        if (is_object(object))
            SC_TRY(read_object(self, object));
        else
            sc_warn_of_element(self->file, object,
                               (const char *const[]){"Mesh", "Object", "MeshObject", NULL});
    }
    return SCONCE_OK;
}
