#include "status.h"

#include "console.h"
#include "controls.h"
#include "panel.h"

static void describe_frame(const viewer *self, text *out) {
    text_add_printable(out, self->graphics.info.name);
    text_add(out, "\n%.1f" INK_DIM " ms a frame at %ux%u", self->frame_ms, self->size.width,
             self->size.height);
    text_add(out, "\n" INK_PLAIN "%u" INK_DIM " lights baked, " INK_PLAIN "%u" INK_DIM " buffered",
             self->stats.baked_lights, self->stats.buffered_lights);
    if (self->settings.overlay == OVERLAY_FULL) {
        text_add(out, "\n");
        controls_describe(self, out);
    }
}

static void start_line(text *out, const char *ink) {
    text_add(out, "%s%s", out->length ? "\n" : "", ink);
}

/* What went wrong shows even with the overlay off. */
static void describe_news(const viewer *self, text *out) {
    const document *shown = &self->document;
    if (self->error.length) {
        start_line(out, INK_ERROR);
        text_add(out, "%s", self->error.chars);
    } else if (shown->warning_count && self->settings.overlay != OVERLAY_OFF) {
        start_line(out, INK_ACCENT);
        text_add(out, "%s", text_string(&shown->warning));
        if (shown->warning_count > 1)
            text_add(out, INK_DIM " (and %u more on the terminal)", shown->warning_count - 1);
    }
    if (console_validation_errors()) {
        start_line(out, INK_ERROR);
        text_add(out, "validation errors: %u, on the terminal", console_validation_errors());
    }
    if (self->notice.length && self->settings.overlay != OVERLAY_OFF) {
        start_line(out, INK_PLAIN);
        text_add(out, "%s", self->notice.chars);
    }
}

sconce_result status_update(viewer *self) {
    text texts[CORNER_COUNT] = {{0}};
    if (self->settings.overlay != OVERLAY_OFF)
        describe_frame(self, &texts[TOP_LEFT]);
    describe_news(self, &texts[BOTTOM_LEFT]);
    float scale = 0;
    glfwGetWindowContentScale(self->window, NULL, &scale);
    const sconce_result result =
        overlay_update(&self->overlay, self->size, scale > 1 ? scale : 1, texts);
    for (corner i = 0; i < CORNER_COUNT; i++)
        text_free(&texts[i]);
    TRY(result);
    return overlay_mark_lights(&self->overlay, self->settings.markers ? self->document.scene : NULL,
                               &self->camera);
}
