/* The public face of the builder. */
#include "shader/shaders.h"

#include "base/api/descriptor.h"
#include "scene/check.h"
#include "scene/graph/update.h"
#include "shader/host_library.h"

#include <stdio.h>

typedef struct built_program {
    sc_shader_key key;
    sc_specular_key specular;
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

/* Programs that would share a name get a number. */
sconce_result sc_add_program(sconce_shaders *shaders, const sc_program_desc *desc) {
    const sc_specular_key *specular = &desc->specialization.specular;
    SC_FOR_EACH (const built_program, other, shaders->programs) {
        if (memcmp(&other->key, &desc->shader, sizeof desc->shader) == 0 &&
            memcmp(&other->specular, specular, sizeof *specular) == 0)
            return SCONCE_OK;
    }
    SC_TRY(SC_PUSH(shaders->programs, (built_program){.key = desc->shader, .specular = *specular}));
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

static sconce_result add_object_programs(sconce_shaders *shaders, const sconce_scene *scene,
                                         const sc_object *object, sc_view_key view,
                                         sc_program_desc desc) {
    const sc_shader_key key = sc_shader_key_of(scene, sc_shader_key_params_of(object), view);
    desc.material = &sc_material_of(scene, object)->desc;
    desc.shader = key;
    SC_TRY(sc_add_program(shaders, &desc));
    desc.shader = sc_key_for_pass(key, SC_PASS_TRANSMITTANCE);
    if (key.material.transmission)
        SC_TRY(sc_add_program(shaders, &desc));
    desc.shader = sc_key_for_pass(key, SC_PASS_SHADOW);
    return view.lighting.shadows && sc_casts_shadows(scene, object) ? sc_add_program(shaders, &desc)
                                                                    : SCONCE_OK;
}

/* As a renderer would for a GPU, one sample, and a target that stores colours as the scene wants.
 */
static sconce_result add_portable_programs(sconce_shaders *shaders, const sconce_scene *scene,
                                           const sconce_shader_options *options, void *plan) {
    const sc_view_key view = sc_view_key_of(scene, SCONCE_DISPLAY_LIT, has_shadows(scene));
    const sc_light_plan_params params = {
        .path = options->light_path,
        .max_baked_lights = options->max_baked_lights,
        .shadows = view.lighting.shadows,
    };
    SC_TRY(sc_update_light_plan(plan, scene, params));
    const sc_tuning tuning = sc_tuning_for_any_gpu();
    const sc_program_desc desc = {
        .shader = sc_sky_key_of(view),
        .material = &scene->default_material.desc,
        .specialization = {.bake = &((const sc_light_plan *)plan)->bake,
                           .light_features = SC_ALL_LIGHT_FEATURES},
        .tuning = &tuning,
        .glsl_version = options->glsl_version,
    };
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        SC_TRY(add_object_programs(shaders, scene, object, view, desc));
    }
    return sc_shows_sky(scene, view) ? sc_add_program(shaders, &desc) : SCONCE_OK;
}

static sconce_result list_stages(sconce_shaders *shaders, sc_spirv_compiler *compiler) {
    SC_FOR_EACH (built_program, built, shaders->programs) {
        const sc_program *program = &built->program;
        for (sconce_stage stage = 0; stage <= SCONCE_STAGE_FRAGMENT; stage++) {
            if (!program->stages[stage].glsl.chars.items)
                continue;
            if (compiler)
                SC_TRY(sc_compile_spirv(compiler, program, stage, &built->spirv[stage]));
            const sconce_shader shader = {
                .name = built->name,
                .stage = stage,
                .glsl = program->stages[stage].glsl.chars.items,
                .spirv = built->spirv[stage].words,
                .spirv_size = built->spirv[stage].size,
                .constants = program->constants.items,
                .constant_count = (uint32_t)program->stages[stage].constant_count,
            };
            SC_TRY(SC_PUSH(shaders->stages, shader));
        }
    }
    return SCONCE_OK;
}

sconce_result sc_build_shaders(const sconce_scene *scene, const sconce_shader_options *options,
                               sc_program_source *source, void *user, sconce_shaders **shaders) {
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
    sc_spirv_compiler compiler = {.vulkan_minor = chosen.vulkan_minor};
    sconce_result result = source(built, scene, &chosen, user);
    if (result == SCONCE_OK)
        result = list_stages(built, chosen.compile ? &compiler : NULL);
    sc_spirv_compiler_free(&compiler);
    if (result == SCONCE_OK)
        *shaders = built;
    else
        sconce_shaders_destroy(built);
    return result;
}

sconce_result sconce_shaders_build(const sconce_scene *scene, const sconce_shader_options *options,
                                   sconce_shaders **shaders) {
    sc_light_plan plan = {0};
    const sconce_result result =
        sc_build_shaders(scene, options, add_portable_programs, &plan, shaders);
    sc_light_plan_free(&plan);
    return result;
}

static sconce_result add_host_program(sconce_shaders *shaders, const sconce_own_shader_desc *desc,
                                      const sc_tuning *tuning) {
    SC_TRY(SC_RESIZE(shaders->programs, 1));
    built_program *built = shaders->programs.items;
    sc_program *program = &built->program;
    snprintf(built->name, sizeof built->name, "%s", desc->file ? desc->file : "shader");
    SC_TRY(sc_write_host_library(desc, tuning, &program->library));
    sconce_result result = SCONCE_OK;
    program->includer = desc->includer;
    program->hooks_file = desc->file ? desc->file : "shader";
    sc_own_string(&program->hooks_file, &result);
    sc_text_print(&program->stages[desc->stage].glsl, "%s", sc_past_byte_order_mark(desc->glsl));
    return result != SCONCE_OK ? result : program->stages[desc->stage].glsl.result;
}

sconce_result sc_compile_host_shader(const sconce_own_shader_desc *desc, const sc_tuning *tuning,
                                     sconce_shaders **shaders) {
    sconce_shaders *built = calloc(1, sizeof *built);
    if (!built)
        return SC_OUT_OF_MEMORY();
    sc_spirv_compiler compiler = {.vulkan_minor = 1};
    sconce_result result = add_host_program(built, desc, tuning);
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
