/* Maps, alpha, sides and tone mapping, on quads that fill a flat view. */
#include "support/rig.h"

enum { LEFT = WIDTH / 4, RIGHT = 3 * WIDTH / 4, TOP = HEIGHT / 4, BOTTOM = 3 * HEIGHT / 4 };

static sconce_object add_card(sconce_scene *scene, const sconce_material_desc *material, double z) {
    return add_shape(scene, SCONCE_SHAPE_QUAD, add_material(scene, material), XYZ(0, 0, z),
                     XYZ(WIDTH, HEIGHT, 1));
}

static picture look_at(const sconce_scene *scene) {
    sconce_camera_desc camera = camera_at(XYZ(0, 0, 100), GREY(0));
    camera.projection = SCONCE_ORTHOGRAPHIC;
    camera.height = HEIGHT;
    camera.near_plane = 0;
    return draw_fresh(scene, &camera);
}

static sconce_material_desc white(sconce_material_model model) {
    sconce_material_desc material = sconce_material_defaults();
    material.model = model;
    material.diffuse = GREY(1);
    return material;
}

static sconce_light add_sun(sconce_scene *scene, sconce_vec3 direction) {
    sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    sun.direction = direction;
    return add_light(scene, &sun);
}

static const uint8_t quarters[] = {200, 0, 0, 255, 0, 100, 0, 255, 0, 0, 50, 255, 128, 128, 128, 0};

TEST(a_map_has_its_top_left_there_and_survives_either_color_space) {
    for (int is_raw = 0; is_raw <= 1; is_raw++) {
        sconce_scene *scene = is_raw ? raw_scene(0) : sconce_scene_create();
        sconce_material_desc material = white(SCONCE_MODEL_UNLIT);
        material.diffuse_map = add_pixels(scene, 2, 2, quarters, SCONCE_FILTER_NEAREST);
        add_card(scene, &material, 0);
        const picture image = look_at(scene);
        PIXEL_IS(image, LEFT, TOP, 200, 0, 0);
        PIXEL_IS(image, RIGHT, TOP, 0, 100, 0);
        PIXEL_IS(image, LEFT, BOTTOM, 0, 0, 50);
        PIXEL_IS(image, RIGHT, BOTTOM, 128, 128, 128); /* opaque, so alpha does not count */
        sconce_scene_destroy(scene);
    }
}

TEST(wrap_modes_and_the_uv_transform_apply) {
    static const int reds[][2] = {[SCONCE_WRAP_REPEAT] = {200, 0},
                                  [SCONCE_WRAP_CLAMP] = {0, 0},
                                  [SCONCE_WRAP_MIRROR] = {0, 200}};
    for (sconce_wrap wrap = 0; wrap <= SCONCE_WRAP_MIRROR; wrap++) {
        sconce_scene *scene = raw_scene(0);
        sconce_material_desc material = white(SCONCE_MODEL_UNLIT);
        material.diffuse_map = add_pixels(scene, 2, 2, quarters, SCONCE_FILTER_NEAREST);
        material.uv_scale.y = 0.25F;
        material.uv_offset.x = 1;
        EDIT(scene, texture, material.diffuse_map, desc.wrap_u = wrap);
        add_card(scene, &material, 0);
        const picture image = look_at(scene);
        assert_int_equal(image.at[BOTTOM][LEFT][0], reds[wrap][0]);
        assert_int_equal(image.at[BOTTOM][RIGHT][0], reds[wrap][1]);
        sconce_scene_destroy(scene);
    }
}

TEST(mipmaps_average_in_linear_light_and_ignore_the_color_of_pixels_that_alpha_hides) {
    static const uint8_t checks[] = {255, 255, 255, 255, 0,   0,   0,   255,
                                     0,   0,   0,   255, 255, 255, 255, 255};
    static const uint8_t leaf[] = {0, 255, 0, 255, 255, 0, 0, 0, 255, 0, 0, 0};
    static const int means[][3] = {{188, 188, 188}, {0, 85, 0}, {170, 85, 0}};
    for (int i = 0; i < 3; i++) {
        sconce_scene *scene = i ? raw_scene(0) : sconce_scene_create();
        sconce_material_desc material = white(SCONCE_MODEL_UNLIT);
        material.alpha = i == 1 ? SCONCE_ALPHA_BLEND : SCONCE_ALPHA_OPAQUE;
        material.diffuse_map =
            add_pixels(scene, i ? 3 : 2, i ? 1 : 2, i ? leaf : checks, SCONCE_FILTER_LINEAR);
        material.uv_scale = (sconce_vec2){1000, 1000};
        add_card(scene, &material, 0);
        const picture image = look_at(scene);
        PIXEL_IS(image, LEFT, TOP, means[i][0], means[i][1], means[i][2]);
        sconce_scene_destroy(scene);
    }
}

TEST(anisotropy_keeps_stripes_that_are_squeezed_along_their_length) {
    uint8_t stripes[32][32][4];
    for (int i = 0; i < 32 * 32; i++)
        memcpy(stripes[i / 32][i % 32], (uint8_t[]){i % 8 < 4 ? 255 : 0, 0, 0, 255}, 4);
    int contrasts[2];
    for (int i = 0; i < 2; i++) {
        sconce_scene *scene = raw_scene(0);
        sconce_material_desc material = white(SCONCE_MODEL_UNLIT);

        material.diffuse_map = add_pixels(scene, 32, 32, &stripes[0][0][0], SCONCE_FILTER_LINEAR);
        material.uv_scale = (sconce_vec2){WIDTH / 32.0F, 8 * HEIGHT / 32.0F};
        EDIT(scene, texture, material.diffuse_map, desc.anisotropy = i ? 16 : 1);
        add_card(scene, &material, 0);
        const picture image = look_at(scene);
        contrasts[i] = abs(image.at[TOP][LEFT + 1][0] - image.at[TOP][LEFT + 5][0]);
        sconce_scene_destroy(scene);
    }
    assert_in_range(contrasts[0], 0, 10);
    assert_in_range(contrasts[1], 150, 255);
}

TEST(each_map_and_the_vertex_color_scale_their_own_term) {
    static const uint8_t pixels[][4] = {{128, 0, 0, 255}, {0, 128, 0, 255}, {0, 0, 128, 255}};
    static const float colors[16] = {0.5F, 1, 1, 1, 0.5F, 1, 1, 1, 0.5F, 1, 1, 1, 0.5F, 1, 1, 1};
    for (sconce_shading shading = 0; shading <= SCONCE_SHADING_VERTEX; shading++) {
        sconce_scene *scene = raw_scene(0.5);
        sconce_material_desc material = white(SCONCE_MODEL_BLINN_PHONG);
        material.shading = shading;
        material.specular = GREY(0.5);
        material.emission = GREY(0.25);
        material.diffuse_map = add_pixels(scene, 1, 1, pixels[0], SCONCE_FILTER_LINEAR);
        material.specular_map = add_pixels(scene, 1, 1, pixels[1], SCONCE_FILTER_LINEAR);
        material.emission_map = add_pixels(scene, 1, 1, pixels[2], SCONCE_FILTER_LINEAR);
        add_card(scene, &material, 0);
        EDIT(scene, mesh, sconce_scene_next_mesh(scene, (sconce_mesh){0}), desc.colors = colors);
        add_sun(scene, XYZ(0, 0, -1));
        const picture image = look_at(scene);
        PIXEL_IS(image, LEFT, TOP, 96, 64, 32);
        sconce_scene_destroy(scene);
    }
}

/* The map tilts the normal to 0.48 0.6 0.64: to the right and toward the top of the image. */
TEST(a_normal_map_tilts_alike_with_given_and_derived_tangents_and_when_mirrored) {
    static const uint8_t tilt[] = {189, 204, 209, 255};
    static const float tangents[16] = {1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1};
    for (int i = 0; i < 4; i++) {
        const bool has_tangents = i % 2, is_mirrored = i / 2;
        sconce_scene *scene = raw_scene(0);
        sconce_material_desc material = white(SCONCE_MODEL_LAMBERT);
        material.normal_map = add_pixels(scene, 1, 1, tilt, SCONCE_FILTER_LINEAR);
        const sconce_object card = add_card(scene, &material, 0);
        EDIT(scene, object, card, desc.transform.scale.x *= is_mirrored ? -1.0F : 1.0F);
        EDIT(scene, mesh, sconce_scene_next_mesh(scene, (sconce_mesh){0}),
             desc.tangents = has_tangents ? tangents : NULL);
        const sconce_vec3 axes[] = {{is_mirrored ? -1.0F : 1.0F, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int axis = 0; axis < 3; axis++) {
            const sconce_light sun =
                add_sun(scene, XYZ(-axes[axis].x, -axes[axis].y, -axes[axis].z));
            EDIT(scene, light, sun, desc.color = XYZ(axis == 0, axis == 1, axis == 2));
        }
        const picture image = look_at(scene);
        PIXEL_IS(image, LEFT, TOP, 123, 153, 163);
        sconce_scene_destroy(scene);
    }
}

TEST(masks_and_sprites_show_what_is_behind_their_clear_parts_and_let_light_through) {
    for (int is_sprite = 0; is_sprite <= 1; is_sprite++) {
        sconce_scene *scene = raw_scene(0);
        sconce_material_desc material = white(SCONCE_MODEL_LAMBERT);
        material.emission = GREY(0.2);
        material.diffuse = GREY(0.4);
        add_card(scene, &material, -10);
        material = white(is_sprite ? SCONCE_MODEL_2D : SCONCE_MODEL_LAMBERT);
        material.alpha = is_sprite ? SCONCE_ALPHA_AUTO : SCONCE_ALPHA_MASK;
        material.diffuse_map = add_pixels(scene, 2, 2, quarters, SCONCE_FILTER_NEAREST);
        const sconce_object card = add_card(scene, &material, 0);
        const sconce_light sun = add_sun(scene, XYZ(0, 0, -1));
        EDIT(scene, light, sun, desc.shadows = true);
        picture image = look_at(scene);
        PIXEL_IS(image, LEFT, TOP, 200, 0, 0);
        PIXEL_IS(image, RIGHT, BOTTOM, 153, 153, 153);

        EDIT(scene, object, card, desc.transform.position.z = 200); /* behind the camera */
        image = look_at(scene);
        PIXEL_IS(image, LEFT, TOP, 51, 51, 51);
        PIXEL_IS(image, RIGHT, BOTTOM, 153, 153, 153);
        sconce_scene_destroy(scene);
    }
}

TEST(blended_objects_are_drawn_far_to_near_whatever_their_order) {
    sconce_scene *scene = raw_scene(0);
    static const double depths[] = {0, 5, -5};
    for (int i = 0; i < 3; i++) {
        sconce_material_desc material = white(SCONCE_MODEL_UNLIT);
        material.diffuse = XYZ(i == 0, i == 1, i == 2);
        material.opacity = 0.5F;
        add_card(scene, &material, depths[i]);
    }
    const picture image = look_at(scene);
    PIXEL_IS(image, LEFT, TOP, 64, 128, 32);
    assert_int_equal(image.at[TOP][LEFT][3], 255);
    sconce_scene_destroy(scene);
}

TEST(a_blended_two_sided_object_shows_its_inside_through_its_front) {
    sconce_scene *scene = raw_scene(0);
    sconce_material_desc material = white(SCONCE_MODEL_LAMBERT);
    material.opacity = 0.5F;
    material.double_sided = true;
    add_shape(scene, SCONCE_SHAPE_BOX, add_material(scene, &material), GREY(0), GREY(100));
    sconce_light_desc inside = sconce_light_defaults(SCONCE_LIGHT_POINT);
    inside.attenuation = XYZ(1, 0, 0);
    inside.color = XYZ(1, 0, 0);
    add_light(scene, &inside);
    inside.position.z = 90;
    inside.color = XYZ(0, 1, 0);
    add_light(scene, &inside);
    const picture image = look_at(scene);
    PIXEL_IS(image, WIDTH / 2, HEIGHT / 2, 64, 191, 0);
    sconce_scene_destroy(scene);
}

/* Half transparent, so that a triangle shows whether it is left out or drawn twice. */
TEST(a_huge_mesh_and_a_huge_batch_are_drawn_whole_and_once) {
    sconce_scene *scene = raw_scene(0);
    sconce_material_desc material = white(SCONCE_MODEL_UNLIT);
    material.opacity = 0.5F;
    sconce_object_desc strip =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_GRID, 400));
    strip.material = add_material(scene, &material);
    strip.transform.rotation.x = 90;
    for (int i = 0; i < 8; i++) { /* the left half in one piece, and the right in seven */
        strip.mesh = i == 1 ? sconce_scene_add_shape(scene, SCONCE_SHAPE_GRID, 200) : strip.mesh;
        strip.transform.position =
            i ? XYZ(WIDTH / 4.0, (i - 4) * HEIGHT / 7.0, 0) : XYZ(-WIDTH / 4.0, 0, 0);
        strip.transform.scale = XYZ(WIDTH / 2.0, 1, i ? HEIGHT / 7.0 : HEIGHT);
        OK(RESULT_OF(sconce_scene_add_object(scene, &strip)));
    }
    const picture image = look_at(scene);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        PIXEL_IS(image, i % WIDTH, i / WIDTH, 128, 128, 128);
    sconce_scene_destroy(scene);
}

TEST(exposure_and_each_tone_mapper_follow_their_curves) {
    static const int wanted[][3] = {
        [SCONCE_TONEMAP_NONE] = {255, 128, 0},
        [SCONCE_TONEMAP_REINHARD] = {170, 85, 0},
        [SCONCE_TONEMAP_ACES] = {214, 112, 0},
        [SCONCE_TONEMAP_NEUTRAL] = {245, 86, 33},
    };
    for (sconce_tonemap tonemap = 0; tonemap <= SCONCE_TONEMAP_NEUTRAL; tonemap++) {
        sconce_scene *scene = raw_scene(0);
        sconce_environment environment = sconce_environment_defaults();
        environment.color_space = SCONCE_COLOR_RAW;
        environment.tonemap = tonemap;
        environment.exposure = 2;
        OK(sconce_scene_set_environment(scene, &environment));
        sconce_material_desc material = white(SCONCE_MODEL_UNLIT);
        material.diffuse = XYZ(1, 0.25, 0);
        add_card(scene, &material, 0);
        const picture image = look_at(scene);
        check_pixel(&image, LEFT, TOP, wanted[tonemap], __LINE__);
        sconce_scene_destroy(scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_has_its_top_left_there_and_survives_either_color_space),
        cmocka_unit_test(wrap_modes_and_the_uv_transform_apply),
        cmocka_unit_test(
            mipmaps_average_in_linear_light_and_ignore_the_color_of_pixels_that_alpha_hides),
        cmocka_unit_test(anisotropy_keeps_stripes_that_are_squeezed_along_their_length),
        cmocka_unit_test(each_map_and_the_vertex_color_scale_their_own_term),
        cmocka_unit_test(
            a_normal_map_tilts_alike_with_given_and_derived_tangents_and_when_mirrored),
        cmocka_unit_test(
            masks_and_sprites_show_what_is_behind_their_clear_parts_and_let_light_through),
        cmocka_unit_test(blended_objects_are_drawn_far_to_near_whatever_their_order),
        cmocka_unit_test(a_blended_two_sided_object_shows_its_inside_through_its_front),
        cmocka_unit_test(a_huge_mesh_and_a_huge_batch_are_drawn_whole_and_once),
        cmocka_unit_test(exposure_and_each_tone_mapper_follow_their_curves),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
