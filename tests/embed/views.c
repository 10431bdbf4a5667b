/* Host matrices, and several views in a frame. Each pixel is compared with a ray cast at a shiny
 * floor under many short-range lights, and under a shadow-only roof. */
#include "host/rig.h"

#include <cglm/struct.h>

enum { SHORT_LIGHTS = 200, LIGHTS = SHORT_LIGHTS + 2 };
static const float floor_half_side = 8, roof_half_side = 1, roof_height = 1, near_plane = 0.25F,
                   far_plane = 40;

typedef struct world {
    sconce_scene *scene;
    sconce_light_desc lights[LIGHTS];
} world;

typedef struct viewpoint {
    vec3s eye;         /* it looks at the origin */
    float half_height; /* of an orthographic picture; 0 for a perspective of 60 degrees */
    bool is_infinite, is_mirrored, has_y_up, flip_y, as_camera;
    VkRect2D area;
} viewpoint;

static vec3s vector(sconce_vec3 v) {
    return (vec3s){{v.x, v.y, v.z}};
}

static void add_planes(sconce_scene *scene) {
    sconce_material_desc shiny = sconce_material_defaults();
    shiny.diffuse = shiny.specular = sconce_xyz(0.5F, 0.5F, 0.5F);
    shiny.shininess = 8;
    sconce_object_desc plane =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_PLANE, 0));
    plane.material = sconce_scene_add_material(scene, &shiny);
    plane.transform.scale = sconce_xyz(2 * floor_half_side, 1, 2 * floor_half_side);
    assert_true(sconce_scene_add_object(scene, &plane).id);
    plane.transform.scale = sconce_xyz(2 * roof_half_side, 1, 2 * roof_half_side);
    plane.transform.position.y = roof_height;
    plane.transform.rotation.x = 180; /* from above it is culled, if the winding is right */
    assert_true(sconce_scene_add_object(scene, &plane).id);
}

static const world *make_world(void) {
    static world made;
    made.scene = flat_scene(SCONCE_COLOR_SRGB);
    add_planes(made.scene);
    uint32_t seed = 3;
    for (int i = 0; i < LIGHTS; i++) {
        sconce_light_desc *light = &made.lights[i];
        *light = sconce_light_defaults(i == 0 ? SCONCE_LIGHT_DIRECTIONAL : SCONCE_LIGHT_POINT);
        light->mobility = i % 3 == 2 ? SCONCE_DYNAMIC : SCONCE_STATIC;
        light->shadows = i < 2;
        light->shadow_resolution = 512;
        light->direction = sconce_xyz(1, -1, 0.5F);
        light->position = sconce_xyz(0.5F, 3, 1);
        light->intensity = i == 1 ? 6 : 0.4F;
        if (!light->shadows) {
            light->position.x = floor_half_side * (2 * random_fraction(&seed) - 1);
            light->position.y = 0.6F;
            light->position.z = floor_half_side * (2 * random_fraction(&seed) - 1);
            light->range = 1 + random_fraction(&seed);
            light->color = sconce_xyz(1, (float)(i % 2), (float)(i % 5) / 4);
        }
        assert_true(sconce_scene_add_light(made.scene, light).id);
    }
    return &made;
}

/* How far outside a square about the Y axis; negative inside. */
static float outside(vec3s point, float half_side) {
    return fmaxf(fabsf(point.x), fabsf(point.z)) - half_side;
}

/* False near a shadow's edge, where filtering decides. */
static bool shade(const world *all, vec3s point, vec3s to_eye, rgba *color, int *shadowed) {
    vec3s sum = glms_vec3_zero();
    for (const sconce_light_desc *light = all->lights; light < all->lights + LIGHTS; light++) {
        const bool is_sun = light->type == SCONCE_LIGHT_DIRECTIONAL;
        const vec3s offset = glms_vec3_sub(vector(light->position), point);
        const vec3s to_light =
            glms_vec3_normalize(is_sun ? glms_vec3_negate(vector(light->direction)) : offset);
        const float distance = glms_vec3_norm(offset);
        const float window = light->range > 0 ? fmaxf(1 - powf(distance / light->range, 4), 0) : 1;
        const float gap =
            outside(glms_vec3_add(point, glms_vec3_scale(to_light, roof_height / to_light.y)),
                    roof_half_side);
        if (light->shadows && fabsf(gap) < 0.2F)
            return false;
        if (light->shadows && gap < 0) {
            ++*shadowed;
            continue;
        }
        const float fade = is_sun ? 1 : window * window / (distance * distance);
        const float response =
            to_light.y + powf(glms_vec3_normalize(glms_vec3_add(to_light, to_eye)).y, 8);
        sum =
            glms_vec3_muladds(vector(light->color), 0.5F * light->intensity * fade * response, sum);
    }
    *color = (rgba){{sum.x, sum.y, sum.z, 1}};
    return true;
}

static mat4s view_matrix(const viewpoint *from) {
    return glms_lookat(from->eye, glms_vec3_zero(), (vec3s){{0, 1, 0}});
}

/* From view space to the picture's, which has Y down and is 2 wide and high. */
static vec2s picture_scale(const viewpoint *from) {
    const float y = from->half_height > 0 ? 1 / from->half_height : sqrtf(3);
    const float x = y * (float)from->area.extent.height / (float)from->area.extent.width;
    return (vec2s){{from->is_mirrored ? -x : x, from->has_y_up && !from->flip_y ? y : -y}};
}

static mat4s projection_matrix(const viewpoint *from, bool reversed_z) {
    const vec2s scale = picture_scale(from);
    mat4s lens = {.m00 = scale.x, .m11 = from->flip_y ? -scale.y : scale.y};
    if (from->half_height > 0) {
        lens.m22 = 1 / (near_plane - far_plane);
        lens.m33 = 1;
    } else {
        lens.m22 = from->is_infinite ? -1 : far_plane / (near_plane - far_plane);
        lens.m23 = -1;
    }
    lens.m32 = near_plane * lens.m22;
    for (int column = 2; reversed_z && column < 4; column++)
        lens.col[column].z = lens.col[column].w - lens.col[column].z;
    return lens;
}

/* The colour at a pixel position in the view's area. Returns false near an edge. */
static bool trace(const world *all, const viewpoint *from, float column, float row, rgba *color,
                  int *shadowed) {
    const mat4s to_world = glms_mat4_inv(view_matrix(from));
    const vec2s scale = picture_scale(from);
    const float x = (2 * column / (float)from->area.extent.width - 1) / scale.x;
    const float y = (2 * row / (float)from->area.extent.height - 1) / scale.y;
    const float parallel = from->half_height > 0 ? 1 : 0;
    const vec3s start = glms_mat4_mulv3(to_world, (vec3s){{x * parallel, y * parallel, 0}}, 1);
    const vec3s ray = glms_vec3_normalize(
        glms_mat4_mulv3(to_world, (vec3s){{x - x * parallel, y - y * parallel, -1}}, 0));
    const vec3s point = glms_vec3_muladds(ray, -start.y / ray.y, start);
    const float gap = ray.y < 0 ? outside(point, floor_half_side) : 1;
    *color = CARD_BACKGROUND;
    if (fabsf(gap) < 0.1F)
        return false;
    return gap > 0 || shade(all, point, glms_vec3_negate(ray), color, shadowed);
}

/* How much the colour can change through the device's sub-pixel snapping of vertices. */
static float snapping_error(const world *all, const viewpoint *from, float column, float row,
                            rgba color, float snap) {
    rgba beside, below;
    int shadowed = 0;
    float error = 0;
    if (trace(all, from, column + snap, row, &beside, &shadowed))
        error += largest_difference(color, beside);
    if (trace(all, from, column, row + snap, &below, &shadowed))
        error += largest_difference(color, below);
    return error;
}

static void assert_view(const world *all, const viewpoint *from, const picture *image,
                        uint32_t subpixel_bits) {
    const int width = (int)from->area.extent.width, height = (int)from->area.extent.height;
    int checked = 0, shadowed = 0;
    for (int pixel = 0; pixel < width * height; pixel++) {
        const int column = pixel % width, row = pixel / width;
        const float x = (float)column + 0.5F, y = (float)row + 0.5F;
        rgba color;
        if (!trace(all, from, x, y, &color, &shadowed))
            continue;
        float tolerance = 0.01F + 0.01F * color.c[0];
        if (subpixel_bits < 8) /* as on SwiftShader */
            tolerance += snapping_error(all, from, x, y, color, ldexpf(1, -(int)subpixel_bits));
        assert_pixel(image, from->area.offset.x + column, from->area.offset.y + row, color,
                     tolerance);
        checked++;
    }
    assert_true(checked > width * height * 2 / 3);
    assert_true(shadowed > 10);
}

static void draw_and_check(rig *test, const world *all, const viewpoint *from, uint32_t count) {
    sconce_view views[SCONCE_MAX_VIEWS] = {0};
    sconce_camera_desc cameras[SCONCE_MAX_VIEWS];
    sconce_mat4 matrices[SCONCE_MAX_VIEWS][2];
    for (uint32_t i = 0; i < count; i++) {
        const mat4s given[] = {view_matrix(&from[i]),
                               projection_matrix(&from[i], test->pass.desc.reversed_z)};
        memcpy(matrices[i], given, sizeof given);
        cameras[i] = sconce_camera_defaults();
        cameras[i].position = sconce_xyz(from[i].eye.x, from[i].eye.y, from[i].eye.z);
        cameras[i].fov = 60;
        views[i] = sconce_view_defaults(all->scene, 0, 0);
        views[i].index = i;
        views[i].area = from[i].area;
        views[i].camera = &cameras[i];
        views[i].view_matrix = from[i].as_camera ? NULL : &matrices[i][0];
        views[i].projection_matrix = from[i].as_camera ? NULL : &matrices[i][1];
        views[i].flip_y = from[i].flip_y;
    }
    rig_record(test, views, count);
    const picture *image = rig_read(test);
    VkPhysicalDeviceProperties device;
    vkGetPhysicalDeviceProperties(test->pass.device->physical, &device);
    for (uint32_t i = 0; i < count; i++)
        assert_view(all, &from[i], image, device.limits.subPixelPrecisionBits);
    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    assert_ok(sconce_renderer_get_stats(test->renderer, &stats));
    assert_true(stats.clustered_lights > SHORT_LIGHTS / 2);
}

static void the_hosts_matrices_are_obeyed(void **state) {
    const world *all = make_world();
    host_pass_desc desc = host_pass_defaults();
    for (int reversed = 0; reversed < 2; reversed++) {
        desc.reversed_z = reversed;
        rig test;
        rig_create(&test, *state, desc, quick_options());
        for (int variant = 0; variant < 18; variant++) {
            const int lens = variant / 6, y_axis = variant / 2 % 3;
            const viewpoint from = {{{3, 7, 6}},
                                    lens == 2 ? 5 : 0,
                                    .is_infinite = lens == 1,
                                    .is_mirrored = variant % 2,
                                    .has_y_up = y_axis > 0,
                                    .flip_y = y_axis == 2,
                                    .area.extent = {SIDE, SIDE}};
            draw_and_check(&test, all, &from, 1);
        }
        rig_destroy(&test);
    }
    sconce_scene_destroy(all->scene);
}

static void each_view_of_a_frame_has_its_own_lights_and_shadows(void **state) {
    const world *all = make_world();
    viewpoint from[] = {
        {{{3, 4, 6}}, .as_camera = true, .area = {{0, 0}, {40, 32}}},
        {{{-4, 4, -6}}, .is_mirrored = true, .area = {{40, 0}, {24, 32}}},
        {{{-5, 9, 1}}, .half_height = 4, .area = {{0, 32}, {32, 32}}},
        {{{1, 7, -4}}, .is_infinite = true, .area = {{32, 32}, {32, 32}}},
    };
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    /* Adding a view moves the other views' shadow maps. Otherwise the maps stay cached. */
    const uint32_t counts[] = {1, 2, 4, 4, 3, 4};
    for (size_t frame = 0; frame < COUNT(counts); frame++) {
        from[1].eye.x += 0.5F;
        draw_and_check(&test, all, from, counts[frame]);
    }
    rig_destroy(&test);

    rig_create(&test, *state, host_pass_defaults(), quick_options());
    draw_and_check(&test, all, from, COUNT(from));
    rig_destroy(&test);
    sconce_scene_destroy(all->scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(the_hosts_matrices_are_obeyed),
        ON_FULL_DEVICE(each_view_of_a_frame_has_its_own_lights_and_shadows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
