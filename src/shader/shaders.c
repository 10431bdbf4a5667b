/* The public face of the builder. */
#include "shader/shaders.h"

#include "base/api/descriptor.h"
#include "scene/check.h"
#include "scene/graph/update.h"
#include "shader/host_library.h"

#include <stdio.h>

typedef struct built_program {
    sc_shader_key key;
    sc_program program;
    char name[SC_PROGRAM_NAME_SIZE + 16];
    sc_spirv spirv[SC_STAGE_COUNT];
} built_program;

struct sconce_shaders {
    SC_ARRAY(built_program) programs;
    SC_ARRAY(sconce_shader) stages;
};

static sconce_result check_options(const sconce_shader_options *desc) {
    const char *what = "options";
    SC_REQUIRE(desc->glsl_version == 450 || desc->glsl_version == 460,
               "options.glsl_version is %u, but must be 450 or 460", desc->glsl_version);
    SC_REQUIRE(desc->vulkan_minor <= 3, "options.vulkan_minor is %u, but must be 0 to 3",
               desc->vulkan_minor);
    SC_CHECK_ENUM(light_path, SCONCE_LIGHTS_LOOP);
    SC_CHECK_COUNT(max_baked_lights, 0, SCONCE_MAX_BAKED_LIGHTS);
    return SCONCE_OK;
}

/* Builds the program unless it is there already. Those that would share a name get a number. */
static sconce_result add_program(sconce_shaders *shaders, const sc_program_desc *desc) {
    SC_FOR_EACH (const built_program, other, shaders->programs) {
        if (memcmp(&other->key, &desc->shader, sizeof desc->shader) == 0)
            return SCONCE_OK;
    }
    SC_TRY(SC_PUSH(shaders->programs, (built_program){.key = desc->shader}));
    built_program *built = &shaders->programs.items[shaders->programs.count - 1];
    SC_TRY(sc_build_program(desc, &built->program));
    unsigned number = 0;
    SC_FOR_EACH (const built_program, other, shaders->programs) {
        number += strcmp(other->program.name, built->program.name) == 0;
    }
    snprintf(built->name, sizeof built->name, number > 1 ? "%s-%u" : "%s", built->program.name,
             number);
    return SCONCE_OK;
}

static bool has_shadows(const sconce_scene *scene) {
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        if (light->desc.shadows)
            return true;
    }
    return false;
}

/* As the renderer would for a GPU, and a target that stores colours as the scene wants them. */
static sconce_result add_programs(sconce_shaders *shaders, const sconce_scene *scene,
                                  const sconce_shader_options *options, sc_light_plan *plan) {
    const bool shadows = has_shadows(scene);
    const sc_light_plan_params rules = {
        .path = options->light_path,
        .max_baked_lights = options->max_baked_lights,
        .shadows = shadows,
    };
    SC_TRY(sc_update_light_plan(plan, scene, rules));
    const sc_features shared = sc_picture_features(scene, SCONCE_DISPLAY_LIT, SC_TRANSFER_NONE) |
                               (shadows ? SC_WITH(SHADOWS) : 0);
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        sc_program_desc desc = {
            .shader = sc_shader_key_of(scene, sc_appearance_of(object), shared),
            .material = &sc_material_of(scene, object)->desc,
            .glsl_version = options->glsl_version,
            .specialization = {.bake = &plan->bake, .light_features = SC_ALL_LIGHT_FEATURES},
        };
        SC_TRY(add_program(shaders, &desc));
        const sc_shader_key key = desc.shader;
        desc.shader = sc_tint_key_of(key);
        if (key.features & SC_WITH(TRANSMISSION))
            SC_TRY(add_program(shaders, &desc));
        desc.shader = sc_caster_key_of(key);
        if (shadows && sc_casts_shadows(scene, object))
            SC_TRY(add_program(shaders, &desc));
    }
    const sc_program_desc background = {
        .shader = sc_background_key_of(scene, shared),
        .material = &scene->default_material.desc,
        .glsl_version = options->glsl_version,
    };
    return background.shader.features ? add_program(shaders, &background) : SCONCE_OK;
}

static sconce_result list_stages(sconce_shaders *shaders, sc_spirv_compiler *compiler) {
    SC_FOR_EACH (built_program, built, shaders->programs) {
        const sc_program *program = &built->program;
        for (sconce_stage stage = 0; stage <= SCONCE_STAGE_FRAGMENT; stage++) {
            if (!program->glsl[stage].chars.items)
                continue;
            if (compiler)
                SC_TRY(sc_compile_spirv(compiler, program, stage, &built->spirv[stage]));
            const sconce_shader shader = {
                .name = built->name,
                .stage = stage,
                .glsl = program->glsl[stage].chars.items,
                .spirv = built->spirv[stage].words,
                .spirv_size = built->spirv[stage].size,
                .constants = program->constants.items,
                .constant_count =
                    program->has_constants[stage] ? (uint32_t)program->constants.count : 0,
            };
            SC_TRY(SC_PUSH(shaders->stages, shader));
        }
    }
    return SCONCE_OK;
}

sconce_result sconce_shaders_build(const sconce_scene *scene, const sconce_shader_options *options,
                                   sconce_shaders **shaders) {
    SC_REQUIRE_POINTER(shaders);
    *shaders = NULL;
    SC_REQUIRE_POINTER(scene);
    sconce_shader_options chosen = sconce_shader_options_defaults();
    if (options)
        SC_TRY(sc_read_descriptor(&chosen, options, "options"));
    SC_TRY(check_options(&chosen));
    sconce_shaders *built = calloc(1, sizeof *built);
    if (!built)
        return SC_OUT_OF_MEMORY();

    sc_update_scene(scene);
    sc_light_plan plan = {0};
    sc_spirv_compiler compiler = {.vulkan_minor = chosen.vulkan_minor};
    sconce_result result = add_programs(built, scene, &chosen, &plan);
    if (result == SCONCE_OK)
        result = list_stages(built, chosen.compile ? &compiler : NULL);
    sc_spirv_compiler_free(&compiler);
    sc_light_plan_free(&plan);
    if (result == SCONCE_OK)
        *shaders = built;
    else
        sconce_shaders_destroy(built);
    return result;
}

static sconce_result add_own_program(sconce_shaders *shaders, const sconce_own_shader_desc *desc,
                                     sc_settings tuning) {
    SC_TRY(SC_RESIZE(shaders->programs, 1));
    built_program *built = shaders->programs.items;
    sc_program *program = &built->program;
    snprintf(built->name, sizeof built->name, "%s", desc->file ? desc->file : "shader");
    const sc_settings stage =
        desc->stage == SCONCE_STAGE_VERTEX ? SC_FOR(VERTEX) : SC_FOR(FRAGMENT);
    SC_TRY(sc_write_host_library(sc_model_features(desc->model), tuning | stage, desc->set,
                                 &program->library));
    sconce_result result = SCONCE_OK;
    program->hooks_file = desc->file ? desc->file : "shader";
    sc_own_string(&program->hooks_file, &result);
    sc_text_print(&program->glsl[desc->stage], "%s", sc_past_byte_order_mark(desc->glsl));
    return result != SCONCE_OK ? result : program->glsl[desc->stage].result;
}

sconce_result sc_compile_own_shader(const sconce_own_shader_desc *desc, sc_settings tuning,
                                    sconce_shaders **shaders) {
    sconce_shaders *built = calloc(1, sizeof *built);
    if (!built)
        return SC_OUT_OF_MEMORY();
    sc_spirv_compiler compiler = {.vulkan_minor = 1};
    sconce_result result = add_own_program(built, desc, tuning);
    if (result == SCONCE_OK)
        result = list_stages(built, &compiler);
    sc_spirv_compiler_free(&compiler);
    if (result == SCONCE_OK)
        *shaders = built;
    else
        sconce_shaders_destroy(built);
    return result;
}

void sconce_shaders_destroy(sconce_shaders *shaders) {
    if (!shaders)
        return;
    SC_FOR_EACH (built_program, built, shaders->programs) {
        sc_program_free(&built->program);
        for (int stage = 0; stage < SC_STAGE_COUNT; stage++)
            free(built->spirv[stage].words);
    }
    free(shaders->programs.items);
    free(shaders->stages.items);
    free(shaders);
}

uint32_t sconce_shaders_count(const sconce_shaders *shaders) {
    return shaders ? (uint32_t)shaders->stages.count : 0;
}

const sconce_shader *sconce_shaders_get(const sconce_shaders *shaders, uint32_t index) {
    return index < sconce_shaders_count(shaders) ? &shaders->stages.items[index] : NULL;
}
