/* Skies from files, <environment> and <fog>, and the studio. */
#include "import/files.h"

#include <sconce/sky.h>

#define HEADER "#?RADIANCE\n# made by a test\nFORMAT=32-bit_rle_rgbe\n\n"

/* Two rows of eight pixels, the first in runs and the second plain. */
static const char two_rows[] =
    HEADER "-Y 2 +X 8\n"
           "\2\2\0\10"
           "\x88\x80"
           "\2\x10\x20\x86\x40"
           "\x88\0"
           "\x87\x81\1\x91"
           "\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80"
           "\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\xFF\xFF\xFF\0";

static sconce_sky_desc sky_of(const sconce_scene *scene) {
    sconce_sky_desc sky = sconce_sky_defaults();
    assert_int_equal(sconce_scene_get_sky(scene, &sky), SCONCE_OK);
    return sky;
}

static sconce_vec3 sky_pixel(size_t x, size_t y) {
    const sconce_sky_desc sky = sky_of(loaded.scene);
    const float *pixel = sky.pixels + 3 * (y * sky.width + x);
    return sconce_xyz(pixel[0], pixel[1], pixel[2]);
}

static void write_scene(const char *map) {
    write_text("a.xml", "<scene>\n<environment map='%s'/><object shape='box'/></scene>", map);
}

static void an_hdr_is_read_in_runs_or_plain_and_from_any_corner(void **state) {
    (void)state;
    write_bytes("sky.hdr", two_rows, sizeof two_rows - 1);
    write_scene("sky.hdr");
    load("a.xml");
    assert_string_equal(loaded.warnings, "");
    assert_xyz(sky_pixel(0, 0), 1, 0.125F, 0);
    assert_xyz(sky_pixel(1, 0), 1, 0.25F, 0);
    assert_xyz(sky_pixel(7, 0), 65536, 32768, 0);
    assert_xyz(sky_pixel(0, 1), 0.5F, 0.5F, 0.5F);
    assert_xyz(sky_pixel(7, 1), 0, 0, 0);

    char turned[sizeof two_rows];
    memcpy(turned, two_rows, sizeof turned);
    *strstr(turned, "-Y") = '+';
    *strstr(turned, "+X") = '-';
    write_bytes("sky.hdr", turned, sizeof turned - 1);
    assert_int_equal(sconce_load_sky(loaded.scene, "sky.hdr"), SCONCE_OK);
    assert_xyz(sky_pixel(7, 1), 1, 0.125F, 0);
}

static void a_wide_hdr_is_reduced_and_keeps_its_light(void **state) {
    (void)state;
    enum { WIDE = 9001 };
    FILE *file = create("sky.hdr");
    fprintf(file, HEADER "-Y 1 +X %d\n", WIDE);
    for (int x = 0; x < WIDE; x++)
        fwrite(x == 5000 ? "\x80\x80\x80\x8B" : "\x80\x80\x80\x81", 4, 1, file);
    fclose(file);
    write_scene("sky.hdr");
    load("a.xml");
    const uint32_t width = sky_of(loaded.scene).width;
    assert_int_equal(width, 3000);
    double sum = 0;
    for (size_t x = 0; x < width; x++)
        sum += sky_pixel(x, 0).y;
    assert_near(sum, 3000 + 1023 / 3.0);
}

static void an_ordinary_image_is_decoded_from_srgb_unless_the_scene_is_raw(void **state) {
    (void)state;
    write_pixel("sky.png", 255, 188, 0, 255);
    write_scene("sky.png");
    load("a.xml");
    assert_xyz(sky_pixel(0, 0), 1, 0.502886F, 0);
    write_text("a.xml", "<scene color-space='raw'><environment map='sky.png'/></scene>");
    load("a.xml");
    assert_xyz(sky_pixel(0, 0), 1, 188 / 255.0F, 0);
}

static void a_bad_or_huge_hdr_is_refused(void **state) {
    (void)state;
    static const struct {
        const char *content, *words;
        sconce_result result;
    } cases[] = {
        {.content = "", .words = "no Radiance .hdr", .result = SCONCE_ERROR_FORMAT},
        {.content = "#?RADIANCE\nFORMAT",
         .words = "header is cut short",
         .result = SCONCE_ERROR_FORMAT},
        {.content = "#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n",
         .words = "only the format",
         .result = SCONCE_ERROR_UNSUPPORTED},
        {.content = HEADER "+X 8 -Y 2\n",
         .words = "must end with a size",
         .result = SCONCE_ERROR_FORMAT},
        {.content = HEADER "-Y -2 +X 8\n",
         .words = "must end with a size",
         .result = SCONCE_ERROR_FORMAT},
        {.content = HEADER "-Y 0 +X 8\n", .words = "no pixels", .result = SCONCE_ERROR_FORMAT},
        {.content = HEADER "-Y 4294967297 +X 8\n",
         .words = "limit for a sky",
         .result = SCONCE_ERROR_LIMIT},
        {.content = HEADER "-Y 8192 +X 16384\nabcd",
         .words = "at row 1 of 8192",
         .result = SCONCE_ERROR_FORMAT},
        {.content = "v/1\1", .words = "OpenEXR", .result = SCONCE_ERROR_UNSUPPORTED},
    };
    write_scene("sky.hdr");
    assert_refused("a.xml", SCONCE_ERROR_FILE, "a.xml:2: ");
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_text("sky.hdr", "%s", cases[i].content);
        assert_refused("a.xml", cases[i].result, cases[i].words);
    }
    for (size_t size = 2; size < sizeof two_rows - 1; size++) {
        write_bytes("sky.hdr", two_rows, size);
        assert_refused("a.xml", SCONCE_ERROR_FORMAT, "cut short");
    }
}

/* Under the sanitizers, this finds a read or a write out of bounds. */
static void every_damaged_byte_gives_a_sky_or_an_error_that_names_the_file(void **state) {
    (void)state;
    static const uint8_t values[] = {0, 9, 0x7F, 0x89, 0xFF};
    sconce_scene *scene = sconce_scene_create();
    for (size_t i = strlen(HEADER) * COUNT(values); i < (sizeof two_rows - 30) * COUNT(values);
         i++) {
        uint8_t damaged[sizeof two_rows];
        memcpy(damaged, two_rows, sizeof damaged);
        damaged[i / COUNT(values)] = values[i % COUNT(values)];
        write_bytes("sky.hdr", damaged, sizeof damaged - 1);
        if (sconce_load_sky(scene, "sky.hdr") == SCONCE_OK)
            assert_int_equal(sky_of(scene).width, 8);
        else
            assert_contains(sconce_last_error(), "sky.hdr: ");
    }
    sconce_scene_destroy(scene);
}

static void environment_and_fog_have_their_attributes(void **state) {
    (void)state;
    write_text("a.xml",
               "<scene tonemap='aces-fitted'><fog density='0.5' start='2'/><object shape='box'/>"
               "<environment zenith='0 0 1' intensity='2' rotation='30' visible='false' "
               "blur='0.25'/></scene>");
    load("a.xml");
    const sconce_environment *found = &loaded.environment;
    assert_string_equal(loaded.warnings, "");
    assert_true(found->tonemap == SCONCE_TONEMAP_ACES_FITTED &&
                found->fog == SCONCE_FOG_EXPONENTIAL);
    assert_true(found->fog_density == 0.5F && found->fog_start == 2);
    assert_true(found->sky_intensity == 2 && found->sky_rotation == 30);
    assert_true(!found->sky_visible && found->sky_blur == 0.25F);
    assert_xyz(sky_of(loaded.scene).zenith, 0, 0, 1);

    write_text("b.xml", "<scene ambient='1'><fog end='9'/><object src='a.xml'/></scene>");
    load("b.xml");
    assert_true(found->fog == SCONCE_FOG_LINEAR && found->fog_end == 9);
    assert_false(sconce_scene_has_sky(loaded.scene));

    write_text("a.xml", "<scene><environment/>\n<environment/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:2: a second <environment>");
    write_text("a.xml", "<scene>\n<fog start='9' end='2'/></scene>");
    assert_refused("a.xml", SCONCE_ERROR_FORMAT, "a.xml:2: the fog's end");
}

static void a_model_gets_the_studio_only_with_authored_materials_and_no_other_sky(void **state) {
    (void)state;
    write_text("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    write_bytes("sky.hdr", two_rows, sizeof two_rows - 1);
    for (int round = 0; round < 3; round++) {
        sconce_load_options options = sconce_load_options_defaults();
        options.authored_models = round > 0;
        options.sky = round == 2 ? "sky.hdr" : NULL;
        sconce_scene *scene;
        sconce_scene_info info = sconce_scene_info_defaults();
        assert_int_equal(sconce_load("a.obj", &options, &scene), SCONCE_OK);
        assert_int_equal(sconce_scene_get_info(scene, &info), SCONCE_OK);
        assert_int_equal(info.static_lights, round == 0 ? 3 : 0);
        assert_int_equal(sconce_scene_has_sky(scene), round > 0);
        if (round > 0)
            assert_int_equal(sky_of(scene).width == 8, round == 2);
        sconce_scene_destroy(scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(an_hdr_is_read_in_runs_or_plain_and_from_any_corner),
        FILE_TEST(a_wide_hdr_is_reduced_and_keeps_its_light),
        FILE_TEST(an_ordinary_image_is_decoded_from_srgb_unless_the_scene_is_raw),
        FILE_TEST(a_bad_or_huge_hdr_is_refused),
        FILE_TEST(every_damaged_byte_gives_a_sky_or_an_error_that_names_the_file),
        FILE_TEST(environment_and_fog_have_their_attributes),
        FILE_TEST(a_model_gets_the_studio_only_with_authored_materials_and_no_other_sky),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
