/* optional_formats TESTS_FOLDER: reads one file through each optional library. An archive's unused
 * objects are not linked, so only a program that calls the readers proves their link flags. */
#include <sconce/sconce.h>
#include <stdio.h>
#include <stdlib.h>

static bool reads_model(const char *folder, const char *name) {
    char path[1024];
    snprintf(path, sizeof path, "%s/import/models/%s", folder, name);
    sconce_scene *scene = NULL;
    sconce_scene_info info = sconce_scene_info_defaults();
    const bool read = sconce_load(path, NULL, &scene) == SCONCE_OK &&
                      sconce_scene_get_info(scene, &info) == SCONCE_OK && info.objects > 0;
    sconce_scene_destroy(scene);
    return read;
}

static bool reads_image(const char *folder, const char *name) {
    char path[1024];
    snprintf(path, sizeof path, "%s/import/images/%s", folder, name);
    sconce_image image = {.pixels = NULL};
    const bool read = sconce_image_load(path, &image) == SCONCE_OK && image.width > 0;
    sconce_image_free(&image);
    return read;
}

int main(int argc, char **argv) {
    static const struct {
        const char *library, *file;
        bool (*reads)(const char *folder, const char *name);
    } cases[] = {
        {.library = "Assimp", .file = "arm.fbx", .reads = reads_model},
        {.library = "Draco", .file = "draco.gltf", .reads = reads_model},
        {.library = "meshoptimizer", .file = "meshopt.gltf", .reads = reads_model},
        {.library = "libwebp", .file = "green.webp", .reads = reads_image},
    };
    if (argc != 2)
        return EXIT_FAILURE;
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        if (!cases[i].reads(argv[1], cases[i].file)) {
            fprintf(stderr, "no working %s: %s\n", cases[i].library, sconce_last_error());
            status = EXIT_FAILURE;
        }
    }
    return status;
}
