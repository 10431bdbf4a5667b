#include "sky/irradiance.h"

#include "base/containers/array.h"
#include "sky/panorama.h"

enum { ROWS = 64, PATCHES = 2 * ROWS * ROWS };

/* A sun is the radiance above twice the sky's mean, within 14 degrees of the brightest patch. */
#define COS_SUN_RADIUS 0.97F
#define SUN_THRESHOLD 2.0F

static void add_to_harmonics(sc_irradiance *irradiance, vec3s from, vec3s flux) {
    const float x = from.x, y = from.y, z = from.z;
    /* Each basis polynomial times its squared normalization and its band's clamped-cosine factor,
     * times pi. */
    const float weights[SC_SKY_HARMONICS] = {
        0.25F,
        0.5F * x,
        0.5F * y,
        0.5F * z,
        15.0F / 16 * x * y,
        15.0F / 16 * y * z,
        15.0F / 16 * z * x,
        5.0F / 64 * (3 * y * y - 1),
        15.0F / 64 * (x * x - z * z),
        -3.0F / 2048 * ((35 * y * y - 30) * y * y + 3),
    };
    for (int i = 0; i < SC_SKY_HARMONICS; i++)
        irradiance->harmonics[i] =
            glms_vec4_muladds(glms_vec4(flux, 0), weights[i] / GLM_PIf, irradiance->harmonics[i]);
}

static float excess_flux(const sc_patch *patch, float threshold) {
    return sc_color_sum(patch->flux) - threshold * patch->solid_angle;
}

/* Clamps the brightest spot to the threshold, and returns the flux that was removed. */
static sc_patch extract_sun(sc_patch *patches, const vec3s *directions, float threshold) {
    size_t brightest = 0;
    for (size_t i = 0; i < PATCHES; i++)
        if (excess_flux(&patches[i], threshold) > excess_flux(&patches[brightest], threshold))
            brightest = i;

    sc_patch sun = {0};
    for (size_t i = 0; i < PATCHES; i++) {
        const float excess = excess_flux(&patches[i], threshold);
        if (excess <= 0 || glms_vec3_dot(directions[i], directions[brightest]) < COS_SUN_RADIUS)
            continue;
        const float fraction = excess / sc_color_sum(patches[i].flux);
        sun.flux = sc_step(sun.flux, patches[i].flux, fraction);
        sun.bright_center = sc_step(sun.bright_center, directions[i], excess);
        patches[i].flux = glms_vec3_scale(patches[i].flux, 1 - fraction);
    }
    return sun;
}

static void fit(sc_patch *patches, vec3s *directions, sc_irradiance *irradiance) {
    float mean = 0;
    for (size_t i = 0; i < PATCHES; i++) {
        directions[i] = sc_patch_direction(&patches[i]);
        mean += sc_color_sum(patches[i].flux) / (4 * GLM_PIf);
    }
    *irradiance = (sc_irradiance){0};
    for (int i = 0; i < SC_SKY_SUNS; i++) {
        const sc_patch sun = extract_sun(patches, directions, SUN_THRESHOLD * mean);
        irradiance->sun_directions[i] = glms_vec4(sc_patch_direction(&sun), 0);
        irradiance->sun_colors[i] = glms_vec4(glms_vec3_divs(sun.flux, GLM_PIf), 0);
    }
    for (size_t i = 0; i < PATCHES; i++)
        add_to_harmonics(irradiance, directions[i], patches[i].flux);
}

sconce_result sc_find_irradiance(const sconce_sky_desc *sky, sc_irradiance *irradiance) {
    sc_patch *patches;
    SC_TRY(sc_make_patches(sky, ROWS, &patches));
    vec3s *directions = malloc(PATCHES * sizeof *directions);
    const sconce_result result = directions ? SCONCE_OK : SC_OUT_OF_MEMORY();
    if (directions)
        fit(patches, directions, irradiance);
    free(directions);
    free(patches);
    return result;
}
