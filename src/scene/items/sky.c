#include "base/api/descriptor.h"
#include "base/containers/hash.h"
#include "scene/check.h"
#include "scene/scene.h"

static size_t count_floats(const sconce_sky_desc *desc) {
    return desc->pixels ? (size_t)desc->width * desc->height * 3 : 0;
}

static sconce_result check_sky(const sconce_sky_desc *desc) {
    const char *what = "sky";
    SC_CHECK_COLOR(zenith);
    SC_CHECK_COLOR(horizon);
    SC_CHECK_COLOR(ground);
    if (!desc->pixels)
        return SCONCE_OK;
    SC_CHECK_COUNT(width, 1, SCONCE_MAX_SKY_WIDTH);
    SC_CHECK_COUNT(height, 1, SCONCE_MAX_SKY_HEIGHT);
    return sc_check_numbers(what, "pixels", desc->pixels, count_floats(desc), 0, SC_LARGEST);
}

static uint64_t hash_of(const sconce_sky_desc *desc) {
    const sconce_vec3 gradient[] = {desc->zenith, desc->horizon, desc->ground};
    const uint64_t hash =
        desc->pixels ? sc_hash(desc->width, desc->pixels, count_floats(desc) * sizeof(float))
                     : sc_hash(0, gradient, sizeof gradient);
    return hash | 1U;
}

static sconce_result make_sky(const sconce_sky_desc *desc, sc_sky *sky) {
    sky->desc = sconce_sky_defaults();
    SC_TRY(sc_read_descriptor(&sky->desc, desc, "sky"));
    SC_TRY(check_sky(&sky->desc));
    SC_TRY(sc_find_irradiance(&sky->desc, &sky->irradiance));
    sky->hash = hash_of(&sky->desc);
    sconce_result result = SCONCE_OK;
    sc_own(&sky->desc.pixels, count_floats(&sky->desc) * sizeof(float), &result);
    return result;
}

sconce_result sconce_scene_set_sky(sconce_scene *scene, const sconce_sky_desc *desc) {
    SC_REQUIRE_POINTER(scene);
    sc_sky sky = {0};
    if (desc)
        SC_TRY(make_sky(desc, &sky));
    free((void *)scene->sky.desc.pixels);
    scene->sky = sky;
    sc_begin_change(scene);
    scene->setting_revision = scene->revision;
    return SCONCE_OK;
}

bool sconce_scene_has_sky(const sconce_scene *scene) {
    return scene && scene->sky.hash != 0;
}

sconce_result sconce_scene_get_sky(const sconce_scene *scene, sconce_sky_desc *desc) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(sconce_scene_has_sky(scene), "the scene has no sky");
    return sc_write_descriptor(desc, &scene->sky.desc, "sky");
}
