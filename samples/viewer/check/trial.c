#include "trial.h"

#include "graphics.h"
#include "system.h"

#include <sconce/image.h>

static sconce_result open_canvas(const test_bench *bench, uint32_t samples,
                                 sconce_canvas **canvas) {
    const sconce_renderer_options options = renderer_options(bench->args);
    sconce_canvas_desc desc = sconce_canvas_defaults(CHECK_WIDTH, CHECK_HEIGHT);
    desc.samples = samples;
    desc.options = &options;
    return sconce_canvas_create(bench->device, &desc, canvas);
}

sconce_result open_test_bench(test_bench *bench, const arguments *args) {
    *bench = (test_bench){.args = args};
    const sconce_device_desc desc = device_desc(args);
    SC_TRY(sconce_device_create(&desc, &bench->device));
    SC_TRY(open_canvas(bench, 1, &bench->plain));
    return open_canvas(bench, 4, &bench->multisampled);
}

void close_test_bench(test_bench *bench) {
    sconce_canvas_destroy(bench->multisampled);
    sconce_canvas_destroy(bench->plain);
    sconce_device_destroy(bench->device);
}

static sconce_result dim_lights(sconce_scene *scene) {
    for (EACH(light, light, scene)) {
        sconce_light_desc desc = sconce_light_defaults(SCONCE_LIGHT_POINT);
        SC_TRY(sconce_scene_get_light(scene, light, &desc));
        desc.intensity *= 0.8F;
        SC_TRY(sconce_scene_set_light(scene, light, &desc));
    }
    return SCONCE_OK;
}

/* A correct image proves nothing about a light path that was not used to draw it. */
static sconce_result check_light_stores(const sconce_renderer *renderer, const check_scene *trial) {
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    SC_TRY(sconce_renderer_get_stats(renderer, &stats));
    const uint32_t uniform_lights = stats.buffered_lights - stats.clustered_lights;
    const unsigned used = (stats.baked_lights ? LIGHTS_BAKED : 0) |
                          (uniform_lights ? LIGHTS_UNIFORM : 0) |
                          (stats.clustered_lights ? LIGHTS_CLUSTERED : 0) |
                          (stats.shadowed_lights ? LIGHTS_SHADOWED : 0);
    if (used == trial->light_stores)
        return SCONCE_OK;
    return SC_FAIL(
        SCONCE_ERROR_UNSUPPORTED,
        "it took another path, with %u baked, %u uniform, %u clustered and %u shadowed lights",
        stats.baked_lights, uniform_lights, stats.clustered_lights, stats.shadowed_lights);
}

static sconce_result draw(const test_bench *bench, const check_scene *trial,
                          const scene_builder *built, const uint8_t **pixels) {
    sconce_canvas *canvas = trial->is_multisampled ? bench->multisampled : bench->plain;
    sconce_renderer *renderer = sconce_canvas_renderer(canvas);
    sconce_renderer_options options = renderer_options(bench->args);
    options.light_path = trial->light_path;
    options.baking = trial->is_edited ? SCONCE_BAKE_ON_REQUEST : SCONCE_BAKE_AT_ONCE;
    SC_TRY(sconce_renderer_set_options(renderer, &options));
    if (trial->is_edited) {
        SC_TRY(sconce_canvas_draw(canvas, built->scene, &built->camera));
        SC_TRY(dim_lights(built->scene));
    }
    SC_TRY(sconce_canvas_draw(canvas, built->scene, &built->camera));
    SC_TRY(sconce_canvas_read(canvas, pixels));
    return check_light_stores(renderer, trial);
}

static sconce_result save_picture(const char *folder, const char *name, const char *ending,
                                  const uint8_t *pixels) {
    char path[PATH_SIZE];
    if (snprintf(path, sizeof path, "%s/%s%s", folder, name, ending) >= PATH_SIZE)
        return SC_FAIL(SCONCE_ERROR_FILE, "the folder's name is too long");
    return sconce_image_save_png(path, pixels, CHECK_WIDTH, CHECK_HEIGHT);
}

static sconce_result save_pictures(const char *folder, const char *name, const uint8_t *drawn,
                                   const reference *expected) {
    static uint8_t pixels[CHECK_WIDTH * CHECK_HEIGHT][4];
    for (size_t i = 0; i < SC_COUNT(pixels); i++) {
        const vec color = expected->pixels[i].color;
        pixels[i][0] = (uint8_t)lround(color.x);
        pixels[i][1] = (uint8_t)lround(color.y);
        pixels[i][2] = (uint8_t)lround(color.z);
        pixels[i][3] = UINT8_MAX;
    }
    SC_TRY(save_picture(folder, name, ".png", drawn));
    return save_picture(folder, name, "-expected.png", pixels[0]);
}

static sconce_result draw_and_compare(const test_bench *bench, const check_scene *trial,
                                      const scene_builder *built, comparison *found) {
    const uint8_t *drawn;
    SC_TRY(draw(bench, trial, built, &drawn));
    reference expected = {
        .width = CHECK_WIDTH,
        .height = CHECK_HEIGHT,
        .is_multisampled = trial->is_multisampled,
        .margin = trial->has_exact_edges ? 0 : 1 + trial->blur,
    };
    SC_TRY(trace_reference(&expected, built->scene, &built->camera));
    *found = compare_with_reference(&expected, drawn, TOLERATED_LEVELS);
    const char *folder = bench->args->output;
    const sconce_result result =
        folder ? save_pictures(folder, trial->name, drawn, &expected) : SCONCE_OK;
    free_reference(&expected);
    return result;
}

sconce_result run_trial(const test_bench *bench, const check_scene *trial, comparison *found) {
    scene_builder builder = {.scene = sconce_scene_create(), .camera = sconce_camera_defaults()};
    if (!builder.scene)
        return sconce_last_result();
    trial->build(&builder);
    sconce_result result = builder.result;
    if (result == SCONCE_OK)
        result = draw_and_compare(bench, trial, &builder, found);
    sconce_scene_destroy(builder.scene);
    return result;
}

bool is_passed(const comparison *found) {
    return found->judged > 0 && 1000 * found->wrong <= TOLERATED_PER_THOUSAND * found->judged;
}
