/* An embedded renderer survives each fault, on the host's thread and on its own. */
#include "courtyard.h"

#include <time.h>

typedef struct fixture {
    rig test;
    sconce_scene *scene;
    picture expected;
    bool (*steps)(sweep *self);
    sconce_renderer *sharer;
} fixture;

/* As a host has to, it submits what was recorded even after a failure. */
static sconce_result draw_frame(fixture *state) {
    sconce_renderer *renderer = state->test.renderer;
    const sconce_view view = sconce_view_defaults(state->scene, SIDE, SIDE);
    VkCommandBuffer cmd = host_begin_frame(&state->test.pass);
    sconce_renderer_begin_frame(renderer);
    const sconce_result result = sconce_renderer_prepare(renderer, cmd, &view);
    host_begin_pass(&state->test.pass, cmd, sconce_renderer_background(renderer, state->scene));
    if (result == SCONCE_OK)
        assert_ok(sconce_renderer_draw(renderer, cmd, &view));
    host_end_frame(&state->test.pass, cmd);
    rig_read(&state->test);
    return result;
}

/* Renderers that share take the same pipelines for it. */
static sconce_target target_of(const fixture *state) {
    sconce_target target = host_target(&state->test.pass);
    target.compatibility_class = 1;
    return target;
}

static bool start(sweep *self, sconce_baking baking) {
    fixture *state = self->user;
    sconce_host host = host_describe(state->test.pass.device);
    host.get_instance_proc_addr = shim_entry;
    host.allocator = self->kind == FAULT_VULKAN ? host_allocator() : NULL;
    const sconce_target target = target_of(state);
    sconce_renderer_options options = quick_options();
    STEP(self, sconce_renderer_create(&host, &target, &options, &state->test.renderer));
    options.baking = baking;
    options.shadows = baking == SCONCE_BAKE_AT_ONCE;
    STEP(self, sconce_renderer_set_options(state->test.renderer, &options));
    STEP(self, sconce_renderer_compile(state->test.renderer, state->scene));
    return true;
}

static bool draw_once(sweep *self) {
    if (!start(self, SCONCE_BAKE_AT_ONCE))
        return false;
    STEP(self, draw_frame(self->user));
    STEP(self, sconce_renderer_release_view(((fixture *)self->user)->test.renderer, 0));
    return true;
}

/* The sharer prepares the scene first, with a depth phase of its own. */
static sconce_result draw_shared_frame(fixture *state) {
    sconce_renderer *const renderers[] = {state->sharer, state->test.renderer};
    const sconce_view view = sconce_view_defaults(state->scene, SIDE, SIDE);
    VkCommandBuffer cmd = host_begin_frame(&state->test.pass);
    sconce_result result = SCONCE_OK;
    for (size_t i = 0; i < COUNT(renderers) && result == SCONCE_OK; i++) {
        sconce_renderer_begin_frame(renderers[i]);
        result = sconce_renderer_prepare(renderers[i], cmd, &view);
    }
    host_begin_pass(&state->test.pass, cmd, sconce_renderer_background(renderers[1], state->scene));
    if (result == SCONCE_OK) {
        assert_ok(sconce_renderer_draw_phases(renderers[0], cmd, &view, SCONCE_PHASE_DEPTH));
        assert_ok(sconce_renderer_draw_phases(renderers[1], cmd, &view,
                                              SCONCE_PHASE_ALL & ~SCONCE_PHASE_DEPTH));
    }
    host_end_frame(&state->test.pass, cmd);
    rig_read(&state->test);
    return result;
}

/* Faults begin with the second renderer. */
static bool share_a_scene(sweep *self) {
    fixture *state = self->user;
    shim_fault.kind = NO_FAULT;
    assert_true(start(self, SCONCE_BAKE_AT_ONCE));
    shim_fault.kind = self->kind;
    sconce_host host = host_describe(state->test.pass.device);
    host.share = state->test.renderer;
    const sconce_target target = target_of(state);
    const sconce_renderer_options options = quick_options();
    STEP(self, sconce_renderer_create(&host, &target, &options, &state->sharer));
    STEP(self, sconce_renderer_set_phase_target(state->sharer, SCONCE_PHASE_DEPTH, &target));
    STEP(self, draw_shared_frame(state));
    return true;
}

/* Faults begin with the edit, since all before it is as in the other scenario. */
static bool bake_an_edit(sweep *self) {
    fixture *state = self->user;
    shim_fault.kind = NO_FAULT;
    set_sunshine(state->scene, 1);
    assert_true(start(self, SCONCE_BAKE_IN_BACKGROUND));
    set_sunshine(state->scene, 0.5F);
    assert_ok(draw_frame(state));
    shim_fault.kind = self->kind;
    do {
        STEP(self, draw_frame(state));
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    } while (rig_stats(&state->test).is_baking);
    assert_true(rig_stats(&state->test).background_compiles > 0 &&
                rig_stats(&state->test).baked_lights > 0);
    return true;
}

static void scenario(sweep *self) {
    fixture *state = self->user;
    if (state->steps(self))
        assert_int_equal(count_differences(rig_read(&state->test), &state->expected, 0), 0);
    self->finished_before_fault = !shim_fault.failed_function;
    sconce_renderer_destroy(state->test.renderer);
    sconce_renderer_destroy(state->sharer);
    state->sharer = NULL;
}

static void sweep_renderer(const host_device *device, bool (*steps)(sweep *), sweep plan,
                           int min_faults) {
    static fixture state;
    shim_reset((shim_quirks){.can_fail = true});
    state.steps = steps;
    /* The other scenarios take several pipelines a run, and go the same way for a plain scene. */
    const bool is_plain = steps != draw_once;
    state.scene = is_plain ? card_scene(SCONCE_COLOR_SRGB) : make_courtyard();
    set_sunshine(state.scene, 0.5F);
    host_create_pass(&state.test.pass, device, host_pass_defaults());
    assert_true(draw_once(&(sweep){.kind = plan.kind, .user = &state}));
    state.expected = *rig_read(&state.test);
    const sconce_renderer_stats stats = rig_stats(&state.test);
    assert_true(is_plain || (stats.baked_lights && stats.shadow_objects && stats.clustered_lights));
    sconce_renderer_destroy(state.test.renderer);
    plan.user = &state;
    plan.scenario = scenario;
    assert_true(run_sweep(plan) >= min_faults);
    assert_true(plan.kind != FAULT_VULKAN || shim_seen.without_allocator == 0);
    host_destroy_pass(&state.test.pass);
    sconce_scene_destroy(state.scene);
}

static void it_is_destroyed_after_each_fault(void **state) {
    sweep_renderer(*state, draw_once, (sweep){.kind = FAULT_ALLOCATION}, 100);
    sweep_renderer(*state, draw_once, (sweep){.kind = FAULT_VULKAN}, 50);
}

static void it_carries_on_after_each_fault(void **state) {
    sweep_renderer(*state, draw_once, (sweep){.kind = FAULT_ALLOCATION, .retries = true}, 100);
    sweep_renderer(*state, draw_once, (sweep){.kind = FAULT_VULKAN, .retries = true}, 50);
}

static void a_fault_in_baking_fails_one_frame(void **state) {
    sweep_renderer(*state, bake_an_edit, (sweep){.kind = FAULT_ALLOCATION, .retries = true}, 10);
    sweep_renderer(*state, bake_an_edit,
                   (sweep){.kind = FAULT_ALLOCATION, .in_background = true, .retries = true}, 4);
    sweep_renderer(*state, bake_an_edit,
                   (sweep){.kind = FAULT_VULKAN, .in_background = true, .retries = true}, 3);
}

static void renderers_that_share_survive_each_fault(void **state) {
    for (int retries = 0; retries < 2; retries++) {
        sweep_renderer(*state, share_a_scene, (sweep){.kind = FAULT_ALLOCATION, .retries = retries},
                       30);
        sweep_renderer(*state, share_a_scene, (sweep){.kind = FAULT_VULKAN, .retries = retries},
                       10);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_FULL_DEVICE(a_fault_in_baking_fails_one_frame),
        ON_PLAIN_DEVICE(it_is_destroyed_after_each_fault),
        ON_PLAIN_DEVICE(it_carries_on_after_each_fault),
        ON_PLAIN_DEVICE(renderers_that_share_survive_each_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
