/* sconce info: what is in a scene. */
#include "commands.h"
#include "load.h"
#include "record.h"

static sconce_result describe(const arguments *args, sconce_scene *scene) {
    sconce_scene_info info = sconce_scene_info_defaults();
    SC_TRY(sconce_scene_get_info(scene, &info));
    const char **names = calloc(info.cameras + 1, sizeof *names);
    if (!names)
        return SC_OUT_OF_MEMORY();
    size_t named = 0;
    for (EACH(camera, each, scene)) {
        sconce_camera_desc camera = sconce_camera_defaults();
        (void)sconce_scene_get_camera(scene, each, &camera);
        names[named++] = camera.name ? camera.name : "";
    }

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
    record_strings(&out, "camera_names", names, named);
    record_point(&out, "bounds_min", info.bounds_min);
    record_point(&out, "bounds_max", info.bounds_max);
    record_flag(&out, "animated", info.animated);
    free(names);
    return record_print(&out);
}

sconce_result run_info(const arguments *args) {
    return with_scene(args, describe);
}
