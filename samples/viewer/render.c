/* sconce render: one picture, or a sequence. */
#include "base/path.h"
#include "commands.h"
#include "console.h"
#include "graphics.h"
#include "load.h"
#include "system.h"

typedef struct job {
    const arguments *args;
    sconce_scene *scene;
    sconce_camera_desc camera;
    graphics graphics;
} job;

static sconce_result draw(job *self, double time, const uint8_t **pixels) {
    SC_TRY(go_to_time(self->args, self->scene, time, &self->camera));
    SC_TRY(sconce_canvas_draw(self->graphics.canvas, self->scene, &self->camera));
    return sconce_canvas_read(self->graphics.canvas, pixels);
}

static sconce_result save(const job *self, const char *path, const uint8_t *pixels) {
    if (console_validation_errors())
        return SC_FAIL(SCONCE_ERROR_VULKAN, "%s: not written", path);
    return sconce_image_save_png(path, pixels, self->camera.picture_width,
                                 self->camera.picture_height);
}

static sconce_result render_picture(job *self) {
    const uint8_t *pixels;
    SC_TRY(draw(self, self->args->time, &pixels));
    /* Closing the device can still fail validation, and a failed run must write nothing. */
    const size_t size = (size_t)4 * self->camera.picture_width * self->camera.picture_height;
    uint8_t *kept = malloc(size);
    if (!kept)
        return SC_OUT_OF_MEMORY();
    memcpy(kept, pixels, size);
    graphics_close(&self->graphics);
    const sconce_result result = save(self, self->args->output, kept);
    free(kept);
    return result;
}

/* The last run of # becomes the number, with zeros in front to fill it. */
static sconce_result name_frame(const char *pattern, uint32_t number, char path[PATH_SIZE]) {
    const char *end = strrchr(pattern, '#') + 1, *start = end;
    while (start > pattern && start[-1] == '#')
        start--;
    const int length = snprintf(path, PATH_SIZE, "%.*s%0*u%s", (int)(start - pattern), pattern,
                                (int)(end - start), number, end);
    return length < PATH_SIZE ? SCONCE_OK
                              : SC_FAIL(SCONCE_ERROR_FILE, "the output path is too long");
}

static sconce_result render_sequence(job *self) {
    const arguments *args = self->args;
    const uint32_t count = args->sequence.last - args->sequence.first + 1;
    /* Otherwise the first frames of a range could be drawn by a stand-in pipeline. */
    SC_TRY(sconce_renderer_compile(sconce_canvas_renderer(self->graphics.canvas), self->scene));
    for (uint32_t done = 1; done <= count; done++) {
        const uint32_t number = args->sequence.first + done - 1;
        char path[PATH_SIZE];
        const uint8_t *pixels;
        SC_TRY(name_frame(args->output, number, path));
        SC_TRY(draw(self, args->time + number / args->fps, &pixels));
        SC_TRY(save(self, path, pixels));
        if (system_stderr_is_terminal())
            console_progress(sc_path_name(path), (double)done / count);
        else
            console_say("%s (%u of %u)", path, done, count);
    }
    console_end_progress();
    return SCONCE_OK;
}

static sconce_result render(const arguments *args, sconce_scene *scene) {
    job self = {.args = args, .scene = scene};
    const bool is_sequence = args->sequence.given;
    SC_TRY(choose_camera(args, scene, &self.camera));
    SC_TRY(graphics_open_for(&self.graphics, args, &self.camera,
                             is_sequence ? SCONCE_BAKE_IN_BACKGROUND : SCONCE_BAKE_AT_ONCE));
    const sconce_result result = is_sequence ? render_sequence(&self) : render_picture(&self);
    graphics_close(&self.graphics);
    return result;
}

sconce_result run_render(const arguments *args) {
    return with_scene(args, render);
}
