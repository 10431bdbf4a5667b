#include "shader/highlight_curve.h"

/* Blinn's cosine comes squared, which spares a square root. */
static double power_of(const sconce_material_desc *material) {
    return material->model == SCONCE_MODEL_PHONG ? material->shininess : material->shininess / 2.0;
}

bool sc_can_fit_highlight(const sconce_material_desc *material) {
    return power_of(material) >= 4 && power_of(material) <= 50000;
}

vec3s sc_fit_highlight(const sconce_material_desc *material) {
    if (!sc_can_fit_highlight(material))
        return glms_vec3_zero();
    /* The curve is exact where the highlight has faded by these powers of e. */
    static const double fades[] = {2.5, 5, 9};
    double u[3], chords[3];
    for (int i = 0; i < 3; i++) {
        u[i] = tanh(fades[i] / (2 * power_of(material)));
        chords[i] = expm1(-fades[i] / 8) / u[i];
    }
    /* The parabola through the chords' slopes, by Newton's divided differences. */
    const double first = (chords[1] - chords[0]) / (u[1] - u[0]);
    const double second = ((chords[2] - chords[1]) / (u[2] - u[1]) - first) / (u[2] - u[0]);
    return sc_xyz((float)(chords[0] - first * u[0] + second * u[0] * u[1]),
                  (float)(first - second * (u[0] + u[1])), (float)second);
}
