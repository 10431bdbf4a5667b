/* sconce bench: times whole frames off screen. */
#include "commands.h"
#include "graphics.h"
#include "load.h"
#include "record.h"
#include "system.h"
#include "window/vectors.h"

enum { DEFAULT_FRAMES = 60, MAX_WARM_UP = 10, FRAMES_PER_SECOND = 60 };

static const double MEGABYTE = 1024 * 1024;

typedef struct benchmark {
    const arguments *args;
    sconce_scene *scene;
    sconce_camera_desc camera;
    graphics graphics;
    uint32_t frames;           /* after the first */
    double *frame_ms, *cpu_ms; /* by frame, including the first at index 0 */
    double first_frame_ms;
} benchmark;

/* Orbits about the camera's up axis, through its target. */
static void turn_camera(sconce_camera_desc *camera, double degrees) {
    if (degrees == 0)
        return;
    const vec3s target = to_cglm(camera->target), axis = normalized(to_cglm(camera->up));
    const vec3s arm = glms_vec3_sub(to_cglm(camera->position), target);
    const float angle = glm_rad((float)fmod(degrees, 360));
    camera->position = from_cglm(glms_vec3_add(target, glms_vec3_rotate(arm, angle, axis)));
}

static sconce_result time_frame(benchmark *self, uint32_t frame) {
    const double start = system_seconds(), cpu_start = system_thread_seconds();
    const double time = self->args->time + (double)frame / FRAMES_PER_SECOND;
    SC_TRY(go_to_time(self->args, self->scene, time, &self->camera));
    sconce_camera_desc camera = self->camera;
    turn_camera(&camera, frame * self->args->turn);
    SC_TRY(sconce_canvas_draw(self->graphics.canvas, self->scene, &camera));
    self->cpu_ms[frame] = 1000 * (system_thread_seconds() - cpu_start);
    SC_TRY(sconce_canvas_wait(self->graphics.canvas));
    self->frame_ms[frame] = 1000 * (system_seconds() - start);
    return SCONCE_OK;
}

static int compare(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return SC_ORDER(a, b);
}

/* Sorts `values` in place. */
static double median(double *values, uint32_t count) {
    qsort(values, count, sizeof *values, compare);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static void record_times(record *out, benchmark *self) {
    const uint32_t warm_up = SC_MIN(self->frames / 5, MAX_WARM_UP);
    double slowest = 0; /* includes the warm-up, which must not hide a stall */
    for (uint32_t frame = 1; frame <= self->frames; frame++)
        slowest = SC_MAX(slowest, self->frame_ms[frame]);
    record_count(out, "frames", self->frames);
    record_measure(out, "frame_ms", median(self->frame_ms + 1 + warm_up, self->frames - warm_up));
    record_measure(out, "frame_max_ms", slowest);
    record_measure(out, "cpu_ms", median(self->cpu_ms + 1 + warm_up, self->frames - warm_up));
    record_measure(out, "first_frame_ms", self->first_frame_ms);
}

static void record_work(record *out, const sconce_renderer_stats *first,
                        const sconce_renderer_stats *last) {
    record_count(out, "draw_calls", last->draw_calls);
    record_count(out, "drawn_objects", last->drawn_objects);
    record_count(out, "baked_lights", last->baked_lights);
    record_count(out, "buffered_lights", last->buffered_lights);
    record_count(out, "clustered_lights", last->clustered_lights);
    record_count(out, "shadowed_lights", last->shadowed_lights);
    record_count(out, "spirv_compiles", last->spirv_compiles);
    record_count(out, "pipelines_built", last->pipelines_built);
    record_count(out, "shadow_passes", last->shadow_passes);
    record_count(out, "late_compiles",
                 last->spirv_compiles - first->spirv_compiles + last->pipelines_built -
                     first->pipelines_built);
    record_count(out, "late_shadow_passes", last->shadow_passes - first->shadow_passes);
    record_count(out, "late_uploaded_bytes", last->uploaded_bytes - first->uploaded_bytes);
    record_measure(out, "device_memory_mb", (double)last->device_memory / MEGABYTE);
}

static sconce_result measure(benchmark *self) {
    SC_TRY(time_frame(self, 0));
    self->first_frame_ms = 1000 * system_process_age();
    const sconce_renderer_stats first = graphics_stats(&self->graphics);
    for (uint32_t frame = 1; frame <= self->frames; frame++)
        SC_TRY(time_frame(self, frame));
    const sconce_renderer_stats last = graphics_stats(&self->graphics);

    record out = {.json = self->args->json};
    record_string(&out, "device", self->graphics.info.name);
    record_count(&out, "width", self->camera.picture_width);
    record_count(&out, "height", self->camera.picture_height);
    record_string(&out, "lights", light_path_words[self->args->light_path]);
    record_times(&out, self);
    record_work(&out, &first, &last);
    record_measure(&out, "peak_memory_mb", (double)system_peak_memory() / MEGABYTE);
    return record_print(&out);
}

static sconce_result bench(const arguments *args, sconce_scene *scene) {
    benchmark self = {.args = args, .scene = scene, .frames = args->frames};
    SC_TRY(choose_camera(args, scene, &self.camera));
    SC_TRY(graphics_open_for(&self.graphics, args, &self.camera, SCONCE_BAKE_IN_BACKGROUND));
    self.frame_ms = calloc(self.frames + 1, sizeof *self.frame_ms);
    self.cpu_ms = calloc(self.frames + 1, sizeof *self.cpu_ms);
    const sconce_result result = self.frame_ms && self.cpu_ms ? measure(&self) : SC_OUT_OF_MEMORY();
    free(self.frame_ms);
    free(self.cpu_ms);
    graphics_close(&self.graphics);
    return result;
}

sconce_result run_bench(const arguments *args) {
    arguments completed = *args;
    completed.samples = args->samples ? args->samples : 1;
    completed.frames = args->frames ? args->frames : DEFAULT_FRAMES;
    return with_scene(&completed, bench);
}
