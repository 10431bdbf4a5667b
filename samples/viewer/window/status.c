#include "status.h"

#include "console.h"
#include "controls.h"
#include "panel.h"

#include <math.h>

static void describe_frame(const viewer *self, sc_text *out) {
    append_printable(out, self->graphics.info.name);
    sc_text_print(out, "\n%.1f" COLOR_DIM " ms a frame at %.0fx%.0f", self->frame_ms,
                  ceilf(self->frame_scale * (float)self->size.width),
                  ceilf(self->frame_scale * (float)self->size.height));
    sc_text_print(out,
                  "\n" COLOR_PLAIN "%u" COLOR_DIM " lights baked, " COLOR_PLAIN "%u" COLOR_DIM
                  " buffered",
                  self->stats.baked_lights, self->stats.buffered_lights);
    if (self->document.info.clips > 0) {
        sc_text_print(out, "\nclip " COLOR_PLAIN);
        clips_name(self->document.scene, self->clip, out);
        sc_text_print(out, COLOR_DIM);
        if (self->settings.paused) /* otherwise the card would be repainted every frame */
            clips_describe_moment(self->document.scene, self->clip, self->time, out);
    }
    if (self->settings.overlay == OVERLAY_FULL) {
        sc_text_print(out, "\n");
        controls_describe(self, out);
    } else {
        sc_text_print(out, "\n" COLOR_ACCENT "H" COLOR_DIM " shows the keys");
    }
}

static void start_line(sc_text *out, const char *color) {
    sc_text_print(out, "%s%s", out->chars.count ? "\n" : "", color);
}

/* Errors are shown even with the overlay off. */
static void describe_messages(const viewer *self, sc_text *out) {
    const document *shown = &self->document;
    if (self->error.chars.count) {
        start_line(out, COLOR_ERROR);
        sc_text_print(out, "%s", self->error.chars.items);
    } else if (shown->warning_count && self->settings.overlay != OVERLAY_OFF) {
        start_line(out, COLOR_ACCENT);
        sc_text_print(out, "%s", sc_text_string(&shown->warning));
        if (shown->warning_count > 1)
            sc_text_print(out, COLOR_DIM " (and %u more on the terminal)",
                          shown->warning_count - 1);
    }
    if (console_validation_errors()) {
        start_line(out, COLOR_ERROR);
        sc_text_print(out, "validation errors: %u, on the terminal", console_validation_errors());
    }
    if (self->notice.chars.count && self->settings.overlay != OVERLAY_OFF) {
        start_line(out, COLOR_PLAIN);
        sc_text_print(out, "%s", self->notice.chars.items);
    }
}

sconce_result status_update(viewer *self) {
    sc_text texts[CORNER_COUNT] = {0};
    if (self->settings.overlay != OVERLAY_OFF)
        describe_frame(self, &texts[TOP_LEFT]);
    describe_messages(self, &texts[BOTTOM_LEFT]);
    float scale = 0;
    glfwGetWindowContentScale(self->window, NULL, &scale);
    const sconce_result result =
        overlay_update(&self->overlay, self->size, scale > 1 ? scale : 1, texts);
    for (corner i = 0; i < CORNER_COUNT; i++)
        sc_text_free(&texts[i]);
    SC_TRY(result);
    return overlay_mark_lights(&self->overlay, self->settings.markers ? self->document.scene : NULL,
                               &self->camera);
}
