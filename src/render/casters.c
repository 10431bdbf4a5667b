#include "render/casters.h"

#include "base/hash.h"
#include "scene/hooks.h"

/* Testing one takes a pass over the scene, so only the largest are tried: enough for a room. */
enum { MOST_GROUNDS = 6 };

static bool is_flat(const sc_mesh *mesh) {
    return glms_vec3_min(glms_vec3_sub(mesh->bounds.high, mesh->bounds.low)) == 0;
}

static bool can_be_ground(const sconce_scene *scene, const sc_object *object, sc_features caster) {
    const sc_mesh *mesh = sc_mesh_of(scene, object);
    const bool shows_inside =
        sc_material_of(scene, object)->desc.double_sided || caster & SC_WITH(MASK);
    return mesh->convex && !(caster & SC_WITH(VERTEX_HOOK)) && (is_flat(mesh) || !shows_inside);
}

/* An object's box as three pairs of planes, each a unit row and the range that it spans. */
typedef struct slabs {
    vec4s rows[3];
    sc_range spans[3];
    int thinnest;
} slabs;

static sc_range span_of(const sconce_scene *scene, const sc_object *object, vec4s row) {
    if (sc_has_hook(sc_material_of(scene, object)->hooks, SC_VERTEX_HOOK))
        return sc_box_range(&object->bounds, row);
    return sc_box_range(&sc_mesh_of(scene, object)->bounds,
                        glms_mat4_mulv(glms_mat4_transpose(object->world), row));
}

static slabs slabs_of(const sconce_scene *scene, const sc_object *object) {
    slabs box = {.thinnest = 0};
    for (int axis = 0; axis < 3; axis++) {
        const vec3s a = glms_vec3(object->world.col[(axis + 1) % 3]),
                    b = glms_vec3(object->world.col[(axis + 2) % 3]);
        const vec3s along = sc_unit(glms_vec3(object->world.col[axis]), sc_xyz(0, 1, 0));
        box.rows[axis] = glms_vec4(sc_unit(glms_vec3_cross(a, b), along), 0);
        box.spans[axis] = span_of(scene, object, box.rows[axis]);
        if (box.spans[axis].high - box.spans[axis].low <
            box.spans[box.thinnest].high - box.spans[box.thinnest].low)
            box.thinnest = axis;
    }
    return box;
}

static bool lies_within(const sconce_scene *scene, const sc_object *object, const slabs *box,
                        int axis) {
    const sc_range span = span_of(scene, object, box->rows[axis]);
    return span.low >= box->spans[axis].low && span.high <= box->spans[axis].high;
}

/* Other objects may be sunk up to their middles, if the ground hides those parts from this side. */
static bool try_side(const sconce_scene *scene, sc_caster *caster, const slabs *box, float side,
                     bool hides) {
    const int axis = box->thinnest;
    vec4s plane = glms_vec4_scale(box->rows[axis], side);
    plane.w = side > 0 ? -box->spans[axis].high : box->spans[axis].low;
    const float rounding = 1e-6F * (sc_box_radius(caster->bounds) + fabsf(plane.w));
    bool is_pierced = false;
    SC_FOR_ITEMS (const sc_object, other, scene, SC_OBJECT) {
        if (!sc_is_drawn(other) || sc_slot_of(other->item.id) == caster->slot)
            continue;
        const sc_range heights = span_of(scene, other, plane);
        if (heights.low >= -rounding)
            continue;
        if (!hides || heights.low + heights.high < -rounding ||
            !lies_within(scene, other, box, (axis + 1) % 3) ||
            !lies_within(scene, other, box, (axis + 2) % 3))
            return false;
        /* Not by a moving one, or each dip would redraw the kept maps. */
        is_pierced = is_pierced || !other->node.dynamic;
    }
    caster->ground = plane;
    caster->is_pierced = is_pierced;
    return true;
}

static void test_ground(const sconce_scene *scene, sc_caster *caster) {
    const sc_object *object = sc_object_at(scene, caster->slot);
    const slabs box = slabs_of(scene, object);
    /* A moving one is in another map than what is sunk into it, and that map would miss them. */
    const bool hides =
        sc_mesh_of(scene, object)->fills_bounds && !object->node.dynamic &&
        sc_material_alpha(scene, sc_material_of(scene, object)) == SCONCE_ALPHA_OPAQUE;
    if (!try_side(scene, caster, &box, 1, hides))
        try_side(scene, caster, &box, -1, hides);
}

static vec4s sheet_of(const sconce_scene *scene, const sc_object *object, sc_features caster) {
    if (!is_flat(sc_mesh_of(scene, object)) || caster & SC_WITH(VERTEX_HOOK))
        return (vec4s){{0, 0, 0, FLT_MAX}};
    const slabs box = slabs_of(scene, object);
    return glms_vec4(glms_vec3(box.rows[box.thinnest]), -box.spans[box.thinnest].low);
}

typedef struct candidate {
    float radius;
    uint32_t layer, index;
} candidate;

static void keep_largest(candidate best[MOST_GROUNDS], candidate found) {
    for (int i = 0; i < MOST_GROUNDS; i++) {
        if (found.radius > best[i].radius) {
            const candidate displaced = best[i];
            best[i] = found;
            found = displaced;
        }
    }
}

static uint64_t stamp_of(const sconce_scene *scene, const sc_object *object, sc_surface caster) {
    const sc_material *material = sc_material_of(scene, object);
    const sconce_texture map = material->desc.diffuse_map;
    const uint64_t parts[] = {
        object->item.revision,
        sc_mesh_of(scene, object)->item.revision,
        caster.features,
        caster.features & (SC_WITH(SHADED) | SC_WITH(HOOKS)) ? material->item.revision : 0,
        caster.features & SC_WITH(DIFFUSE_MAP)
            ? SC_ITEM(const sc_texture, scene, map)->item.revision
            : 0,
    };
    return sc_hash(object->item.id, parts, sizeof parts);
}

static bool is_ground(const sc_caster *caster) {
    return glms_vec4_norm2(caster->ground) > 0;
}

static void mark_backdrops(sc_caster_layer *layer) {
    float largest = 0;
    SC_FOR_EACH (const sc_caster, caster, layer->casters) {
        largest = sc_max(largest, is_ground(caster) ? 0 : sc_box_radius(caster->bounds));
    }
    sc_box rest = sc_empty_box();
    SC_FOR_EACH (const sc_caster, caster, layer->casters) {
        if (sc_box_radius(caster->bounds) < largest / 4)
            rest = sc_box_union(rest, caster->bounds);
    }
    layer->has_backdrop = !sc_box_is_empty(rest) && sc_box_radius(rest) < largest / 2;
    SC_FOR_EACH (sc_caster, caster, layer->casters) {
        caster->is_backdrop = layer->has_backdrop && sc_box_radius(caster->bounds) >= largest / 4;
    }
}

static uint64_t hash_layer(const sc_caster_layer *layer) {
    uint64_t hash = 0;
    SC_FOR_EACH (const sc_caster, caster, layer->casters) {
        hash = sc_hash(hash + caster->stamp + caster->is_pierced, &caster->ground,
                       sizeof caster->ground);
    }
    return hash;
}

sconce_result sc_find_casters(sc_casters *casters, const sconce_scene *scene,
                              const sc_batches *batches) {
    casters->layers[0].casters.count = casters->layers[1].casters.count = 0;
    casters->reads_time = false;
    casters->sprites = casters->per_vertex = sc_empty_box();
    candidate grounds[MOST_GROUNDS] = {0};
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        const uint32_t slot = sc_slot_of(object->item.id);
        const sc_features features =
            sc_is_drawn(object) ? sc_look_of(batches, slot)->surface.features : 0;
        if (features & SC_WITH(SPRITE))
            casters->sprites = sc_box_union(casters->sprites, object->bounds);
        if (features & SC_WITH(GOURAUD))
            casters->per_vertex = sc_box_union(casters->per_vertex, object->bounds);
        if (!sc_is_drawn(object) || !object->desc.cast_shadows)
            continue;
        const sc_surface surface = sc_caster_of(sc_look_of(batches, slot)->surface);
        const bool reads_time =
            surface.features & SC_WITH(HOOKS) && sc_material_of(scene, object)->reads_time;
        const uint32_t layer = object->node.dynamic || reads_time;
        sc_caster caster = {object->bounds, stamp_of(scene, object, surface), slot,
                            .sheet = sheet_of(scene, object, surface.features)};
        if (reads_time)
            caster.stamp = sc_hash(caster.stamp, &scene->time, sizeof scene->time);
        if (can_be_ground(scene, object, surface.features))
            keep_largest(grounds, (candidate){sc_box_radius(object->bounds), layer,
                                              (uint32_t)casters->layers[layer].casters.count});
        SC_TRY(SC_PUSH(casters->layers[layer].casters, caster));
        casters->reads_time |= reads_time;
    }
    for (int i = 0; i < MOST_GROUNDS && grounds[i].radius > 0; i++)
        test_ground(scene, &casters->layers[grounds[i].layer].casters.items[grounds[i].index]);
    for (sc_caster_layer *layer = casters->layers; layer < casters->layers + SC_SHADOW_LAYERS;
         layer++) {
        mark_backdrops(layer);
        layer->hash = hash_layer(layer);
    }
    return SCONCE_OK;
}

void sc_casters_free(sc_casters *casters) {
    for (int layer = 0; layer < SC_SHADOW_LAYERS; layer++)
        free(casters->layers[layer].casters.items);
}
