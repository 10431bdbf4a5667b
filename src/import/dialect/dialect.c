#include "import/dialect/dialect.h"

#include "import/paths.h"
#include "import/readers.h"
#include "import/text/words.h"

static uint64_t index_key(const char *name, bool is_id, size_t number) {
    return sc_hash_string(2 * (uint64_t)number + is_id, name);
}

sconce_result sc_index(sc_dialect *self, const sc_element *list, const char *name) {
    size_t position = 0;
    SC_FOR_CHILDREN (child, list) {
        if (!sc_is_named(child, name))
            continue;
        const sc_value value = {.pointer = child};
        SC_TRY(sc_lookup_set(&self->known, index_key(name, false, position++), value));
        const char *text = sc_attribute_value(child, "id");
        double id = -1;
        if (text && sc_scan_number(text, &id) && id >= 0 && id <= UINT32_MAX &&
            !sc_element_with_id(self, name, (size_t)id))
            SC_TRY(sc_lookup_set(&self->known, index_key(name, true, (size_t)id), value));
    }
    return SCONCE_OK;
}

const sc_element *sc_element_with_id(const sc_dialect *self, const char *name, size_t id) {
    return sc_lookup_get(&self->known, index_key(name, true, id)).pointer;
}

const sc_element *sc_element_at(const sc_dialect *self, const char *name, size_t position) {
    return sc_lookup_get(&self->known, index_key(name, false, position)).pointer;
}

sconce_result sc_parse_id(const sc_dialect *self, unsigned line, const char *name, const char *text,
                          uint32_t *id) {
    const sc_field field = {name, .type = SC_FIELD_COUNT};
    SC_TRY_AT(self->file, line, sc_parse_field(&field, text ? text : "", id));
    return SCONCE_OK;
}

sconce_result sc_resolve(const sc_dialect *self, unsigned line, const char *name, const char *id,
                         const sc_element **found) {
    uint32_t number = 0;
    SC_TRY(sc_parse_id(self, line, name, id, &number));
    *found = sc_element_with_id(self, name, number);
    if (*found)
        return SCONCE_OK;
    *found = sc_element_at(self, name, (size_t)number - 1);
    if (!*found)
        return SC_REJECT(self->file, line, "no <%s> has the id %u", name, number);
    sc_warn(self->file, line, "no <%s> has the id %u; the one at that position is used", name,
            number);
    return SCONCE_OK;
}

sconce_result sc_read_rows(const sc_dialect *self, const sc_element *element, size_t columns,
                           sc_floats *values) {
    if (!element)
        return SCONCE_OK;
    unsigned line = element->text_line;
    if (sc_attribute_value(element, "binaryFile"))
        return SC_REFUSE(SCONCE_ERROR_UNSUPPORTED, self->file, line,
                         "a binaryFile cannot be read: use a plyFile");
    values->count = 0;
    SC_TRY_AT(self->file, line,
              sc_parse_rows(element->name, element->text, columns, values, &line));
    return SCONCE_OK;
}

sconce_result sc_read_faces(const sc_dialect *self, const sc_element *faces,
                            sconce_result (*take)(void *user, double index), void *user) {
    sc_number_reader reader;
    sconce_result result = sc_begin_numbers(&reader, faces->name, faces->text);
    const char *at = reader.at;
    size_t count = 0;
    for (double index = 0; result == SCONCE_OK && *(at = reader.at); count++) {
        result = sc_next_number(&reader, &index);
        if (result == SCONCE_OK)
            result = index == floor(index)
                         ? take(user, index)
                         : SC_FAIL(SCONCE_ERROR_FORMAT, "an index must be a whole number");
        if (result != SCONCE_OK)
            break;
    }
    SC_TRY_AT(self->file, faces->text_line + sc_count_lines(faces->text, at), result);
    return count % 3 == 0
               ? SCONCE_OK
               : SC_REJECT(self->file, faces->line, "%s has %zu indices, which is no multiple of 3",
                           faces->name, count);
}

sconce_result sc_ply_mesh(sc_dialect *self, unsigned line, const char *name, sc_smoothing smoothing,
                          sconce_mesh *mesh) {
    sc_found found;
    SC_TRY(sc_require_file(self->file, line, "the model", name, &found));
    const uint64_t key = sc_hash_string(4 * found.identity + smoothing, "ply");
    if ((mesh->id = sc_lookup_get(&self->known, key).id))
        return SCONCE_OK;
    sc_geometry *geometry = &self->geometry;
    SC_TRY_AT(self->file, line, sc_read_ply(self->file->load, found.path, geometry));
    geometry->fields[SC_COLORS].count = 0; /* Goknar's shaders use them for the wind */
    if (!self->is_goknar)                  /* the course's v runs down the image, as ours does */
        sc_flip_uvs(geometry);
    SC_TRY(sc_add_geometry(self->file, line, sc_base_name(found.path), geometry, smoothing, mesh));
    return sc_lookup_set(&self->known, key, (sc_value){mesh->id});
}

sconce_result sc_read_reflectances(const sc_dialect *self, const sc_element *material,
                                   sc_reflectances *into) {
#define AT(member) .offset = offsetof(sc_reflectances, member)
    static const sc_field fields[] = {
        {"Name", SC_FIELD_TEXT, AT(desc.name)},
        {"AmbientReflectance", SC_FIELD_COLOR, AT(desc.ambient)},
        {"DiffuseReflectance", SC_FIELD_COLOR, AT(desc.diffuse)},
        {"SpecularReflectance", SC_FIELD_COLOR, AT(desc.specular)},
        {"PhongExponent", SC_FIELD_AMOUNT, AT(desc.shininess)},
        {"MirrorReflectance", SC_FIELD_COLOR, AT(mirror)},
        {"Transparency", SC_FIELD_COLOR, AT(transparency)},
        {"Texture", SC_FIELD_ELEMENT, AT(texture)},
        {"Shader", SC_FIELD_ELEMENT, AT(shader)},
        {"BlendModel", SC_FIELD_ELEMENT, AT(blend_model)},
        {"ShadingModel", SC_FIELD_ELEMENT, AT(shading_model)},
        {"RefractionIndex", .type = SC_FIELD_IGNORED},
        {"AbsorptionIndex", .type = SC_FIELD_IGNORED},
        {"AbsorptionCoefficient", .type = SC_FIELD_IGNORED},
        {"Roughness", .type = SC_FIELD_IGNORED},
        {0},
    };
#undef AT
    *into = (sc_reflectances){.desc = sconce_material_defaults()};
    into->desc.name = sc_attribute_value(material, "id");
    into->desc.shininess = 1;
    if (!self->is_goknar)
        into->desc.ambient = into->desc.diffuse = (sconce_vec3){0};
    return sc_read_children(self->file, material, fields, into);
}

#define AT(member) .offset = offsetof(sc_dialect, member)
static const sc_field sections[] = {
    {"Cameras", SC_FIELD_ELEMENT, AT(cameras)},
    {"Lights", SC_FIELD_ELEMENT, AT(lights)},
    {"Materials", SC_FIELD_ELEMENT, AT(materials)},
    {"Textures", SC_FIELD_ELEMENT, AT(textures)},
    {"Objects", SC_FIELD_ELEMENT, AT(objects)},
    {"Meshes", SC_FIELD_ELEMENT, AT(meshes)},
    {"Shaders", SC_FIELD_ELEMENT, AT(shaders)},
    {"Transformations", SC_FIELD_ELEMENT, AT(transformations)},
    {"BRDFs", SC_FIELD_ELEMENT, AT(brdfs)},
    {"VertexData", SC_FIELD_ELEMENT, AT(vertex_data)},
    {"TexCoordData", SC_FIELD_ELEMENT, AT(uv_data)},
    {"BackgroundColor", SC_FIELD_COLOR, AT(background)},
    {"ZeroBasedIndexing", SC_FIELD_SWITCH, AT(zero_based)},
    {"BackgroundTexture", .type = SC_FIELD_UNSHOWN},
    {"Integrator", .type = SC_FIELD_UNSHOWN},
    {"ShadowRayEpsilon", .type = SC_FIELD_IGNORED},
    {"IntersectionTestEpsilon", .type = SC_FIELD_IGNORED},
    {"MaxRecursionDepth", .type = SC_FIELD_IGNORED},
    {0},
};
#undef AT

bool sc_is_dialect(const sc_element *root) {
    static const char *const native[] = {"object", "light", "camera", "material", "group", NULL};
    bool has_section = false;
    SC_FOR_CHILDREN (child, root) {
        if (sc_find_word(native, child->name) >= 0)
            return false;
        has_section = has_section || sc_find_field(sections, child->name);
    }
    return has_section;
}

static bool any_has(const sc_element *list, const char *name) {
    SC_FOR_CHILDREN (child, list)
        if (sc_child(child, name))
            return true;
    return false;
}

static sconce_result read_scene(sc_dialect *self, const sc_element *root) {
    sc_file *file = self->file;
    SC_TRY(sc_read_children(file, root, sections, self));
    self->is_goknar = !self->vertex_data &&
                      (self->meshes || self->shaders || any_has(self->objects, "Vertices") ||
                       any_has(self->lights, "Color"));
    file->environment.color_space = SCONCE_COLOR_RAW;
    file->environment.background = sc_public_vec3(glms_vec3_divs(sc_vec3(self->background), 255));
    file->z_is_up = file->takes_default_lights = self->is_goknar;
    SC_TRY(sc_index_transformations(self));
    SC_TRY(sc_read_cameras(self));
    SC_TRY(sc_read_lights(self));
    SC_TRY(sc_index(self, self->materials, "Material"));
    sc_warn_of_others(self, self->materials, (const char *const[]){"Material", NULL});
    return self->is_goknar ? sc_read_goknar(self) : sc_read_course(self);
}

void sc_warn_of_others(const sc_dialect *self, const sc_element *list, const char *const *known) {
    SC_FOR_CHILDREN (child, list)
        if (sc_find_word(known, child->name) < 0)
            sc_warn_of_element(self->file, child, known);
}

sconce_result sc_read_dialect(sc_file *file, const sc_element *root) {
    static const sc_spelling spellings[] = {{"near_plane", "NearDistance"},
                                            {"far_plane", "FarDistance"},
                                            {"fov", "field of view"},
                                            {"picture_width", "ImageResolution"},
                                            {"picture_height", "ImageResolution"},
                                            {"target", "gaze"},
                                            {"outer_angle", "CoverageAngle"},
                                            {"inner_angle", "FalloffAngle"},
                                            {"shininess", "PhongExponent"},
                                            {"matrix", "transformation"},
                                            {0}};
    file->spellings = spellings;
    file->environment_line = root->line;
    sc_dialect self = {.file = file, .world = glms_mat4_identity()};
    const sconce_result result = read_scene(&self, root);
    sc_free_geometry(&self.geometry);
    sc_arena_free(&self.arena);
    free(self.known.entries);
    return result;
}
