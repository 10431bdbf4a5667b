#include "scene/scene.h"

#include "base/descriptor.h"
#include "base/platform.h"

void sc_begin_change(sconce_scene *scene) {
    static sc_atomic revisions;
    scene->revision = sc_atomic_add(&revisions, 1) + 1;
}

void sc_touch(sconce_scene *scene, sc_item *item) {
    item->revision = scene->pools[sc_kind_of(item->id)].revision = scene->revision;
}

sconce_scene *sconce_scene_create(void) {
    sconce_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        (void)SC_OUT_OF_MEMORY();
        return NULL;
    }
    sc_begin_change(scene);
    scene->setting_revision = scene->revision;
    scene->environment = sconce_environment_defaults();
    scene->default_material.desc = sconce_material_defaults();
    scene->default_material.item.revision = scene->revision;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++)
        scene->pools[kind].revision = scene->revision;
    return scene;
}

void sconce_scene_destroy(sconce_scene *scene) {
    if (!scene)
        return;
    for (sc_kind kind = 0; kind < SC_KIND_COUNT; kind++) {
        sc_pool *pool = &scene->pools[kind];
        for (size_t slot = 0; slot < pool->slot_count; slot++)
            if (sc_slot_at(scene, kind, slot)->id)
                pool->release(sc_slot_at(scene, kind, slot));
        free(pool->slots);
        free(pool->free_slots.items);
    }
    free(scene);
}

uint64_t sc_revision_at(const sconce_scene *scene, sc_kind kind, size_t slot) {
    return scene && slot < scene->pools[kind].slot_count ? sc_slot_at(scene, kind, slot)->revision
                                                         : 0;
}

sconce_alpha sc_material_alpha(const sconce_scene *scene, const sc_material *material) {
    const sconce_material_desc *desc = &material->desc;
    if (desc->alpha != SCONCE_ALPHA_AUTO)
        return desc->alpha;
    const bool is_cut_out_sprite = desc->model == SCONCE_MODEL_2D && desc->diffuse_map.id &&
                                   SC_ITEM(const sc_texture, scene, desc->diffuse_map)->has_alpha;
    return desc->opacity < 1 || is_cut_out_sprite ? SCONCE_ALPHA_BLEND : SCONCE_ALPHA_OPAQUE;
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
    uint64_t *const primitives[] = {[SCONCE_TOPOLOGY_TRIANGLES] = &found.triangles,
                                    [SCONCE_TOPOLOGY_LINES] = &found.lines,
                                    [SCONCE_TOPOLOGY_POINTS] = &found.points};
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
        const sconce_mesh_desc *mesh = &sc_mesh_of(scene, object)->desc;
        *primitives[mesh->topology] +=
            sc_corner_count(mesh) / sc_corners_per_primitive(mesh->topology);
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
