#include "import/formats/three_mf_part.h"

#include "import/model/materials.h"
#include "import/model/weld.h"
#include "import/text/words.h"

typedef struct property {
    double numbers[4]; /* a colour, or texture coordinates */
} property;

/* A list of properties, which triangles pick from. */
typedef struct property_group {
    size_t first, count;
    sc_vertex_stream stream;
    sconce_material material;
} property_group;

typedef struct reader {
    sc_3mf *package;
    sc_model *model;
    const char *name;
    bool is_root;
    SC_ARRAY(property) properties;
    property_group *group; /* being read */

    /* The object being read. */
    sc_3mf_object *object;
    uint32_t id, group_id, property_index;
    sc_soup soup;
    sc_hash_map surfaces; /* by material */
    sc_submeshes submeshes;
} reader;

enum { NO_ID = INT32_MAX };

static uint64_t key_of(const char *kind, const char *part, uint32_t id) {
    return sc_hash(sc_cache_key(kind, sc_zip_key(part)), &id, sizeof id);
}

const sc_3mf_object *sc_find_3mf_object(const sc_3mf *package, const sc_3mf_reference *reference) {
    return sc_hash_map_get(&package->model->cache, key_of("object", reference->part, reference->id))
        .pointer;
}

/* The caller adds the file and line to errors from these functions and the element readers. */

static sconce_result read_numbers(const sc_element *element, const char *name, double *numbers,
                                  size_t wanted) {
    const char *text = sc_attribute_value(element, name);
    size_t count = 0;
    SC_TRY(sc_parse_numbers(name, text ? text : "", numbers, wanted, &count));
    if (count != wanted)
        return SC_FAIL(SCONCE_ERROR_FORMAT, "the %s of <%s> has %zu numbers, but must have %zu",
                       name, element->name, count, wanted);
    return SCONCE_OK;
}

static sconce_result read_index(const sc_element *element, const char *name, uint32_t *index) {
    double number = 0;
    SC_TRY(read_numbers(element, name, &number, 1));
    if (number < 0 || number > INT32_MAX || number != floor(number))
        return SC_FAIL(SCONCE_ERROR_FORMAT, "%s is %.10g, which is no index", name, number);
    *index = (uint32_t)number;
    return SCONCE_OK;
}

/* Leaves `*index` as it is if there is no such attribute. */
static sconce_result read_optional(const sc_element *element, const char *name, uint32_t *index) {
    const char *text = sc_attribute_value(element, name);
    return text && *text ? read_index(element, name, index) : SCONCE_OK;
}

static sconce_result keep_string(const reader *self, const char *text, const char **kept) {
    *kept = text ? sc_arena_copy(&self->model->arena, text, strlen(text)) : NULL;
    return *kept || !text ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

static sconce_wrap wrap_of(const char *style) {
    if (!style || sc_same_word(style, "wrap"))
        return SCONCE_WRAP_REPEAT;
    return sc_same_word(style, "mirror") ? SCONCE_WRAP_MIRROR : SCONCE_WRAP_CLAMP;
}

static sconce_result add_texture(const reader *self, const sc_element *element,
                                 const sc_text *image, sconce_material *material) {
    const char *filter = sc_attribute_value(element, "filter");
    sc_texture_params params = {
        .source = {.name = sc_attribute_value(element, "path"),
                   .bytes = image->chars.items,
                   .size = image->chars.count},
        .sampling = sconce_texture_defaults(),
    };
    params.sampling.wrap_u = wrap_of(sc_attribute_value(element, "tilestyleu"));
    params.sampling.wrap_v = wrap_of(sc_attribute_value(element, "tilestylev"));
    if (filter && sc_same_word(filter, "nearest"))
        params.sampling.filter = SCONCE_FILTER_NEAREST;
    return sc_add_textured_material(self->model->file, &params, material);
}

static sconce_result read_texture(reader *self, const sc_element *element) {
    const char *path = sc_attribute_value(element, "path");
    uint32_t id = 0;
    SC_TRY(read_index(element, "id", &id));
    if (!path || !sc_zip_has(&self->package->zip, path)) {
        sc_warn(self->model->file, 0, "cannot find the texture \"%s\"; it is left out",
                path ? path : "");
        return SCONCE_OK;
    }
    sc_text image = {0};
    sconce_material material = {0};
    sconce_result result = sc_unzip(&self->package->zip, path, &image);
    if (result == SCONCE_OK)
        result = add_texture(self, element, &image, &material);
    sc_text_free(&image);
    SC_TRY(result);
    return sc_hash_map_set(&self->model->cache, key_of("texture", self->name, id),
                           (sc_hash_value){.number = material.id});
}

static sconce_result begin_group(reader *self, const sc_element *element) {
    sc_hash_map *cache = &self->model->cache;
    uint32_t id = 0, texture = NO_ID;
    SC_TRY(read_index(element, "id", &id));
    SC_TRY(read_optional(element, "texid", &texture));
    self->group = sc_arena_take(&self->model->arena, sizeof *self->group);
    if (!self->group)
        return SCONCE_ERROR_MEMORY;
    self->group->first = self->properties.count;
    self->group->stream = texture == NO_ID ? SC_COLORS : SC_UVS;
    if (texture == NO_ID)
        SC_TRY(sc_add_default_material(self->model, true, &self->group->material));
    else
        self->group->material.id =
            sc_hash_map_get(cache, key_of("texture", self->name, texture)).number;
    return sc_hash_map_set(cache, key_of("group", self->name, id),
                           (sc_hash_value){.pointer = self->group});
}

static sconce_result add_property(reader *self, property value) {
    if (!self->group)
        return SCONCE_OK;
    self->group->count++;
    return SC_PUSH(self->properties, value);
}

/* "#RRGGBB", with optional alpha. An invalid colour is replaced later. */
static sconce_result read_color(reader *self, const sc_element *element) {
    const char *text =
        sc_attribute_value(element, sc_is_named(element, "base") ? "displaycolor" : "color");
    property color = {{NAN, NAN, NAN}};
    for (size_t channel = 0; text && *text == '#' && channel < 3; channel++) {
        const int byte = sc_hex_byte(text + 1 + 2 * channel);
        if (byte < 0)
            break;
        color.numbers[channel] = byte;
    }
    return add_property(self, color);
}

static sconce_result read_uv(reader *self, const sc_element *element) {
    property uv = {{0}};
    SC_TRY(read_numbers(element, "u", &uv.numbers[0], 1));
    SC_TRY(read_numbers(element, "v", &uv.numbers[1], 1));
    return add_property(self, uv);
}

static sconce_result begin_object(reader *self, const sc_element *element) {
    self->object = sc_arena_take(&self->model->arena, sizeof *self->object);
    if (!self->object)
        return SCONCE_ERROR_MEMORY;
    self->object->first_component = self->package->components.count;
    self->group_id = NO_ID;
    self->property_index = 0;
    sc_free_soup(&self->soup);
    sc_hash_map_free(&self->surfaces);
    self->soup.white = UINT8_MAX;
    SC_TRY(read_index(element, "id", &self->id));
    SC_TRY(read_optional(element, "pid", &self->group_id));
    SC_TRY(read_optional(element, "pindex", &self->property_index));
    return keep_string(self, sc_attribute_value(element, "name"), &self->object->name);
}

static sconce_result end_object(reader *self) {
    sc_model *model = self->model;
    sc_3mf_object *object = self->object;
    self->object = NULL;
    self->submeshes.count = 0;
    object->component_count = self->package->components.count - object->first_component;
    SC_TRY(sc_close_soup(model->file, &self->soup, SC_RECENTER_DISTANCE));
    SC_TRY(sc_weld_submeshes(model, &self->soup, object->name, &self->submeshes));
    SC_TRY(sc_keep_submeshes(model, key_of("pieces", self->name, self->id), &self->submeshes,
                             &object->submeshes));
    sc_free_soup(&self->soup);
    return sc_hash_map_set(&model->cache, key_of("object", self->name, self->id),
                           (sc_hash_value){.pointer = object});
}

static sconce_result read_vertex(reader *self, const sc_element *element) {
    static const char *const axes[] = {"x", "y", "z"};
    double position[3];
    for (int axis = 0; axis < 3; axis++)
        SC_TRY(read_numbers(element, axes[axis], &position[axis], 1));
    return sc_add_position(&self->soup, position);
}

static sconce_result choose_surface(reader *self, sconce_material material) {
    const sc_hash_value *known = sc_hash_map_find(&self->surfaces, material.id);
    if (known) {
        self->soup.surface = (uint32_t)known->number;
        return SCONCE_OK;
    }
    SC_TRY(sc_add_surface(&self->soup, (sc_surface){.material = material}));
    return sc_hash_map_set(&self->surfaces, material.id,
                           (sc_hash_value){.number = self->soup.surface});
}

/* A corner's property defaults to the first corner's, and that to the object's. */
static sconce_result paint_triangle(reader *self, const sc_element *element) {
    static const char *const names[] = {"p1", "p2", "p3"};
    sc_soup *soup = &self->soup;
    uint32_t id = self->group_id, first = self->property_index;
    SC_TRY(read_optional(element, "pid", &id));
    SC_TRY(read_optional(element, names[0], &first));
    const property_group *group =
        id == NO_ID ? NULL
                    : sc_hash_map_get(&self->model->cache, key_of("group", self->name, id)).pointer;
    bool is_whole = group || id == NO_ID;
    for (size_t corner = 0; group && corner < 3; corner++) {
        uint32_t index = first;
        SC_TRY(read_optional(element, names[corner], &index));
        is_whole = is_whole && index < group->count;
        if (index >= group->count)
            continue;
        SC_TRY(sc_add_value(soup, group->stream,
                            self->properties.items[group->first + index].numbers));
        soup->outline.items[corner].values[group->stream] =
            (uint32_t)sc_value_count(soup, group->stream);
    }
    if (!is_whole)
        sc_warn(self->model->file, 0,
                "colours that are layered, mixed or not there cannot be shown, and are left out");
    return choose_surface(self, group ? group->material : (sconce_material){0});
}

static sconce_result read_triangle(reader *self, const sc_element *element) {
    static const char *const names[] = {"v1", "v2", "v3"};
    const size_t vertices = sc_value_count(&self->soup, SC_POSITIONS);
    for (size_t corner = 0; corner < 3; corner++) {
        uint32_t index = 0;
        SC_TRY(read_index(element, names[corner], &index));
        if (index >= vertices)
            return SC_FAIL(SCONCE_ERROR_FORMAT, "index %u is out of range: there are %zu vertices",
                           index, vertices);
        SC_TRY(SC_PUSH(self->soup.outline, (sc_corner){{[SC_POSITIONS] = index + 1}}));
    }
    if (sc_attribute_value(element, "paint_color") ||
        sc_attribute_value(element, "mmu_segmentation"))
        sc_warn(self->model->file, 0, "the colours that a slicer painted on cannot be shown");
    SC_TRY(paint_triangle(self, element));
    return sc_add_outline(&self->soup, SCONCE_TOPOLOGY_TRIANGLES);
}

/* A <component> of an object, or an <item> of the build. */
static sconce_result read_reference(reader *self, const sc_element *element) {
    sc_3mf *package = self->package;
    const char *part = sc_attribute_value(element, "path");
    sc_3mf_reference reference = {.part = self->name, .transform = sc_affine_identity()};
    if (part)
        SC_TRY(keep_string(self, part, &reference.part));
    SC_TRY(read_index(element, "objectid", &reference.id));
    if (sc_attribute_value(element, "transform")) {
        double columns[12];
        SC_TRY(read_numbers(element, "transform", columns, SC_COUNT(columns)));
        for (int i = 0; i < 9; i++)
            reference.transform.linear.raw[i / 3][i % 3] = (float)columns[i];
        memcpy(&reference.transform.translation, columns + 9,
               sizeof reference.transform.translation);
    }
    if (package->components.count + package->build.count >= SC_MAX_INSTANCES)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "more components and items than the limit of %d",
                       SC_MAX_INSTANCES);
    if (sc_is_named(element, "component"))
        return SC_PUSH(package->components, reference);
    return self->is_root ? SC_PUSH(package->build, reference) : SCONCE_OK;
}

static sconce_result warn_of_lattice(reader *self, const sc_element *element) {
    (void)element;
    sc_warn(self->model->file, 0, "beam lattices cannot be shown, and are left out");
    return SCONCE_OK;
}

static sconce_result open_element(void *user, const sc_element *element) {
    static const struct {
        const char *name;
        sconce_result (*read)(reader *self, const sc_element *element);
    } readers[] = {
        {.name = "triangle", .read = read_triangle},
        {.name = "vertex", .read = read_vertex},
        {.name = "object", .read = begin_object},
        {.name = "component", .read = read_reference},
        {.name = "item", .read = read_reference},
        {.name = "basematerials", .read = begin_group},
        {.name = "colorgroup", .read = begin_group},
        {.name = "texture2dgroup", .read = begin_group},
        {.name = "base", .read = read_color},
        {.name = "color", .read = read_color},
        {.name = "tex2coord", .read = read_uv},
        {.name = "texture2d", .read = read_texture},
        {.name = "beamlattice", .read = warn_of_lattice},
    };
    reader *self = user;
    const sc_file part = {.load = self->model->file->load, .path = self->name};
    for (size_t i = 0; i < SC_COUNT(readers); i++) {
        if (sc_is_named(element, readers[i].name)) {
            SC_TRY_AT(&part, element->line, readers[i].read(self, element));
            break;
        }
    }
    return SCONCE_OK;
}

static sconce_result close_element(void *user, const char *name) {
    reader *self = user;
    return self->object && sc_same_word(name, "object") ? end_object(self) : SCONCE_OK;
}

sconce_result sc_visit_3mf_part(sc_3mf *package, const char *name, const sc_xml_visitor *visitor) {
    const sc_file *file = package->model->file;
    sc_text content = {0};
    sconce_result result = sc_unzip(&package->zip, name, &content);
    if (result == SCONCE_OK) {
        result = sc_visit_xml(&(sc_file){.load = file->load, .path = name}, &content, visitor);
        if (result != SCONCE_OK)
            (void)sc_locate_error(file, 0);
    }
    sc_text_free(&content);
    return result;
}

sconce_result sc_read_3mf_part(sc_3mf *package, const char *name, bool is_root) {
    sc_hash_map *cache = &package->model->cache;
    if (sc_hash_map_find(cache, key_of("part", name, 0)))
        return SCONCE_OK;
    SC_TRY(sc_hash_map_set(cache, key_of("part", name, 0), (sc_hash_value){0}));
    reader self = {.package = package, .model = package->model, .is_root = is_root};
    SC_TRY(keep_string(&self, name, &self.name));
    const sconce_result result = sc_visit_3mf_part(
        package, name,
        &(sc_xml_visitor){.open = open_element, .close = close_element, .user = &self});
    free(self.properties.items);
    free(self.submeshes.items);
    sc_free_soup(&self.soup);
    sc_hash_map_free(&self.surfaces);
    return result;
}
