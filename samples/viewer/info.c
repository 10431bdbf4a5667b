/* sconce info: what is in a scene. */
#include "commands.h"
#include "load.h"
#include "record.h"

static sconce_vec3 in_file(sconce_vec3 point, const double origin[3]) {
    return sconce_xyz((float)(point.x + origin[0]), (float)(point.y + origin[1]),
                      (float)(point.z + origin[2]));
}

static sconce_result describe(const arguments *args, const sconce_scene *scene,
                              const double origin[3]) {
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
    record_point(&out, "bounds_min", in_file(info.bounds_min, origin));
    record_point(&out, "bounds_max", in_file(info.bounds_max, origin));
    if (origin[0] != 0 || origin[1] != 0 || origin[2] != 0)
        record_point(&out, "origin", in_file(sconce_xyz(0, 0, 0), origin));
    record_flag(&out, "animated", info.animated);
    free(names);
    return record_print(&out);
}

sconce_result run_info(const arguments *args) {
    double origin[3] = {0};
    sconce_scene *scene = NULL;
    SC_TRY(load_scene(args->file, &(load_listener){.origin = origin}, &scene));
    const sconce_result result = describe(args, scene, origin);
    sconce_scene_destroy(scene);
    return result;
}
