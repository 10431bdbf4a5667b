/* Hidden groups and layer masks, compared with a scene in which each object is hidden by hand. */
#include "support/testing.h"

enum { GROUPS = 12, OBJECTS = 40, NO_GROUP = GROUPS };

/* Scene 0 hides groups. In scene 1 every group is visible. */
typedef struct twins {
    sconce_scene *scenes[2];
    sconce_group groups[2][GROUPS + 1];
    sconce_object objects[2][OBJECTS];
    struct {
        uint32_t parent, layers;
        bool visible;
    } group_states[GROUPS], object_states[OBJECTS];
} twins;

static void make_twins(twins *self, uint64_t seed) {
    for (int side = 0; side < 2; side++) {
        dice random = {seed};
        sconce_scene *scene = self->scenes[side] = sconce_scene_create();
        sconce_group_desc group = sconce_group_defaults();
        for (int i = 0; i < GROUPS; i++) {
            group.transform.position = within(&random, -1, 1);
            self->groups[side][i] = sconce_scene_add_group(scene, &group);
            self->group_states[i].parent = NO_GROUP;
            self->group_states[i].visible = true;
        }
        for (int i = 0; i < OBJECTS; i++) {
            self->objects[side][i] = add_shape(scene, SCONCE_SHAPE_BOX, (sconce_material){0},
                                               within(&random, -3, 3), within(&random, 1, 3));
            self->object_states[i].parent = NO_GROUP;
            self->object_states[i].layers = SCONCE_LAYER(0);
            self->object_states[i].visible = true;
        }
    }
}

/* A group's parent always has a higher index, so there is no cycle. */
static void edit_twins(twins *self, dice *random) {
    const bool visible = below(random, 4) > 0;
    if (below(random, 2)) {
        const uint32_t i = below(random, GROUPS);
        const uint32_t parent =
            below(random, 2) ? self->group_states[i].parent : i + 1 + below(random, GROUPS - i);
        self->group_states[i].parent = parent;
        self->group_states[i].visible = visible;
        for (int side = 0; side < 2; side++)
            EDIT(self->scenes[side], group, self->groups[side][i],
                 desc.group = self->groups[side][parent], desc.visible = visible || side == 1);
        return;
    }
    const uint32_t i = below(random, OBJECTS), parent = below(random, GROUPS + 1);
    self->object_states[i].parent = parent;
    self->object_states[i].layers = below(random, 8);
    self->object_states[i].visible = visible;
    EDIT(self->scenes[0], object, self->objects[0][i], desc.group = self->groups[0][parent],
         desc.visible = visible, desc.layers = self->object_states[i].layers);
}

/* A `layers` of 0 hides no object for its mask. */
static void hide_by_hand(const twins *self, uint32_t layers) {
    for (int i = 0; i < OBJECTS; i++) {
        bool visible =
            self->object_states[i].visible && (!layers || self->object_states[i].layers & layers);
        const uint32_t parent = self->object_states[i].parent;
        for (uint32_t above = parent; above != NO_GROUP; above = self->group_states[above].parent)
            visible &= self->group_states[above].visible;
        EDIT(self->scenes[1], object, self->objects[1][i], desc.group = self->groups[1][parent],
             desc.visible = visible);
    }
}

static sconce_scene_info info_of(const sconce_scene *scene) {
    sconce_scene_info info = sconce_scene_info_defaults();
    OK(sconce_scene_get_info(scene, &info));
    return info;
}

static void compare_bounds_and_cameras(const twins *self) {
    hide_by_hand(self, 0);
    const sconce_scene_info found = info_of(self->scenes[0]), wanted = info_of(self->scenes[1]);
    assert_memory_equal(&found.bounds_min, &wanted.bounds_min, sizeof(sconce_vec3));
    assert_memory_equal(&found.bounds_max, &wanted.bounds_max, sizeof(sconce_vec3));

    hide_by_hand(self, SCONCE_ALL_LAYERS);
    sconce_mat4 matrices[2][2];
    for (int side = 0; side < 2; side++)
        OK(sconce_camera_matrices(self->scenes[side], NULL, 1, false, &matrices[side][0],
                                  &matrices[side][1]));
    assert_memory_equal(matrices[0], matrices[1], sizeof matrices[0]);
}

/* Returns how many rays hit. */
static int compare_rays(const twins *self, dice *random) {
    const uint32_t layers = 1 + below(random, 7);
    hide_by_hand(self, layers);
    int hits = 0;
    for (int i = 0; i < 20; i++) {
        const sconce_vec3 origin = within(random, -4, 4);
        sconce_ray ray = sconce_ray_defaults(origin, within(random, -1, 1));
        ray.layers = layers;
        sconce_hit found = sconce_hit_defaults(), wanted = sconce_hit_defaults();
        OK(sconce_scene_cast_ray(self->scenes[0], &ray, &found));
        OK(sconce_scene_pick_ray(self->scenes[1], ray.origin, ray.direction, &wanted));
        NEAR(found.distance, wanted.distance, 0);
        for (int j = 0; j < OBJECTS; j++)
            assert_int_equal(found.object.id == self->objects[0][j].id,
                             wanted.object.id == self->objects[1][j].id);
        hits += found.object.id != 0;
    }
    return hits;
}

TEST(hidden_groups_and_masks_equal_hiding_each_object) {
    int hits = 0;
    for (uint64_t seed = 1; seed <= 10; seed++) {
        twins self = {0};
        make_twins(&self, seed);
        dice random = {seed + 100};
        for (int round = 0; round < 60; round++) {
            for (uint32_t edits = 1 + below(&random, 6); edits > 0; edits--)
                edit_twins(&self, &random);
            compare_bounds_and_cameras(&self);
            hits += compare_rays(&self, &random);
        }
        sconce_scene_destroy(self.scenes[0]);
        sconce_scene_destroy(self.scenes[1]);
    }
    assert_true(hits > 1000);
}

TEST(a_toggle_updates_only_the_subtree) {
    sconce_scene *scene = sconce_scene_create();
    const sconce_group_desc plain = sconce_group_defaults();
    const sconce_group group = sconce_scene_add_group(scene, &plain);
    sconce_object_desc box =
        sconce_object_defaults(sconce_scene_add_shape(scene, SCONCE_SHAPE_BOX, 0));
    for (int i = 0; i < 500; i++) {
        box.group = i < 5 ? group : (sconce_group){0};
        box.transform.position.x = (float)i;
        OK(RESULT_OF(sconce_scene_add_object(scene, &box)));
    }
    for (int shown = 0; shown < 2; shown++) {
        const uint64_t before = info_of(scene).placed_items;
        EDIT(scene, group, group, desc.visible = shown);
        assert_int_equal(info_of(scene).placed_items - before, 6);
        NEAR(info_of(scene).bounds_min.x, shown ? -0.5 : 4.5, 0);
    }
    sconce_scene_destroy(scene);
}

TEST(a_ray_with_no_layers_is_refused) {
    sconce_scene *scene = sconce_scene_create();
    sconce_ray ray = sconce_ray_defaults(XYZ(0, 0, 0), XYZ(0, 0, 1));
    ray.layers = 0;
    sconce_hit hit = sconce_hit_defaults();
    REFUSED(sconce_scene_cast_ray(scene, &ray, &hit), SCONCE_ERROR_ARGUMENT, "ray.layers is 0");
    REFUSED(sconce_scene_cast_ray(scene, NULL, &hit), SCONCE_ERROR_ARGUMENT, "ray is NULL");
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hidden_groups_and_masks_equal_hiding_each_object),
        cmocka_unit_test(a_toggle_updates_only_the_subtree),
        cmocka_unit_test(a_ray_with_no_layers_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
