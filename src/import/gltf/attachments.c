#include "import/gltf/attachments.h"

#include "import/gltf/rig.h"
#include "import/model/rigging.h"

static sconce_result check_light(const sc_gltf *gltf, const json_t *light) {
    const json_t *spot = json_object_get(light, "spot");
    SC_TRY(sc_gltf_check_range(gltf, light, "intensity", 0, SC_MAX_COORDINATE));
    SC_TRY(sc_gltf_check_range(gltf, spot, "outerConeAngle", 0, GLM_PIf));
    return sc_gltf_check_range(gltf, spot, "innerConeAngle", 0, FLT_MAX);
}

sconce_result sc_add_gltf_light(const sc_gltf *gltf, const json_t *node, size_t group) {
    static const char extension[] = "KHR_lights_punctual";
    static const char *const types[] = {[SCONCE_LIGHT_POINT] = "point",
                                        [SCONCE_LIGHT_DIRECTIONAL] = "directional",
                                        [SCONCE_LIGHT_SPOT] = "spot",
                                        NULL};
    const json_t *reference = sc_extension_of(node, extension);
    const json_t *index = json_object_get(reference, "light");
    const json_t *light =
        sc_gltf_item(json_object_get(sc_extension_of(gltf->json, extension), "lights"), index);
    if (index && !light)
        sc_warn(gltf->model->file, 0, "a node has the light %g, which is not there",
                json_number_value(index));
    if (!light)
        return SCONCE_OK;
    const int type = sc_json_keyword(light, "type", types);
    if (type < 0)
        return SC_GLTF_REJECT(gltf, light, "type", "it must be point, spot or directional");
    SC_TRY(check_light(gltf, light));

    const json_t *spot = json_object_get(light, "spot");
    sc_file_node file_node = {.kind = SC_ITEM_LIGHT,
                              .parent = group,
                              .light = sconce_light_defaults((sconce_light_type)type)};
    sconce_light_desc *desc = &file_node.light;
    desc->name = sc_json_string(light, "name");
    desc->direction = sconce_xyz(0, 0, -1);
    desc->color = sc_public_vec3(glms_vec3(sc_json_vector(light, "color", 1)));
    /* glTF divides diffuse light by pi, and Phong's model does not. */
    desc->intensity = sc_json_number(light, "intensity", 1) / GLM_PIf;
    desc->range = sc_json_number(light, "range", 0);
    desc->outer_angle = glm_deg(sc_json_number(spot, "outerConeAngle", GLM_PI_4f));
    desc->inner_angle =
        sc_min(glm_deg(sc_json_number(spot, "innerConeAngle", 0)), desc->outer_angle);
    desc->falloff = 2;
    gltf->model->file->has_physical_lights = true;
    SC_TRY(sc_add_attachment(gltf->model, &file_node));
    return sc_note_source(gltf->model, sc_gltf_source(light));
}

sconce_result sc_add_gltf_camera(const sc_gltf *gltf, const json_t *node, size_t group) {
    const json_t *camera = NULL;
    SC_TRY(sc_gltf_follow(gltf, node, "camera", "cameras", &camera));
    if (!camera)
        return SCONCE_OK;
    sc_file_node file_node = {
        .kind = SC_ITEM_CAMERA, .parent = group, .camera = sconce_camera_defaults()};
    sconce_camera_desc *desc = &file_node.camera;
    const char *name = sc_json_string(node, "name");
    desc->name = name ? name : sc_json_string(camera, "name");

    const bool is_flat = sc_json_is(camera, "type", "orthographic");
    const json_t *lens = json_object_get(camera, is_flat ? "orthographic" : "perspective");
    desc->projection = is_flat ? SCONCE_ORTHOGRAPHIC : SCONCE_PERSPECTIVE;
    desc->fov = glm_deg(sc_json_number(lens, "yfov", glm_rad(desc->fov)));
    desc->height = 2 * fabsf(sc_json_number(lens, "ymag", 0));
    desc->near_plane = sc_json_number(lens, "znear", 0);
    desc->far_plane = sc_json_number(lens, "zfar", 0);
    const float aspect =
        is_flat ? 2 * fabsf(sc_json_number(lens, "xmag", 0)) / sc_max(desc->height, FLT_MIN)
                : sc_json_number(lens, "aspectRatio", 0);
    if (aspect > 0)
        desc->picture_width = (uint32_t)sc_clamp(roundf(aspect * (float)desc->picture_height), 1,
                                                 SCONCE_MAX_PICTURE_SIZE);
    SC_TRY(sc_add_attachment(gltf->model, &file_node));
    return sc_note_source(gltf->model, sc_gltf_source(camera));
}
