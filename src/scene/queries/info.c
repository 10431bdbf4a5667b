#include "base/api/descriptor.h"
#include "scene/animation/playback.h"
#include "scene/graph/update.h"

static uint32_t live_count(const sconce_scene *scene, sc_kind kind) {
    return (uint32_t)(scene->pools[kind].slot_count - scene->pools[kind].free_slots.count);
}

/* A deformed object's stored bounds are conservative, so its vertices are posed here. */
static sc_box exact_bounds(const sconce_scene *scene, const sc_object *object) {
    if (!sc_is_deformed(scene, object) ||
        sc_has_hook(sc_material_of(scene, object)->hooks.defined, SC_VERTEX_HOOK))
        return object->bounds;
    const sc_mesh *mesh = sc_mesh_of(scene, object);
    sc_pose pose;
    sc_pose_of(scene, object, &pose);
    sc_box bounds = sc_empty_box();
    for (uint32_t vertex = 0; vertex < mesh->desc.vertex_count; vertex++) {
        const vec3s posed = sc_posed_position(&mesh->deformation, &mesh->desc, vertex, &pose);
        bounds = sc_box_including(bounds, glms_mat4_mulv3(object->world, posed, 1));
    }
    return bounds;
}

static void measure_objects(const sconce_scene *scene, sconce_scene_info *info) {
    uint64_t *const primitives[] = {[SCONCE_TOPOLOGY_TRIANGLES] = &info->triangles,
                                    [SCONCE_TOPOLOGY_LINES] = &info->lines,
                                    [SCONCE_TOPOLOGY_POINTS] = &info->points};
    size_t vertices_left = 600000; /* a budget for exact bounds */
    sc_box bounds = sc_empty_box();
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        const sconce_mesh_desc *mesh = &sc_mesh_of(scene, object)->desc;
        *primitives[mesh->topology] +=
            sc_corner_count(mesh) / sc_corners_per_primitive(mesh->topology);
        info->animated |= sc_material_of(scene, object)->hooks.reads_time;
        if (!sc_is_drawn(object))
            continue;
        const bool is_posed = sc_is_deformed(scene, object) && mesh->vertex_count <= vertices_left;
        bounds = sc_box_union(bounds, is_posed ? exact_bounds(scene, object) : object->bounds);
        vertices_left -= is_posed ? mesh->vertex_count : 0;
    }
    if (!sc_box_is_empty(bounds)) {
        info->bounds_min = sc_public_vec3(bounds.low);
        info->bounds_max = sc_public_vec3(bounds.high);
    }
}

sconce_result sconce_scene_get_info(const sconce_scene *scene, sconce_scene_info *info) {
    SC_REQUIRE_POINTER(scene);
    sc_update_scene(scene);
    sconce_scene_info found = sconce_scene_info_defaults();
    found.objects = live_count(scene, SC_OBJECT);
    found.groups = live_count(scene, SC_GROUP);
    found.meshes = live_count(scene, SC_MESH);
    found.materials = live_count(scene, SC_MATERIAL);
    found.textures = live_count(scene, SC_TEXTURE);
    found.cameras = live_count(scene, SC_CAMERA);
    found.clips = live_count(scene, SC_CLIP);
    found.animators = live_count(scene, SC_ANIMATOR);
    found.skins = live_count(scene, SC_SKIN);
    found.animated = scene->update_lists[SC_ANIMATED_LIST].count > 0;
    found.placed_items = scene->placed_items;
    found.posed_joints = scene->posed_joints;
    measure_objects(scene, &found);
    SC_FOR_ITEMS (const sc_light, light, scene, SC_LIGHT) {
        found.dynamic_lights += light->node.dynamic;
        found.static_lights += !light->node.dynamic;
    }
    return sc_write_descriptor(info, &found, "info");
}
