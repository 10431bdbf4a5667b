/* sconce render: one picture, or a sequence. */
#include "base/containers/hash_map.h"
#include "base/system/path.h"
#include "base/system/platform.h"
#include "commands.h"
#include "console.h"
#include "graphics.h"
#include "load.h"
#include "system.h"

enum { COLORS, DEPTHS, OBJECTS, KIND_COUNT };

typedef struct job {
    const arguments *args;
    sconce_scene *scene;
    sconce_camera_desc camera;
    graphics graphics;
    sc_text pictures[KIND_COUNT];
} job;

static const char *path_for(const arguments *args, int kind) {
    return (const char *[]){args->output, args->depth_output, args->objects_output}[kind];
}

static size_t pixel_count(const job *self) {
    return (size_t)self->camera.picture_width * self->camera.picture_height;
}

/* Writes a PFM file: rows run from the bottom, and a negative scale means little-endian. */
static sconce_result draw_depths(job *self, sc_text *file) {
    const uint32_t width = self->camera.picture_width, height = self->camera.picture_height;
    const float *depths;
    SC_TRY(sconce_canvas_draw_depths(self->graphics.canvas, self->scene, &self->camera, &depths));
    sc_text_print(file, "Pf\n%u %u\n-1\n", width, height);
    for (size_t row = height; row-- > 0;)
        sc_text_append(file, (const char *)(depths + row * width), width * sizeof *depths);
    return file->result;
}

/* The objects are numbered in the scene's order from 1, with the lowest byte in red. */
static sconce_result draw_objects(job *self, sc_text *pixels) {
    const sconce_object *objects;
    SC_TRY(sconce_canvas_draw_objects(self->graphics.canvas, self->scene, &self->camera, &objects));
    sc_hash_map numbers = {0};
    sconce_object object = {0};
    while (pixels->result == SCONCE_OK &&
           (object = sconce_scene_next_object(self->scene, object)).id)
        pixels->result =
            sc_hash_map_set(&numbers, object.id, (sc_hash_value){.number = numbers.used + 1});
    for (size_t i = 0; i < pixel_count(self); i++) {
        const uint64_t number = sc_hash_map_get(&numbers, objects[i].id).number;
        const uint8_t pixel[] = {(uint8_t)number, (uint8_t)(number >> 8), (uint8_t)(number >> 16),
                                 UINT8_MAX};
        sc_text_append(pixels, (const char *)pixel, sizeof pixel);
    }
    sc_hash_map_free(&numbers);
    return pixels->result;
}

static sconce_result draw(job *self, double time) {
    for (int kind = 0; kind < KIND_COUNT; kind++)
        sc_text_clear(&self->pictures[kind]);
    const uint8_t *pixels;
    SC_TRY(go_to_time(self->args, self->scene, time, &self->camera));
    SC_TRY(sconce_canvas_draw(self->graphics.canvas, self->scene, &self->camera));
    SC_TRY(sconce_canvas_read(self->graphics.canvas, &pixels));
    sc_text_append(&self->pictures[COLORS], (const char *)pixels, 4 * pixel_count(self));
    SC_TRY(self->pictures[COLORS].result);
    if (self->args->depth_output)
        SC_TRY(draw_depths(self, &self->pictures[DEPTHS]));
    return self->args->objects_output ? draw_objects(self, &self->pictures[OBJECTS]) : SCONCE_OK;
}

static sconce_result save(const job *self, int kind, const char *path) {
    const sc_text *bytes = &self->pictures[kind];
    if (console_validation_errors())
        return SC_FAIL(SCONCE_ERROR_VULKAN, "%s: not written", path);
    if (kind == DEPTHS)
        return sc_write_file(path, bytes->chars.items, bytes->chars.count);
    return sconce_image_save_png(path, (const uint8_t *)bytes->chars.items,
                                 self->camera.picture_width, self->camera.picture_height);
}

static sconce_result render_picture(job *self) {
    SC_TRY(draw(self, self->args->time));
    /* Closing the device can still fail validation, and a failed run must write nothing. */
    graphics_close(&self->graphics);
    for (int kind = 0; kind < KIND_COUNT; kind++)
        if (path_for(self->args, kind))
            SC_TRY(save(self, kind, path_for(self->args, kind)));
    return SCONCE_OK;
}

/* Replaces the last run of # with the zero-padded frame number. */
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
    /* Otherwise the first frames of a range could be drawn by a fallback pipeline. */
    SC_TRY(sconce_renderer_compile(sconce_canvas_renderer(self->graphics.canvas), self->scene));
    for (uint32_t done = 1; done <= count; done++) {
        const uint32_t number = args->sequence.first + done - 1;
        char path[PATH_SIZE];
        SC_TRY(draw(self, args->time + number / args->fps));
        for (int kind = KIND_COUNT; kind-- > 0;) {
            if (!path_for(args, kind))
                continue;
            SC_TRY(name_frame(path_for(args, kind), number, path));
            SC_TRY(save(self, kind, path));
        }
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
    for (int kind = 0; kind < KIND_COUNT; kind++)
        sc_text_free(&self.pictures[kind]);
    return result;
}

sconce_result run_render(const arguments *args) {
    return with_scene(args, render);
}
