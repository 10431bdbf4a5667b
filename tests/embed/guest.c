/* The renderer uses the Vulkan objects that its host provides, and leaves the rest alone. */
#include "host/rig.h"

#include <stdlib.h>

static void draw_with(const host_device *device, const sconce_host *host) {
    rig test;
    host_create_pass(&test.pass, device, host_pass_defaults());
    const sconce_target target = host_target(&test.pass);
    assert_ok(sconce_renderer_create(host, &target, NULL, &test.renderer));
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    assert_card(rig_draw(&test, scene));
    sconce_scene_destroy(scene);
    rig_destroy(&test);
}

static void the_hosts_allocator_is_used_and_repaid(void **state) {
#ifdef _WIN32
    if (getenv("WINEPREFIX")) /* Wine passes no allocator on to the driver */
        skip();
#endif
    sconce_host host = host_describe(*state);
    host.allocator = host_allocator();
    draw_with(*state, &host);
    assert_true(host_allocations.made > 20);
    assert_int_equal(host_allocations.live, 0);
}

static void the_hosts_pipeline_cache_is_used_and_left_alive(void **state) {
    sconce_host host = host_describe(*state);
    CHECK(vkCreatePipelineCache(
        host.device, INFO(VkPipelineCacheCreateInfo, PIPELINE_CACHE_CREATE_INFO, .flags = 0), NULL,
        &host.pipeline_cache));
    draw_with(*state, &host);
    assert_true(spy_latest_cache == host.pipeline_cache);
    vkDestroyPipelineCache(host.device, host.pipeline_cache, NULL); /* a second time is reported */
}

/* All embedding tests run with these traps set. This test shows that the traps work. */
static void it_neither_submits_nor_waits(void **state) {
    const sconce_host host = host_describe(*state);
    const PFN_vkGetDeviceProcAddr find =
        (PFN_vkGetDeviceProcAddr)spy_entry(host.instance, "vkGetDeviceProcAddr");
    const char *const names[] = {"vkQueueSubmit2",  "vkQueueWaitIdle",  "vkDeviceWaitIdle",
                                 "vkWaitForFences", "vkWaitSemaphores", "vkGetDeviceQueue"};
    for (size_t i = 0; i < COUNT(names); i++)
        assert_true(find(host.device, names[i]) == find(host.device, "vkQueueSubmit"));
    spy_traps_given = 0;
    draw_with(*state, &host);
    assert_true(spy_traps_given > COUNT(names));
}

static void it_draws_into_a_secondary_command_buffer_of_the_hosts(void **state) {
    const host_device *device = *state;
    sconce_scene *scene = card_scene(SCONCE_COLOR_SRGB);
    const sconce_view view = sconce_view_defaults(scene, SIDE, SIDE);
    host_pass_desc desc = host_pass_defaults();
    desc.contents = VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS;
    rig test;
    rig_create(&test, device, desc, quick_options());
    VkCommandBuffer cmd = host_begin_frame(&test.pass), secondary;
    sconce_renderer_begin_frame(test.renderer);
    assert_ok(sconce_renderer_prepare(test.renderer, cmd, &view));

    CHECK(vkAllocateCommandBuffers(
        device->handle,
        INFO(VkCommandBufferAllocateInfo, COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = device->pool,
             .level = VK_COMMAND_BUFFER_LEVEL_SECONDARY, .commandBufferCount = 1),
        &secondary));
    CHECK(vkBeginCommandBuffer(secondary,
                               INFO(VkCommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO,
                                    .flags = VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT,
                                    .pInheritanceInfo = INFO(VkCommandBufferInheritanceInfo,
                                                             COMMAND_BUFFER_INHERITANCE_INFO,
                                                             .renderPass = test.pass.handle))));
    assert_ok(sconce_renderer_draw(test.renderer, secondary, &view));
    CHECK(vkEndCommandBuffer(secondary));
    host_begin_pass(&test.pass, cmd, sconce_renderer_background(test.renderer, scene));
    vkCmdExecuteCommands(cmd, 1, &secondary);
    host_end_frame(&test.pass, cmd);
    assert_card(rig_read(&test));
    rig_destroy(&test);
    sconce_scene_destroy(scene);
}

static void the_host_would_notice_a_hazard(void **state) {
    host_device *device = *state;
    host_pass pass;
    host_create_pass(&pass, device, host_pass_defaults());
    VkCommandBuffer cmd = host_begin_frame(&pass);
    for (uint32_t value = 0; value < 2; value++)
        vkCmdFillBuffer(cmd, pass.frames[0].readback, 0, 4, value);
    assert_int_equal(device->messages, 1);
    device->messages = 0;
    host_destroy_pass(&pass);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(the_hosts_allocator_is_used_and_repaid),
        ON_PLAIN_DEVICE(the_hosts_pipeline_cache_is_used_and_left_alive),
        ON_FULL_DEVICE(it_neither_submits_nor_waits),
        ON_FULL_DEVICE(it_draws_into_a_secondary_command_buffer_of_the_hosts),
        ON_PLAIN_DEVICE(the_host_would_notice_a_hazard),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
