#include "viewer.h"

#include "base/system/path.h"
#include "base/system/platform.h"
#include "console.h"
#include "load.h"
#include "navigation.h"
#include "system.h"

static const double NOTICE_SECONDS = 2.5;

void viewer_notify(viewer *self, const char *subject, const char *message) {
    console_say("%s: %s", subject, message);
    sc_text_clear(&self->notice);
    sc_text_print(&self->notice, "%s: ", subject);
    append_printable(&self->notice, message);
    self->notice_end = system_seconds() + NOTICE_SECONDS;
}

void viewer_report(viewer *self, sconce_result result) {
    self->dirty = true;
    if (result == SCONCE_OK)
        return;
    console_failure();
    sc_text_clear(&self->error);
    sc_text_clear(&self->notice);
    describe_failure(&self->error);
}

void viewer_set_title(const viewer *self) {
    sc_text title = {0};
    append_printable(&title, document_name(&self->document));
    sc_text_print(&title, " - Sconce");
    glfwSetWindowTitle(self->window, sc_text_string(&title));
    sc_text_free(&title);
}

static sconce_renderer_options options_of(const viewer *self) {
    sconce_renderer_options options = renderer_options(self->args);
    options.shadows = self->settings.shadows;
    options.light_path = (sconce_light_path)self->settings.light_path;
    options.display = (sconce_display)self->settings.display;
    return options;
}

static VkResult create_surface(void *window, VkInstance instance, VkSurfaceKHR *surface) {
    return glfwCreateWindowSurface(instance, window, NULL, surface);
}

sconce_result viewer_open_graphics(viewer *self) {
    graphics_close(&self->graphics);
    sconce_device_desc device = device_desc(self->args);
    device.validate = self->settings.validation;
    device.instance_extensions =
        glfwGetRequiredInstanceExtensions(&device.instance_extension_count);
    if (!device.instance_extensions) {
        /* The library's error, if there is one, names the missing package. */
        SC_TRY(sconce_device_create(&device, &self->graphics.device));
        return SC_FAIL(SCONCE_ERROR_UNSUPPORTED, "no Vulkan driver here can draw in a window");
    }
    device.create_surface = create_surface;
    device.surface_user = self->window;
    const sconce_renderer_options options = options_of(self);
    sconce_canvas_desc canvas = canvas_desc(self->args, self->size, &options);
    canvas.window = true;
    SC_TRY(graphics_open(&self->graphics, &device, &canvas));
    return sconce_canvas_set_overlay(self->graphics.canvas, self->overlay.scene);
}

static sconce_result frame(viewer *self) {
    const extent size = self->size;
    const float aspect = size.width && size.height ? (float)size.width / (float)size.height : 1;
    return sconce_scene_frame(self->document.scene, aspect, &self->camera);
}

sconce_result viewer_use_camera(viewer *self, uint32_t index) {
    const document *shown = &self->document;
    self->camera_index = index < shown->info.cameras ? index : 0;
    self->camera_moved = false;
    if (!camera_at(shown->scene, self->camera_index, &self->camera))
        return frame(self);
    self->camera.name = NULL; /* the camera outlives the scene that owns its name */
    navigation_adopt(&self->camera, &shown->info);
    return SCONCE_OK;
}

sconce_result viewer_frame_scene(viewer *self) {
    self->camera_moved = true;
    return frame(self);
}

sconce_result viewer_next_camera(viewer *self) {
    SC_TRY(viewer_use_camera(self, self->camera_index + 1));
    sconce_camera_desc camera;
    char number[16] = "framed";
    if (camera_at(self->document.scene, self->camera_index, &camera))
        snprintf(number, sizeof number, "%u", self->camera_index);
    viewer_notify(self, "camera", camera.name && *camera.name ? camera.name : number);
    return SCONCE_OK;
}

sconce_result viewer_animate(viewer *self) {
    SC_TRY(sconce_scene_set_time(self->document.scene, self->time));
    const bool follows = !self->camera_moved && self->document.info.cameras > 0;
    return follows ? viewer_use_camera(self, self->camera_index) : SCONCE_OK;
}

sconce_result viewer_pick(viewer *self, float x, float y) {
    sconce_view view =
        sconce_view_defaults(self->document.scene, self->size.width, self->size.height);
    view.camera = &self->camera;
    sconce_hit hit = sconce_hit_defaults();
    SC_TRY(sconce_renderer_pick(sconce_canvas_renderer(self->graphics.canvas), &view,
                                x * (float)self->size.width, y * (float)self->size.height, &hit));
    if (!hit.object.id)
        return SCONCE_OK;
    sconce_object_desc object = sconce_object_defaults((sconce_mesh){0});
    SC_TRY(sconce_scene_get_object(view.scene, hit.object, &object));
    const char *name = object.name;
    sconce_group_desc group = sconce_group_defaults(); /* a model's names are often on its groups */
    for (sconce_group above = object.group; above.id && !(name && *name); above = group.group) {
        SC_TRY(sconce_scene_get_group(view.scene, above, &group));
        name = group.name;
    }
    viewer_notify(self, "object", name && *name ? name : "no name");
    navigation_aim(&self->camera, hit.point);
    self->camera_moved = true;
    return SCONCE_OK;
}

void viewer_scrub(viewer *self, double seconds) {
    self->settings.paused = true;
    self->time += seconds;
    self->dirty = true;
}

static sconce_result play(document *shown, clip_choice clip) {
    SC_TRY(clips_apply(shown->scene, clip));
    return sconce_scene_get_info(shown->scene, &shown->info);
}

sconce_result viewer_next_clip(viewer *self) {
    const clip_choice next = clips_next(self->document.scene, self->clip);
    SC_TRY(play(&self->document, next));
    self->clip = next;
    if (self->document.info.clips > 0)
        self->time = 0;
    sc_text name = {0};
    clips_name(self->document.scene, next, &name);
    viewer_notify(self, "clip", sc_text_string(&name));
    sc_text_free(&name);
    return viewer_animate(self);
}

/* Finds errors that would fail a frame, while the old scene is still there to fall back on. */
static sconce_result restyle_and_compile(const viewer *self, document *candidate) {
    SC_TRY(document_restyle(candidate, self->settings.style));
    return sconce_renderer_compile(sconce_canvas_renderer(self->graphics.canvas), candidate->scene);
}

static sconce_result replace_document(viewer *self, const char *path, bool is_reload) {
    document fresh;
    arguments args = *self->args;
    if (!path || !args.file || strcmp(path, args.file) != 0)
        args.animation = args.variant = NULL; /* they apply only to the command line's file */
    args.materials = self->settings.materials;
    if (self->sky.chars.count > 0)
        args.environment = sc_text_string(&self->sky);
    sconce_result result = document_load(&fresh, &args, path);
    if (result == SCONCE_OK && is_reload)
        result = play(&fresh, self->clip);
    if (result == SCONCE_OK)
        result = restyle_and_compile(self, &fresh);
    if (result == SCONCE_OK) {
        const document old = self->document;
        self->document = fresh;
        fresh = old;
        sc_text_clear(&self->error);
        viewer_notify(self, is_reload ? "reloaded" : "opened", document_name(&self->document));
    } else if (is_reload) { /* the fix may be in a file that the old scene did not use */
        const watch old = self->document.watch;
        self->document.watch = fresh.watch;
        fresh.watch = old;
    }
    document_free(&fresh);
    return result;
}

sconce_result viewer_open(viewer *self, const char *path) {
    SC_TRY(replace_document(self, path, false));
    viewer_set_title(self);
    self->time = 0;
    self->clip = (clip_choice){0};
    return viewer_use_camera(self, 0);
}

sconce_result viewer_reload(viewer *self) {
    SC_TRY(replace_document(self, document_path(&self->document), true));
    return self->camera_moved ? SCONCE_OK : viewer_use_camera(self, self->camera_index);
}

sconce_result viewer_open_sky(viewer *self, const char *path) {
    sc_text before = self->sky;
    self->sky = (sc_text){0};
    sc_text_print(&self->sky, "%s", path);
    const sconce_result result =
        self->sky.result == SCONCE_OK ? viewer_reload(self) : self->sky.result;
    if (result != SCONCE_OK) {
        sc_text_free(&self->sky);
        self->sky = before;
        return result;
    }
    sc_text_free(&before);
    viewer_notify(self, "sky", sc_path_name(path));
    return SCONCE_OK;
}

static sconce_result apply_settings(viewer *self, bool reopen_graphics) {
    if (reopen_graphics)
        SC_TRY(viewer_open_graphics(self));
    const sconce_renderer_options options = options_of(self);
    SC_TRY(sconce_renderer_set_options(sconce_canvas_renderer(self->graphics.canvas), &options));
    return restyle_and_compile(self, &self->document);
}

static bool affects_renderer(settings before, settings after) {
    after.markers = before.markers;
    after.paused = before.paused;
    after.overlay = before.overlay;
    return memcmp(&before, &after, sizeof before) != 0;
}

sconce_result viewer_change(viewer *self, settings wanted) {
    const settings before = self->settings;
    const bool reopen_graphics = wanted.validation != before.validation;
    self->settings = wanted;
    sconce_result result = SCONCE_OK;
    if (wanted.materials != before.materials)
        result = viewer_reload(self);
    else if (affects_renderer(before, wanted))
        result = apply_settings(self, reopen_graphics);
    if (result == SCONCE_OK)
        return SCONCE_OK;

    sc_text reason = {0}; /* restoring may overwrite the last error, even if it succeeds */
    sc_text_print(&reason, "%s", sconce_last_error());
    self->settings = before;
    self->failure = apply_settings(self, reopen_graphics);
    if (self->failure == SCONCE_OK)
        sconce_set_error(result, "%s", sc_text_string(&reason));
    sc_text_free(&reason);
    return result;
}

static sconce_result save_picture(viewer *self, sconce_canvas *canvas, const char *path) {
    const uint8_t *pixels;
    SC_TRY(sconce_canvas_draw(canvas, self->document.scene, &self->camera));
    SC_TRY(sconce_canvas_read(canvas, &pixels));
    return sconce_image_save_png(path, pixels, self->size.width, self->size.height);
}

sconce_result viewer_screenshot(viewer *self) {
    char path[32];
    unsigned number = 0;
    sc_file_info existing;
    do {
        number++;
        snprintf(path, sizeof path, "sconce-%03u.png", number);
    } while (sc_stat_file(path, &existing));

    sconce_renderer_options options = options_of(self);
    options.baking = SCONCE_BAKE_AT_ONCE;
    const sconce_canvas_desc desc = canvas_desc(self->args, self->size, &options);
    sconce_canvas *canvas;
    SC_TRY(sconce_canvas_create(self->graphics.device, &desc, &canvas));
    const sconce_result result = save_picture(self, canvas, path);
    sconce_canvas_destroy(canvas);
    if (result == SCONCE_OK)
        viewer_notify(self, "saved", path);
    return result;
}
