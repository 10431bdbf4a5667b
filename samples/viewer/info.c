/* sconce info: what is in a scene. */
#include "commands.h"
#include "load.h"
#include "record.h"

static sconce_vec3 in_file(sconce_vec3 point, const double origin[3]) {
    return sconce_xyz((float)(point.x + origin[0]), (float)(point.y + origin[1]),
                      (float)(point.z + origin[2]));
}

/* What is listed for each camera and each clip. */
typedef struct lists {
    const char **camera_names, **clip_names;
    float *clip_seconds;
} lists;

static void fill_lists(const sconce_scene *scene, const lists *listed) {
    size_t cameras = 0, clips = 0;
    for (EACH(camera, each, scene)) {
        sconce_camera_desc camera = sconce_camera_defaults();
        (void)sconce_scene_get_camera(scene, each, &camera);
        listed->camera_names[cameras++] = camera.name ? camera.name : "";
    }
    for (EACH(clip, each, scene)) {
        sconce_clip_desc clip = sconce_clip_defaults();
        (void)sconce_scene_get_clip(scene, each, &clip);
        listed->clip_names[clips] = clip.name ? clip.name : "";
        listed->clip_seconds[clips++] = sconce_scene_clip_duration(scene, each);
    }
}

static sconce_result print_info(const arguments *args, sconce_scene_info info, const lists *listed,
                                const double origin[3]) {
    record out = {.json = args->json};
    record_count(&out, "objects", info.objects);
    record_count(&out, "triangles", info.triangles);
    record_count(&out, "lines", info.lines);
    record_count(&out, "points", info.points);
    record_count(&out, "meshes", info.meshes);
    record_count(&out, "materials", info.materials);
    record_count(&out, "textures", info.textures);
    record_count(&out, "groups", info.groups);
    record_count(&out, "static_lights", info.static_lights);
    record_count(&out, "dynamic_lights", info.dynamic_lights);
    record_count(&out, "cameras", info.cameras);
    record_strings(&out, "camera_names", listed->camera_names, info.cameras);
    record_count(&out, "skins", info.skins);
    record_count(&out, "clips", info.clips);
    record_strings(&out, "clip_names", listed->clip_names, info.clips);
    record_numbers(&out, "clip_seconds", listed->clip_seconds, info.clips);
    record_point(&out, "bounds_min", in_file(info.bounds_min, origin));
    record_point(&out, "bounds_max", in_file(info.bounds_max, origin));
    if (origin[0] != 0 || origin[1] != 0 || origin[2] != 0)
        record_point(&out, "origin", in_file(sconce_xyz(0, 0, 0), origin));
    record_flag(&out, "animated", info.animated);
    return record_print(&out);
}

static sconce_result describe(const arguments *args, const sconce_scene *scene,
                              const double origin[3]) {
    sconce_scene_info info = sconce_scene_info_defaults();
    SC_TRY(sconce_scene_get_info(scene, &info));
    const lists listed = {
        .camera_names = calloc(info.cameras + 1, sizeof *listed.camera_names),
        .clip_names = calloc(info.clips + 1, sizeof *listed.clip_names),
        .clip_seconds = calloc(info.clips + 1, sizeof *listed.clip_seconds),
    };
    const bool has_room = listed.camera_names && listed.clip_names && listed.clip_seconds;
    if (has_room)
        fill_lists(scene, &listed);
    const sconce_result result =
        has_room ? print_info(args, info, &listed, origin) : SC_OUT_OF_MEMORY();
    free(listed.camera_names);
    free(listed.clip_names);
    free(listed.clip_seconds);
    return result;
}

sconce_result run_info(const arguments *args) {
    double origin[3] = {0};
    sconce_scene *scene = NULL;
    SC_TRY(load_scene(args, args->file, &(load_listener){.origin = origin}, &scene));
    const sconce_result result = describe(args, scene, origin);
    sconce_scene_destroy(scene);
    return result;
}
