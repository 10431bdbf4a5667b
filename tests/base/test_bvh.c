/* The bounding volume hierarchy, compared with brute force. */
#include "base/geometry/bvh_search.h"
#include "support/testing.h"

enum { BOXES = 600 };

typedef struct entry {
    sc_box bounds;
    uint32_t leaf, layers;
    uint16_t flags;
} entry;

static sc_box box_around(vec3s center, float half) {
    return sc_box_grown((sc_box){.low = center, .high = center}, half);
}

static bool overlaps(sc_box a, sc_box b) {
    return !sc_box_is_empty(
        (sc_box){.low = glms_vec3_maxv(a.low, b.low), .high = glms_vec3_minv(a.high, b.high)});
}

/* Removes a leaf, nudges it, or moves it anywhere. */
static void edit(sc_bvh *bvh, entry *entries, dice *random) {
    const uint32_t index = below(random, BOXES), how = below(random, 4);
    entry *chosen = &entries[index];
    const vec3s center = how == 1 && chosen->leaf ? glms_vec3_add(sc_box_center(chosen->bounds),
                                                                  sc_vec3(within(random, -1, 1)))
                                                  : sc_vec3(within(random, -50, 50));
    chosen->bounds =
        how == 0 ? sc_empty_box() : box_around(center, powf(10, between(random, -2, 1)));
    chosen->flags = (uint16_t)below(random, 4);
    chosen->layers = below(random, 8) << 29;
    sc_bvh_set(bvh, &chosen->leaf, chosen->bounds, chosen->flags, chosen->layers, index);
}

/* Moves so small that most leaves are refitted and not reinserted. */
static void nudge_all(sc_bvh *bvh, entry *entries, dice *random) {
    for (uint32_t i = 0; i < BOXES; i++) {
        entry *each = &entries[i];
        if (!each->leaf)
            continue;
        const vec3s step =
            glms_vec3_scale(sc_vec3(within(random, -1, 1)), sc_box_radius(each->bounds));
        each->bounds = (sc_box){.low = glms_vec3_add(each->bounds.low, step),
                                .high = glms_vec3_add(each->bounds.high, step)};
        sc_bvh_set(bvh, &each->leaf, each->bounds, each->flags, each->layers, i);
    }
}

static void check_searches(const sc_bvh *bvh, const entry *entries, dice *random) {
    uint64_t visits = 0;
    const sc_bvh_scope scope = {
        .bvh = bvh, .flags = below(random, 4), .layers = below(random, 8) << 29, .visits = &visits};
    const sc_box window = box_around(sc_vec3(within(random, -50, 50)), 20);
    int found[BOXES] = {0};
    sc_bvh_search search = sc_bvh_start(scope);
    while (sc_bvh_next(&search))
        if (overlaps(search.node->bounds, window) && !sc_bvh_descend(&search))
            found[search.node->value]++;

    sc_box all = sc_empty_box();
    for (size_t i = 0; i < BOXES; i++) {
        const bool counts = entries[i].leaf && (entries[i].flags & scope.flags) == scope.flags &&
                            (!scope.layers || entries[i].layers & scope.layers);
        assert_int_equal(found[i], counts && overlaps(entries[i].bounds, window));
        if (counts)
            all = sc_box_union(all, entries[i].bounds);
    }
    const sc_box extent = sc_bvh_extent(scope, NULL, NULL, NULL);
    assert_true(glms_vec3_eqv(extent.low, all.low) && glms_vec3_eqv(extent.high, all.high));
}

TEST(searches_find_exactly_the_right_boxes_after_any_edits) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        dice random = {seed};
        sc_bvh bvh = {0};
        entry entries[BOXES] = {0};
        OK(sc_bvh_reserve(&bvh, BOXES));
        for (int round = 0; round < 100; round++) {
            if (below(&random, 4) == 0)
                nudge_all(&bvh, entries, &random);
            for (uint32_t edits = below(&random, 100); edits > 0; edits--)
                edit(&bvh, entries, &random);
            sc_bvh_refit(&bvh);
            check_searches(&bvh, entries, &random);
        }
        sc_bvh_free(&bvh);
    }
}

TEST(it_stays_shallow_with_boxes_in_a_row_in_one_place_or_ever_larger) {
    enum { MANY = 1 << 14 };
    for (int layout = 0; layout < 3; layout++) {
        sc_bvh bvh = {0};
        OK(sc_bvh_reserve(&bvh, MANY));
        for (uint32_t i = 0; i < MANY; i++) {
            const sc_box box = box_around(sc_xyz(layout == 0 ? (float)i : 0, 0, 0),
                                          layout == 2 ? (float)(i + 1) : 0.4F);
            sc_bvh_set(&bvh, &(uint32_t){0}, box, 0, 0, i);
        }
        assert_in_range(bvh.nodes.items[bvh.root].height, 14, 21);
        sc_bvh_free(&bvh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches_find_exactly_the_right_boxes_after_any_edits),
        cmocka_unit_test(it_stays_shallow_with_boxes_in_a_row_in_one_place_or_ever_larger),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
