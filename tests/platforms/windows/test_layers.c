/* Under Wine the layers run beneath Windows's Vulkan: see loader.c. Were their messages lost on the
 * way up, every other test's run under validation would prove nothing. */
#include "support/testing.h"

TEST(a_wrong_call_is_counted_as_a_validation_error) {
    sconce_device_desc desc = sconce_device_defaults();
    desc.validate = true;
    sconce_device *device = NULL;
    OK(sconce_device_create(&desc, &device));
    sconce_host host = sconce_host_defaults();
    OK(sconce_device_get_host(device, &host, NULL));

    const PFN_vkCreateBuffer create =
        (PFN_vkCreateBuffer)host.get_instance_proc_addr(host.instance, "vkCreateBuffer");
    const VkBufferCreateInfo without_usage = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = 16,
    };
    VkBuffer buffer = VK_NULL_HANDLE;
    (void)create(host.device, &without_usage, NULL, &buffer);

    sconce_device_info info = sconce_device_info_defaults();
    OK(sconce_device_get_info(device, &info));
    assert_int_not_equal(info.validation_errors, 0);
    sconce_device_destroy(device);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_call_is_counted_as_a_validation_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
