#include "base/hash.h"
#include "scene/check.h"
#include "scene/hooks.h"
#include "scene/items.h"

enum { LONGEST_PARAMETER_NAME = 63 };

static void material_references(const void *item, sc_reference *references) {
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    references[SC_DIFFUSE_MAP] = (sc_reference){desc->diffuse_map.id, SC_TEXTURE, "diffuse_map"};
    references[SC_SPECULAR_MAP] = (sc_reference){desc->specular_map.id, SC_TEXTURE, "specular_map"};
    references[SC_EMISSION_MAP] = (sc_reference){desc->emission_map.id, SC_TEXTURE, "emission_map"};
    references[SC_NORMAL_MAP] = (sc_reference){desc->normal_map.id, SC_TEXTURE, "normal_map"};
}

static sconce_parameter *find_parameter(const sconce_material_desc *desc, const char *name) {
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        if (strcmp(desc->parameters[i].name, name) == 0)
            return (sconce_parameter *)&desc->parameters[i];
    return NULL;
}

static sconce_result check_parameter(const sconce_material_desc *material,
                                     const sconce_parameter *desc) {
    const char *what = "parameter";
    SC_REQUIRE(desc->name, "parameter.name is NULL");
    const size_t length = strlen(desc->name);
    SC_REQUIRE(length <= LONGEST_PARAMETER_NAME && sc_is_identifier(desc->name, length) &&
                   strncmp(desc->name, "gl_", 3) != 0 && !strstr(desc->name, "__"),
               "parameter.name must be a GLSL identifier of at most %d characters",
               LONGEST_PARAMETER_NAME);
    SC_REQUIRE(find_parameter(material, desc->name) == desc, "two parameters are named %s",
               desc->name);
    SC_CHECK_COUNT(components, 1, 4);
    return sc_check_numbers(what, "value", desc->value, desc->components, -SC_LARGEST, SC_LARGEST);
}

static sconce_result check_material(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    const char *what = "material";
    SC_CHECK_ENUM(model, SCONCE_MODEL_UNLIT);
    SC_CHECK_ENUM(shading, SCONCE_SHADING_VERTEX);
    SC_CHECK_COLOR(diffuse);
    SC_CHECK_COLOR_OR_SAME(ambient);
    SC_CHECK_COLOR(specular);
    SC_CHECK_COLOR(emission);
    SC_CHECK_NUMBER(shininess, 0, SC_LARGEST);
    SC_CHECK_NUMBER(opacity, 0, 1);
    SC_CHECK_ENUM(alpha, SCONCE_ALPHA_BLEND);
    SC_CHECK_NUMBER(alpha_cutoff, 0, SC_LARGEST);
    SC_CHECK_NUMBER(normal_scale, -SC_LARGEST, SC_LARGEST);
    SC_CHECK_FINITE(uv_scale);
    SC_CHECK_FINITE(uv_offset);
    if (desc->displacement != SCONCE_AUTO)
        SC_CHECK_NUMBER(displacement, 0, SC_LARGEST);
    if (desc->hooks && strlen(desc->hooks) > SCONCE_MAX_HOOKS_SIZE)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "material.hooks is longer than the limit of %u bytes",
                       SCONCE_MAX_HOOKS_SIZE);
    SC_CHECK_COUNT(parameter_count, 0, SCONCE_MAX_PARAMETERS);
    SC_REQUIRE(desc->parameters || desc->parameter_count == 0,
               "material.parameters is NULL, but parameter_count is not 0");
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        SC_TRY(check_parameter(desc, &desc->parameters[i]));
    return SCONCE_OK;
}

static unsigned line_of(const char *text, const char *at) {
    unsigned line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    return line;
}

static sconce_result study_hooks(sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    const char *file = desc->hooks_file ? desc->hooks_file : "hooks";
    sc_token token = {.text = desc->hooks}, outermost = token;
    for (sc_token before = token; sc_next_token(&token) && token.depth >= 0; before = token) {
        outermost = token.depth == 0 ? token : outermost;
        const sc_hook hook = sc_hook_named(&token);
        if (hook != SC_HOOK_COUNT && !sc_has_signature(before, hook))
            return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this hook must be declared as %s", file,
                           line_of(desc->hooks, token.text), sc_hook_signature(hook));
        material->hooks |= hook == SC_HOOK_COUNT ? 0 : 1U << hook;
        material->reads_time = material->reads_time || sc_token_is(&token, "time");
    }
    if (token.depth != 0)
        return SC_FAIL(SCONCE_ERROR_SHADER, "%s:%u: this bracket %s", file,
                       line_of(desc->hooks, token.depth < 0 ? token.text : outermost.text),
                       token.depth < 0 ? "closes nothing" : "is never closed");
    if (material->hooks == 0)
        return SC_FAIL(SCONCE_ERROR_SHADER,
                       "%s:1: none of sconce_vertex, sconce_surface and sconce_light is defined",
                       file);
    uint64_t hash = sc_hash_string(0, desc->hooks);
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        hash = sc_hash_string(hash + desc->parameters[i].components, desc->parameters[i].name);
    material->hooks_hash = hash | 1U;
    return SCONCE_OK;
}

static sconce_result adopt_material(void *item) {
    sc_material *material = item;
    sconce_material_desc *desc = &material->desc;
    sc_reference maps[SC_MAX_REFERENCES];
    material_references(material, maps);
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        material->maps[map].id = maps[map].id;

    sconce_result result = desc->hooks ? study_hooks(material) : SCONCE_OK;
    sc_own_string(&desc->name, &result);
    sc_own_string(&desc->hooks, &result);
    sc_own_string(&desc->hooks_file, &result);
    sc_own(&desc->parameters, desc->parameter_count * sizeof *desc->parameters, &result);
    for (uint32_t i = 0; desc->parameters && i < desc->parameter_count; i++)
        sc_own_string(&((sconce_parameter *)desc->parameters)[i].name, &result);
    return result;
}

static void release_material(void *item) {
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    for (uint32_t i = 0; desc->parameters && i < desc->parameter_count; i++)
        free((void *)desc->parameters[i].name);
    free((void *)desc->parameters);
    free((void *)desc->hooks_file);
    free((void *)desc->hooks);
    free((void *)desc->name);
}

static bool material_reshapes_users(const void *before, const void *after) {
    const sc_material *a = before, *b = after;
    return sc_has_hook(a->hooks | b->hooks, SC_VERTEX_HOOK);
}

const sc_item_class sc_material_class = {
    .name = "material",
    .kind = SC_MATERIAL,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_material),
    .desc_offset = offsetof(sc_material, desc),
    .references = material_references,
    .check = check_material,
    .adopt = adopt_material,
    .release = release_material,
    .reshapes_users = material_reshapes_users,
};

SC_DEFINE_ITEM_CALLS(material, SC_MATERIAL, sconce_material_defaults())

sconce_result sconce_scene_set_parameter(sconce_scene *scene, sconce_material material,
                                         const char *name, const float *value,
                                         uint32_t components) {
    SC_REQUIRE_POINTER(name);
    SC_REQUIRE_POINTER(value);
    sc_material *found = sc_find_item(scene, SC_MATERIAL, material.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    sconce_parameter *parameter = find_parameter(&found->desc, name);
    SC_REQUIRE(parameter, "the material has no parameter named %s", name);
    SC_REQUIRE(components == parameter->components, "parameter %s has %u components, not %u", name,
               parameter->components, components);
    SC_TRY(
        sc_check_numbers("parameter", name, value, parameter->components, -SC_LARGEST, SC_LARGEST));
    memmove(parameter->value, value, parameter->components * sizeof *value);
    sc_begin_change(scene);
    sc_touch(scene, &found->item);
    return SCONCE_OK;
}

sconce_alpha sc_material_alpha(const sconce_scene *scene, const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    if (desc->alpha != SCONCE_ALPHA_AUTO)
        return desc->alpha;
    const bool is_cut_out_sprite = desc->model == SCONCE_MODEL_2D && desc->diffuse_map.id &&
                                   SC_ITEM(const sc_texture, scene, desc->diffuse_map)->has_alpha;
    return desc->opacity < 1 || is_cut_out_sprite ? SCONCE_ALPHA_BLEND : SCONCE_ALPHA_OPAQUE;
}
