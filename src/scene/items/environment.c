#include "base/api/descriptor.h"
#include "scene/check.h"
#include "scene/scene.h"

static sconce_result check_environment(const sconce_environment *desc) {
    const char *what = "environment";
    SC_CHECK_COLOR(background);
    SC_CHECK_COLOR(ambient);
    SC_CHECK_ENUM(color_space, SCONCE_COLOR_RAW);
    SC_CHECK_ENUM(tonemap, SCONCE_TONEMAP_ACES_FITTED);
    SC_CHECK_NUMBER(exposure, 0, SC_LARGEST);
    SC_CHECK_NUMBER(sky_intensity, 0, SC_LARGEST);
    SC_CHECK_NUMBER(sky_rotation, -SC_LARGEST, SC_LARGEST);
    SC_CHECK_NUMBER(sky_blur, 0, 1);
    SC_CHECK_ENUM(fog, SCONCE_FOG_EXPONENTIAL);
    SC_CHECK_NUMBER(fog_start, 0, SC_LARGEST);
    SC_CHECK_NUMBER(fog_end, desc->fog == SCONCE_FOG_LINEAR ? desc->fog_start : 0, SC_LARGEST);
    SC_CHECK_NUMBER(fog_density, 0, SC_LARGEST);
    return SCONCE_OK;
}

sconce_result sconce_scene_set_environment(sconce_scene *scene,
                                           const sconce_environment *environment) {
    SC_REQUIRE_POINTER(scene);
    sconce_environment desc = sconce_environment_defaults();
    SC_TRY(sc_read_descriptor(&desc, environment, "environment"));
    SC_TRY(check_environment(&desc));
    sc_begin_change(scene);
    scene->setting_revision = scene->revision;
    scene->environment = desc;
    return SCONCE_OK;
}

sconce_result sconce_scene_get_environment(const sconce_scene *scene,
                                           sconce_environment *environment) {
    SC_REQUIRE_POINTER(scene);
    return sc_write_descriptor(environment, &scene->environment, "environment");
}
