#include "sky/dfg_lut.h"

#include "sky/rgb9e5.h"

/* The lobes are mirror images about the plane of the view, so half a turn is sampled. */
enum { SAMPLES = 256 };

/* As in shaders/pbr.glsl. */
#define LEAST_SHEEN_ALPHA 0.01F

/* The normal is +Z. Each sample is the cosine and sine of a turn about it, and a number in 0..1. */
static void make_samples(vec3s samples[SAMPLES]) {
    for (int i = 0; i < SAMPLES; i++) {
        const float turn = GLM_PIf * fmodf(((float)i + 0.5F) * 0.618034F, 1);
        samples[i] = sc_xyz(cosf(turn), sinf(turn), ((float)i + 0.5F) / SAMPLES);
    }
}

static float smith_root(float cosine, float alpha) {
    return sqrtf(cosine * cosine * (1 - alpha * alpha) + alpha * alpha);
}

/* Of one part of a lobe. */
typedef struct integral {
    float albedo;
    vec3s direction;
} integral;

static void add_sample(integral *sum, vec3s to_light, float weight) {
    sum->albedo += weight / SAMPLES;
    sum->direction = sc_step(sum->direction, to_light, weight);
}

/* The t for which mix(normal, mirror's direction, t) points the way of the sum. */
static float lean_of(const integral *sum, vec3s eye) {
    const float away = -sum->direction.x;
    return sc_clamp(away / sc_max(sum->direction.z * eye.x + away * (1 - eye.z), 1e-30F), 0, 2);
}

/* Samples the normals that the eye sees, as a cap of the unit sphere (Dupuy and Benyoub). */
static void integrate_ggx(vec3s eye, float alpha, const vec3s samples[SAMPLES], integral *head_on,
                          integral *grazing) {
    const vec3s stretched = glms_vec3_normalize(sc_xyz(eye.x * alpha, 0, eye.z));
    const float eye_root = smith_root(eye.z, alpha);
    for (const vec3s *sample = samples; sample < samples + SAMPLES; sample++) {
        const float z = sample->z * (1 + stretched.z) - stretched.z, radius = sqrtf(1 - z * z);
        const vec3s halfway =
            glms_vec3_normalize(sc_xyz((radius * sample->x + stretched.x) * alpha,
                                       radius * sample->y * alpha, z + stretched.z));
        const float along = glms_vec3_dot(eye, halfway), facing = 2 * along * halfway.z - eye.z;
        if (facing <= 0)
            continue;
        const float unshadowed =
            facing * (eye.z + eye_root) / (facing * eye_root + eye.z * smith_root(facing, alpha));
        const float slant = glm_pow2(glm_pow2(1 - along)) * (1 - along);
        const vec3s to_light = sc_step(glms_vec3_negate(eye), halfway, 2 * along);
        add_sample(head_on, to_light, unshadowed * (1 - slant));
        add_sample(grazing, to_light, unshadowed * slant);
    }
}

/* Estevez and Kulla's distribution with Neubelt and Pettineo's visibility. `sines` are those
 * of normals that are drawn from the distribution. */
static float sheen_albedo(vec3s eye, const vec3s samples[SAMPLES], const float sines[SAMPLES]) {
    float sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const float height = sqrtf(1 - sines[i] * sines[i]);
        const float along = eye.x * sines[i] * samples[i].x + eye.z * height;
        const float facing = 2 * along * height - eye.z;
        if (facing > 0)
            sum += facing * along / (height * (facing + eye.z - facing * eye.z));
    }
    return sc_min(sum / SAMPLES, 1);
}

void sc_write_dfg_lut(sc_dfg_lut *table) {
    const float last = SC_DFG_LUT_SIZE - 1;
    vec3s samples[SAMPLES];
    make_samples(samples);
    for (int row = 0; row < SC_DFG_LUT_SIZE; row++) {
        const float alpha = glm_pow2((float)row / last);
        const float sheen_alpha = sc_max(alpha, LEAST_SHEEN_ALPHA);
        float sines[SAMPLES];
        for (int i = 0; i < SAMPLES; i++)
            sines[i] = powf(samples[i].z, sheen_alpha / (2 * sheen_alpha + 1));
        for (int column = 0; column < SC_DFG_LUT_SIZE; column++) {
            const float cosine = sc_clamp(glm_pow2((float)column / last), 1e-4F, 0.995F);
            const vec3s eye = sc_xyz(sqrtf(1 - cosine * cosine), 0, cosine);
            integral head_on = {0}, grazing = {0};
            integrate_ggx(eye, alpha, samples, &head_on, &grazing);
            table->albedos[row][column] =
                sc_pack_rgb9e5(sc_xyz(head_on.albedo + grazing.albedo, grazing.albedo,
                                      sheen_albedo(eye, samples, sines)));
            table->leans[row][column] =
                sc_pack_rgb9e5(sc_xyz(lean_of(&head_on, eye), lean_of(&grazing, eye), 0));
        }
    }
}
