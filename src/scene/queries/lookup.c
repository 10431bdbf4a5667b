/* Finds items by name, and their bounds. */
#include "scene/graph/tree.h"
#include "scene/graph/update.h"

#include <sconce/query.h>

typedef struct wanted {
    const char *what;
    sc_kind kind;
    size_t name_offset;
    const char *name;
} wanted;

static bool matches(const sc_item *item, const wanted *self) {
    if (!item->id || sc_kind_of(item->id) != self->kind)
        return false;
    const char *name;
    memcpy(&name, (const char *)item + self->name_offset, sizeof name);
    return name && strcmp(name, self->name) == 0;
}

static uint64_t find_below(const sconce_scene *scene, const sc_item *item, const wanted *self) {
    uint64_t found = matches(item, self) ? item->id : 0;
    for (uint64_t id = sc_node_of(item)->first_child; id && !found;
         id = sc_node_of(sc_item_at(scene, id))->next)
        found = find_below(scene, sc_item_at(scene, id), self);
    return found;
}

static sconce_result check_handle(const sconce_scene *scene, sc_kind kind, uint64_t id) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(sc_is_live(scene, kind, id),
               "the %s handle is zero, was removed, or belongs to another scene",
               kind == SC_GROUP ? "group" : "object");
    return SCONCE_OK;
}

static sconce_result find(const sconce_scene *scene, sconce_group within, const wanted *self,
                          uint64_t *found) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(self->name, "name is NULL");
    if (within.id) {
        SC_TRY(check_handle(scene, SC_GROUP, within.id));
        *found = find_below(scene, sc_item_at(scene, within.id), self);
    }
    for (size_t slot = 0; !within.id && !*found && slot < scene->pools[self->kind].slot_count;
         slot++)
        if (matches(sc_slot_at(scene, self->kind, slot), self))
            *found = sc_slot_at(scene, self->kind, slot)->id;
    SC_REQUIRE(*found, "there is no %s \"%.200s\"", self->what, self->name);
    return SCONCE_OK;
}

/* The body of a function with the parameters `scene` and `name`. */
#define RETURN_FOUND(type, item_kind, within)                                                      \
    const wanted search = {.what = #type,                                                          \
                           .kind = (item_kind),                                                    \
                           .name_offset = offsetof(sc_##type, desc.name),                          \
                           .name = name};                                                          \
    sconce_##type found = {0};                                                                     \
    (void)find(scene, within, &search, &found.id);                                                 \
    return found

sconce_group sconce_scene_find_group(const sconce_scene *scene, sconce_group within,
                                     const char *name) {
    RETURN_FOUND(group, SC_GROUP, within);
}

sconce_object sconce_scene_find_object(const sconce_scene *scene, sconce_group within,
                                       const char *name) {
    RETURN_FOUND(object, SC_OBJECT, within);
}

sconce_light sconce_scene_find_light(const sconce_scene *scene, sconce_group within,
                                     const char *name) {
    RETURN_FOUND(light, SC_LIGHT, within);
}

sconce_camera sconce_scene_find_camera(const sconce_scene *scene, sconce_group within,
                                       const char *name) {
    RETURN_FOUND(camera, SC_CAMERA, within);
}

sconce_mesh sconce_scene_find_mesh(const sconce_scene *scene, const char *name) {
    RETURN_FOUND(mesh, SC_MESH, (sconce_group){0});
}

sconce_material sconce_scene_find_material(const sconce_scene *scene, const char *name) {
    RETURN_FOUND(material, SC_MATERIAL, (sconce_group){0});
}

sconce_texture sconce_scene_find_texture(const sconce_scene *scene, const char *name) {
    RETURN_FOUND(texture, SC_TEXTURE, (sconce_group){0});
}

sconce_clip sconce_scene_find_clip(const sconce_scene *scene, const char *name) {
    RETURN_FOUND(clip, SC_CLIP, (sconce_group){0});
}

sconce_object sconce_scene_object_numbered(const sconce_scene *scene, uint32_t number) {
    const bool is_slot = scene && number > 0 && number <= scene->pools[SC_OBJECT].slot_count;
    return (sconce_object){is_slot ? sc_object_at(scene, number - 1)->item.id : 0};
}

static sc_box bounds_below(const sconce_scene *scene, const sc_item *item) {
    sc_box bounds =
        sc_kind_of(item->id) == SC_OBJECT ? ((const sc_object *)item)->bounds : sc_empty_box();
    for (uint64_t id = sc_node_of(item)->first_child; id;
         id = sc_node_of(sc_item_at(scene, id))->next)
        bounds = sc_box_union(bounds, bounds_below(scene, sc_item_at(scene, id)));
    return bounds;
}

static sconce_result get_bounds(const sconce_scene *scene, sc_kind kind, uint64_t id,
                                sconce_vec3 *low, sconce_vec3 *high) {
    SC_TRY(check_handle(scene, kind, id));
    SC_REQUIRE_POINTER(low);
    SC_REQUIRE_POINTER(high);
    sc_update_scene(scene);
    const sc_box bounds = bounds_below(scene, sc_item_at(scene, id));
    *low = sc_public_vec3(bounds.low);
    *high = sc_public_vec3(bounds.high);
    return SCONCE_OK;
}

sconce_result sconce_scene_object_bounds(const sconce_scene *scene, sconce_object object,
                                         sconce_vec3 *low, sconce_vec3 *high) {
    return get_bounds(scene, SC_OBJECT, object.id, low, high);
}

sconce_result sconce_scene_group_bounds(const sconce_scene *scene, sconce_group group,
                                        sconce_vec3 *low, sconce_vec3 *high) {
    return get_bounds(scene, SC_GROUP, group.id, low, high);
}
