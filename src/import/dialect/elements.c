#include "import/dialect/elements.h"

#include "import/common/paths.h"
#include "import/formats/ply.h"
#include "import/text/words.h"

static uint64_t index_key(const char *name, bool is_id, size_t number) {
    return sc_hash_string(2 * (uint64_t)number + is_id, name);
}

sconce_result sc_index(sc_dialect *self, const sc_element *list, const char *name) {
    size_t position = 0;
    SC_FOR_CHILDREN(child, list) {
        if (!sc_is_named(child, name))
            continue;
        const sc_hash_value value = {.pointer = child};
        SC_TRY(sc_hash_map_set(&self->known, index_key(name, false, position++), value));
        const char *text = sc_attribute_value(child, "id");
        double id = -1;
        if (text && sc_scan_number(text, &id) && id >= 0 && id <= UINT32_MAX &&
            !sc_element_with_id(self, name, (size_t)id))
            SC_TRY(sc_hash_map_set(&self->known, index_key(name, true, (size_t)id), value));
    }
    return SCONCE_OK;
}

const sc_element *sc_element_with_id(const sc_dialect *self, const char *name, size_t id) {
    return sc_hash_map_get(&self->known, index_key(name, true, id)).pointer;
}

const sc_element *sc_element_at(const sc_dialect *self, const char *name, size_t position) {
    return sc_hash_map_get(&self->known, index_key(name, false, position)).pointer;
}

sconce_result sc_parse_id(const sc_dialect *self, unsigned line, const char *name, const char *text,
                          uint32_t *id) {
    const sc_field field = {.name = name, .type = SC_FIELD_COUNT};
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
    while (result == SCONCE_OK && *reader.at) {
        double index = 0;
        at = reader.at;
        result = sc_next_number(&reader, &index);
        if (result == SCONCE_OK && index != floor(index))
            result = SC_FAIL(SCONCE_ERROR_FORMAT, "an index must be a whole number");
        if (result == SCONCE_OK)
            result = take(user, index);
        count++;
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
    mesh->id = sc_hash_map_get(&self->known, key).number;
    if (mesh->id)
        return SCONCE_OK;
    sc_geometry *geometry = &self->geometry;
    SC_TRY_AT(self->file, line, sc_read_ply_triangles(self->file->load, found.path, geometry));
    geometry->streams[SC_COLORS].count = 0; /* Goknar's shaders use them for the wind */
    if (!self->is_goknar)                   /* the course's v runs down the image, as ours does */
        sc_flip_uvs(geometry);
    SC_TRY(sc_add_geometry(self->file, line, sc_path_name(found.path), geometry, smoothing, mesh));
    return sc_hash_map_set(&self->known, key, (sc_hash_value){.number = mesh->id});
}

sconce_result sc_read_reflectances(const sc_dialect *self, const sc_element *material,
                                   sc_reflectances *into) {
#define AT(member) .offset = offsetof(sc_reflectances, member)
    static const sc_field fields[] = {
        {.name = "Name", .type = SC_FIELD_TEXT, AT(desc.name)},
        {.name = "AmbientReflectance", .type = SC_FIELD_COLOR, AT(desc.ambient)},
        {.name = "DiffuseReflectance", .type = SC_FIELD_COLOR, AT(desc.diffuse)},
        {.name = "SpecularReflectance", .type = SC_FIELD_COLOR, AT(desc.specular)},
        {.name = "PhongExponent", .type = SC_FIELD_AMOUNT, AT(desc.shininess)},
        {.name = "MirrorReflectance", .type = SC_FIELD_COLOR, AT(mirror)},
        {.name = "Transparency", .type = SC_FIELD_COLOR, AT(transparency)},
        {.name = "Texture", .type = SC_FIELD_ELEMENT, AT(texture)},
        {.name = "Shader", .type = SC_FIELD_ELEMENT, AT(shader)},
        {.name = "BlendModel", .type = SC_FIELD_ELEMENT, AT(blend_model)},
        {.name = "ShadingModel", .type = SC_FIELD_ELEMENT, AT(shading_model)},
        {.name = "RefractionIndex", .type = SC_FIELD_IGNORED},
        {.name = "AbsorptionIndex", .type = SC_FIELD_IGNORED},
        {.name = "AbsorptionCoefficient", .type = SC_FIELD_IGNORED},
        {.name = "Roughness", .type = SC_FIELD_IGNORED},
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

void sc_warn_of_others(const sc_dialect *self, const sc_element *list, const char *const *known) {
    SC_FOR_CHILDREN(child, list)
    if (sc_find_word(known, child->name) < 0)
        sc_warn_of_element(self->file, child, known);
}
