#include "reference/random_scene.h"

static sconce_vec3 stretched(sconce_vec3 v, double by) {
    return XYZ(v.x * by, v.y * by, v.z * by);
}

static sconce_vec3 above_floor(dice *random, const scene_params *params, double extent, double low,
                               double high) {
    sconce_vec3 point = within(random, -extent, extent);
    point.y = between(random, low, high);
    return stretched(point, params->scale);
}

sconce_material_desc random_material(dice *random, const scene_params *params) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = (sconce_material_model)below(random, params->shadows ? 3 : 5);
    /* Under several shadowed lights, per-vertex shading is only close to the reference. */
    if (below(random, 4) == 0 && (!params->shadows || params->lights == 1))
        material.shading = SCONCE_SHADING_VERTEX;
    material.diffuse = within(random, 0.1, 0.8);
    material.ambient = below(random, 2) ? within(random, 0, 1) : SCONCE_SAME_COLOR;
    material.specular = below(random, 4) ? within(random, 0.1, 0.6) : GREY(0);
    material.emission = below(random, 4) ? GREY(0) : within(random, 0, 0.1);
    material.shininess = below(random, 2) ? between(random, 1, 60) : (float)below(random, 60);
    material.double_sided = below(random, 4) == 0;
    return material;
}

static void shape_cone(dice *random, sconce_light_desc *light) {
    static const float falloffs[] = {4, 2, 1, 0.7F};
    light->outer_angle = between(random, 15, below(random, 4) ? 50 : 170);
    light->inner_angle =
        below(random, 4) ? between(random, 0, light->outer_angle - 5) : light->outer_angle;
    light->falloff = falloffs[below(random, COUNT(falloffs))];
    light->exponent = below(random, 3) ? 0 : between(random, 1, 8);
}

sconce_light_desc random_light(dice *random, const scene_params *params) {
    const bool is_sun = params->range == 0 && below(random, 3) == 0;
    sconce_light_desc light = sconce_light_defaults(is_sun             ? SCONCE_LIGHT_DIRECTIONAL
                                                    : below(random, 2) ? SCONCE_LIGHT_SPOT
                                                                       : SCONCE_LIGHT_POINT);
    light.mobility =
        between(random, 0, 1) < params->dynamic_fraction ? SCONCE_DYNAMIC : SCONCE_STATIC;
    light.position = params->range > 0 ? above_floor(random, params, 8, 0.3, 4)
                                       : above_floor(random, params, 5, 4, 8);
    light.direction = within(random, -0.6, 0.6);
    light.direction.y = -1;
    light.color = within(random, 0.3, 1);
    light.specular = below(random, 3) ? SCONCE_SAME_COLOR : within(random, 0, 1);
    light.ambient = below(random, 3) ? GREY(0) : within(random, 0, 0.1 / params->lights);
    light.shadows = params->shadows;
    shape_cone(random, &light);

    const double usual_distance = params->range > 0 ? params->range / 2 : 6,
                 share = params->range > 0 ? 0.2 : 1.5 / params->lights;
    if (params->range > 0 || below(random, 2))
        light.range = (float)(params->scale * usual_distance * between(random, 1.5, 3));
    /* The inverse square stops growing a centimetre away. */
    if (below(random, 2) || params->scale < 1) {
        const sconce_vec3 terms = within(random, 0.1, 1);
        light.attenuation =
            XYZ(terms.x, terms.y / params->scale, terms.z / (params->scale * params->scale));
    }
    const double d = usual_distance * params->scale;
    light.intensity = (float)(share * (is_sun ? 1
                                              : light.attenuation.x + light.attenuation.y * d +
                                                    light.attenuation.z * d * d));
    return light;
}

sconce_transform random_transform(dice *random, const scene_params *params) {
    sconce_transform transform = sconce_transform_identity();
    transform.position = above_floor(random, params, 4, 0.5, 2);
    transform.rotation = within(random, -180, 180);
    transform.scale = stretched(within(random, 1, 2.5), params->scale);
    transform.scale.x *= below(random, 3) ? 1.0F : -1.0F;
    return transform;
}

sconce_scene *random_scene(dice *random, const scene_params *params) {
    sconce_scene *scene = sconce_scene_create();
    sconce_environment environment = sconce_environment_defaults();
    environment.color_space = below(random, 2) ? SCONCE_COLOR_SRGB : SCONCE_COLOR_RAW;
    environment.background = within(random, 0, 0.3);
    environment.ambient = within(random, 0.02, 0.1);
    OK(sconce_scene_set_environment(scene, &environment));

    sconce_material_desc material = random_material(random, params);
    material.model = (sconce_material_model)below(random, 3);
    add_shape(scene, SCONCE_SHAPE_GRID, add_material(scene, &material), GREY(0),
              GREY(18 * params->scale));
    for (uint32_t i = 0; i < params->objects; i++) {
        material = random_material(random, params);
        const sconce_object object =
            add_shape(scene, (sconce_shape)below(random, SCONCE_SHAPE_GRID),
                      add_material(scene, &material), GREY(0), GREY(1));
        EDIT(scene, object, object, desc.transform = random_transform(random, params);
             desc.mobility =
                 between(random, 0, 1) < params->dynamic_fraction ? SCONCE_DYNAMIC : SCONCE_STATIC;
             desc.cast_shadows = below(random, 6) > 0);
    }
    for (uint32_t i = 0; i < params->lights; i++) {
        const sconce_light_desc light = random_light(random, params);
        add_light(scene, &light);
    }
    return scene;
}

sconce_camera_desc random_camera(dice *random, const scene_params *params) {
    const double angle = between(random, 0, 6.28), height = between(random, 5, 10);
    sconce_camera_desc camera =
        camera_at(stretched(XYZ(10 * cos(angle), height, 10 * sin(angle)), params->scale),
                  above_floor(random, params, 1, 0, 1));
    camera.projection = below(random, 4) ? SCONCE_PERSPECTIVE : SCONCE_ORTHOGRAPHIC;
    camera.height = (float)(9 * params->scale);
    camera.fov = between(random, 35, 60);
    if (below(random, 3) == 0) {
        camera.shift.x = between(random, -0.1, 0.1);
        camera.shift.y = between(random, -0.1, 0.1);
        camera.pixel_aspect = between(random, 0.8, 1.2);
    }
    return camera;
}
