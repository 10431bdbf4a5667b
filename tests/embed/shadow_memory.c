/* How much device memory shadows take, counted at vkAllocateMemory. */
#include "host/rig.h"

#include <math.h>
#include <string.h>

#define MIB (UINT64_C(1) << 20)

enum { MAX_ENTRIES = 256, VIEW_SIDE = 21 };

typedef struct ledger {
    struct {
        uint64_t handle, size;
    } entries[MAX_ENTRIES];
    uint64_t bytes, peak;
    unsigned made;
} ledger;

/* Small atlases share an allocation, so their images are counted too. */
static ledger allocations, atlases;
static uint64_t largest_allocation; /* the heap refuses more */
static char warnings[4096];

static void enter(ledger *book, uint64_t handle, uint64_t size) {
    size_t i = 0;
    while (book->entries[i].handle)
        assert_true(++i < MAX_ENTRIES);
    book->entries[i].handle = handle;
    book->entries[i].size = size;
    book->bytes += size;
    book->peak = book->bytes > book->peak ? book->bytes : book->peak;
    book->made++;
}

static void strike(ledger *book, uint64_t handle) {
    for (size_t i = 0; i < MAX_ENTRIES && handle; i++) {
        if (book->entries[i].handle == handle) {
            book->bytes -= book->entries[i].size;
            book->entries[i].handle = 0;
        }
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate(VkDevice device, const VkMemoryAllocateInfo *info,
                                               const VkAllocationCallbacks *allocator,
                                               VkDeviceMemory *memory) {
    if (info->allocationSize > largest_allocation)
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    CHECK(vkAllocateMemory(device, info, allocator, memory));
    enter(&allocations, (uint64_t)*memory, info->allocationSize);
    return VK_SUCCESS;
}

static VKAPI_ATTR void VKAPI_CALL release(VkDevice device, VkDeviceMemory memory,
                                          const VkAllocationCallbacks *allocator) {
    strike(&allocations, (uint64_t)memory);
    vkFreeMemory(device, memory, allocator);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_image(VkDevice device, const VkImageCreateInfo *info,
                                                   const VkAllocationCallbacks *allocator,
                                                   VkImage *image) {
    CHECK(vkCreateImage(device, info, allocator, image));
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(device, *image, &needs);
    if (info->usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT && info->extent.width > 1)
        enter(&atlases, (uint64_t)*image, needs.size);
    return VK_SUCCESS;
}

static VKAPI_ATTR void VKAPI_CALL destroy_image(VkDevice device, VkImage image,
                                                const VkAllocationCallbacks *allocator) {
    strike(&atlases, (uint64_t)image);
    vkDestroyImage(device, image, allocator);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_entry(VkDevice device, const char *name) {
    if (strcmp(name, "vkAllocateMemory") == 0)
        return (PFN_vkVoidFunction)allocate;
    if (strcmp(name, "vkFreeMemory") == 0)
        return (PFN_vkVoidFunction)release;
    if (strcmp(name, "vkCreateImage") == 0)
        return (PFN_vkVoidFunction)create_image;
    if (strcmp(name, "vkDestroyImage") == 0)
        return (PFN_vkVoidFunction)destroy_image;
    return vkGetDeviceProcAddr(device, name);
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL entry(VkInstance instance, const char *name) {
    return strcmp(name, "vkGetDeviceProcAddr") == 0 ? (PFN_vkVoidFunction)device_entry
                                                    : vkGetInstanceProcAddr(instance, name);
}

static void on_log(void *user, sconce_log_level level, const char *message) {
    (void)user;
    if (level != SCONCE_LOG_INFO)
        strncat(warnings, message, sizeof warnings - strlen(warnings) - 1);
}

/* With no baked lights, an edit to a light builds no pipeline. */
static sconce_renderer_options options_with(uint64_t budget) {
    sconce_renderer_options options = quick_options();
    options.max_baked_lights = 0;
    options.shadow_memory = budget;
    return options;
}

static void start(rig *test, const host_device *device, uint32_t frames_in_flight,
                  uint64_t budget) {
    allocations = atlases = (ledger){0};
    largest_allocation = UINT64_MAX;
    warnings[0] = '\0';
    host_pass_desc desc = host_pass_defaults();
    desc.frames_in_flight = frames_in_flight;
    host_create_pass(&test->pass, device, desc);
    sconce_host host = host_describe(device);
    host.get_instance_proc_addr = entry;
    host.frames_in_flight = frames_in_flight;
    host.log.write = on_log;
    const sconce_target target = host_target(&test->pass);
    const sconce_renderer_options options = options_with(budget);
    assert_ok(sconce_renderer_create(&host, &target, &options, &test->renderer));
}

static void stop(rig *test) {
    rig_read(test);
    rig_destroy(test);
    assert_int_equal(allocations.bytes, 0);
}

typedef struct world {
    sconce_scene *scene;
    sconce_light lights[4]; /* a sun, and then lamps */
    sconce_camera_desc cameras[SCONCE_MAX_VIEWS];
    sconce_view views[SCONCE_MAX_VIEWS];
} world;

static void add_shape(sconce_scene *scene, sconce_shape shape, sconce_vec3 position, float size) {
    sconce_object_desc object = sconce_object_defaults(sconce_scene_add_shape(scene, shape, 0));
    object.transform.position = position;
    object.transform.scale = sconce_xyz(size, size, size);
    assert_true(sconce_scene_add_object(scene, &object).id);
}

static sconce_light_desc light_at(size_t index, uint32_t resolution) {
    sconce_light_desc light =
        sconce_light_defaults(index ? SCONCE_LIGHT_POINT : SCONCE_LIGHT_DIRECTIONAL);
    light.direction = sconce_xyz(1, -0.6F, 0.3F);
    light.position = sconce_xyz(3 * cosf((float)index), 4, 3 * sinf((float)index));
    light.intensity = index ? 8 : 1;
    light.shadows = resolution > 0;
    light.shadow_resolution = resolution;
    return light;
}

/* A box on a plane, and views from all around it. Distant boxes call for cascades. */
static void make_world(world *made, size_t lights, uint32_t resolution, bool is_deep) {
    made->scene = sconce_scene_create();
    add_shape(made->scene, SCONCE_SHAPE_PLANE, sconce_xyz(0, 0, 0), is_deep ? 100 : 10);
    add_shape(made->scene, SCONCE_SHAPE_BOX, sconce_xyz(0, 0.5F, 0), 1);
    for (int i = 0; i < 2 && is_deep; i++)
        add_shape(made->scene, SCONCE_SHAPE_BOX, sconce_xyz(i ? 9 : -9, 0.5F, i ? 9 : -9), 1);
    for (size_t i = 0; i < lights; i++) {
        const sconce_light_desc light = light_at(i, resolution);
        made->lights[i] = sconce_scene_add_light(made->scene, &light);
    }
    for (uint32_t i = 0; i < SCONCE_MAX_VIEWS; i++) {
        made->cameras[i] = sconce_camera_defaults();
        made->cameras[i].position = sconce_xyz(cosf((float)i), 4, sinf((float)i));
        made->views[i] = sconce_view_defaults(made->scene, VIEW_SIDE, VIEW_SIDE);
        made->views[i].index = i;
        made->views[i].camera = &made->cameras[i];
        made->views[i].area.offset =
            (VkOffset2D){(int32_t)(i % 3 * VIEW_SIDE), (int32_t)(i / 3 * VIEW_SIDE)};
    }
}

static void record_frames(rig *test, const world *all, size_t views, uint32_t frames) {
    for (uint32_t i = 0; i < frames; i++)
        rig_record(test, all->views, views);
}

/* All the views from a new renderer, once it has settled. */
static picture draw_fresh(const host_device *device, const world *all, size_t views,
                          sconce_renderer_options options) {
    rig fresh;
    rig_create(&fresh, device, host_pass_defaults(), options);
    record_frames(&fresh, all, views, views > 1 ? 4 : 1);
    const picture image = *rig_read(&fresh);
    rig_destroy(&fresh);
    return image;
}

static int count_unlike_in(const picture *a, const picture *b, VkRect2D area) {
    int count = 0;
    for (int y = area.offset.y; y < area.offset.y + VIEW_SIDE; y++)
        for (int x = area.offset.x; x < area.offset.x + VIEW_SIDE; x++)
            count += largest_difference(a->at[y][x], b->at[y][x]) > 0.08F;
    return count;
}

typedef struct references {
    picture shadowed, unshadowed;
} references;

static const references *draw_references(const host_device *device, const world *all,
                                         size_t views) {
    static references drawn;
    sconce_renderer_options options = options_with(1024 * MIB);
    drawn.shadowed = draw_fresh(device, all, views, options);
    options.shadow_memory = 0;
    drawn.unshadowed = draw_fresh(device, all, views, options);
    return &drawn;
}

/* At any resolution, only pixels on the shadows' edges may differ. */
static void assert_shadows(const picture *image, const references *expected, const world *all,
                           size_t views) {
    for (size_t i = 0; i < views; i++) {
        const VkRect2D area = all->views[i].area;
        const int shadow = count_unlike_in(&expected->shadowed, &expected->unshadowed, area);
        assert_true(shadow >= 10);
        assert_in_range(count_unlike_in(image, &expected->shadowed, area), 0, shadow / 2);
    }
}

static void memory_follows_the_views_and_the_display(void **state) {
    world all;
    make_world(&all, 2, 2048, false);
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        rig test;
        start(&test, *state, frames, 256 * MIB);
        record_frames(&test, &all, 1, frames);
        const picture alone = *rig_read(&test);
        const uint64_t one_view = allocations.bytes;
        assert_in_range(allocations.peak, 32 * MIB, 48 * MIB);

        record_frames(&test, &all, 4, frames + 2);
        assert_in_range(allocations.bytes, one_view, one_view + 3 * (16 * MIB + MIB));
        for (uint32_t i = 1; i < 4; i++)
            assert_ok(sconce_renderer_release_view(test.renderer, i));
        record_frames(&test, &all, 1, frames + 1);
        assert_int_equal(atlases.bytes, 32 * MIB);
        assert_int_equal(count_unlike_pixels(rig_read(&test), &alone, 0.005F), 0);

        sconce_renderer_options options = options_with(256 * MIB);
        options.display = SCONCE_DISPLAY_NORMALS;
        assert_ok(sconce_renderer_set_options(test.renderer, &options));
        record_frames(&test, &all, 1, frames + 1);
        assert_int_equal(atlases.bytes, 0);
        assert_string_equal(warnings, "");
        stop(&test);
    }
    sconce_scene_destroy(all.scene);
}

static void a_display_without_shadows_draws_no_map(void **state) {
    world all;
    make_world(&all, 2, 2048, false);
    rig test;
    start(&test, *state, 1, 256 * MIB);
    sconce_renderer_options options = options_with(256 * MIB);
    for (int display = SCONCE_DISPLAY_NORMALS; display <= SCONCE_DISPLAY_OBJECTS; display++) {
        options.display = (sconce_display)display;
        assert_ok(sconce_renderer_set_options(test.renderer, &options));
        record_frames(&test, &all, 1, 1);
    }
    assert_int_equal(atlases.made, 0);
    assert_int_equal(rig_stats(&test).shadow_passes, 0);
    stop(&test);
    sconce_scene_destroy(all.scene);
}

static void views_without_cascades_share_one_map(void **state) {
    world all;
    make_world(&all, 1, 512, true);
    const references *expected = draw_references(*state, &all, 6);
    for (size_t i = 0; i < 6; i++)
        all.views[i].cascades = false;
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        rig test;
        start(&test, *state, frames, 256 * MIB);
        record_frames(&test, &all, 6, frames);
        assert_shadows(rig_read(&test), expected, &all, 6);
        assert_int_equal(atlases.peak, MIB);
        assert_int_equal(rig_stats(&test).shadow_passes, 1);
        stop(&test);
    }
    sconce_scene_destroy(all.scene);
}

static void six_new_views_get_shadows_in_their_first_frame(void **state) {
    world all;
    make_world(&all, 2, 512, true);
    const references *expected = draw_references(*state, &all, 6);
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        const uint64_t budget = MIB / 2 << 2 * frames;
        rig test;
        start(&test, *state, frames, budget);
        for (uint32_t frame = 0; frame < 2 * frames + 3; frame++) {
            record_frames(&test, &all, 6, 1);
            assert_shadows(rig_read(&test), expected, &all, 6);
        }
        assert_in_range(atlases.peak, 1, budget);
        assert_string_equal(warnings, "");
        stop(&test);
    }
    sconce_scene_destroy(all.scene);
}

static void a_released_view_cannot_be_drawn(void **state) {
    world all;
    make_world(&all, 1, 128, false);
    rig test;
    start(&test, *state, 2, 256 * MIB);
    record_frames(&test, &all, 1, 1);
    const uint64_t visited = rig_stats(&test).visited_nodes;
    assert_ok(sconce_renderer_release_view(test.renderer, 0));
    assert_ok(sconce_renderer_release_view(test.renderer, 5));
    assert_int_equal(rig_stats(&test).visited_nodes, visited);
    assert_int_equal(sconce_renderer_draw(test.renderer, test.pass.frames[0].cmd, all.views),
                     SCONCE_ERROR_ARGUMENT);
    assert_int_equal(sconce_renderer_release_view(test.renderer, SCONCE_MAX_VIEWS),
                     SCONCE_ERROR_ARGUMENT);
    assert_non_null(strstr(sconce_last_error(), "index is 8"));
    assert_int_equal(sconce_renderer_release_view(NULL, 0), SCONCE_ERROR_ARGUMENT);
    stop(&test);
    sconce_scene_destroy(all.scene);
}

static void a_moving_camera_keeps_its_atlas_and_a_distant_one_shrinks_it(void **state) {
    world all;
    make_world(&all, 1, 128, true);
    rig test;
    start(&test, *state, 2, 256 * MIB);
    for (int frame = 0; frame < 60; frame++) {
        const float distance = powf(1.8F, (float)(9 - frame % 10));
        all.cameras[0].position = sconce_xyz(distance, distance / 3, distance);
        record_frames(&test, &all, 1, 1);
    }
    assert_in_range(atlases.made, 2, 4);
    all.cameras[0].position = sconce_xyz(200, 200, 200);
    record_frames(&test, &all, 1, 245);
    assert_int_equal(atlases.bytes, 4 * 128 * 128);
    stop(&test);
    sconce_scene_destroy(all.scene);
}

static void a_full_heap_lowers_the_resolution_until_there_is_room(void **state) {
    world all;
    make_world(&all, 2, 1024, false);
    const references *expected = draw_references(*state, &all, 1);
    rig test;
    start(&test, *state, 2, 256 * MIB);
    largest_allocation = 3 * MIB;
    record_frames(&test, &all, 1, 1);
    assert_shadows(rig_read(&test), expected, &all, 1);
    assert_non_null(strstr(warnings, "shadow resolutions drop"));
    assert_in_range(atlases.bytes, 1, 3 * MIB);
    largest_allocation = UINT64_MAX;
    record_frames(&test, &all, 1, 245);
    assert_int_equal(count_unlike_pixels(rig_read(&test), &expected->shadowed, 0.005F), 0);
    assert_int_equal(atlases.bytes, 8 * MIB);
    stop(&test);
    sconce_scene_destroy(all.scene);
}

/* The atlas for four lights cannot coexist with the one for three. */
static void growth_near_the_budget_converges(void **state) {
    const uint64_t budget = 9 * MIB / 2;
    for (uint32_t frames = 1; frames <= HOST_MAX_FRAMES; frames++) {
        world all;
        make_world(&all, 4, 512, false);
        const references *expected = draw_references(*state, &all, 1);
        sconce_light_desc light = light_at(3, 0);
        assert_ok(sconce_scene_set_light(all.scene, all.lights[3], &light));
        all.views[0].cascades = false;
        rig test;
        start(&test, *state, frames, budget);
        record_frames(&test, &all, 1, 1);
        light = light_at(3, 512);
        assert_ok(sconce_scene_set_light(all.scene, all.lights[3], &light));
        for (uint32_t frame = 0; frame <= frames; frame++) {
            record_frames(&test, &all, 1, 1);
            assert_shadows(rig_read(&test), expected, &all, 1);
        }
        assert_int_equal(count_unlike_pixels(rig_read(&test), &expected->shadowed, 0.005F), 0);
        assert_int_equal(atlases.made, 3);
        assert_in_range(atlases.peak, 1, budget);
        stop(&test);
        sconce_scene_destroy(all.scene);
    }
}

static uint32_t below(uint32_t *seed, uint32_t limit) {
    return (uint32_t)(random_fraction(seed) * (float)limit) % limit;
}

static void change_at_random(rig *test, world *all, uint32_t *seed) {
    const size_t index = below(seed, COUNT(all->lights));
    sconce_light_desc light = light_at(index, below(seed, 5) ? 128U << below(seed, 4) : 0);
    light.position.y = 0.5F + 6 * random_fraction(seed);
    assert_ok(sconce_scene_set_light(all->scene, all->lights[index], &light));
    const uint32_t view = below(seed, SCONCE_MAX_VIEWS);
    all->cameras[view].position.y = 0.3F + 9 * random_fraction(seed);
    all->views[view].cascades = below(seed, 3);
    assert_ok(sconce_renderer_release_view(test->renderer, below(seed, SCONCE_MAX_VIEWS)));
}

static void random_lights_and_views_never_pass_the_budget(void **state) {
    uint32_t seed = 23;
    for (uint32_t round = 0; round < 9; round++) {
        world all;
        make_world(&all, COUNT(all.lights), 128U << below(&seed, 4), true);
        const uint32_t frames = 1 + round % HOST_MAX_FRAMES;
        const uint64_t budget =
            round % 2 ? MIB << below(&seed, 5) : (MIB / 8) * (1 + below(&seed, 200));
        rig test;
        start(&test, *state, frames, budget);
        size_t views = 1;
        for (int frame = 0; frame < 16; frame++) {
            views = below(&seed, 2) ? views : 1 + below(&seed, SCONCE_MAX_VIEWS);
            record_frames(&test, &all, views, 1);
            change_at_random(&test, &all, &seed);
        }
        /* It settles, and then draws no map again. */
        record_frames(&test, &all, views, 3 * frames + 3);
        const uint64_t passes = rig_stats(&test).shadow_passes, made = atlases.made;
        warnings[0] = '\0';
        record_frames(&test, &all, views, frames + 1);
        assert_int_equal(rig_stats(&test).shadow_passes, passes);
        assert_int_equal(atlases.made, made);
        assert_string_equal(warnings, "");

        assert_in_range(atlases.peak, 1, budget);
        /* The rest is the buffers' blocks, and the unused part of the small images' block. */
        assert_in_range(allocations.peak, 1, budget + 8 * MIB);
        stop(&test);
        sconce_scene_destroy(all.scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_PLAIN_DEVICE(memory_follows_the_views_and_the_display),
        ON_PLAIN_DEVICE(a_display_without_shadows_draws_no_map),
        ON_PLAIN_DEVICE(views_without_cascades_share_one_map),
        ON_PLAIN_DEVICE(six_new_views_get_shadows_in_their_first_frame),
        ON_PLAIN_DEVICE(a_released_view_cannot_be_drawn),
        ON_PLAIN_DEVICE(a_moving_camera_keeps_its_atlas_and_a_distant_one_shrinks_it),
        ON_PLAIN_DEVICE(a_full_heap_lowers_the_resolution_until_there_is_room),
        ON_PLAIN_DEVICE(growth_near_the_budget_converges),
        ON_PLAIN_DEVICE(random_lights_and_views_never_pass_the_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
