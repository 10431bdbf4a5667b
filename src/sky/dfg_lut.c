#include "sky/dfg_lut.h"

#include "sky/rgb9e5.h"

/* The lobes are symmetric about the plane of N and V, so only half the azimuths are sampled. */
enum { SAMPLES = 256 };

/* Must match the shaders' lower limit for the sheen's alpha. */
#define MIN_SHEEN_ALPHA 0.01F

/* The normal is +Z. Each sample is the cosine and sine of an azimuth, and a number in 0..1. */
static void make_samples(vec3s samples[SAMPLES]) {
    for (int i = 0; i < SAMPLES; i++) {
        const float azimuth = GLM_PIf * fmodf(((float)i + 0.5F) * 0.618034F, 1);
        samples[i] = sc_xyz(cosf(azimuth), sinf(azimuth), ((float)i + 0.5F) / SAMPLES);
    }
}

static float smith_root(float cosine, float alpha) {
    return sqrtf(cosine * cosine * (1 - alpha * alpha) + alpha * alpha);
}

/* The integral of one Fresnel term of the lobe. */
typedef struct integral {
    float albedo;
    vec3s direction;
} integral;

static void add_sample(integral *sum, vec3s L, float weight) {
    sum->albedo += weight / SAMPLES;
    sum->direction = sc_step(sum->direction, L, weight);
}

/* The t for which mix(N, R, t) is the lobe's dominant direction. */
static float dominant_direction_of(const integral *sum, vec3s V) {
    const float away = -sum->direction.x;
    return sc_clamp(away / sc_max(sum->direction.z * V.x + away * (1 - V.z), 1e-30F), 0, 2);
}

/* Samples the visible normals (VNDF) as a spherical cap, after Dupuy and Benyoub. */
static void integrate_ggx(vec3s V, float alpha, const vec3s samples[SAMPLES], integral *f0_term,
                          integral *f90_term) {
    const vec3s stretched = glms_vec3_normalize(sc_xyz(V.x * alpha, 0, V.z));
    const float view_root = smith_root(V.z, alpha);
    for (const vec3s *sample = samples; sample < samples + SAMPLES; sample++) {
        const float z = sample->z * (1 + stretched.z) - stretched.z, radius = sqrtf(1 - z * z);
        const vec3s H = glms_vec3_normalize(sc_xyz((radius * sample->x + stretched.x) * alpha,
                                                   radius * sample->y * alpha, z + stretched.z));
        const float VoH = glms_vec3_dot(V, H), NoL = 2 * VoH * H.z - V.z;
        if (NoL <= 0)
            continue;
        const float G2_over_G1 =
            NoL * (V.z + view_root) / (NoL * view_root + V.z * smith_root(NoL, alpha));
        const float fresnel = glm_pow2(glm_pow2(1 - VoH)) * (1 - VoH);
        const vec3s L = sc_step(glms_vec3_negate(V), H, 2 * VoH);
        add_sample(f0_term, L, G2_over_G1 * (1 - fresnel));
        add_sample(f90_term, L, G2_over_G1 * fresnel);
    }
}

/* The Charlie distribution of Estevez and Kulla, with the visibility of Neubelt and Pettineo.
 * `sines` holds sin(theta) of half vectors importance-sampled from the distribution. */
static float sheen_albedo(vec3s V, const vec3s samples[SAMPLES], const float sines[SAMPLES]) {
    float sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const float NoH = sqrtf(1 - sines[i] * sines[i]);
        const float VoH = V.x * sines[i] * samples[i].x + V.z * NoH;
        const float NoL = 2 * VoH * NoH - V.z;
        if (NoL > 0)
            sum += NoL * VoH / (NoH * (NoL + V.z - NoL * V.z));
    }
    return sc_min(sum / SAMPLES, 1);
}

void sc_write_dfg_lut(sc_dfg_lut *lut) {
    const float last = SC_DFG_LUT_SIZE - 1;
    vec3s samples[SAMPLES];
    make_samples(samples);
    for (int row = 0; row < SC_DFG_LUT_SIZE; row++) {
        const float alpha = glm_pow2((float)row / last);
        const float sheen_alpha = sc_max(alpha, MIN_SHEEN_ALPHA);
        float sines[SAMPLES];
        for (int i = 0; i < SAMPLES; i++)
            sines[i] = powf(samples[i].z, sheen_alpha / (2 * sheen_alpha + 1));
        for (int column = 0; column < SC_DFG_LUT_SIZE; column++) {
            const float NoV = sc_clamp(glm_pow2((float)column / last), 1e-4F, 0.995F);
            const vec3s V = sc_xyz(sqrtf(1 - NoV * NoV), 0, NoV);
            integral f0_term = {0}, f90_term = {0};
            integrate_ggx(V, alpha, samples, &f0_term, &f90_term);
            lut->albedos[row][column] =
                sc_pack_rgb9e5(sc_xyz(f0_term.albedo + f90_term.albedo, f90_term.albedo,
                                      sheen_albedo(V, samples, sines)));
            lut->dominant_directions[row][column] = sc_pack_rgb9e5(
                sc_xyz(dominant_direction_of(&f0_term, V), dominant_direction_of(&f90_term, V), 0));
        }
    }
}
