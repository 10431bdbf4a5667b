/* What a host's own pipelines need of the renderer. */
#include "base/api/descriptor.h"
#include "render/renderer.h"
#include "scene/check.h"
#include "shader/shaders.h"

static sconce_result check_shader(const sc_gpu *gpu, const sconce_own_shader_desc *desc) {
    const char *what = "shader";
    SC_REQUIRE_FIELD(desc->glsl && *desc->glsl, what, "glsl", "is NULL or empty");
    SC_CHECK_ENUM(stage, SCONCE_STAGE_FRAGMENT);
    SC_CHECK_ENUM(model, SCONCE_MODEL_PBR);
    SC_REQUIRE_FIELD(desc->model != SCONCE_MODEL_UNLIT, what, "model", "must be one that is lit");
    SC_CHECK_COUNT(set, 0, gpu->properties.limits.maxBoundDescriptorSets - 1);
    return SCONCE_OK;
}

sconce_result sconce_renderer_compile_own(sconce_renderer *renderer,
                                          const sconce_own_shader_desc *desc,
                                          sconce_shaders **shader) {
    SC_REQUIRE_POINTER(shader);
    *shader = NULL;
    SC_REQUIRE_POINTER(renderer);
    sconce_own_shader_desc chosen = sconce_own_shader_defaults(NULL, SCONCE_STAGE_FRAGMENT);
    SC_TRY(sc_read_descriptor(&chosen, desc, "shader"));
    SC_TRY(check_shader(&renderer->group->gpu, &chosen));
    SC_TRY(sc_compile_host_shader(&chosen, &renderer->group->gpu.tuning, shader));
    if (chosen.stage == SCONCE_STAGE_FRAGMENT)
        renderer->host_models |= 1U << chosen.model;
    return SCONCE_OK;
}

VkDescriptorSetLayout sconce_renderer_get_descriptor_set_layout(const sconce_renderer *renderer) {
    return renderer ? renderer->group->layouts.sets[SC_VIEW_SET] : VK_NULL_HANDLE;
}

VkDescriptorSetLayout sconce_renderer_set_layout(const sconce_renderer *renderer) {
    return sconce_renderer_get_descriptor_set_layout(renderer);
}

VkDescriptorSet sconce_renderer_view_set(const sconce_renderer *renderer, uint32_t view_index) {
    const bool has_set =
        renderer && view_index < SCONCE_MAX_VIEWS && sc_is_prepared(renderer, view_index);
    return has_set ? renderer->views[view_index]->set : VK_NULL_HANDLE;
}

sconce_result sconce_renderer_specialization(sconce_renderer *renderer,
                                             const VkSpecializationInfo **constants) {
    SC_REQUIRE_POINTER(renderer);
    SC_REQUIRE_POINTER(constants);
    const sc_bake bake = sc_host_bake_of(&sc_main_light_plan(renderer)->bake);
    SC_TRY(sc_list_host_constants(&bake, &renderer->host_constants));
    SC_TRY(sc_map_constants(&renderer->host_specialization, &renderer->host_constants));
    *constants = &renderer->host_specialization.info;
    return SCONCE_OK;
}

uint64_t sconce_renderer_specialization_version(const sconce_renderer *renderer) {
    return renderer ? sc_host_bake_of(&sc_main_light_plan(renderer)->bake).hash : 0;
}
