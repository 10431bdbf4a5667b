/* The calls that an editor makes survive each fault: off-screen drawing, a host shader, partial
 * edits to a texture or a mesh, and picking. */
#include "courtyard.h"

#include <math.h>

typedef struct fixture {
    host_pass pass;
    sconce_scene *scene;
    sconce_offscreen *offscreen;
    sconce_shaders *own_shader;
    bool (*steps)(sweep *self);
} fixture;

static const char *const own_glsl =
    "#version 450\n"
    "#include \"common.glsl\"\n"
    "layout(location = 0) out vec4 color;\n"
    "void main() { color = sconce_shade(sconce_surface_at(vec3(0), vec3(1), vec3(1))).rgbb; }\n";

static const char *read_include(void *user, const char *path) {
    (void)user;
    return strcmp(path, "common.glsl") == 0 ? "#include <sconce/lighting.glsl>\n" : NULL;
}

static sconce_result draw_frame(fixture *state, const sconce_view *view) {
    VkCommandBuffer cmd = host_begin_frame(&state->pass);
    sconce_offscreen_picture drawn;
    const sconce_result result = sconce_offscreen_draw(state->offscreen, cmd, view, &drawn);
    host_begin_pass(&state->pass, cmd, (VkClearColorValue){0});
    host_end_frame(&state->pass, cmd);
    static picture unused; /* reading it submits the frame */
    host_read(&state->pass, state->pass.recorded - 1, 0, &unused);
    return result;
}

/* A textured triangle about the origin. */
static sconce_scene *make_poster(sconce_texture *texture, sconce_mesh *mesh) {
    sconce_scene *scene = sconce_scene_create();
    sconce_texture_desc pixels = sconce_texture_defaults();
    pixels.pixels = (const uint8_t[4 * 4 * 4]){0};
    pixels.width = pixels.height = 4;
    sconce_material_desc material = sconce_material_defaults();
    material.diffuse_map = *texture = sconce_scene_add_texture(scene, &pixels);
    sconce_mesh_desc triangle = sconce_mesh_defaults();
    triangle.positions = (const float[]){-1, -1, 0, 1, -1, 0, 0, 1, 0};
    triangle.vertex_count = 3;
    *mesh = sconce_scene_add_mesh(scene, &triangle);
    sconce_object_desc object = sconce_object_defaults(*mesh);
    object.material = sconce_scene_add_material(scene, &material);
    assert_true(sconce_scene_add_object(scene, &object).id);
    const sconce_light_desc sun = sconce_light_defaults(SCONCE_LIGHT_DIRECTIONAL);
    assert_true(sconce_scene_add_light(scene, &sun).id);
    return scene;
}

static bool create_offscreen(sweep *self) {
    fixture *state = self->user;
    sconce_host host = host_describe(state->pass.device);
    host.get_instance_proc_addr = shim_entry;
    const sconce_renderer_options options = quick_options();
    sconce_offscreen_desc desc = sconce_offscreen_defaults();
    desc.options = &options;
    STEP(self, sconce_offscreen_create(&host, &desc, &state->offscreen));
    return true;
}

static bool compile_own_shader(sweep *self) {
    fixture *state = self->user;
    if (!create_offscreen(self))
        return false;
    sconce_renderer *renderer = sconce_offscreen_renderer(state->offscreen);
    sconce_own_shader_desc own = sconce_own_shader_defaults(own_glsl, SCONCE_STAGE_FRAGMENT);
    own.file = "shaders/own.frag";
    own.includer.read = read_include;
    STEP(self, sconce_renderer_compile_own(renderer, &own, &state->own_shader));
    return true;
}

/* Faults begin after the first frame, which embedded_faults.c sweeps. */
static bool edit_and_pick(sweep *self) {
    fixture *state = self->user;
    shim_fault.kind = NO_FAULT;
    sconce_texture texture;
    sconce_mesh mesh;
    state->scene = make_poster(&texture, &mesh);
    assert_true(create_offscreen(self));
    sconce_renderer *renderer = sconce_offscreen_renderer(state->offscreen);
    sconce_camera_desc camera = sconce_camera_defaults();
    camera.position = sconce_xyz(0, 0, 3);
    sconce_view view = sconce_view_defaults(state->scene, SIDE, SIDE);
    view.camera = &camera;
    assert_ok(draw_frame(state, &view));

    shim_fault.kind = self->kind;
    const VkSpecializationInfo *constants;
    STEP(self, sconce_renderer_specialization(renderer, &constants));
    assert_true(constants->mapEntryCount > 0);

    STEP(self, sconce_scene_update_pixels(state->scene, texture, 1, 1, 1, 1,
                                          (const uint8_t[]){255, 255, 255, 255}));
    STEP(self, sconce_scene_update_vertices(state->scene, mesh, SCONCE_STREAM_POSITIONS, 2, 1,
                                            (const float[]){0, 1, 1}));
    view = sconce_view_defaults(state->scene, SIDE / 2, SIDE / 2);
    view.camera = &camera;
    sconce_offscreen_picture promised;
    STEP(self, sconce_offscreen_get_picture(state->offscreen, SIDE / 2, SIDE / 2, &promised));
    STEP(self, draw_frame(state, &view));
    view.area.extent.width += 2; /* a size that the draw itself has to make images for */
    STEP(self, draw_frame(state, &view));
    view.area.extent.width -= 2;
    sconce_hit hit = sconce_hit_defaults();
    const sconce_ray ray = sconce_ray_defaults(camera.position, sconce_xyz(0, 0, -1));
    STEP(self, sconce_scene_cast_ray(state->scene, &ray, &hit));
    assert_true(hit.object.id);
    /* An edit drops the mesh's BVH, so that the next pick allocates too. */
    STEP(self, sconce_scene_update_vertices(state->scene, mesh, SCONCE_STREAM_POSITIONS, 2, 1,
                                            (const float[]){0, 1, 1}));
    STEP(self, sconce_renderer_pick(renderer, &view, SIDE / 4.0F, SIDE / 4.0F, &hit));
    assert_true(hit.object.id && fabsf(hit.point.z - 0.5F) < 1e-3F);
    return true;
}

static void scenario(sweep *self) {
    fixture *state = self->user;
    *state = (fixture){.pass = state->pass, .steps = state->steps};
    state->steps(self);
    self->finished_before_fault = !shim_fault.failed_function;
    sconce_shaders_destroy(state->own_shader);
    sconce_offscreen_destroy(state->offscreen);
    sconce_scene_destroy(state->scene);
}

static void sweep_editor(const host_device *device, bool (*steps)(sweep *)) {
    static fixture state;
    shim_reset((shim_quirks){.can_fail = true});
    host_create_pass(&state.pass, device, host_pass_defaults());
    state.steps = steps;
    sweep plan = {.retries = true, .user = &state, .scenario = scenario};
    plan.kind = FAULT_ALLOCATION;
    assert_true(run_sweep(plan) >= 10);
    plan.kind = FAULT_VULKAN;
    assert_true(run_sweep(plan) >= 10);
    host_destroy_pass(&state.pass);
}

static void setting_up_carries_on_after_each_fault(void **state) {
    sweep_editor(*state, compile_own_shader);
}

static void editing_carries_on_after_each_fault(void **state) {
    sweep_editor(*state, edit_and_pick);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(setting_up_carries_on_after_each_fault),
        ON_PLAIN_DEVICE(editing_carries_on_after_each_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
