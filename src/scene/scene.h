/* The scene as the rest of the library reads it. Every derived value is up to date after each
 * public call, so readers never write. */
#pragma once

#include "base/array.h"
#include "base/material_maps.h"
#include "base/maths.h"
#include "glsl/hooks.h"

#include <sconce/camera.h>
#include <sconce/light.h>

typedef enum sc_kind {
    SC_MESH,
    SC_TEXTURE,
    SC_MATERIAL,
    SC_GROUP,
    SC_OBJECT,
    SC_LIGHT,
    SC_CAMERA,
    SC_KIND_COUNT
} sc_kind;

/* The first field of every item. Revisions are unique in the process, so a copy tagged with one is
 * up to date exactly when the slot still has it, whichever scene the slot belongs to. */
typedef struct sc_item {
    uint64_t id;       /* its handle; 0 in a free slot */
    uint64_t revision; /* 0 in a free slot */
    uint32_t users;    /* the items that refer to it */
} sc_item;

typedef struct sc_mesh {
    sc_item item;
    sconce_mesh_desc desc;
    sc_box bounds;
} sc_mesh;

typedef struct sc_texture {
    sc_item item;
    sconce_texture_desc desc;
    bool has_alpha;
} sc_texture;

typedef struct sc_material {
    sc_item item;
    sconce_material_desc desc;
    unsigned hooks;      /* a bit for each sc_hook that its GLSL defines */
    uint64_t hooks_hash; /* of the GLSL and the parameters' names and types; 0 with no hooks */
    bool reads_time;
} sc_material;

/* The second field of groups, objects and lights: their place in the tree, by handle. */
typedef struct sc_node {
    uint64_t parent, first_child, previous, next;
    bool dynamic; /* itself, or through a group */
    bool moves;   /* it has an orbit or keys */
} sc_node;

typedef struct sc_group {
    sc_item item;
    sc_node node;
    sconce_group_desc desc;
    mat4s world;
} sc_group;

typedef struct sc_object {
    sc_item item;
    sc_node node;
    sconce_object_desc desc;
    mat4s world;
    sc_box bounds; /* in the world, with room for its material's vertex hook */
    bool mirrored;
} sc_object;

typedef struct sc_light {
    sc_item item;
    sc_node node;
    sconce_light_desc desc;
    /* In the world, at the scene's time. The colours include the intensity. */
    vec3s position, direction, color, specular;
} sc_light;

typedef struct sc_camera {
    sc_item item;
    sconce_camera_desc desc;
} sc_camera;

/* The items of one kind. A slot never changes its index. */
typedef struct sc_pool {
    void *slots;
    size_t slot_count, capacity;
    SC_ARRAY(uint32_t) free_slots;
    uint64_t revision; /* of the latest change to any of them */

    /* Set when the first item is added. */
    size_t item_size;
    void (*release)(void *item);
} sc_pool;

struct sconce_scene {
    sc_pool pools[SC_KIND_COUNT];
    sconce_environment environment;
    sc_material default_material;
    double time;
    uint64_t setting_revision; /* of the environment and the time */
    uint64_t revision;         /* of the latest change to anything */
};

/* A handle holds, from the top: a stamp that no other item has, the kind, and the slot. */
enum { SC_SLOT_BITS = 22, SC_KIND_BITS = 3 };

static inline uint32_t sc_slot_of(uint64_t id) {
    return (uint32_t)id & ((1U << SC_SLOT_BITS) - 1);
}

static inline sc_kind sc_kind_of(uint64_t id) {
    return (sc_kind)(id >> SC_SLOT_BITS & ((1U << SC_KIND_BITS) - 1));
}

/* NOLINTBEGIN(bugprone-macro-parentheses): types cannot stand in parentheses */
/* Visits the live items of a kind. */
#define SC_FOR_ITEMS(type, each, scene, kind)                                                      \
    for (type *each = (scene)->pools[kind].slots;                                                  \
         each && each != (type *)(scene)->pools[kind].slots + (scene)->pools[kind].slot_count;     \
         each++)                                                                                   \
        if (each->item.id != 0)

/* The item behind a handle that another item holds, which is therefore valid. */
#define SC_ITEM(type, scene, handle)                                                               \
    ((type *)(scene)->pools[sc_kind_of((handle).id)].slots + sc_slot_of((handle).id))
/* NOLINTEND(bugprone-macro-parentheses) */

static inline sc_item *sc_slot_at(const sconce_scene *scene, sc_kind kind, size_t slot) {
    const sc_pool *pool = &scene->pools[kind];
    return (sc_item *)((char *)pool->slots + slot * pool->item_size);
}

/* The item behind a handle that is known to be valid. */
static inline void *sc_item_at(const sconce_scene *scene, uint64_t id) {
    return sc_slot_at(scene, sc_kind_of(id), sc_slot_of(id));
}

static inline const sc_mesh *sc_mesh_of(const sconce_scene *scene, const sc_object *object) {
    return SC_ITEM(const sc_mesh, scene, object->desc.mesh);
}

static inline const sc_material *sc_material_at(const sconce_scene *scene,
                                                sconce_material material) {
    return material.id ? SC_ITEM(const sc_material, scene, material) : &scene->default_material;
}

static inline const sc_material *sc_material_of(const sconce_scene *scene,
                                                const sc_object *object) {
    return sc_material_at(scene, object->desc.material);
}

static inline const sc_object *sc_object_at(const sconce_scene *scene, size_t slot) {
    return (const sc_object *)scene->pools[SC_OBJECT].slots + slot;
}

/* 0 if the slot is free or lies past the end, or if there is no scene. */
uint64_t sc_revision_at(const sconce_scene *scene, sc_kind kind, size_t slot);

static inline bool sc_has_triangles(const sconce_mesh_desc *mesh) {
    return mesh->topology == SCONCE_TOPOLOGY_TRIANGLES;
}

static inline uint32_t sc_corners_per_primitive(sconce_topology topology) {
    static const uint32_t corners[] = {
        [SCONCE_TOPOLOGY_TRIANGLES] = 3, [SCONCE_TOPOLOGY_LINES] = 2, [SCONCE_TOPOLOGY_POINTS] = 1};
    return corners[topology];
}

static inline uint32_t sc_corner_count(const sconce_mesh_desc *mesh) {
    return mesh->indices ? mesh->index_count : mesh->vertex_count;
}

static inline vec3s sc_corner_position(const sconce_mesh_desc *mesh, size_t corner) {
    return sc_load3(mesh->positions + 3 * (mesh->indices ? mesh->indices[corner] : corner));
}

/* Lines and points have no area in the world. */
static inline bool sc_casts_shadows(const sconce_scene *scene, const sc_object *object) {
    return object->desc.cast_shadows && sc_has_triangles(&sc_mesh_of(scene, object)->desc);
}

static inline bool sc_is_same_color(sconce_vec3 color) {
    return color.x == -1 && color.y == -1 && color.z == -1;
}

static inline bool sc_is_drawn(const sc_object *object) {
    return object->desc.visible && !sc_box_is_empty(object->bounds);
}

/* Starts a change: the items that `sc_touch` marks from now on get a new revision. */
void sc_begin_change(sconce_scene *scene);
void sc_touch(sconce_scene *scene, sc_item *item);

/* Never SCONCE_ALPHA_AUTO. */
sconce_alpha sc_material_alpha(const sconce_scene *scene, const sc_material *material);

/* Around the visible objects. */
sc_box sc_scene_bounds(const sconce_scene *scene);

/* The latest revision of anything that a picture shows, which leaves out the cameras. */
uint64_t sc_content_revision(const sconce_scene *scene);
