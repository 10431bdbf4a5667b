/* Inlining in the shaders of seeded scenes. The tests that draw check their pictures,
 * and the validation layers check that they are valid. */
#include "reference/random_scene.h"
#include "shader/inlining.h"

enum { OP_FUNCTION = 54, OP_FUNCTION_CALL = 57, OP_PHI = 245, OP_LABEL = 248, OP_KILL = 252 };

static size_t count_of(const sc_spirv *spirv, uint32_t opcode) {
    size_t count = 0, at = 5;
    for (; at < spirv->size / 4; at += spirv->words[at] >> 16)
        count += (spirv->words[at] & 0xFFFF) == opcode;
    assert_int_equal(at, spirv->size / 4);
    return count;
}

static sc_spirv copy_of(const uint32_t *words, size_t size) {
    const sc_spirv copy = {.words = malloc(size), .size = size};
    assert_non_null(copy.words);
    memcpy(copy.words, words, size);
    return copy;
}

static void check_inlining(const sconce_shader *shader) {
    sc_spirv before = copy_of(shader->spirv, shader->spirv_size);
    sc_spirv after = copy_of(before.words, before.size);
    OK(sc_inline_single_calls(&after));
    const size_t moved = count_of(&before, OP_FUNCTION) - count_of(&after, OP_FUNCTION);
    assert_in_range(moved, 1, count_of(&before, OP_FUNCTION) - 1);
    assert_true(after.size < before.size);
    /* Each takes its call and its entry block with it, and nothing is copied. */
    assert_int_equal(count_of(&before, OP_FUNCTION_CALL) - moved,
                     count_of(&after, OP_FUNCTION_CALL));
    assert_int_equal(count_of(&before, OP_LABEL) - moved, count_of(&after, OP_LABEL));
    assert_int_equal(count_of(&before, OP_PHI), count_of(&after, OP_PHI));
    assert_int_equal(count_of(&before, OP_KILL), count_of(&after, OP_KILL));

    sc_spirv again = copy_of(after.words, after.size);
    OK(sc_inline_single_calls(&again));
    assert_int_equal(again.size, after.size);
    assert_memory_equal(again.words, after.words, after.size);
    free(before.words);
    free(after.words);
    free(again.words);
}

TEST(functions_with_one_call_move_and_nothing_is_copied) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        dice random = {seed};
        const scene_params params = {.scale = 1, .objects = 3, .lights = 4, .shadows = seed > 1};
        sconce_scene *scene = random_scene(&random, &params);
        sconce_shaders *shaders;
        OK(sconce_shaders_build(scene, NULL, &shaders));
        assert_true(sconce_shaders_count(shaders) > 0);
        for (uint32_t i = 0; i < sconce_shaders_count(shaders); i++)
            check_inlining(sconce_shaders_get(shaders, i));
        sconce_shaders_destroy(shaders);
        sconce_scene_destroy(scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(functions_with_one_call_move_and_nothing_is_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
