#include "import/scene_defaults.h"

#include "base/maths/maths.h"
#include "import/animate.h"
#include "import/common/assets.h"
#include "import/common/paths.h"
#include "import/instantiate.h"
#include "import/sky/sky_file.h"
#include "import/sky/studio.h"

static sconce_vec3 upright(const sc_file *file, sconce_vec3 y_up) {
    return file->z_is_up ? sconce_xyz(y_up.x, -y_up.z, y_up.y) : y_up;
}

static sconce_vec3 grey(float level) {
    return sconce_xyz(level, level, level);
}

/* Three-point lighting. The lights cast no shadows, so they also light closed rooms. */
static sconce_result add_default_lights(sc_file *file) {
    static const struct {
        const char *name;
        sconce_vec3 direction, color;
        float specular; /* low for the rim light, which floors would mirror into the camera */
    } rig[] = {
        {.name = "key",
         .direction = {0.25F, -0.85F, -0.6F},
         .color = {0.92F, 0.89F, 0.84F},
         .specular = 0.9F},
        {.name = "fill",
         .direction = {-1, 0.2F, -0.15F},
         .color = {0.2F, 0.22F, 0.25F},
         .specular = 0.2F},
        {.name = "rim",
         .direction = {0.5F, -0.2F, 1},
         .color = {0.4F, 0.4F, 0.42F},
         .specular = 0.1F},
    };
    for (size_t i = 0; i < SC_COUNT(rig); i++) {
        sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
        desc.name = rig[i].name;
        desc.direction = upright(file, rig[i].direction);
        desc.color = rig[i].color;
        desc.specular = grey(rig[i].specular);
        SC_TRY(sc_import_item(file, 0, SC_ITEM_LIGHT, &desc, &(uint64_t){0}));
    }
    file->environment.ambient = grey(0.13F);
    return SCONCE_OK;
}

/* Estimates the illuminance at the scene's centre. */
static float illumination(const sconce_scene *scene, sc_box bounds) {
    float sum = 0;
    for (sconce_light light = {0}; (light = sconce_scene_next_light(scene, light)).id;) {
        sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_POINT);
        sconce_vec3 position = {0};
        sconce_scene_get_light(scene, light, &desc);
        sconce_scene_locate_light(scene, light, &position, NULL);
        const float distance =
            desc.type == SCONCE_LIGHT_DIRECTIONAL
                ? 1
                : sc_max(glms_vec3_distance(sc_vec3(position), sc_box_center(bounds)),
                         sc_box_radius(bounds) / 2);
        sum += desc.intensity * glms_vec3_max(sc_vec3(desc.color)) /
               sc_max(distance * distance, 1e-4F);
    }
    return sum;
}

static bool has_emission(const sconce_scene *scene) {
    for (sconce_material each = {0}; (each = sconce_scene_next_material(scene, each)).id;) {
        sconce_material_desc desc = sconce_material_defaults();
        sconce_scene_get_material(scene, each, &desc);
        if (desc.model == SCONCE_MODEL_UNLIT || desc.hooks ||
            glms_vec3_max(sc_vec3(desc.emission)) > 0)
            return true;
    }
    return false;
}

/* The caller's sky, or else the file's. */
static sconce_result add_sky(sc_file *file) {
    const sc_load *load = file->load;
    const sc_sky_source *sky = &file->sky;
    /* Set the environment first: its colour space decides how an LDR image is decoded. */
    SC_TRY_AT(file, file->environment_line,
              sconce_scene_set_environment(load->scene, &file->environment));
    if (load->options.sky) {
        sc_note_dependency(load, load->options.sky);
        return sconce_load_sky(load->scene, load->options.sky);
    }
    if (sky->map) {
        sc_found found;
        SC_TRY(sc_require_file(file, sky->line, "the map", sky->map, &found));
        SC_TRY_AT(file, sky->line, sc_load_sky(load->scene, found.path, sky->desc));
    } else if (sky->line) {
        SC_TRY_AT(file, sky->line, sconce_scene_set_sky(load->scene, &sky->desc));
    }
    return SCONCE_OK;
}

static sconce_result add_studio(sc_file *file, float intensity) {
    file->environment.sky_intensity = intensity;
    file->environment.sky_visible = false;
    return sc_set_studio(file->load->scene, file->z_is_up);
}

/* Adds indirect light to a model that has lights, in place of its authoring environment. */
static sconce_result add_indirect_light(sc_file *file) {
    sconce_environment *environment = &file->environment;
    if (sconce_scene_has_sky(file->load->scene)) {
        environment->sky_intensity = 1 / environment->exposure;
        return SCONCE_OK;
    }
    if (sc_is_authored(file->style) && file->load->options.default_lights)
        return add_studio(file, 0.3F / environment->exposure);
    environment->ambient = grey(0.15F / environment->exposure);
    return SCONCE_OK;
}

static sconce_result light_by_default(sc_file *file) {
    if (sconce_scene_has_sky(file->load->scene)) {
        file->environment.tonemap = SCONCE_TONEMAP_NEUTRAL;
        return SCONCE_OK;
    }
    if (!file->load->options.default_lights)
        return SCONCE_OK;
    if (!file->is_model || !sc_is_authored(file->style))
        return add_default_lights(file);
    file->environment.tonemap = SCONCE_TONEMAP_NEUTRAL;
    return add_studio(file, 1);
}

static sconce_result add_environment(sc_file *file, const sconce_scene_info *info, sc_box bounds) {
    const sc_load *load = file->load;
    sconce_environment *environment = &file->environment;
    const bool has_lights = info->static_lights + info->dynamic_lights > 0;
    SC_TRY(add_sky(file));
    if (file->is_model)
        environment->background = grey(0.05F);
    if (has_lights && file->has_physical_lights) {
        const float wanted = 2.5F; /* a surface faces only some of the lights, and obliquely */
        const float minimum = file->is_model ? wanted : 1e-12F; /* a dim model is meant to be dim */
        environment->exposure =
            wanted / sc_clamp(illumination(load->scene, bounds), minimum, 1e12F);
        environment->tonemap = SCONCE_TONEMAP_NEUTRAL;
        if (file->is_model)
            SC_TRY(add_indirect_light(file));
    } else if (!has_lights && file->takes_default_lights) {
        SC_TRY(light_by_default(file));
    } else if (!has_lights && !sconce_scene_has_sky(load->scene) && info->objects > 0 &&
               glms_vec3_max(sc_vec3(environment->ambient)) == 0 && !has_emission(load->scene)) {
        sc_warn(file, file->environment_line, "the scene has no light, so its objects are black");
    }
    SC_TRY_AT(file, file->environment_line, sconce_scene_set_environment(load->scene, environment));
    return SCONCE_OK;
}

/* Puts the target at the depth of the scene's centre, which is what a viewer should orbit. */
static sconce_vec3 target_along(const sconce_camera_desc *desc, sc_box bounds) {
    const vec3s eye = sc_vec3(desc->position), gaze = sc_unit(sc_vec3(desc->target), (vec3s){{0}});
    const float distance = glms_vec3_dot(gaze, glms_vec3_sub(sc_box_center(bounds), eye));
    const float minimum = sc_max(0.01F * (sc_box_radius(bounds) + glms_vec3_norm(eye)), 1e-6F);
    return sc_public_vec3(sc_step(eye, gaze, distance > minimum ? distance : 10 * minimum));
}

/* Parents the camera to its group. The node's `target` holds the group's -Z axis in world space. */
static void parent_camera(const sc_file *file, const sc_file_node *node, sconce_camera_desc *desc) {
    const float distance = glms_vec3_distance(sc_vec3(desc->position), sc_vec3(desc->target));
    desc->group.id = file->nodes.items[node->parent - 1].handle;
    desc->position = sconce_xyz(0, 0, 0);
    desc->target =
        sconce_xyz(0, 0, -distance / sc_max(glms_vec3_norm(sc_vec3(node->camera.target)), 1e-12F));
    desc->up = sconce_xyz(0, 1, 0);
}

static sconce_result add_camera(const sc_file *file, sc_file_node *node, sc_box bounds) {
    const sconce_load_options *options = &file->load->options;
    sconce_camera_desc desc = node->camera;
    if (node->aim == SC_AIM_ALONG)
        desc.target = target_along(&desc, bounds);
    /* If the host asks for no clip, the camera's descriptor stays in world space. */
    if (node->has_animated_ancestor && (options->animation || options->autoplay))
        parent_camera(file, node, &desc);
    if (node->aim == SC_AIM_FRAME) {
        const float aspect = (float)desc.picture_width / (float)desc.picture_height;
        SC_TRY_AT(file, node->line, sconce_scene_frame(file->load->scene, aspect, &desc));
        desc.height = node->camera.height != 0 ? node->camera.height : desc.height;
        desc.near_plane = node->camera.near_plane;
        desc.far_plane = node->camera.far_plane;
        desc.shift = node->camera.shift;
    }
    return sc_import_item(file, node->line, SC_ITEM_CAMERA, &desc, &node->handle);
}

static bool has_camera(const sc_file *file) {
    SC_FOR_EACH (const sc_file_node, node, file->nodes)
        if (node->kind == SC_ITEM_CAMERA)
            return true;
    return false;
}

/* A Z-up file without a camera is rotated to Y-up, to suit the default camera. */
static sconce_result instantiate_upright(sc_file *file) {
    sconce_group group = {0};
    if (file->z_is_up && !has_camera(file)) {
        sconce_group_desc desc = sconce_group_defaults();
        desc.transform.matrix = (sconce_mat4){{1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1}};
        SC_TRY(sc_import_item(file, 0, SC_ITEM_GROUP, &desc, &group.id));
        file->z_is_up = false;
    }
    return sc_instantiate(file, group);
}

sconce_result sc_complete_scene(sc_file *file) {
    SC_TRY(instantiate_upright(file));
    sconce_scene_info info = sconce_scene_info_defaults();
    SC_TRY(sconce_scene_get_info(file->load->scene, &info));
    if (info.objects == 0)
        sc_warn(file, file->environment_line, "the scene has no objects to draw");
    const sc_box bounds = {.low = sc_vec3(info.bounds_min), .high = sc_vec3(info.bounds_max)};
    SC_FOR_EACH (sc_file_node, node, file->nodes)
        if (node->kind == SC_ITEM_CAMERA)
            SC_TRY(add_camera(file, node, bounds));
    if (has_camera(file))
        SC_TRY(sc_update_animator(file));
    return add_environment(file, &info, bounds);
}
