/* shader_cost SCENE...: builds every pipeline of the scenes, and prints what the driver's compiler
 * says of each stage as a line of JSON. It draws nothing, so the device need not exist. */
#include <sconce/import.h>
#include <sconce/sconce.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define DEVICE_FUNCTION(device, name) ((PFN_##name)vkGetDeviceProcAddr(device, #name))

enum { MAX_STAGES = 8, MAX_STATISTICS = 64 };

/* What is being compiled. */
static const char *scene_path, *pipeline_set;
static uint64_t reported_pipelines;

static void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "%s: %s\n", what, sconce_last_error());
        exit(EXIT_FAILURE);
    }
}

static void print_statistics(VkDevice device, VkPipeline pipeline, uint32_t stage) {
    const VkPipelineExecutableInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR,
        .pipeline = pipeline,
        .executableIndex = stage,
    };
    VkPipelineExecutableStatisticKHR statistics[MAX_STATISTICS] = {0};
    uint32_t count = MAX_STATISTICS;
    for (uint32_t i = 0; i < count; i++)
        statistics[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
    const VkResult result = DEVICE_FUNCTION(device, vkGetPipelineExecutableStatisticsKHR)(
        device, &info, &count, statistics);
    require(result == VK_SUCCESS, "cannot read a stage's statistics");
    for (uint32_t i = 0; i < count; i++)
        if (statistics[i].format == VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_UINT64_KHR)
            printf(", \"%s\": %" PRIu64, statistics[i].name, statistics[i].value.u64);
}

static void print_stages(VkDevice device, VkPipeline pipeline, const char *name) {
    const VkPipelineInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR,
                                    .pipeline = pipeline};
    VkPipelineExecutablePropertiesKHR stages[MAX_STAGES] = {0};
    uint32_t count = MAX_STAGES;
    for (uint32_t i = 0; i < count; i++)
        stages[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR;
    const VkResult result = DEVICE_FUNCTION(device, vkGetPipelineExecutablePropertiesKHR)(
        device, &info, &count, stages);
    require(result == VK_SUCCESS && count > 0, "cannot list a pipeline's stages");
    for (uint32_t i = 0; i < count; i++) {
        const bool is_fragment = stages[i].stages & VK_SHADER_STAGE_FRAGMENT_BIT;
        printf("{\"scene\": \"%s\", \"set\": \"%s\", \"pipeline\": \"%s\", \"stage\": \"%s\"",
               scene_path, pipeline_set, name, is_fragment ? "fragment" : "vertex");
        print_statistics(device, pipeline, i);
        puts("}");
    }
}

static VkResult create_pipeline(VkDevice device, VkPipelineCache cache, uint32_t count,
                                const VkGraphicsPipelineCreateInfo *info,
                                const VkAllocationCallbacks *allocator, VkPipeline *pipeline) {
    require(count == 1, "pipelines are expected one at a time");
    VkGraphicsPipelineCreateInfo with_statistics = *info;
    with_statistics.flags |= VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
    return vkCreateGraphicsPipelines(device, cache, 1, &with_statistics, allocator, pipeline);
}

/* A pipeline is reported as it gets its name. The caller checks that none went without. */
static VkResult name_object(VkDevice device, const VkDebugUtilsObjectNameInfoEXT *info) {
    if (info->objectType == VK_OBJECT_TYPE_PIPELINE) {
        VkPipeline pipeline;
        memcpy(&pipeline, &info->objectHandle, sizeof pipeline);
        print_stages(device, pipeline, info->pObjectName);
        reported_pipelines++;
    }
    return VK_SUCCESS;
}

static PFN_vkVoidFunction get_device_function(VkDevice device, const char *name) {
    if (strcmp(name, "vkCreateGraphicsPipelines") == 0)
        return (PFN_vkVoidFunction)create_pipeline;
    return vkGetDeviceProcAddr(device, name);
}

static PFN_vkVoidFunction get_instance_function(VkInstance instance, const char *name) {
    if (strcmp(name, "vkSetDebugUtilsObjectNameEXT") == 0)
        return (PFN_vkVoidFunction)name_object;
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)get_device_function;
    return vkGetInstanceProcAddr(instance, name);
}

/* Not Sconce's own device and canvas, which need fences: a GPU that is not there has none. */
static sconce_host create_host(void) {
    sconce_host host = sconce_host_defaults();
    host.get_instance_proc_addr = get_instance_function;
    host.api_version = VK_API_VERSION_1_3;
    host.dynamic_rendering = true;
    host.debug_utils = true;

    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = host.api_version};
    const VkInstanceCreateInfo instance = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &application,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &(const char *){VK_EXT_DEBUG_UTILS_EXTENSION_NAME},
    };
    require(vkCreateInstance(&instance, NULL, &host.instance) == VK_SUCCESS,
            "cannot make an instance");
    uint32_t count = 1;
    const VkResult listed =
        vkEnumeratePhysicalDevices(host.instance, &count, &host.physical_device);
    require(listed == VK_SUCCESS && count == 1, "there should be exactly one device");

    VkPhysicalDeviceDynamicRenderingFeatures dynamic_rendering = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
        .dynamicRendering = VK_TRUE,
    };
    const VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR statistics = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR,
        .pNext = &dynamic_rendering,
        .pipelineExecutableInfo = VK_TRUE,
    };
    const VkDeviceQueueCreateInfo queue = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
        .queueCount = 1,
        .pQueuePriorities = &(const float){1},
    };
    const VkDeviceCreateInfo device = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &statistics,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames =
            &(const char *){VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME},
    };
    require(vkCreateDevice(host.physical_device, &device, NULL, &host.device) == VK_SUCCESS,
            "cannot make a device");
    return host;
}

static void compile(const sconce_host *host, const sconce_scene *scene, sconce_baking baking) {
    sconce_renderer_options options = sconce_renderer_options_defaults();
    options.baking = baking;
    const sconce_target target =
        sconce_target_defaults(VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_D32_SFLOAT);
    sconce_renderer *renderer;
    require(sconce_renderer_create(host, &target, &options, &renderer) == SCONCE_OK,
            "cannot make a renderer");
    reported_pipelines = 0;
    require(sconce_renderer_compile(renderer, scene) == SCONCE_OK, scene_path);

    sconce_renderer_stats stats = sconce_renderer_stats_defaults();
    require(sconce_renderer_get_stats(renderer, &stats) == SCONCE_OK, "cannot count the pipelines");
    require(stats.pipelines_built == reported_pipelines, "a pipeline has no name");
    sconce_renderer_destroy(renderer);
}

int main(int argc, char **argv) {
    const sconce_host host = create_host();
    for (int i = 1; i < argc; i++) {
        sconce_scene *scene;
        scene_path = argv[i];
        require(sconce_load(scene_path, NULL, &scene) == SCONCE_OK, "cannot load a scene");
        pipeline_set = "drawn"; /* those that its frames use */
        compile(&host, scene, SCONCE_BAKE_AT_ONCE);
        pipeline_set = "all"; /* including the fallback pipelines */
        compile(&host, scene, SCONCE_BAKE_ON_REQUEST);
        sconce_scene_destroy(scene);
    }
    vkDestroyDevice(host.device, NULL);
    vkDestroyInstance(host.instance, NULL);
    return EXIT_SUCCESS;
}
