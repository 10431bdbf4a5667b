#include "base/containers/hash.h"
#include "scene/check.h"
#include "scene/items/items.h"

enum { MAX_PARAMETER_NAME_LENGTH = 63 };

static void material_references(const void *item, sc_reference *references) {
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++)
        references[map] = (sc_reference){.id = sc_map_in(desc, map)->id,
                                         .kind = SC_TEXTURE,
                                         .field = sc_material_maps[map].name};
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
    SC_REQUIRE_FIELD(desc->name, "parameter", "name", "is NULL");
    const size_t length = strlen(desc->name);
    SC_REQUIRE_FIELD(length <= MAX_PARAMETER_NAME_LENGTH && sc_is_identifier(desc->name, length) &&
                         strncmp(desc->name, "gl_", 3) != 0 && !strstr(desc->name, "__"),
                     "parameter", "name", "must be a GLSL identifier of at most %d characters",
                     MAX_PARAMETER_NAME_LENGTH);
    SC_REQUIRE(find_parameter(material, desc->name) == desc, "two parameters are named %s",
               desc->name);
    SC_CHECK_COUNT(components, 1, 4);
    return sc_check_numbers(what, "value", desc->value, desc->components, -SC_LARGEST, SC_LARGEST);
}

static sconce_result check_pbr(const sconce_material_desc *desc) {
    const char *what = "material";
    SC_CHECK_NUMBER(metallic, 0, 1);
    SC_CHECK_NUMBER(roughness, 0, 1);
    SC_CHECK_NUMBER(ior, desc->ior == 0 ? 0 : 1, SC_LARGEST);
    SC_CHECK_NUMBER(specular_strength, 0, 1);
    SC_CHECK_COLOR(specular_tint);
    SC_CHECK_NUMBER(clearcoat, 0, 1);
    SC_CHECK_NUMBER(clearcoat_roughness, 0, 1);
    SC_CHECK_NUMBER(clearcoat_normal_scale, -SC_LARGEST, SC_LARGEST);
    SC_CHECK_VECTOR(sheen, 0, 1);
    SC_CHECK_NUMBER(sheen_roughness, 0, 1);
    SC_CHECK_NUMBER(transmission, 0, 1);
    return SCONCE_OK;
}

static sconce_result check_maps(const sconce_material_desc *desc) {
    const char *what = "material";
    SC_CHECK_NUMBER(occlusion_strength, 0, 1);
    uint32_t count = 0;
    for (sc_map map = 0; map < SC_MAP_COUNT; map++) {
        const sconce_map_transform *transform = sc_map_transform_in(desc, map);
        const char *name = sc_material_maps[map].name;
        const float numbers[] = {transform->scale.x, transform->scale.y, transform->rotation,
                                 transform->offset.x, transform->offset.y};
        SC_REQUIRE_FIELD(sc_all_finite(numbers, SC_COUNT(numbers)), what, name,
                         "has a transform with a number that is not finite");
        SC_REQUIRE_FIELD(transform->uv_set <= 1, what, name,
                         "has a transform with UV set %u, but there are only 0 and 1",
                         transform->uv_set);
        count += sc_map_in(desc, map)->id != 0;
        if (count > SCONCE_MAX_MAPS)
            return SC_FAIL_FIELD(SCONCE_ERROR_LIMIT, what, name,
                                 "is one map too many: a material has at most %u", SCONCE_MAX_MAPS);
    }
    return SCONCE_OK;
}

static sconce_result check_material(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_material_desc *desc = &((const sc_material *)item)->desc;
    const char *what = "material";
    SC_CHECK_ENUM(model, SCONCE_MODEL_PBR);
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
    SC_CHECK_NUMBER(point_size, 0, SCONCE_MAX_POINT_SIZE);
    SC_CHECK_NUMBER(line_width, 0, SCONCE_MAX_POINT_SIZE);
    SC_TRY(check_pbr(desc));
    SC_TRY(check_maps(desc));
    if (desc->hooks && strlen(desc->hooks) > SCONCE_MAX_HOOKS_SIZE)
        return SC_FAIL_FIELD(SCONCE_ERROR_LIMIT, "material", "hooks",
                             "is longer than the limit of %u bytes", SCONCE_MAX_HOOKS_SIZE);
    SC_CHECK_COUNT(parameter_count, 0, SCONCE_MAX_PARAMETERS);
    SC_REQUIRE_FIELD(desc->parameters || desc->parameter_count == 0, "material", "parameters",
                     "is NULL, but parameter_count is not 0");
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        SC_TRY(check_parameter(desc, &desc->parameters[i]));
    return SCONCE_OK;
}

/* Reuses the result for identical GLSL, so that setting a material every frame does not run the
 * preprocessor every frame. */
static sconce_result find_hooks(const sconce_scene *scene, sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    if (sc_needs_preprocessor(desc->hooks)) {
        SC_FOR_ITEMS (const sc_material, known, scene, SC_MATERIAL) {
            if (known->desc.hooks && strcmp(known->desc.hooks, desc->hooks) == 0) {
                material->hooks = known->hooks;
                return SCONCE_OK;
            }
        }
    }
    const char *file = desc->hooks_file ? desc->hooks_file : "hooks";
    return sc_find_hooks(desc->hooks, file, &material->hooks);
}

static sconce_result analyze_material(const sconce_scene *scene, void *item) {
    sc_material *material = item;
    const sconce_material_desc *desc = &material->desc;
    if (!desc->hooks)
        return SCONCE_OK;
    SC_TRY(find_hooks(scene, material));
    uint64_t hash = sc_hash_string(0, desc->hooks);
    for (uint32_t i = 0; i < desc->parameter_count; i++)
        hash = sc_hash_string(hash + desc->parameters[i].components, desc->parameters[i].name);
    material->hooks_hash = hash | 1U;
    return SCONCE_OK;
}

static sconce_result adopt_material(void *item) {
    sc_material *material = item;
    sconce_material_desc *desc = &material->desc;
    sconce_result result = SCONCE_OK;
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

/* Hashes the material fields that affect its objects' bounds and spatial index flags. */
static uint64_t hash_bounds_inputs(const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    const uint32_t kinds[] = {material->hooks.defined,
                              material->hooks.reads_time,
                              desc->model,
                              desc->shading,
                              desc->alpha,
                              desc->opacity<1, desc->transmission> 0};
    return sc_hash(sc_hash(0, kinds, sizeof kinds), &desc->displacement, sizeof desc->displacement);
}

static void enter_material(sconce_scene *scene, void *item) {
    sc_material *material = item;
    const uint64_t bounds_inputs_hash = hash_bounds_inputs(material);
    if (bounds_inputs_hash != material->bounds_inputs_hash)
        sc_mark_users_dirty(scene, item, SC_USES_MATERIAL);
    material->bounds_inputs_hash = bounds_inputs_hash;
}

static const sc_item_class material_class = {
    .name = "material",
    .kind = SC_MATERIAL,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_material),
    .desc_offset = offsetof(sc_material, desc),
    .references = material_references,
    .check = check_material,
    .analyze = analyze_material,
    .adopt = adopt_material,
    .release = release_material,
    .enter = enter_material,
};

SC_DEFINE_ITEM_CALLS(material, sconce_material_defaults())

sconce_result sconce_scene_set_parameter(sconce_scene *scene, sconce_material material,
                                         const char *name, const float *value,
                                         uint32_t components) {
    SC_REQUIRE_POINTER(name);
    SC_REQUIRE_POINTER(value);
    sc_material *found = sc_find_item(scene, &material_class, material.id);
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
    scene->pools[SC_MATERIAL].set_revision = scene->revision;
    return SCONCE_OK;
}
