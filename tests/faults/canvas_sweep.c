#include "canvas_sweep.h"

typedef struct fixture {
    bool in_window;
    sconce_device *device;
    sconce_scene *scene, *overlay;
    picture expected;
    sconce_canvas *canvas;
} fixture;

/* Losing commands is a fatal error, which the canvas must report from then on. */
static void assert_broken(const fixture *state, sconce_result cause) {
    assert_int_equal(sconce_canvas_draw(state->canvas, state->scene, NULL), cause);
    assert_non_null(strstr(sconce_last_error(), "destroy the canvas"));
}

static bool use_canvas(sweep *self) {
    static picture drawn;
    fixture *state = self->user;
    sconce_canvas_desc desc = canvas_desc();
    desc.window = desc.scalable = state->in_window;
    desc.width = SIDE / 2;
    STEP(self, sconce_canvas_create(state->device, &desc, &state->canvas));
    sconce_canvas *canvas = state->canvas;
    /* First another size and colour space, so that the pass and the images are made again. */
    STEP(self, sconce_canvas_draw(canvas, state->overlay, NULL));
    STEP(self, sconce_canvas_resize(canvas, SIDE, SIDE));
    STEP(self, sconce_canvas_set_overlay(canvas, state->overlay));
    if (state->in_window)
        screen_clear();
    /* In a window, where the scene is plain, a second view covers the first. */
    const sconce_canvas_view views[] = {sconce_canvas_view_defaults(state->scene, SIDE, SIDE),
                                        sconce_canvas_view_defaults(state->scene, SIDE, SIDE)};
    STEP(self, sconce_canvas_request_read(canvas));
    STEP(self, sconce_canvas_draw_views(canvas, views, state->in_window ? 2 : 1));
    STEP(self, sconce_canvas_wait(canvas));
    if (state->in_window)
        assert_screen_shows(&state->expected);
    const uint8_t *pixels;
    STEP(self, sconce_canvas_read(canvas, &pixels));
    store_pixels(pixels, &drawn);
    assert_int_equal(count_differences(&drawn, &state->expected, 0), 0);
    return true;
}

static void scenario(sweep *self) {
    fixture *state = self->user;
    state->canvas = NULL;
    if (!use_canvas(self) && loses_commands(shim_fault.failed_function))
        assert_broken(state, sconce_last_result());
    self->finished_before_fault = !shim_fault.failed_function;
    sconce_canvas_destroy(state->canvas);
}

void sweep_canvas(bool in_window, fault_kind kind, bool retries, int min_faults) {
    static fixture state;
    shim_reset((shim_quirks){.can_fail = true});
    /* The renderer is the same in a window, so a plain scene will do there. */
    state = (fixture){
        .in_window = in_window,
        .device = open_device(),
        .scene = in_window ? card_scene(SCONCE_COLOR_SRGB) : make_courtyard(),
        .overlay = flat_scene(SCONCE_COLOR_RAW),
    };
    draw_off_screen(state.device, state.scene, 1, &state.expected);
    const sweep plan = {.kind = kind, .retries = retries, .user = &state, .scenario = scenario};
    assert_true(run_sweep(plan) >= min_faults);
    sconce_scene_destroy(state.scene);
    sconce_scene_destroy(state.overlay);
    close_own_device(state.device);
}
