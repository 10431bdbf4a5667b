/* What needs no device survives each failed allocation too: scenes, shaders, the list of devices.
 */
#include "courtyard.h"

static void build_scene(sweep *self) {
    sconce_scene *scene;
    do {
        scene = sconce_scene_create();
    } while (should_retry(self, scene ? SCONCE_OK : sconce_last_result()));
    if (scene && fill_courtyard(self, scene)) {
        sconce_scene_info info = sconce_scene_info_defaults();
        assert_ok(sconce_scene_get_info(scene, &info));
        assert_int_equal(info.triangles, 36);
        assert_int_equal(info.meshes + info.textures + info.materials + info.cameras, 4);
        assert_int_equal(info.static_lights + info.dynamic_lights, 49);
    }
    sconce_scene_destroy(scene);
}

static void build_shaders(sweep *self) {
    sconce_shaders *shaders = NULL;
    const sconce_result result = sconce_shaders_build(self->user, NULL, &shaders);
    should_retry(self, result);
    assert_int_equal(result == SCONCE_OK, !shim_fault.failed_function);
    assert_int_equal(result == SCONCE_OK, shaders != NULL);
    sconce_shaders_destroy(shaders);
}

static void count_device(void *count, const sconce_device_info *info) {
    if (info->name[0] != '\0')
        ++*(int *)count;
}

static void list_devices(sweep *self) {
    const sconce_device_desc desc = device_desc();
    int count = 0;
    const sconce_result result = sconce_list_devices(&desc, count_device, &count);
    should_retry(self, result);
    assert_int_equal(result == SCONCE_OK, count > 0);
}

static void each_fault_is_an_error_and_leaks_nothing(void **state) {
    (void)state;
    shim_reset((shim_quirks){.can_fail = true});
    sconce_scene *scene = make_courtyard();
    assert_true(run_sweep((sweep){.kind = FAULT_ALLOCATION, .scenario = build_scene}) > 10);
    assert_true(run_sweep((sweep){
                    .kind = FAULT_ALLOCATION, .retries = true, .scenario = build_scene}) > 10);
    assert_true(run_sweep((sweep){
                    .kind = FAULT_ALLOCATION, .user = scene, .scenario = build_shaders}) > 10);
    assert_true(run_sweep((sweep){.kind = FAULT_ALLOCATION, .scenario = list_devices}) > 1);
    assert_true(run_sweep((sweep){.kind = FAULT_VULKAN, .scenario = list_devices}) > 5);
    sconce_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_fault_is_an_error_and_leaks_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
