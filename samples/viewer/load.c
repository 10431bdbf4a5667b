#include "load.h"

#include "base/system/path.h"
#include "console.h"
#include "system.h"

static const char built_in_scene[] = {
#include "orrery.xml.inc"
};

static const double PROGRESS_DELAY = 1, PROGRESS_INTERVAL = 0.1; /* seconds */

typedef struct loading {
    load_listener listener;
    double next_progress;
} loading;

static void show_progress(void *user, const char *path, float done) {
    loading *load = user;
    const double now = system_seconds();
    if (now < load->next_progress)
        return;
    load->next_progress = now + PROGRESS_INTERVAL;
    console_progress(sc_path_name(path), done);
}

static void show_warning(void *user, sconce_log_level level, const char *message) {
    const loading *load = user;
    if (level == SCONCE_LOG_INFO)
        return;
    /* Insert after "file:line: ", the prefix that editors parse. */
    const char *colon = strstr(message, ": ");
    const char *what = colon ? colon + 2 : message;
    console_say("%.*swarning: %s", (int)(what - message), message, what);
    if (load->listener.warned)
        load->listener.warned(load->listener.user, message);
}

static void pass_dependency(void *user, const char *path) {
    const loading *load = user;
    if (load->listener.depends_on)
        load->listener.depends_on(load->listener.user, path);
}

sconce_result load_scene(const arguments *args, const char *path, const load_listener *listener,
                         sconce_scene **scene) {
    loading load = {.next_progress = system_seconds() + PROGRESS_DELAY};
    if (listener)
        load.listener = *listener;
    sconce_load_options options = sconce_load_options_defaults();
    options.log = (sconce_log){.write = show_warning, .user = &load};
    options.progress = show_progress;
    options.depends_on = pass_dependency;
    options.user = &load;
    double unheard[3];
    options.origin = load.listener.origin ? load.listener.origin : unheard;
    options.animation = args->animation;
    options.autoplay = true;
    options.materials = (sconce_materials)args->materials;
    options.authored_models = true;
    options.variant = args->variant;
    options.sky = args->environment;
    const sconce_result result = path
                                     ? sconce_load(path, &options, scene)
                                     : sconce_load_memory(built_in_scene, sizeof built_in_scene - 1,
                                                          "orrery.xml", &options, scene);
    console_end_progress();
    return result;
}

sconce_result with_scene(const arguments *args,
                         sconce_result (*use)(const arguments *args, sconce_scene *scene)) {
    sconce_scene *scene = NULL;
    SC_TRY(load_scene(args, args->file, NULL, &scene));
    const sconce_result result = use(args, scene);
    sconce_scene_destroy(scene);
    return result;
}

bool camera_at(const sconce_scene *scene, uint32_t index, sconce_camera_desc *camera) {
    *camera = sconce_camera_defaults();
    for (EACH(camera, each, scene))
        if (index-- == 0)
            return sconce_scene_locate_camera(scene, each, camera) == SCONCE_OK;
    return false;
}

sconce_result find_camera(const arguments *args, const sconce_scene *scene, uint32_t *index) {
    *index = 0;
    if (!args->camera)
        return SCONCE_OK;
    for (EACH(camera, each, scene)) {
        sconce_camera_desc camera = sconce_camera_defaults();
        SC_TRY(sconce_scene_get_camera(scene, each, &camera));
        if (camera.name && strcmp(camera.name, args->camera) == 0)
            return SCONCE_OK;
        ++*index;
    }
    char *after;
    const unsigned long long number = strtoull(args->camera, &after, 10);
    if (*after || number >= *index)
        return SC_FAIL(SCONCE_ERROR_ARGUMENT,
                       "%s: there is no camera \"%s\" among its %u; \"sconce info\" lists them",
                       args->file ? args->file : "the built-in scene", args->camera, *index);
    *index = (uint32_t)number;
    return SCONCE_OK;
}

sconce_result choose_camera(const arguments *args, const sconce_scene *scene,
                            sconce_camera_desc *camera) {
    uint32_t index;
    SC_TRY(find_camera(args, scene, &index));
    const bool found = camera_at(scene, index, camera);
    if (args->size.width) {
        camera->picture_width = args->size.width;
        camera->picture_height = args->size.height;
    }
    const float aspect = (float)camera->picture_width / (float)camera->picture_height;
    return found ? SCONCE_OK : sconce_scene_frame(scene, aspect, camera);
}

sconce_result go_to_time(const arguments *args, sconce_scene *scene, double time,
                         sconce_camera_desc *camera) {
    SC_TRY(sconce_scene_set_time(scene, time));
    const bool has_camera = sconce_scene_next_camera(scene, (sconce_camera){0}).id != 0;
    return has_camera ? choose_camera(args, scene, camera) : SCONCE_OK;
}
