#include "scene/check.h"
#include "scene/items.h"
#include "scene/tree.h"

static void begin_setting_change(sconce_scene *scene) {
    sc_begin_change(scene);
    scene->setting_revision = scene->revision;
}

sconce_scene *sconce_scene_create(void) {
    sconce_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        (void)SC_OUT_OF_MEMORY();
        return NULL;
    }
    begin_setting_change(scene);
    scene->environment = sconce_environment_defaults();
    scene->default_material.desc = sconce_material_defaults();
    scene->default_material.item.revision = scene->revision;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++)
        scene->pools[kind].revision = scene->revision;
    return scene;
}

void sconce_scene_destroy(sconce_scene *scene) {
    if (scene)
        sc_free_items(scene);
    free(scene);
}

static sconce_result check_environment(const sconce_environment *desc) {
    const char *what = "environment";
    SC_CHECK_COLOR(background);
    SC_CHECK_COLOR(ambient);
    SC_CHECK_ENUM(color_space, SCONCE_COLOR_RAW);
    SC_CHECK_ENUM(tonemap, SCONCE_TONEMAP_NEUTRAL);
    SC_CHECK_NUMBER(exposure, 0, SC_LARGEST);
    return SCONCE_OK;
}

sconce_result sconce_scene_set_environment(sconce_scene *scene,
                                           const sconce_environment *environment) {
    SC_REQUIRE_POINTER(scene);
    sconce_environment desc = sconce_environment_defaults();
    SC_TRY(sc_read_descriptor(&desc, environment, "environment"));
    SC_TRY(check_environment(&desc));
    begin_setting_change(scene);
    scene->environment = desc;
    return SCONCE_OK;
}

sconce_result sconce_scene_get_environment(const sconce_scene *scene,
                                           sconce_environment *environment) {
    SC_REQUIRE_POINTER(scene);
    return sc_write_descriptor(environment, &scene->environment, "environment");
}

sconce_result sconce_scene_set_time(sconce_scene *scene, double seconds) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(fabs(seconds) <= SC_LARGEST, "seconds is not a finite number of a sensible size");
    if (seconds == scene->time)
        return SCONCE_OK;
    begin_setting_change(scene);
    scene->time = seconds;
    SC_FOR_ITEMS (const sc_group, group, scene, SC_GROUP) {
        if (group->node.moves)
            sc_place(scene, group->item.id);
    }
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        if (object->node.moves)
            sc_place(scene, object->item.id);
    }
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        if (light->node.moves)
            sc_place(scene, light->item.id);
    }
    return SCONCE_OK;
}

sc_box sc_scene_bounds(const sconce_scene *scene) {
    sc_box bounds = sc_empty_box();
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        if (sc_is_drawn(object))
            bounds = sc_box_union(bounds, object->bounds);
    }
    return bounds;
}

uint64_t sc_content_revision(const sconce_scene *scene) {
    uint64_t latest = scene->setting_revision;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++)
        if (kind != SC_CAMERA)
            latest = SC_MAX(latest, scene->pools[kind].revision);
    return latest;
}

static uint32_t live_count(const sconce_scene *scene, sc_kind kind) {
    return (uint32_t)(scene->pools[kind].slot_count - scene->pools[kind].free_slots.count);
}

sconce_result sconce_scene_get_info(const sconce_scene *scene, sconce_scene_info *info) {
    SC_REQUIRE_POINTER(scene);
    sconce_scene_info found = sconce_scene_info_defaults();
    found.objects = live_count(scene, SC_OBJECT);
    found.groups = live_count(scene, SC_GROUP);
    found.meshes = live_count(scene, SC_MESH);
    found.materials = live_count(scene, SC_MATERIAL);
    found.textures = live_count(scene, SC_TEXTURE);
    found.cameras = live_count(scene, SC_CAMERA);
    SC_FOR_ITEMS (const sc_group, group, scene, SC_GROUP) {
        found.animated |= group->node.moves;
    }
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        found.triangles += sc_mesh_of(scene, object)->desc.index_count / 3;
        found.animated |= object->node.moves || sc_material_of(scene, object)->reads_time;
    }
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        found.dynamic_lights += light->node.dynamic;
        found.static_lights += !light->node.dynamic;
        found.animated |= light->node.moves;
    }
    const sc_box bounds = sc_scene_bounds(scene);
    if (!sc_box_is_empty(bounds)) {
        found.bounds_min = sc_public_vec3(bounds.low);
        found.bounds_max = sc_public_vec3(bounds.high);
    }
    return sc_write_descriptor(info, &found, "info");
}
