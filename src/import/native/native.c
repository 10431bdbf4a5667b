/* Sconce's own scene format: see docs/scene-format.md. */
#include "import/native/native.h"

#include "base/system/platform.h"
#include "import/common/assets.h"
#include "import/common/paths.h"
#include "import/native/vocabulary.h"
#include "import/text/encoding.h"
#include "import/text/numbers.h"
#include "import/text/words.h"

enum { LATEST_VERSION = 2, DEFAULT_SEGMENTS = 48 };

typedef struct reader {
    sc_file *file;
    const sc_element *root;
    unsigned version;
    sc_hash_map materials;     /* by name */
    SC_ARRAY(sconce_key) keys; /* of the current element */
    sc_text hooks;             /* of the current material */
} reader;

static sconce_result read_element(const reader *self, const sc_element *element,
                                  const sc_native_element *kind, void *target) {
    SC_TRY(sc_read_attributes(self->file, element, kind->attributes, target));
    if (*element->text)
        sc_warn(self->file, element->text_line,
                "the text in <%s> is ignored: values go in attributes", element->name);
    for (const sc_element *child = element->children; child; child = child->next)
        if (sc_find_word(kind->children, child->name) < 0)
            sc_warn_of_element(self->file, child, kind->children);
    return SCONCE_OK;
}

static sconce_result require(const reader *self, const sc_element *element, const char *name) {
    const char *value = sc_attribute_value(element, name);
    return value && *value
               ? SCONCE_OK
               : SC_REJECT(self->file, element->line, "<%s> needs a %s", element->name, name);
}

static sconce_result read_parameter(const reader *self, const sc_element *element,
                                    sconce_parameter *parameter) {
    sc_native_parameter given = {.name = "", .value = ""};
    SC_TRY(read_element(self, element, &sc_parameter_element, &given));
    SC_TRY(require(self, element, "name"));
    SC_TRY(require(self, element, "value"));
    double numbers[SC_COUNT(parameter->value)];
    size_t count = 0;
    SC_TRY_AT(self->file, element->line,
              sc_parse_numbers("value", given.value, numbers, SC_COUNT(numbers), &count));
    if (count < 1 || count > SC_COUNT(numbers))
        return SC_REJECT(self->file, element->line, "value has %zu numbers, but must have 1 to 4",
                         count);
    *parameter = (sconce_parameter){.name = given.name, .components = (uint32_t)count};
    for (size_t i = 0; i < count; i++)
        parameter->value[i] = (float)numbers[i];
    return SCONCE_OK;
}

static sconce_result read_parameters(const reader *self, const sc_element *material,
                                     sconce_parameter *parameters, uint32_t *count) {
    for (const sc_element *child = material->children; child; child = child->next) {
        if (!sc_is_named(child, "parameter"))
            continue;
        if (*count == SCONCE_MAX_PARAMETERS)
            return SC_REFUSE(SCONCE_ERROR_LIMIT, self->file, child->line,
                             "more parameters than the limit of %u", SCONCE_MAX_PARAMETERS);
        SC_TRY(read_parameter(self, child, &parameters[(*count)++]));
    }
    return SCONCE_OK;
}

static sconce_result read_hooks(reader *self, unsigned line, sc_native_material *material) {
    sc_found found;
    SC_TRY(sc_require_file(self->file, line, "the shader", material->shader, &found));
    sc_text_free(&self->hooks);
    SC_TRY_AT(self->file, line, sc_read_file(found.path, SCONCE_MAX_HOOKS_SIZE, &self->hooks));
    SC_TRY(sc_decode_text(&self->hooks));
    material->desc.hooks = self->hooks.chars.items;
    material->desc.hooks_file = found.path;
    return SCONCE_OK;
}

/* One word for both directions, or one for each. */
static sconce_result parse_wrap(const char *text, sconce_texture_desc *sampling) {
    static const sc_field field = {
        .name = "wrap", .type = SC_FIELD_KEYWORD, .keywords = sc_wrap_keywords};
    char first[32];
    sc_copy_word(&text, first, sizeof first);
    SC_TRY(sc_parse_field(&field, first, &sampling->wrap_u));
    return sc_parse_field(&field, *text ? text : first, &sampling->wrap_v);
}

static sconce_result read_maps(const reader *self, unsigned line, sc_native_material *material) {
    if (material->desc.model == SCONCE_MODEL_2D)
        material->sampling.wrap_u = material->sampling.wrap_v = SCONCE_WRAP_AUTO;
    if (material->wrap)
        SC_TRY_AT(self->file, line, parse_wrap(material->wrap, &material->sampling));
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        const sc_texture_params params = {
            .source = {.name = material->maps[map], .line = line},
            .sampling = material->sampling,
        };
        if (material->maps[map])
            SC_TRY(sc_add_texture(self->file, &params, sc_map_in(&material->desc, map)));
    }
    return SCONCE_OK;
}

static sconce_result read_map_transforms(const reader *self, const sc_element *material,
                                         sconce_material_desc *desc) {
    for (const sc_element *child = material->children; child; child = child->next) {
        if (!sc_is_named(child, "map-transform"))
            continue;
        sc_native_map_transform given = {.transform = sconce_map_transform_defaults()};
        SC_TRY(read_element(self, child, &sc_map_transform_element, &given));
        SC_TRY(require(self, child, "map"));
        *sc_map_transform_in(desc, given.map) = given.transform;
    }
    return SCONCE_OK;
}

static sconce_result read_material(reader *self, const sc_element *element) {
    sc_native_material material = {.desc = sconce_material_defaults(),
                                   .sampling = sconce_texture_defaults()};
    sconce_parameter parameters[SCONCE_MAX_PARAMETERS];
    material.desc.parameters = parameters;
    SC_TRY(read_element(self, element, &sc_material_element, &material));
    const uint64_t key = sc_hash_string(0, material.desc.name);
    if (!material.desc.name)
        sc_warn(self->file, element->line, "the material has no name, so nothing can use it");
    else if (sc_hash_map_get(&self->materials, key).number)
        return SC_REJECT(self->file, element->line, "there is already a material named \"%s\"",
                         material.desc.name);
    SC_TRY(read_parameters(self, element, parameters, &material.desc.parameter_count));
    if (material.shader)
        SC_TRY(read_hooks(self, element->line, &material));
    SC_TRY(read_maps(self, element->line, &material));
    SC_TRY(read_map_transforms(self, element, &material.desc));
    sc_hash_value added;
    SC_TRY(
        sc_import_item(self->file, element->line, SC_ITEM_MATERIAL, &material.desc, &added.number));
    return sc_hash_map_set(&self->materials, key, added);
}

static sconce_result find_material(const reader *self, unsigned line, const char *name,
                                   sconce_material *material) {
    material->id = sc_hash_map_get(&self->materials, sc_hash_string(0, name)).number;
    if (material->id)
        return SCONCE_OK;
    sc_suggestion suggestion = {.typed = name};
    for (const sc_element *child = self->root->children; child; child = child->next)
        if (sc_is_named(child, "material") && sc_attribute_value(child, "name"))
            sc_offer(&suggestion, sc_attribute_value(child, "name"));
    if (!suggestion.nearest)
        return SC_REJECT(self->file, line, "no material is named \"%s\"", name);
    return SC_REJECT(self->file, line, "no material is named \"%s\"; did you mean \"%s\"?", name,
                     suggestion.nearest);
}

static sconce_result read_key(reader *self, const sc_element *element) {
    sc_native_key key = {0};
    SC_TRY(read_element(self, element, &sc_key_element, &key));
    SC_TRY(require(self, element, "time"));
    const bool in_light = sc_is_named(element->parent, "light");
    for (sconce_channel channel = 0; channel <= SCONCE_CHANNEL_ORIENTATION; channel++) {
        const char *name = sc_key_element.attributes[channel].name;
        if (!sc_attribute_value(element, name))
            continue;
        const bool is_for_lights =
            channel >= SCONCE_CHANNEL_DIRECTION && channel <= SCONCE_CHANNEL_INTENSITY;
        if (channel != SCONCE_CHANNEL_POSITION && in_light != is_for_lights)
            sc_warn(self->file, element->line, "<%s> has no %s, so that of its key is ignored",
                    element->parent->name, name);
        else if (channel == SCONCE_CHANNEL_ORIENTATION)
            SC_TRY(SC_PUSH(self->keys, sconce_orientation_key(key.time, key.orientation)));
        else
            SC_TRY(SC_PUSH(
                self->keys,
                (sconce_key){.time = key.time, .channel = channel, .value = key.values[channel]}));
    }
    return SCONCE_OK;
}

static sconce_result read_orbit(const reader *self, const sc_element *element,
                                sconce_orbit *orbit) {
    if (orbit->period != 0)
        return SC_REJECT(self->file, element->line,
                         "a second <orbit>: put the item in a dynamic <group> that has it");
    SC_TRY(read_element(self, element, &sc_orbit_element, orbit));
    return orbit->period != 0
               ? SCONCE_OK
               : SC_REJECT(self->file, element->line, "<orbit> needs a period other than 0");
}

/* The keys are valid until the next call. */
static sconce_result read_motion(reader *self, const sc_element *element, sconce_orbit *orbit,
                                 const sconce_key **keys, uint32_t *key_count) {
    self->keys.count = 0;
    for (const sc_element *child = element->children; child; child = child->next) {
        if (sc_is_named(child, "orbit"))
            SC_TRY(read_orbit(self, child, orbit));
        else if (sc_is_named(child, "key"))
            SC_TRY(read_key(self, child));
    }
    *keys = self->keys.items;
    *key_count = (uint32_t)self->keys.count;
    return SCONCE_OK;
}

#define READ_MOTION(self, element, desc)                                                           \
    read_motion(self, element, &(desc).orbit, &(desc).keys, &(desc).key_count)

static sconce_result read_camera(reader *self, const sc_element *element, sc_file_node *node) {
    node->kind = SC_ITEM_CAMERA;
    node->camera = sconce_camera_defaults();
    if (!sc_attribute_value(element, "position") && !sc_attribute_value(element, "target"))
        node->aim = SC_AIM_FRAME;
    SC_TRY(read_element(self, element, &sc_camera_element, &node->camera));
    return sc_add_file_node(self->file, node);
}

static sconce_result read_light(reader *self, const sc_element *element, sc_file_node *node) {
    node->kind = SC_ITEM_LIGHT;
    node->light = sconce_light_defaults(SCONCE_LIGHT_POINT);
    SC_TRY(read_element(self, element, &sc_light_element, &node->light));
    SC_TRY(READ_MOTION(self, element, node->light));
    return sc_add_file_node(self->file, node);
}

static sconce_result keep_clip_request(const reader *self, sc_clip_request request,
                                       sc_clip_request **kept) {
    sc_arena *arena = &self->file->load->arena;
    if (request.clip) {
        request.clip = sc_arena_copy(arena, request.clip, strlen(request.clip));
        if (!request.clip)
            return SCONCE_ERROR_MEMORY;
    }
    *kept = sc_arena_copy(arena, &request, sizeof request);
    return *kept ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

static sconce_result read_members(reader *self, const sc_element *holder, size_t parent);

/* A style forced on this file overrides the one that the object asks for. */
static sc_style style_of(const reader *self, const sc_element *element,
                         const sc_native_object *object) {
    sc_style style = {.materials = self->file->style.materials,
                      .authored_models = self->version >= 2,
                      .variant = object->variant};
    if (style.materials == SCONCE_MATERIALS_AUTO && sc_attribute_value(element, "materials"))
        style.materials =
            object->materials == SC_AS_PHONG ? SCONCE_MATERIALS_PHONG : SCONCE_MATERIALS_AUTHORED;
    return style;
}

/* An object with a `src` becomes a group around that file's nodes. */
static sconce_result include(const reader *self, const sc_element *element,
                             const sc_native_object *object, sc_file_node *node) {
    const sconce_object_desc *desc = &object->desc;
    node->kind = SC_ITEM_GROUP;
    node->group = sconce_group_defaults();
    node->group.name = desc->name;
    node->group.transform = desc->transform;
    node->group.orientation = desc->orientation;
    node->group.mobility = desc->mobility;
    node->group.orbit = desc->orbit;
    node->group.keys = desc->keys;
    node->group.key_count = desc->key_count;
    node->overrides = (sc_overrides){
        .material = desc->material,
        .hidden = !desc->visible, /* hiding the group would also turn off the file's lights */
        .shadowless = !desc->cast_shadows,
        .shadow_only = desc->shadow_only,
        .has_layers = sc_attribute_value(element, "layers") != NULL,
        .layers = desc->layers,
    };
    SC_TRY(keep_clip_request(self, object->request, &node->overrides.request));
    return sc_include(self->file, node->line, object->src, style_of(self, element, object),
                      &node->content);
}

static sconce_result read_object(reader *self, const sc_element *element, sc_file_node *node) {
    sc_native_object object = {.desc = sconce_object_defaults((sconce_mesh){0}),
                               .segments = DEFAULT_SEGMENTS,
                               .request = sc_default_clip_request(NULL)};
    SC_TRY(read_element(self, element, &sc_object_element, &object));
    if (!sc_attribute_value(element, "shape") == !object.src)
        return SC_REJECT(self->file, element->line, "<%s> needs either a shape or a src%s",
                         element->name, object.src ? ", not both" : "");
    if (object.material)
        SC_TRY(find_material(self, element->line, object.material, &object.desc.material));
    SC_TRY(READ_MOTION(self, element, object.desc));
    if (object.src) {
        SC_TRY(include(self, element, &object, node));
    } else {
        node->kind = SC_ITEM_OBJECT;
        node->object = object.desc;
        node->shape = object.shape;
        node->segments = object.segments;
        SC_TRY(sc_reserve_shape(self->file, node));
        if (object.request.clip)
            sc_warn(self->file, element->line, "a shape has no clips, so its animation is ignored");
    }
    SC_TRY(sc_add_file_node(self->file, node));
    return read_members(self, element, self->file->nodes.count);
}

static sconce_result read_group(reader *self, const sc_element *element, sc_file_node *node) {
    node->kind = SC_ITEM_GROUP;
    node->group = sconce_group_defaults();
    SC_TRY(read_element(self, element, &sc_group_element, &node->group));
    SC_TRY(READ_MOTION(self, element, node->group));
    SC_TRY(sc_add_file_node(self->file, node));
    return read_members(self, element, self->file->nodes.count);
}

/* A child of an <object> attaches to a joint of its model. Warns and returns false if it cannot. */
static bool read_joint(const reader *self, const sc_element *member, sc_file_node *node) {
    const char *joint = sc_attribute_value(member, "joint");
    if (!sc_is_named(member->parent, "object")) {
        if (joint)
            sc_warn(self->file, member->line,
                    "the joint is ignored, since <%s> is not in an <object>", member->name);
        return true;
    }
    if (joint && self->file->nodes.items[node->parent - 1].content) {
        node->joint = joint;
        return true;
    }
    sc_warn(self->file, member->line,
            "<%s> is ignored: in an <object>, it must name a joint of that object's src",
            member->name);
    return false;
}

static sconce_result read_members(reader *self, const sc_element *holder, size_t parent) {
    static const char *const members[] = {"object", "light", "group", NULL};
    for (const sc_element *child = holder->children; child; child = child->next) {
        sc_file_node node = {.line = child->line, .parent = parent};
        if (sc_find_word(members, child->name) >= 0 && !read_joint(self, child, &node))
            continue;
        if (sc_is_named(child, "object"))
            SC_TRY(read_object(self, child, &node));
        else if (sc_is_named(child, "light"))
            SC_TRY(read_light(self, child, &node));
        else if (sc_is_named(child, "group"))
            SC_TRY(read_group(self, child, &node));
        else if (sc_is_named(child, "camera") && holder == self->root)
            SC_TRY(read_camera(self, child, &node));
    }
    return SCONCE_OK;
}

static sconce_result read_version(reader *self) {
    static const sc_field field = {.name = "version", .type = SC_FIELD_NUMBER};
    const unsigned line = self->root->line;
    const char *text = sc_attribute_value(self->root, field.name);
    float version = 1;
    if (text)
        SC_TRY_AT(self->file, line, sc_parse_field(&field, text, &version));
    if (version > LATEST_VERSION)
        return SC_REJECT(self->file, line,
                         "the file is of version %s, which needs a newer Sconce: this one reads "
                         "up to version %d",
                         text, LATEST_VERSION);
    if (version < 1 || version != (float)(unsigned)version)
        return SC_REJECT(self->file, line, "there is no version %s: the first is 1", text);
    self->version = (unsigned)version;
    return SCONCE_OK;
}

static sconce_result read_environment(const reader *self, const sc_element *element) {
    sc_file *file = self->file;
    if (file->sky.line)
        return SC_REJECT(file, element->line, "a second <environment>: a scene has one sky");
    sc_native_environment given = {.environment = file->environment, .sky = sconce_sky_defaults()};
    SC_TRY(read_element(self, element, &sc_environment_element, &given));
    if (given.environment.sky_blur > 1)
        return SC_REJECT(file, element->line, "blur is %g, but must be from 0 to 1",
                         given.environment.sky_blur);
    file->environment = given.environment;
    file->sky = (sc_sky_source){.line = element->line, .desc = given.sky};
    if (given.map)
        file->sky.map = sc_arena_copy(&file->load->arena, given.map, strlen(given.map));
    return !given.map || file->sky.map ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

static sconce_result read_fog(const reader *self, const sc_element *element) {
    sconce_environment *environment = &self->file->environment;
    if (environment->fog != SCONCE_FOG_NONE)
        return SC_REJECT(self->file, element->line, "a second <fog>: a scene has one");
    environment->fog =
        sc_attribute_value(element, "density") ? SCONCE_FOG_EXPONENTIAL : SCONCE_FOG_LINEAR;
    SC_TRY(read_element(self, element, &sc_fog_element, environment));
    if (environment->fog == SCONCE_FOG_LINEAR && environment->fog_end < environment->fog_start)
        return SC_REJECT(self->file, element->line, "the fog's end, %g, is nearer than its start",
                         environment->fog_end);
    return SCONCE_OK;
}

static sconce_result read_scene(reader *self) {
    SC_TRY(read_version(self));
    SC_TRY(read_element(self, self->root, &sc_scene_element, &self->file->environment));
    for (const sc_element *child = self->root->children; child; child = child->next) {
        if (sc_is_named(child, "material"))
            SC_TRY(read_material(self, child));
        else if (sc_is_named(child, "environment"))
            SC_TRY(read_environment(self, child));
        else if (sc_is_named(child, "fog"))
            SC_TRY(read_fog(self, child));
    }
    return read_members(self, self->root, 0);
}

sconce_result sc_read_native(sc_file *file, const sc_element *root) {
    file->spellings = sc_native_spellings;
    file->environment_line = root->line;
    reader self = {.file = file, .root = root};
    const sconce_result result = read_scene(&self);
    sc_text_free(&self.hooks);
    free(self.keys.items);
    sc_hash_map_free(&self.materials);
    return result;
}
