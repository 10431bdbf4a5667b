#include "program.h"

static const sconce_group ANYWHERE = {0};

static sconce_scene *load(const char *path, sconce_load_options options) {
    sconce_scene *scene = NULL;
    options.log.write = fail_on_message;
    OK(sconce_load(path, &options, &scene));
    return scene;
}

static sconce_material_desc material_named(const sconce_scene *scene, const char *name) {
    sconce_material_desc desc = sconce_material_defaults();
    OK(sconce_scene_get_material(scene, sconce_scene_find_material(scene, name), &desc));
    return desc;
}

static void check_materials(const sconce_scene *scene) {
    const sconce_material_desc varnish = material_named(scene, "varnish");
    CHECK(varnish.model == SCONCE_MODEL_PBR && varnish.metallic == 0.25F);
    CHECK(varnish.roughness == 0.75F && varnish.ior == 1.25F);
    CHECK(varnish.specular_strength == 0.5F && is_at(varnish.specular_tint, 1, 0.5, 0.25));
    CHECK(varnish.clearcoat == 0.5F && varnish.clearcoat_roughness == 0.125F);
    CHECK(varnish.clearcoat_normal_scale == 2 && varnish.occlusion_strength == 0.5F);
    const sconce_map_transform moved = varnish.occlusion_map_transform;
    CHECK(varnish.occlusion_map.id && moved.scale.y == 3 && moved.rotation == 30);
    CHECK(moved.offset.y == 0.25F && moved.uv_set == 1);
#define MAP(material, name, turn)                                                                  \
    CHECK((material).name.id && (material).name##_transform.rotation == (turn))
    MAP(varnish, metallic_roughness_map, 1);
    MAP(varnish, specular_strength_map, 2);
    MAP(varnish, clearcoat_map, 3);
    MAP(varnish, clearcoat_roughness_map, 4);
    MAP(varnish, clearcoat_normal_map, 5);

    const sconce_material_desc veil = material_named(scene, "veil");
    CHECK(is_at(veil.sheen, 0.5, 0.25, 1) && veil.sheen_roughness == 0.5F);
    CHECK(veil.transmission == 0.75F);
    sconce_texture_desc texture = sconce_texture_defaults();
    OK(sconce_scene_get_texture(scene, veil.diffuse_map, &texture));
    CHECK(texture.wrap_u == SCONCE_WRAP_AUTO);
    MAP(veil, diffuse_map, 1);
    MAP(veil, specular_map, 2);
    MAP(veil, emission_map, 3);
    MAP(veil, normal_map, 4);
    MAP(veil, sheen_map, 5);
    MAP(veil, sheen_roughness_map, 6);
    MAP(veil, transmission_map, 7);

    const sconce_material_desc wire = material_named(scene, "wire");
    CHECK(wire.point_size == 3 && wire.line_width == 2);
}

static void check_places(sconce_scene *scene) {
    sconce_vec3 low, high;
    OK(sconce_scene_set_time(scene, 2));
    OK(sconce_scene_object_bounds(scene, sconce_scene_find_object(scene, ANYWHERE, "bar"), &low,
                                  &high));
    CHECK(is_at(low, -0.5, 2, -0.5) && is_at(high, 0.5, 4, 0.5));
    OK(sconce_scene_group_bounds(scene, sconce_scene_find_group(scene, ANYWHERE, "turned"), &low,
                                 &high));
    CHECK(is_at(low, -3.5, -1.5, 0) && is_at(high, -2.5, -0.5, 0));
    CHECK(is_near(place_of(scene, sconce_scene_find_group(scene, ANYWHERE, "turning")).m[1],
                  sqrt(0.5)));

    const sconce_group slider = sconce_scene_find_group(scene, ANYWHERE, "slider");
    const sconce_group grip = sconce_scene_find_group(scene, slider, "grip");
    CHECK(is_near(place_of(scene, grip).m[12], 1.25));
    OK(sconce_scene_set_time(scene, 9)); /* past the end of the clip, which does not loop */
    sconce_vec3 position, direction;
    OK(sconce_scene_locate_light(scene, sconce_scene_find_light(scene, slider, "torch"), &position,
                                 &direction));
    CHECK(is_at(position, 2, 0, 1));
    OK(sconce_scene_object_bounds(scene, sconce_scene_find_object(scene, slider, "ring"), &low,
                                  &high));
    CHECK(is_at(low, 1.5, -2.5, -0.5));
    OK(sconce_scene_set_time(scene, -0.5));
}

static void load_the_scene(sconce_canvas *canvas) {
    sconce_scene *scene = load(FOLDER "scene.xml", sconce_load_options_defaults());
    sconce_environment environment = sconce_environment_defaults();
    OK(sconce_scene_get_environment(scene, &environment));
    CHECK(environment.tonemap == SCONCE_TONEMAP_ACES_FITTED && sconce_scene_has_sky(scene));
    CHECK(environment.sky_intensity == 2 && environment.sky_rotation == 90);
    CHECK(!environment.sky_visible && environment.sky_blur == 0.25F);
    CHECK(environment.fog == SCONCE_FOG_LINEAR && environment.fog_start == 20);
    CHECK(environment.fog_end == 40 && sconce_scene_find_camera(scene, ANYWHERE, "front").id);
    check_materials(scene);
    check_places(scene);
    const uint8_t *middle = picture_of(canvas, scene) + (size_t)4 * (SIDE * SIDE / 2 + SIDE / 2);
    CHECK(middle[1] > middle[0] + 20); /* the green variant */

    OK(sconce_scene_remove_tree(scene, sconce_scene_find_group(scene, ANYWHERE, "slider")));
    CHECK(sconce_scene_find_object(scene, ANYWHERE, "ring").id == 0);
    sconce_scene_destroy(scene);
}

static void load_skies(void) {
    sconce_scene *scene = load(FOLDER "dusk.xml", sconce_load_options_defaults());
    sconce_environment environment = sconce_environment_defaults();
    OK(sconce_scene_get_environment(scene, &environment));
    CHECK(environment.fog == SCONCE_FOG_EXPONENTIAL && environment.fog_density == 0.125F);
    sconce_sky_desc sky = sconce_sky_defaults();
    OK(sconce_scene_get_sky(scene, &sky));
    CHECK(is_at(sky.zenith, 0, 0, 1) && is_at(sky.horizon, 1, 0.5, 0) && sky.ground.x == 0.25F);
    OK(sconce_load_sky(scene, FOLDER "sky.hdr"));
    OK(sconce_scene_get_sky(scene, &sky));
    CHECK(sky.width == 2 && sky.height == 1 && fabsf(sky.pixels[1] - 0.5F) < 0.01F);
    OK(sconce_scene_set_sky(scene, NULL));
    CHECK(!sconce_scene_has_sky(scene));
    sconce_scene_destroy(scene);
}

static void load_the_model(sconce_materials materials) {
    double origin[3] = {1, 1, 1};
    sconce_load_options options = sconce_load_options_defaults();
    options.materials = materials;
    options.autoplay = true;
    options.origin = origin;
    options.variant = "green";
    sconce_scene *scene = load(FOLDER "slider.gltf", options);
    CHECK((material_named(scene, "green").model == SCONCE_MODEL_PBR) ==
          (materials == SCONCE_MATERIALS_AUTHORED));
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    CHECK(info.animated && info.clips == 1 && info.points == 3 && info.lines == 2);
    CHECK(origin[0] == 0);
    sconce_scene_destroy(scene);
}

void load_files(sconce_canvas *canvas) {
    load_the_scene(canvas);
    load_skies();
    load_the_model(SCONCE_MATERIALS_PHONG);
    load_the_model(SCONCE_MATERIALS_AUTHORED);
}
