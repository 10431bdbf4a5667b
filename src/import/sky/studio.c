#include "import/sky/studio.h"

#include "base/containers/array.h"
#include "base/maths/maths.h"

enum { WIDTH = 512, HEIGHT = WIDTH / 2 };

typedef struct soft_box {
    vec3s toward;
    float half_width, half_height; /* at a distance of 1 */
    vec3s color;
} soft_box;

/* For a camera that looks from +Z, a little from the right and above. */
static const soft_box soft_boxes[] = {
    {.toward = {{-0.5F, 0.7F, 0.65F}},
     .half_width = 0.4F,
     .half_height = 0.3F,
     .color = {{6.8F, 6.5F, 6.1F}}},
    {.toward = {{1, 0.15F, 0.3F}},
     .half_width = 0.2F,
     .half_height = 0.5F,
     .color = {{0.85F, 0.9F, 1}}},
    {.toward = {{0.45F, 0.65F, -0.8F}},
     .half_width = 0.45F,
     .half_height = 0.15F,
     .color = {{4, 4, 4}}},
    {.toward = {{-1, 0.15F, -0.5F}},
     .half_width = 0.12F,
     .half_height = 0.5F,
     .color = {{4, 4, 4.2F}}},
};

static float coverage(const soft_box *box, vec3s direction) {
    const float depth = glms_vec3_dot(direction, box->toward) / glms_vec3_norm(box->toward);
    if (depth < 0.5F)
        return 0;
    const vec3s right = glms_vec3_crossn(sc_xyz(0, 1, 0), box->toward);
    const vec3s up = glms_vec3_crossn(box->toward, right);
    const float edge = 0.04F;
    const float inside_x = box->half_width - fabsf(glms_vec3_dot(direction, right)) / depth;
    const float inside_y = box->half_height - fabsf(glms_vec3_dot(direction, up)) / depth;
    return glm_smoothstep(-edge, edge, inside_x) * glm_smoothstep(-edge, edge, inside_y);
}

/* A pale floor lights undersides, and darker walls give metals a horizon to reflect. */
static vec3s studio_color(vec3s direction) {
    const float floor = glm_lerp(0.3F, 0.14F, sc_max(-direction.y, 0));
    const float walls = glm_lerp(0.1F, 0.26F, sc_max(direction.y, 0));
    vec3s color =
        glms_vec3_broadcast(glm_lerp(floor, walls, glm_smoothstep(-0.12F, 0.02F, direction.y)));
    for (size_t i = 0; i < SC_COUNT(soft_boxes); i++)
        color = sc_step(color, soft_boxes[i].color, coverage(&soft_boxes[i], direction));
    return color;
}

sconce_result sc_set_studio(sconce_scene *scene, bool z_is_up) {
    vec3s *pixels = malloc((size_t)WIDTH * HEIGHT * sizeof *pixels);
    if (!pixels)
        return SC_OUT_OF_MEMORY();
    for (int row = 0; row < HEIGHT; row++) {
        const float from_top = GLM_PIf * ((float)row + 0.5F) / HEIGHT, radius = sinf(from_top);
        for (int column = 0; column < WIDTH; column++) {
            const float turn = 2 * GLM_PIf * (((float)column + 0.5F) / WIDTH - 0.5F);
            const vec3s way = sc_xyz(radius * cosf(turn), cosf(from_top), radius * sinf(turn));
            pixels[row * WIDTH + column] =
                studio_color(z_is_up ? sc_xyz(way.x, way.z, -way.y) : way);
        }
    }
    sconce_sky_desc desc = sconce_sky_defaults();
    desc.pixels = pixels->raw;
    desc.width = WIDTH;
    desc.height = HEIGHT;
    const sconce_result result = sconce_scene_set_sky(scene, &desc);
    free(pixels);
    return result;
}
