/* The attachments for normals and for motion vectors. */
#include "host/rig.h"

#include <math.h>

enum { PICTURE, NORMALS, MOTION };

/* With `is_gbuffer` the target has no picture, so the depth phase fills the other two. */
static void open_rig(rig *test, const host_device *device, uint32_t frames, VkFormat normals,
                     bool is_gbuffer) {
    host_pass_desc desc = host_pass_defaults();
    desc.colors[NORMALS] = normals;
    desc.colors[MOTION] = VK_FORMAT_R32G32B32A32_SFLOAT;
    desc.frames_in_flight = frames;
    desc.kind = device->dynamic_rendering ? DYNAMIC_RENDERING : FIRST_SUBPASS;
    rig_create(test, device, desc, quick_options());
    sconce_target target = host_target(&test->pass);
    target.color_index = is_gbuffer ? SCONCE_NO_ATTACHMENT : PICTURE;
    target.normal_index = NORMALS;
    target.motion_index = MOTION;
    assert_ok(sconce_renderer_set_target(test->renderer, &target));
}

static const picture *read_attachment(rig *test, uint32_t attachment) {
    static picture stored;
    host_read(&test->pass, test->pass.recorded - 1, attachment, &stored);
    return &stored;
}

/* flat_scene is 2 units wide, and Y is up. */
static void assert_moved(rig *test, int x, int y, float right, float up) {
    assert_pixel(read_attachment(test, MOTION), x, y, (rgba){{right / 2, -up / 2, 0, 1}}, 1e-5F);
}

static sconce_object_desc quad_at(sconce_scene *scene, float x, float y) {
    sconce_object_desc quad =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0));
    quad.transform.position = sconce_xyz(x, y, 0);
    quad.transform.scale = sconce_xyz(0.6F, 0.6F, 1);
    return quad;
}

static void normals_are_those_of_opaque_surfaces_with_their_maps(void **state) {
    sconce_scene *scene = flat_scene(SCONCE_COLOR_SRGB);
    sconce_object_desc quad = quad_at(scene, -0.5F, 0);
    quad.transform.rotation.y = 30;
    assert_true(sconce_scene_add_object(scene, &quad).id);
    sconce_texture_desc texture = sconce_texture_defaults();
    texture.width = texture.height = 1;
    texture.pixels = (const uint8_t[]){255, 128, 255, 255}; /* 45 degrees toward +X */
    sconce_material_desc material = sconce_material_defaults();
    material.normal_map = sconce_scene_add_texture(scene, &texture);
    quad = quad_at(scene, 0.5F, 0);
    quad.material = sconce_scene_add_material(scene, &material);
    assert_true(sconce_scene_add_object(scene, &quad).id);
    material.opacity = 0.5F; /* a blended quad over all of it leaves the normals alone */
    quad = quad_at(scene, 0, 0);
    quad.transform.position.z = 1;
    quad.transform.scale = sconce_xyz(2, 2, 1);
    quad.material = sconce_scene_add_material(scene, &material);
    assert_true(sconce_scene_add_object(scene, &quad).id);

    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        const bool is_unorm = frames == 2, is_gbuffer = frames == 3;
        const float scale = is_unorm ? 0.5F : 1, offset = is_unorm ? 0.5F : 0;
        rig test;
        open_rig(&test, *state, frames,
                 is_unorm ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R16G16B16A16_SFLOAT, is_gbuffer);
        const picture *colors = rig_draw(&test, scene);
        assert_int_equal(largest_difference(colors->at[2][2], colors->at[32][16]) == 0, is_gbuffer);
        const picture *normals = read_attachment(&test, NORMALS);
        assert_pixel(normals, 16, 32,
                     (rgba){{offset + scale * 0.5F, offset, offset + scale * 0.866F, 1}}, 0.005F);
        assert_pixel(normals, 48, 32,
                     (rgba){{offset + scale * 0.707F, offset, offset + scale * 0.707F, 1}}, 0.005F);
        assert_pixel(normals, 2, 2, HOST_OTHER_COLOR, 0.001F);
        assert_pixel(read_attachment(&test, MOTION), 2, 2, HOST_OTHER_COLOR, 0.001F);
        rig_destroy(&test);
    }
    sconce_scene_destroy(scene);
}

/* Four quads, one in each quarter of the picture, that move in four ways. */
typedef struct movers {
    sconce_scene *scene;
    sconce_object rigid, morphed;
    sconce_group joint;
} movers;

static sconce_mesh edited_quad(sconce_scene *scene, const sconce_morph_target *target) {
    static const uint16_t joints[4 * 4] = {0};
    static const float weights[4 * 4] = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
    const sconce_mesh mesh = sconce_scene_add_shape(scene, SCONCE_SHAPE_QUAD, 0);
    sconce_mesh_desc desc = sconce_mesh_defaults();
    assert_ok(sconce_scene_get_mesh(scene, mesh, &desc));
    desc.morph_targets = target;
    desc.morph_target_count = target != NULL;
    desc.joints = target ? NULL : joints;
    desc.weights = target ? NULL : weights;
    desc.influences = target ? 0 : 4;
    assert_ok(sconce_scene_set_mesh(scene, mesh, &desc));
    return mesh;
}

static movers make_movers(void) {
    movers made = {.scene = flat_scene(SCONCE_COLOR_SRGB)};
    sconce_scene *scene = made.scene;
    sconce_object_desc quad = quad_at(scene, -0.5F, 0.5F);
    made.rigid = sconce_scene_add_object(scene, &quad);

    sconce_morph_target target = {0};
    target.positions = (const float[]){1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0};
    quad = quad_at(scene, 0.5F, 0.5F);
    quad.mesh = edited_quad(scene, &target);
    made.morphed = sconce_scene_add_object(scene, &quad);

    sconce_group_desc joint = sconce_group_defaults();
    joint.transform.position = sconce_xyz(-0.5F, -0.5F, 0);
    joint.transform.scale = sconce_xyz(0.6F, 0.6F, 1);
    made.joint = sconce_scene_add_group(scene, &joint);
    sconce_skin_desc skin = sconce_skin_defaults();
    skin.joints = &made.joint;
    skin.joint_count = 1;
    quad = sconce_object_defaults(edited_quad(scene, NULL));
    quad.skin = sconce_scene_add_skin(scene, &skin);
    assert_true(quad.skin.id && sconce_scene_add_object(scene, &quad).id);

    sconce_material_desc material = sconce_material_defaults();
    material.hooks = "void sconce_vertex(inout Vertex v) { v.position.y += time; }";
    quad = quad_at(scene, 0.5F, -0.5F);
    quad.material = sconce_scene_add_material(scene, &material);
    assert_true(made.rigid.id && made.morphed.id && sconce_scene_add_object(scene, &quad).id);
    return made;
}

static void move_to(const movers *things, float amount) {
    sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
    assert_ok(sconce_scene_get_object(things->scene, things->rigid, &object));
    object.transform.position.x = amount - 0.5F;
    assert_ok(sconce_scene_set_object(things->scene, things->rigid, &object));
    assert_ok(sconce_scene_get_object(things->scene, things->morphed, &object));
    object.morph_weights = &amount;
    object.morph_weight_count = 1;
    assert_ok(sconce_scene_set_object(things->scene, things->morphed, &object));
    sconce_group_desc joint = sconce_group_defaults();
    assert_ok(sconce_scene_get_group(things->scene, things->joint, &joint));
    joint.transform.position.y = -amount - 0.5F;
    assert_ok(sconce_scene_set_group(things->scene, things->joint, &joint));
    assert_ok(sconce_scene_set_time(things->scene, amount));
}

static void motion_follows_the_camera_and_all_that_moves_but_not_the_jitter(void **state) {
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        const movers things = make_movers();
        sconce_camera_desc camera = sconce_camera_defaults();
        assert_ok(sconce_scene_get_camera(
            things.scene, sconce_scene_next_camera(things.scene, (sconce_camera){0}), &camera));
        sconce_view view = sconce_view_defaults(things.scene, SIDE, SIDE);
        view.camera = &camera;
        rig test;
        open_rig(&test, *state, frames, VK_FORMAT_R8G8B8A8_UNORM, frames == 2);
        uint32_t seed = frames;
        float amount = 0, pan = 0;
        for (int frame = 0; frame < 8; frame++) {
            /* Nothing has moved in the first frame, and each kind of movement pauses in some. */
            const float new_amount = frame % 4 == 3 ? amount : 0.1F * random_fraction(&seed);
            const float new_pan = frame % 2 ? pan : 0.1F * random_fraction(&seed);
            const float step = frame ? new_amount - amount : 0, shift = frame ? pan - new_pan : 0;
            move_to(&things, amount = new_amount);
            camera.position.x = camera.target.x = pan = new_pan;
            view.jitter.x = random_fraction(&seed) - 0.5F;
            view.jitter.y = random_fraction(&seed) - 0.5F;
            rig_record(&test, &view, 1);
            if (frame % frames != 0) /* which leaves several frames in flight */
                continue;
            assert_moved(&test, 16, 16, shift + step, 0);
            assert_moved(&test, 48, 16, shift + 0.6F * step, 0);
            assert_moved(&test, 16, 48, shift, -step);
            assert_moved(&test, 48, 48, shift, step);
        }
        rig_destroy(&test);
        sconce_scene_destroy(things.scene);
    }
}

static void the_sky_moves_with_the_cameras_rotation_alone(void **state) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_sky_desc sky = sconce_sky_defaults();
    assert_ok(sconce_scene_set_sky(scene, &sky));
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(0, 0, 0);
    camera.target = sconce_xyz(0, 0, -1);
    camera.fov = 90;
    sconce_view view =
        sconce_view_defaults(scene, SIDE - 1, SIDE - 1); /* so a pixel is at its centre */
    view.camera = &camera;
    rig test;
    open_rig(&test, *state, 2, VK_FORMAT_R8G8B8A8_UNORM, false);
    rig_record(&test, &view, 1);
    camera.position = sconce_xyz(7, 0, 0);
    camera.target = sconce_xyz(7.25F, 0, -1);
    rig_record(&test, &view, 1);
    assert_moved(&test, 31, 31, -0.25F, 0);
    assert_pixel(read_attachment(&test, NORMALS), 31, 31, HOST_OTHER_COLOR, 0.001F);
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static void jitter_shifts_the_picture_by_pixels(void **state) {
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    view.jitter = (sconce_vec2){0.75F, -0.75F};
    rig test;
    rig_create(&test, *state, host_pass_defaults(), quick_options());
    rig_record(&test, &view, 1);
    const picture *image = rig_read(&test);
    assert_pixel(image, 17, 15, CARD_COLOR, 0.004F);
    assert_pixel(image, 16, 15, CARD_BACKGROUND, 0.004F);
    assert_pixel(image, 17, 47, CARD_BACKGROUND, 0.004F);
    view.jitter.x = NAN;
    sconce_renderer_begin_frame(test.renderer);
    assert_int_equal(sconce_renderer_prepare(test.renderer, test.pass.frames[0].cmd, &view),
                     SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "view.jitter"));
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(normals_are_those_of_opaque_surfaces_with_their_maps),
        ON_FULL_DEVICE(normals_are_those_of_opaque_surfaces_with_their_maps),
        ON_PLAIN_DEVICE(motion_follows_the_camera_and_all_that_moves_but_not_the_jitter),
        ON_PLAIN_DEVICE(the_sky_moves_with_the_cameras_rotation_alone),
        ON_PLAIN_DEVICE(jitter_shifts_the_picture_by_pixels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
