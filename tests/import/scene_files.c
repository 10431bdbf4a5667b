/* What Sconce's own format says, and what the calls of import.h promise. */
#include "import/digest.h"
#include "import/files.h"

static void load_everything(void) {
    copy_sample_companions();
    write_text("scene.xml", "%s", read_bytes(SAMPLE("native/everything.xml"), NULL));
    load("scene.xml");
    assert_string_equal(loaded.warnings, "");
}

static void cameras_and_the_environment_take_their_attributes(void **state) {
    (void)state;
    load_everything();
    assert_xyz(loaded.environment.background, 0.02F, 0.02F, 0.02F);
    assert_xyz(loaded.environment.ambient, 0.1F, 0.1F, 0.2F);
    assert_int_equal(loaded.environment.tonemap, SCONCE_TONEMAP_ACES);
    assert_near(loaded.environment.exposure, 1.5);
    const sconce_camera_desc first = camera_at(0), plan = camera_at(1);
    assert_string_equal(first.name, "façade");
    assert_xyz(first.position, 0, 4, 9);
    assert_xyz(first.target, 0, 1, 0);
    assert_xyz(sconce_xyz(first.fov, first.near_plane, first.far_plane), 40, 0.5F, 90);
    assert_true(first.picture_width == 64 && first.picture_height == 48 && first.shift.x == 0.1F);
    assert_int_equal(plan.projection, SCONCE_ORTHOGRAPHIC);
    assert_near(plan.height, 12);
    sconce_camera_desc framed = sconce_camera_defaults();
    framed.projection = SCONCE_ORTHOGRAPHIC;
    assert_int_equal(sconce_scene_frame(loaded.scene, 16.0F / 9, &framed), SCONCE_OK);
    assert_true(is_near_xyz(plan.position, framed.position));
}

static void a_sprite_that_names_no_wrap_gets_the_automatic_one(void **state) {
    (void)state;
    write_pixel("red.png", 255, 0, 0, 255);
    write_text("scene.xml",
               "<scene><material name='a' model='2d' diffuse-map='red.png'/>"
               "<material name='b' model='2d' diffuse-map='red.png' wrap='repeat auto'/>"
               "<material name='c' diffuse-map='red.png'/><object shape='quad' material='a'/>"
               "<object shape='quad' material='b'/><object shape='quad' material='c'/></scene>");
    load("scene.xml");
    assert_int_equal(texture_of(material_of(0).diffuse_map).wrap_u, SCONCE_WRAP_AUTO);
    assert_int_equal(texture_of(material_of(1).diffuse_map).wrap_u, SCONCE_WRAP_REPEAT);
    assert_int_equal(texture_of(material_of(1).diffuse_map).wrap_v, SCONCE_WRAP_AUTO);
    assert_int_equal(texture_of(material_of(2).diffuse_map).wrap_v, SCONCE_WRAP_REPEAT);
}

static void materials_take_their_attributes(void **state) {
    (void)state;
    load_everything();
    const sconce_material_desc tiles = material_of(0), clay = material_of(1);
    assert_true(clay.model == SCONCE_MODEL_PHONG && clay.shading == SCONCE_SHADING_VERTEX);
    assert_true(clay.alpha == SCONCE_ALPHA_MASK && clay.double_sided);
    assert_xyz(clay.diffuse, 0.8F, 0.3F, 0.2F);
    assert_xyz(sconce_xyz(clay.shininess, clay.opacity, clay.alpha_cutoff), 48, 0.9F, 0.25F);
    assert_xyz(sconce_xyz(tiles.uv_scale.y, tiles.uv_offset.x, tiles.normal_scale), 2, 0.5F, 0.5F);
    const sconce_texture_desc texture = texture_of(tiles.normal_map);
    assert_true(texture.wrap_u == SCONCE_WRAP_CLAMP && texture.wrap_v == SCONCE_WRAP_MIRROR);
    assert_true(texture.filter == SCONCE_FILTER_NEAREST && !texture.mipmaps &&
                texture.anisotropy == 4);
    assert_int_equal(loaded.info.textures, 1);
    assert_contains(tiles.hooks, "sconce_surface");
    assert_string_equal(tiles.hooks_file, "tint.glsl");
    assert_string_equal(tiles.parameters[0].name, "tint");
    assert_true(tiles.parameters[0].components == 3 && tiles.parameters[0].value[2] == 0.5F);
}

static void lights_take_their_attributes(void **state) {
    (void)state;
    load_everything();
    const sconce_light_desc sun = light_at(2), spot = light_at(3);
    assert_true(sun.type == SCONCE_LIGHT_DIRECTIONAL && sun.shadows &&
                sun.shadow_resolution == 256);
    assert_xyz(sconce_xyz(sun.intensity, sun.shadow_softness, sun.shadow_bias), 0.5F, 2, 1.5F);
    assert_true(spot.type == SCONCE_LIGHT_SPOT && spot.mobility == SCONCE_DYNAMIC &&
                spot.key_count == 3);
    assert_xyz(spot.attenuation, 1, 0, 0.5F);
    assert_xyz(sconce_xyz(spot.range, spot.inner_angle, spot.outer_angle), 12, 10, 30);
    assert_xyz(sconce_xyz(spot.falloff, spot.exponent, spot.ambient.z), 2, 1, 0.01F);
}

static void groups_orbits_and_keys_move_things(void **state) {
    (void)state;
    write_text(
        "scene.xml",
        "<scene><group position='0 10 0' rotation='0 0 90' scale='2'>"
        "<object shape='box' mobility='dynamic' position='1 0 0'><orbit period='4'/></object>"
        "<light mobility='dynamic'><key time='2' position='4 0 0'/><key time='0' position='0 0 "
        "0'/></light>"
        "</group></scene>");
    load("scene.xml");
    assert_xyz(world_point(0, 0, 0, 0), 0, 12, 0);
    sconce_scene_set_time(loaded.scene, 1);
    assert_xyz(world_point(0, 0, 0, 0), 0, 10, -2);
    assert_xyz(light_at(0).position, 0, 14, 0);
}

static void numbers_have_many_spellings(void **state) {
    (void)state;
    static const char *const spellings[] = {"1 -0.5 200", "1,-0.5,200", "1, -.5, 2e2",
                                            " +1\t-5E-1\n200. ",
                                            "1.000000000000000000000001 −0.5 0200"};
    for (size_t i = 0; i < COUNT(spellings); i++) {
        write_text("scene.xml", "<scene><light position='%s' color='1,0,0'/></scene>",
                   spellings[i]);
        load("scene.xml");
        assert_xyz(light_at(0).position, 1, -0.5F, 200);
        assert_xyz(light_at(0).color, 1, 0, 0);
    }
}

static void every_float_survives_being_printed(void **state) {
    (void)state;
    float values[500];
    uint32_t seed = 7;
    FILE *file = create("scene.xml");
    fputs("<scene>", file);
    for (size_t i = 0; i < COUNT(values); i++) {
        seed = seed * 1664525U + 1013904223U;
        values[i] = ldexpf((float)(seed >> 8), (int)(seed % 97) - 72);
        fprintf(file, i % 2 ? "<light range='%.9g'/>" : "<light range='%.40f'/>", values[i]);
    }
    fputs("</scene>", file);
    fclose(file);
    load("scene.xml");
    for (unsigned i = 0; i < COUNT(values); i++)
        assert_true(light_at(i).range == values[i]);
}

static void unknown_names_get_one_warning_and_a_suggestion(void **state) {
    (void)state;
    write_text(
        "scene.xml",
        "<scene xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:type='a'>\n"
        "<ligth/>\n<light\n  colour='1'/>\n<light colour='1'/>\n<group><camera/></group></scene>");
    load("scene.xml");
    assert_int_equal(loaded.warning_count, 4);
    assert_contains(loaded.warnings, "scene.xml:1: the scene has no objects to draw");
    assert_contains(loaded.warnings,
                    "scene.xml:2: unknown element <ligth> in <scene>; did you mean <light>?");
    assert_contains(
        loaded.warnings,
        "scene.xml:3: unknown attribute \"colour\" of <light>; did you mean \"color\"?");
    assert_contains(loaded.warnings, "scene.xml:6: unknown element <camera> in <group>");
}

static void a_scene_that_would_be_black_says_so(void **state) {
    (void)state;
    write_text("scene.xml", "<scene><object shape='box'/></scene>");
    load("scene.xml");
    assert_int_equal(loaded.info.static_lights, 0);
    assert_contains(loaded.warnings, "has no light");
}

static void a_file_named_many_times_is_shared(void **state) {
    (void)state;
    write_pixel("parts/red.png", 255, 0, 0, 255);
    write_text("parts/crate.xml",
               "<scene><camera/><material name='m' diffuse-map='red.png'/>"
               "<group position='0 1 0'><object shape='box' material='m'/></group></scene>");
    write_text("scene.xml", "<scene><material name='m' diffuse='0 0 1'/>"
                            "<object src='parts/crate.xml' material='m' cast-shadows='false'/>"
                            "<object src='parts/../parts/crate.xml' position='5 0 0'/>"
                            "<object src='parts/crate.xml' visible='false'/></scene>");
    load("scene.xml");
    assert_true(loaded.info.objects == 3 && loaded.info.meshes == 1 && loaded.info.cameras == 0);
    assert_true(loaded.info.materials == 2 && loaded.info.textures == 1);
    assert_xyz(material_of(0).diffuse, 0, 0, 1);
    assert_true(material_of(1).diffuse_map.id);
    assert_true(!object_at(0).cast_shadows && object_at(1).cast_shadows && !object_at(2).visible);
    assert_xyz(world_point(1, 0, 0, 0), 5, 1, 0);
}

static void loading_into_a_scene_adds_a_group_or_nothing(void **state) {
    (void)state;
    load_everything();
    const uint64_t before = scene_digest(loaded.scene);
    write_text("late-fault.xml", "<scene><object src='scene.xml'/><light intensity='-1'/></scene>");
    sconce_group group = {1};
    assert_int_equal(sconce_load_into(loaded.scene, "late-fault.xml", NULL, &group),
                     SCONCE_ERROR_FORMAT);
    assert_contains(sconce_last_error(), "late-fault.xml:1: the light's intensity");
    sconce_scene_info info = sconce_scene_info_defaults();
    sconce_scene_get_info(loaded.scene, &info);
    assert_memory_equal(&info, &loaded.info, offsetof(sconce_scene_info, animated));
    assert_true(group.id == 0 && scene_digest(loaded.scene) == before);

    assert_int_equal(sconce_load_into(loaded.scene, "triangle.ply", NULL, &group), SCONCE_OK);
    sconce_group_desc desc = sconce_group_defaults();
    desc.transform.position.z = 7;
    assert_int_equal(sconce_scene_set_group(loaded.scene, group, &desc), SCONCE_OK);
    sconce_scene_get_info(loaded.scene, &info);
    assert_int_equal(info.static_lights, loaded.info.static_lights);
    assert_int_equal(info.objects, loaded.info.objects + 1);
    assert_near(info.bounds_max.z, loaded.info.bounds_max.z);
}

static void memory_loads_as_its_file_does(void **state) {
    (void)state;
    load_everything();
    size_t size = 0;
    const char *bytes = read_bytes("scene.xml", &size);
    sconce_scene *scene = NULL;
    assert_int_equal(sconce_load_memory(bytes, size, "unsaved", NULL, &scene), SCONCE_OK);
    assert_true(scene_digest(scene) == scene_digest(loaded.scene));
    sconce_scene_destroy(scene);
}

static void note_path(void *user, const char *path) {
    fprintf(user, "[%s]", path);
}

static void note_progress(void *user, const char *path, float done) {
    fprintf(user, "(%s %g)", path, done);
}

static void the_host_hears_of_progress_and_of_each_file(void **state) {
    (void)state;
    copy_sample_companions();
    write_text("scene.xml", "<scene><material name='m' shader='tint.glsl' diffuse-map='later.png'/>"
                            "<object src='triangle.ply'/></scene>");
    sconce_load_options options = sconce_load_options_defaults();
    options.depends_on = note_path;
    options.progress = note_progress;
    options.user = create("notes");
    assert_int_equal(sconce_load("scene.xml", &options, &loaded.scene), SCONCE_OK);
    fclose(options.user);
    static const char *const notes[] = {"[scene.xml](scene.xml 0)", "[tint.glsl]", "[later.png]",
                                        "[triangle.ply]", "(triangle.ply 1)(scene.xml 1)"};
    for (size_t i = 0; i < COUNT(notes); i++)
        assert_contains(read_bytes("notes", NULL), notes[i]);
}

static void lines_are_right_in_a_long_file(void **state) {
    (void)state;
    FILE *file = create("scene.xml");
    fputs("<scene>\n", file);
    for (int i = 0; i < 35000; i++)
        fputs("<object\n  shape='box'/>\n", file);
    fputs("<light\n  range='-1'/></scene>\n", file);
    fclose(file);
    assert_refused("scene.xml", SCONCE_ERROR_FORMAT, "scene.xml:70002: range");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(cameras_and_the_environment_take_their_attributes),
        FILE_TEST(materials_take_their_attributes),
        FILE_TEST(a_sprite_that_names_no_wrap_gets_the_automatic_one),
        FILE_TEST(lights_take_their_attributes),
        FILE_TEST(groups_orbits_and_keys_move_things),
        FILE_TEST(numbers_have_many_spellings),
        FILE_TEST(every_float_survives_being_printed),
        FILE_TEST(unknown_names_get_one_warning_and_a_suggestion),
        FILE_TEST(a_scene_that_would_be_black_says_so),
        FILE_TEST(a_file_named_many_times_is_shared),
        FILE_TEST(loading_into_a_scene_adds_a_group_or_nothing),
        FILE_TEST(memory_loads_as_its_file_does),
        FILE_TEST(the_host_hears_of_progress_and_of_each_file),
        FILE_TEST(lines_are_right_in_a_long_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
