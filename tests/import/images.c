#include "import/files.h"

#include <glob.h>
#include <signal.h>
#ifndef _WIN32
#include <sys/resource.h>
#endif

enum { WIDTH = 61, HEIGHT = 47 };

static const uint8_t *noise(bool opaque) {
    static uint8_t pixels[4 * WIDTH * HEIGHT];
    uint32_t seed = 3;
    for (size_t i = 0; i < sizeof pixels; i++) {
        seed = seed * 1664525U + 1013904223U;
        pixels[i] = opaque && i % 4 == 3 ? UINT8_MAX : (uint8_t)(seed >> 24);
    }
    return pixels;
}

static void a_saved_png_loads_the_same_and_has_alpha_only_if_needed(void **state) {
    (void)state;
    enum { COLOR_TYPE_BYTE = 25, RGB = 2, RGBA = 6 };
    for (int opaque = 0; opaque < 2; opaque++) {
        assert_int_equal(sconce_image_save_png("a.png", noise(opaque), WIDTH, HEIGHT), SCONCE_OK);
        assert_int_equal(read_bytes("a.png", NULL)[COLOR_TYPE_BYTE], opaque ? RGB : RGBA);
        sconce_image image;
        assert_int_equal(sconce_image_load("a.png", &image), SCONCE_OK);
        assert_true(image.width == WIDTH && image.height == HEIGHT);
        assert_memory_equal(image.pixels, noise(opaque), 4UL * WIDTH * HEIGHT);
        sconce_image_free(&image);
    }
}

/* Each is red above blue. */
static const char *const flags[] = {"flag.jpg",         "flag-cmyk.jpg", "flag-deep.png",
                                    "flag-palette.png", "flag.bmp",      "flag.tga",
                                    "flag.gif"};

static const char *read_flag(size_t index, size_t *size) {
    char path[1024];
    snprintf(path, sizeof path, "%s/%s", SOURCE_FOLDER "/tests/import/images", flags[index]);
    return read_bytes(path, size);
}

static void every_format_comes_out_top_first(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(flags); i++) {
        size_t size = 0;
        const char *bytes = read_flag(i, &size);
        sconce_image image;
        assert_int_equal(sconce_image_decode(bytes, size, &image), SCONCE_OK);
        assert_true(image.width == 8 && image.height == 16);
        const uint8_t *top = image.pixels, *bottom = image.pixels + 4UL * 8 * 15;
        if (top[0] < 245 || top[2] > 10 || top[3] != 255 || bottom[0] > 10 || bottom[2] < 245)
            fail_msg("%s is not red above blue", flags[i]);
        sconce_image_free(&image);
    }
}

static void a_png_or_jpeg_that_is_cut_short_is_refused(void **state) {
    (void)state;
    for (size_t i = 0; i < 4; i++) {
        size_t size = 0;
        const char *bytes = read_flag(i, &size);
        for (size_t kept = 0; kept + 24 < size; kept++) {
            sconce_image image;
            assert_int_equal(sconce_image_decode(bytes, kept, &image), SCONCE_ERROR_FORMAT);
            assert_null(image.pixels);
        }
    }
}

#ifndef _WIN32 /* which cannot limit the size of files */
static void a_full_disk_leaves_the_old_picture_whole(void **state) {
    (void)state;
    write_pixel("a.png", 1, 2, 3, 255);
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, before.rlim_max}), 0);
    const sconce_result result = sconce_image_save_png("a.png", noise(true), WIDTH, HEIGHT);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_int_equal(result, SCONCE_ERROR_FILE);
    assert_contains(sconce_last_error(), "a.png: cannot write");

    sconce_image image;
    assert_int_equal(sconce_image_load("a.png", &image), SCONCE_OK);
    assert_memory_equal(image.pixels, ((uint8_t[]){1, 2, 3, 255}), 4);
    sconce_image_free(&image);
    glob_t left;
    assert_int_equal(glob("*", 0, NULL, &left), 0);
    assert_int_equal(left.gl_pathc, 1);
    globfree(&left);
}
#endif

static void wrong_sizes_are_refused(void **state) {
    (void)state;
    assert_int_equal(sconce_image_save_png("a.png", noise(true), 0, 1), SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_image_save_png("a.png", noise(true), 1, 99999), SCONCE_ERROR_LIMIT);
}

static void a_tga_whose_alpha_is_all_zero_is_opaque(void **state) {
    (void)state;
    uint8_t tga[26] = {[2] = 2, [12] = 2, [14] = 1, [16] = 32};
    for (uint8_t alpha = 0; alpha < 2; alpha++) {
        sconce_image image;
        tga[25] = alpha;
        assert_int_equal(sconce_image_decode(tga, sizeof tga, &image), SCONCE_OK);
        assert_int_equal(image.pixels[3], alpha ? 0 : 255);
        sconce_image_free(&image);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(a_tga_whose_alpha_is_all_zero_is_opaque),
        FILE_TEST(a_saved_png_loads_the_same_and_has_alpha_only_if_needed),
        FILE_TEST(every_format_comes_out_top_first),
        FILE_TEST(a_png_or_jpeg_that_is_cut_short_is_refused),
#ifndef _WIN32
        FILE_TEST(a_full_disk_leaves_the_old_picture_whole),
#endif
        FILE_TEST(wrong_sizes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
