#include "shader/light_plan.h"

#include "base/containers/hash.h"

enum {
    /* Up to this many lights cost less than finding a cluster and walking its list. */
    FEW_LIGHTS = 4,
    /* Shadow look-ups are long, and glslang has only 2047 constant ids. */
    MAX_SHADOWED_SLOTS = 8,
};

/* A light that covers less of the lit area than this is cheaper culled, even at the higher cost of
 * reading it from a buffer. */
#define WIDE_COVERAGE 0.3F

static bool shines(const sc_light *light) {
    return !light->node.hidden && glms_vec3_max(glms_vec3_maxv(light->color, light->specular)) > 0;
}

static bool has_range(const sc_light *light) {
    return light->desc.type != SCONCE_LIGHT_DIRECTIONAL && light->desc.range > 0;
}

sc_light_data sc_light_data_of(const sc_light *light) {
    const sconce_light_desc *desc = &light->desc;
    const float range = sc_max(desc->range, 1e-15F);
    sc_light_data data = {
        .position = light->position,
        .inverse_range2 = has_range(light) ? 1 / (range * range) : 0,
        .color = light->color,
        .type = (float)desc->type,
        .specular = light->specular,
        .shadow_row = -1,
        .attenuation = sc_vec3(desc->attenuation),
        .shadow_softness = desc->shadow_softness,
        .direction = light->direction,
        .shadow_bias = desc->shadow_bias,
    };
    if (desc->type == SCONCE_LIGHT_SPOT) {
        const double outer = cos(desc->outer_angle * GLM_PI / 180);
        const double inner = cos(desc->inner_angle * GLM_PI / 180);
        data.cos_outer = (float)outer;
        data.inverse_cone_width = (float)(1 / fmax(inner - outer, 1e-12));
        data.falloff = desc->falloff;
        data.exponent = desc->exponent;
    }
    return data;
}

static sc_light_features features_of(const sc_light_data *light) {
    const bool is_sun = light->type == SCONCE_LIGHT_DIRECTIONAL;
    const bool is_inverse_square = is_sun || glms_vec3_eqv(light->attenuation, sc_xyz(0, 0, 1));
    return (is_sun ? SC_LIGHT_FEATURE(DIRECTIONAL) : 0) |
           (light->type == SCONCE_LIGHT_SPOT ? SC_LIGHT_FEATURE(SPOT) : 0) |
           (light->inverse_range2 > 0 ? SC_LIGHT_FEATURE(RANGE) : 0) |
           (is_inverse_square ? 0 : SC_LIGHT_FEATURE(ATTENUATION)) |
           (glms_vec3_eqv(light->color, light->specular) ? 0 : SC_LIGHT_FEATURE(OWN_SPECULAR)) |
           (light->shadow_row >= 0 ? SC_LIGHT_FEATURE(SHADOW) : 0);
}

/* The lights of one mobility, which are planned without regard to the others. */
typedef struct light_statistics {
    bool dynamic;
    uint32_t count, shadowed_count;
    float lit_radius; /* of the region that those with a range light up */
} light_statistics;

static light_statistics gather_statistics(const sconce_scene *scene, bool dynamic) {
    light_statistics lights = {.dynamic = dynamic};
    sc_box lit = sc_empty_box();
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        if (light->node.dynamic != dynamic)
            continue;
        lights.count++;
        lights.shadowed_count += light->desc.shadows;
        if (has_range(light))
            lit = sc_box_union(
                lit, sc_box_grown((sc_box){.low = light->position, .high = light->position},
                                  light->desc.range));
    }
    lights.lit_radius =
        sc_box_is_empty(lit) ? 0 : glms_vec3_max(glms_vec3_sub(lit.high, lit.low)) / 2;
    return lights;
}

/* Roughly the share of a picture that the light reaches. It leaves the camera and the objects out,
 * so that moving them never changes the bake. */
static float coverage(const sc_light *light, const light_statistics *lights) {
    float share = 1;
    if (has_range(light) && lights->lit_radius > 0)
        share = glm_pow2(light->desc.range / lights->lit_radius);
    if (light->desc.type == SCONCE_LIGHT_SPOT) /* a cone of 45 degrees fills most pictures */
        share *= sc_min((1 - cosf(glm_rad(light->desc.outer_angle))) / 0.3F, 1);
    return share;
}

static bool is_wide(const sc_light *light, const light_statistics *lights) {
    return lights->count <= FEW_LIGHTS || coverage(light, lights) >= WIDE_COVERAGE;
}

static uint32_t kind_of(const sc_light *light, bool shadows) {
    return (uint32_t)light->desc.type + (shadows && light->desc.shadows ? SC_SHADOWED_KINDS : 0);
}

static void count_slots(sc_bake *bake, const sconce_scene *scene, sc_light_plan_params params) {
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        const uint32_t kind = kind_of(light, params.shadows);
        const uint32_t max_slots =
            kind < SC_SHADOWED_KINDS ? SCONCE_MAX_BAKED_LIGHTS : MAX_SHADOWED_SLOTS;
        if (!light->node.dynamic && bake->slots[kind] < SC_MIN(max_slots, params.max_baked_lights))
            bake->slots[kind]++;
    }
}

static bool try_baking(sc_bake *bake, uint32_t budget, const sc_light_data *data) {
    uint32_t taken = 0;
    for (uint32_t i = 0; i < bake->count; i++)
        taken += sc_kind_of_light(&bake->lights[i]) == sc_kind_of_light(data);
    if (bake->count == budget || taken == bake->slots[sc_kind_of_light(data)])
        return false;
    bake->lights[bake->count++] = *data;
    return true;
}

static sconce_result place_light(sc_light_plan *plan, const sc_light *light,
                                 const light_statistics *lights, sc_light_plan_params params) {
    sc_light_data data = sc_light_data_of(light);
    const bool is_on = shines(light);
    if (!is_on && !lights->dynamic)
        return SCONCE_OK;
    if (params.shadows && light->desc.shadows) {
        data.shadow_row =
            (float)(plan->shadowed.count * SC_MAPS_PER_LIGHT * SC_ROWS_PER_SHADOW_MAP);
        if (is_on)
            SC_TRY(SC_PUSH(plan->shadowed, sc_slot_of(light->item.id)));
    }
    const bool unculled = params.path == SCONCE_LIGHTS_LOOP || is_wide(light, lights);
    /* Baked lamps skip a shadow's look-up where they do not shine, so even narrow ones gain, as
     * long as none is left over to need a second look-up in the clusters' loop. */
    const bool gains_from_baking =
        unculled || (data.shadow_row >= 0 && lights->shadowed_count <= MAX_SHADOWED_SLOTS);
    if (gains_from_baking && !lights->dynamic &&
        try_baking(&plan->bake, params.max_baked_lights, &data))
        return SCONCE_OK;

    /* A dark dynamic light counts too, so that the pipelines are ready for when it shines. */
    const bool is_uniform = unculled && plan->uniform.count < SC_MAX_UNIFORM_LIGHTS;
    plan->features |= features_of(&data) | (is_uniform ? SC_LIGHT_FEATURE(UNIFORM_LIGHT)
                                                       : SC_LIGHT_FEATURE(CLUSTERED_LIGHT));
    if (!is_on)
        return SCONCE_OK;
    return is_uniform ? SC_PUSH(plan->uniform, data) : SC_PUSH(plan->clustered, data);
}

static sconce_result place_lights(sc_light_plan *plan, const sconce_scene *scene, bool dynamic,
                                  sc_light_plan_params params) {
    const light_statistics lights = gather_statistics(scene, dynamic);
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        if (light->node.dynamic != dynamic)
            continue;
        if (!light->node.hidden)
            plan->ambient = glms_vec3_add(plan->ambient, sc_vec3(light->desc.ambient));
        SC_TRY(place_light(plan, light, &lights, params));
    }
    return SCONCE_OK;
}

static sconce_result plan_lights(sc_light_plan *plan, const sconce_scene *scene,
                                 sc_light_plan_params params) {
    sc_bake *bake = &plan->bake;
    *bake = (sc_bake){0};
    plan->uniform.count = plan->clustered.count = plan->shadowed.count = 0;
    plan->features = 0;
    plan->ambient = glms_vec3_zero();
    if (params.path != SCONCE_LIGHTS_AUTO)
        params.max_baked_lights = 0;

    count_slots(bake, scene, params);
    SC_TRY(place_lights(plan, scene, false, params));
    plan->static_clustered_count = plan->clustered.count;
    plan->static_features = plan->features;
    if (bake->count > 0) {
        const uint64_t values = sc_hash(0, bake->lights, bake->count * sizeof bake->lights[0]);
        bake->hash = sc_hash(values, bake->slots, sizeof bake->slots) | 1U;
    }
    bake->has_sky = scene->sky.hash && !scene->sky.desc.dynamic && params.max_baked_lights > 0;
    if (bake->has_sky) {
        bake->irradiance = scene->sky.irradiance;
        bake->hash = sc_hash(bake->hash ^ scene->sky.hash, bake->slots, sizeof bake->slots) | 1U;
    }
    return place_lights(plan, scene, true, params);
}

sconce_result sc_update_light_plan(sc_light_plan *plan, const sconce_scene *scene,
                                   sc_light_plan_params params) {
    const uint64_t parts[] = {scene->pools[SC_LIGHT].revision, params.path, params.max_baked_lights,
                              params.shadows, scene->sky.desc.dynamic ? 0 : scene->sky.hash};
    const uint64_t inputs = sc_hash(0, parts, sizeof parts);
    if (inputs == plan->inputs)
        return SCONCE_OK;
    plan->inputs = 0;
    SC_TRY(plan_lights(plan, scene, params));
    plan->inputs = inputs;
    return SCONCE_OK;
}

void sc_light_plan_free(sc_light_plan *plan) {
    free(plan->uniform.items);
    free(plan->clustered.items);
    free(plan->shadowed.items);
}
