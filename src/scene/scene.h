/* The scene as the rest of the library reads it. An edit only marks items dirty. World transforms
 * and bounds are valid after sc_update_scene (graph/update.h). */
#pragma once

#include "base/api/material_maps.h"
#include "base/api/vertex_streams.h"
#include "base/containers/array.h"
#include "base/geometry/bvh.h"
#include "base/system/platform.h"
#include "glsl/hooks.h"
#include "scene/edits.h"
#include "scene/geometry/corners.h"
#include "scene/geometry/mesh_chunks.h"
#include "scene/geometry/triangle_tree.h"
#include "scene/lifetime.h"
#include "sky/irradiance.h"

#include <sconce/animation.h>
#include <sconce/camera.h>
#include <sconce/external.h>
#include <sconce/light.h>

typedef enum sc_kind {
    SC_MESH,
    SC_TEXTURE,
    SC_MATERIAL,
    SC_GROUP,
    SC_OBJECT,
    SC_LIGHT,
    SC_CAMERA,
    SC_SKIN,
    SC_CLIP,
    SC_ANIMATOR,
    SC_KIND_COUNT
} sc_kind;

/* The lists that an update starts from. */
typedef enum sc_update_list {
    SC_DIRTY_LIST,    /* items edited since the last update */
    SC_ANIMATED_LIST, /* items that change with time */
    SC_UPDATE_LIST_COUNT
} sc_update_list;

/* The first field of every item. Revisions are unique in the process, so a copy tagged with a
 * revision is up to date exactly when the slot still has that revision, in whichever scene.
 *
 * In every item, the fields before `desc` survive a change of descriptor, and the fields after
 * `desc` are derived from it. */
typedef struct sc_item {
    uint64_t id;         /* the item's handle; 0 in a free slot */
    uint64_t revision;   /* 0 in a free slot */
    uint32_t users;      /* reference count */
    uint32_t first_user; /* head of the sc_usage list: an object's slot, plus 1 */
    uint32_t list_positions[SC_UPDATE_LIST_COUNT]; /* index plus 1; 0 if not in the list */
} sc_item;

typedef struct sc_mesh {
    sc_item item;
    sconce_mesh_desc desc;
    sc_box bounds;
    sc_box uv_bounds[2]; /* of each UV set, in X and Y */
    sc_mesh_chunks chunks;
    sc_deformation deformation;
    sc_triangle_tree triangle_tree; /* built for the first pick, under the scene's mutex */
    sc_edits edits;
    bool has_flat_normals; /* the normals were generated, one per face */
} sc_mesh;

typedef struct sc_texture {
    sc_item item;
    sconce_texture_desc desc;
    sc_edits edits;
    bool has_alpha;
} sc_texture;

typedef struct sc_material {
    sc_item item;
    uint64_t bounds_inputs_hash; /* of the fields that affect objects' bounds and flags */
    sconce_material_desc desc;
    sc_hooks hooks;
    uint64_t hooks_hash; /* of the GLSL and the parameters' names and types; 0 with no hooks */
} sc_material;

/* The last update that visited an item, and the last that changed it. */
typedef struct sc_update_stamps {
    uint64_t visited, changed;
} sc_update_stamps;

/* The second field of groups, objects, lights and cameras: scene graph links, as handles. */
typedef struct sc_node {
    uint64_t parent, first_child, previous, next;
    sc_update_stamps stamps;
    uint64_t animator; /* the animator that has this node at index `target` of its targets */
    uint32_t target;
    bool dynamic; /* by its own mobility, or through a group, a clip or a skin */
    bool moves;   /* has an orbit or keys */
    bool hidden;  /* by its own descriptor or through a group; never set for a camera */
} sc_node;

/* A skin's dependency on a group. The skin owns the link, which is in the group's list. */
typedef struct sc_joint_link {
    struct sc_joint_link *next;
    uint64_t skin;
} sc_joint_link;

typedef struct sc_group {
    sc_item item;
    sc_node node;
    sc_joint_link *skins;
    bool was_animator_root;      /* has ever been an animator's `group` */
    struct sc_group *next_moved; /* during an update */
    mat4s world;
    sconce_group_desc desc;
    bool has_matrix; /* other than the identity */
} sc_group;

/* An object's flags in the spatial index, which has room for 16. */
enum {
    SC_IS_STATIC = 1 << 0,
    SC_IS_DYNAMIC = 1 << 1, /* also set if a hook animates the object's shadow */
    SC_IS_STATIC_CASTER = 1 << 2,
    SC_IS_DYNAMIC_CASTER = 1 << 3,
    SC_IS_TIMED_CASTER = 1 << 4,
    SC_IS_SPRITE = 1 << 5,
    SC_IS_PER_VERTEX = 1 << 6,
    SC_IS_POINTS_OR_LINES = 1 << 7,
    SC_IS_SHADOW_ONLY = 1 << 8,
    SC_IS_IN_NO_LAYER = 1 << 9,
};

/* Every mesh, material and skin has a linked list of the objects that use it. */
typedef enum sc_usage { SC_USES_MESH, SC_USES_MATERIAL, SC_USES_SKIN, SC_USAGE_COUNT } sc_usage;

typedef struct sc_user_link {
    uint32_t previous, next; /* slots, plus 1 */
} sc_user_link;

typedef struct sc_object {
    sc_item item;
    sc_node node;
    mat4s world;
    sc_box bounds; /* world space; covers the pose and the vertex hook's displacement */
    bool mirrored;
    uint32_t flags, leaf; /* in the spatial index, which holds only visible objects */
    uint64_t weights_hash;
    sc_user_link links[SC_USAGE_COUNT];
    sconce_object_desc desc;
    bool has_matrix;
} sc_object;

typedef struct sc_light {
    sc_item item;
    sc_node node;
    /* In world space, at the scene's time. The colours include the intensity. */
    vec3s position, direction, color, specular;
    sconce_light_desc desc;
} sc_light;

typedef struct sc_camera {
    sc_item item;
    sc_node node;
    sconce_camera_desc located; /* in world space, at the scene's time */
    sconce_camera_desc desc;
} sc_camera;

typedef struct sc_skin {
    sc_item item;
    sc_update_stamps stamps;
    bool dynamic; /* any joint is dynamic */
    sconce_skin_desc desc;
    sc_joint_matrix *palette; /* joint matrices, from the bind pose to the current pose */
    sc_joint_link *links;     /* one per joint, then one for the skin's group */
} sc_skin;

typedef struct sc_clip {
    sc_item item;
    sconce_clip_desc desc;
    float duration;
    float *numbers;                  /* all the tracks' times and values */
    SC_ARRAY(uint32_t) first_tracks; /* by target, followed by the track count */
} sc_clip;

typedef struct sc_animator {
    sc_item item;
    float times[2];   /* the time within each of the two clips */
    uint64_t changed; /* the last update in which `times` changed */
    sconce_animator_desc desc;
} sc_animator;

/* A slot's entry in a list ordered by revision, so that a renderer can find recent changes without
 * scanning the pool. Links are slots, plus 1. */
typedef struct sc_change {
    uint64_t revision; /* a removal counts as a change */
    uint32_t older, newer;
} sc_change;

typedef SC_ARRAY(uint32_t) sc_slots;

typedef struct sc_sky {
    uint64_t hash; /* of the sky's content; 0 if the scene has no sky */
    sconce_sky_desc desc;
    sc_irradiance irradiance;
} sc_sky;

/* The items of one kind. A slot never changes its index. */
typedef struct sc_pool {
    void *slots;
    size_t slot_count, capacity;
    sc_slots free_slots;
    SC_ARRAY(sc_change) changes; /* by slot */
    uint32_t newest;
    uint64_t revision;     /* of the latest change to any item */
    uint64_t set_revision; /* of the latest edit, not counting additions and removals */

    /* Set when the first item is added. */
    size_t item_size;
    void (*release)(void *item);
} sc_pool;

struct sconce_scene {
    sc_pool pools[SC_KIND_COUNT];
    sconce_environment environment;
    sc_sky sky;
    sc_material default_material;
    double time;
    uint64_t setting_revision; /* of the environment, the sky and the time */
    uint64_t revision;         /* of the latest change to anything */
    uint64_t first_revision;   /* tells scenes apart */
    sc_lifetime *lifetime;
    sc_bvh index; /* of the visible objects; a leaf's value is a slot */

    SC_ARRAY(uint64_t) update_lists[SC_UPDATE_LIST_COUNT]; /* handles; reserved for all items */
    sc_mutex update_mutex;
    sc_atomic updated_revision;
    double updated_time;
    uint64_t updates, placed_items, posed_joints;
};

/* A handle's bits, from high to low: a unique serial number, the kind, and the slot. */
enum { SC_SLOT_BITS = 22, SC_KIND_BITS = 4 };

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

/* Whether `id` is the handle of a live item of this kind. */
static inline bool sc_is_live(const sconce_scene *scene, sc_kind kind, uint64_t id) {
    return id != 0 && sc_slot_of(id) < scene->pools[kind].slot_count &&
           sc_slot_at(scene, kind, sc_slot_of(id))->id == id;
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

static inline bool sc_has_stream(const sconce_mesh_desc *mesh, sc_vertex_stream stream) {
    return mesh->buffers ? mesh->buffers->streams[stream].buffer != VK_NULL_HANDLE
                         : *sc_stream_in(mesh, stream) != NULL;
}

static inline bool sc_has_triangles(const sconce_mesh_desc *mesh) {
    return mesh->topology == SCONCE_TOPOLOGY_TRIANGLES;
}

static inline uint32_t sc_corners_per_primitive(sconce_topology topology) {
    static const uint32_t corners[] = {
        [SCONCE_TOPOLOGY_TRIANGLES] = 3, [SCONCE_TOPOLOGY_LINES] = 2, [SCONCE_TOPOLOGY_POINTS] = 1};
    return corners[topology];
}

static inline bool sc_is_skinned(const sconce_scene *scene, const sc_object *object) {
    return object->desc.skin.id && sc_mesh_of(scene, object)->desc.joints;
}

static inline bool sc_is_deformed(const sconce_scene *scene, const sc_object *object) {
    return sc_is_skinned(scene, object) || sc_mesh_of(scene, object)->desc.morph_target_count > 0;
}

/* Lines and points have no world-space area, so they cast no shadows. */
static inline bool sc_casts_shadows(const sconce_scene *scene, const sc_object *object) {
    return object->desc.cast_shadows && sc_has_triangles(&sc_mesh_of(scene, object)->desc);
}

static inline bool sc_is_same_color(sconce_vec3 color) {
    return color.x == -1 && color.y == -1 && color.z == -1;
}

static inline bool sc_is_drawn(const sc_object *object) {
    return object->leaf != 0;
}

/* Allocates a new revision, which later calls of `sc_touch` stamp on items. */
void sc_begin_change(sconce_scene *scene);
void sc_touch(sconce_scene *scene, sc_item *item);

/* Adds the item to an update list, or removes it. Idempotent. */
void sc_set_listed(sconce_scene *scene, sc_update_list list, sc_item *item, bool is_listed);

/* Puts the objects that use a mesh, a material or a skin on the dirty list. */
void sc_mark_users_dirty(sconce_scene *scene, const sc_item *used, sc_usage usage);

/* NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in parentheses */
/* Visits the objects that use a mesh, a material or a skin. */
#define SC_FOR_USERS(each, scene, used, usage)                                                     \
    for (sc_object *each = sc_user_at(scene, (used)->first_user); each;                            \
         each = sc_user_at(scene, each->links[usage].next))

/* NOLINTEND(bugprone-macro-parentheses) */

static inline sc_object *sc_user_at(const sconce_scene *scene, uint32_t link) {
    return link ? (sc_object *)sc_object_at(scene, link - 1) : NULL;
}

/* The scene and revision that a reader last saw. A zeroed cursor has seen nothing. */
typedef struct sc_revision_cursor {
    uint64_t scene, revision;
} sc_revision_cursor;

static inline sc_revision_cursor sc_cursor_of(const sconce_scene *scene) {
    return (sc_revision_cursor){.scene = scene->first_revision, .revision = scene->revision};
}

static inline bool sc_is_new_scene(const sconce_scene *scene, sc_revision_cursor since) {
    return since.scene != scene->first_revision;
}

/* Lists the slots added, changed or removed after `since`, ascending; all slots for a new scene. */
sconce_result sc_list_changes(const sconce_scene *scene, sc_kind kind, sc_revision_cursor since,
                              sc_slots *slots);

/* Whether an existing mesh, material or texture was edited after `since`. */
bool sc_were_resources_set(const sconce_scene *scene, sc_revision_cursor since);

/* The material's effective alpha mode; never SCONCE_ALPHA_AUTO. */
sconce_alpha sc_material_alpha(const sconce_scene *scene, const sc_material *material);

/* Whether `alpha` or `opacity` asks for blending. Glass and sprites may be blended regardless. */
static inline bool sc_blends_by_alpha(const sconce_material_desc *desc) {
    return desc->alpha == SCONCE_ALPHA_BLEND ||
           (desc->alpha == SCONCE_ALPHA_AUTO && desc->opacity < 1);
}

/* Bounds of the visible objects. */
sc_box sc_scene_bounds(const sconce_scene *scene);

/* Whether views with different masks can draw different parts of the scene. */
bool sc_uses_several_layers(const sconce_scene *scene);

/* Bounds of the visible objects that are in one of `layers`, which is not 0. */
sc_box sc_layer_bounds(const sconce_scene *scene, uint32_t layers);

/* The latest revision of anything that affects the image, cameras excepted. */
uint64_t sc_content_revision(const sconce_scene *scene);
