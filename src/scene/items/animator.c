#include "scene/check.h"
#include "scene/graph/tree.h"
#include "scene/items/items.h"

static void animator_references(const void *item, sc_reference *references) {
    const sconce_animator_desc *desc = &((const sc_animator *)item)->desc;
    references[0] =
        (sc_reference){.id = desc->playback.clip.id, .kind = SC_CLIP, .field = "playback.clip"};
    references[1] =
        (sc_reference){.id = desc->second.clip.id, .kind = SC_CLIP, .field = "second.clip"};
}

/* NULL for a target that is zero or was removed. */
static sc_item *target_at(const sconce_scene *scene, uint64_t id) {
    const sc_kind kind = sc_kind_of(id);
    return sc_is_node(kind) && sc_is_live(scene, kind, id) ? sc_item_at(scene, id) : NULL;
}

static sconce_result check_playback(const char *what, const sconce_playback *desc) {
    SC_CHECK_NUMBER(speed, -SC_LARGEST, SC_LARGEST);
    SC_REQUIRE_FIELD(fabs(desc->start) <= SC_LARGEST, what, "start", "is not a finite number");
    SC_REQUIRE_FIELD(fabs(desc->offset) <= SC_LARGEST, what, "offset", "is not a finite number");
    return SCONCE_OK;
}

static sconce_result check_animator(const sconce_scene *scene, const void *item) {
    const sc_animator *animator = item;
    const sconce_animator_desc *desc = &animator->desc;
    const char *what = "animator";
    SC_CHECK_LIST(targets, target_count, SCONCE_MAX_TRACKS);
    SC_CHECK_LIST(clips, clip_count, SCONCE_MAX_ITEMS);
    SC_CHECK_NUMBER(blend, 0, 1);
    SC_TRY(check_playback("playback", &desc->playback));
    SC_TRY(check_playback("second", &desc->second));
    SC_REQUIRE_FIELD(!desc->group.id || sc_is_live(scene, SC_GROUP, desc->group.id), what, "group",
                     "was removed, or belongs to another scene");
    for (uint32_t i = 0; i < desc->target_count; i++) {
        const sc_item *target = target_at(scene, desc->targets[i]);
        SC_REQUIRE_FIELD(target || !desc->targets[i], what, "targets",
                         "has at %u no group, object, light or camera of this scene", i);
        const uint64_t owner = target ? sc_node_of(target)->animator : 0;
        SC_REQUIRE_FIELD(!owner || owner == animator->item.id, what, "targets",
                         "has at %u an item that another animator has", i);
    }
    for (uint32_t i = 0; i < desc->clip_count; i++)
        SC_REQUIRE_FIELD(sc_is_live(scene, SC_CLIP, desc->clips[i].id), what, "clips",
                         "has at %u no clip of this scene", i);
    return SCONCE_OK;
}

static sconce_result adopt_animator(void *item) {
    sconce_animator_desc *desc = &((sc_animator *)item)->desc;
    sconce_result result = SCONCE_OK;
    sc_own_string(&desc->name, &result);
    sc_own(&desc->targets, desc->target_count * sizeof *desc->targets, &result);
    sc_own(&desc->clips, desc->clip_count * sizeof *desc->clips, &result);
    return result;
}

static void release_animator(void *item) {
    const sconce_animator_desc *desc = &((const sc_animator *)item)->desc;
    free((void *)desc->name);
    free((void *)desc->targets);
    free((void *)desc->clips);
}

static bool is_running(const sconce_playback *playback) {
    return playback->clip.id && playback->speed != 0;
}

static void bind_animator(sconce_scene *scene, sc_animator *animator, bool is_bound) {
    const sconce_animator_desc *desc = &animator->desc;
    for (uint32_t i = 0; i < desc->target_count; i++) {
        sc_item *target = target_at(scene, desc->targets[i]);
        if (!target)
            continue;
        sc_node_of(target)->animator = is_bound ? animator->item.id : 0;
        sc_node_of(target)->target = i;
        sc_set_listed(scene, SC_DIRTY_LIST, target, true);
    }
    for (uint32_t i = 0; i < desc->clip_count; i++)
        sc_count_user(scene, desc->clips[i].id, is_bound);
}

static void enter_animator(sconce_scene *scene, void *item) {
    sc_animator *animator = item;
    bind_animator(scene, animator, true);
    if (animator->desc.group.id)
        SC_ITEM(sc_group, scene, animator->desc.group)->was_animator_root = true;
    sc_set_listed(scene, SC_DIRTY_LIST, item, true);
    sc_set_listed(scene, SC_ANIMATED_LIST, item,
                  is_running(&animator->desc.playback) || is_running(&animator->desc.second));
}

static void leave_animator(sconce_scene *scene, void *item, bool is_removed) {
    (void)is_removed;
    bind_animator(scene, item, false);
}

static const sc_item_class animator_class = {
    .name = "animator",
    .kind = SC_ANIMATOR,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_animator),
    .desc_offset = offsetof(sc_animator, desc),
    .references = animator_references,
    .check = check_animator,
    .adopt = adopt_animator,
    .release = release_animator,
    .enter = enter_animator,
    .leave = leave_animator,
};

SC_DEFINE_ITEM_CALLS(animator, sconce_animator_defaults())

/* `name` is tried as a clip's name first, then as an index, then as "none". */
static bool find_clip(const sconce_scene *scene, const sconce_animator_desc *desc, const char *name,
                      sconce_clip *found) {
    for (uint32_t i = 0; i < desc->clip_count; i++) {
        const char *own = SC_ITEM(const sc_clip, scene, desc->clips[i])->desc.name;
        *found = desc->clips[i];
        if (own && strcmp(own, name) == 0)
            return true;
    }
    const size_t digits = strspn(name, "0123456789");
    const unsigned long index =
        digits > 0 && !name[digits] ? strtoul(name, NULL, 10) : desc->clip_count;
    *found = index < desc->clip_count ? desc->clips[index] : (sconce_clip){0};
    return found->id || strcmp(name, "none") == 0;
}

/* Edits the animator in place, so that sconce_scene_play cannot fail halfway through. */
static void play(sconce_scene *scene, sc_animator *animator, sconce_clip clip) {
    sconce_animator_desc *desc = &animator->desc;
    sc_count_user(scene, desc->playback.clip.id, false);
    sc_count_user(scene, desc->second.clip.id, false);
    sc_count_user(scene, clip.id, true);
    desc->playback = sconce_looping(clip);
    desc->second = sconce_looping((sconce_clip){0});
    desc->blend = 0;
    sc_begin_change(scene);
    sc_touch(scene, &animator->item);
    sc_set_listed(scene, SC_DIRTY_LIST, &animator->item, true);
    sc_set_listed(scene, SC_ANIMATED_LIST, &animator->item, clip.id != 0);
}

sconce_result sconce_scene_play(sconce_scene *scene, sconce_group within, const char *clip) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE_POINTER(clip);
    SC_REQUIRE(!within.id || sc_is_live(scene, SC_GROUP, within.id),
               "the group handle was removed, or belongs to another scene");
    bool is_known = strcmp(clip, "none") == 0;
    SC_FOR_ITEMS (sc_animator, animator, scene, SC_ANIMATOR) {
        sconce_clip found;
        if (sc_is_within(scene, animator->desc.group.id, within) &&
            find_clip(scene, &animator->desc, clip, &found)) {
            play(scene, animator, found);
            is_known = true;
        }
    }
    SC_REQUIRE(is_known, "there is no clip \"%.200s\"", clip);
    return SCONCE_OK;
}
