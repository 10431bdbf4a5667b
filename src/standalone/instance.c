#include "standalone/instance.h"

#include "base/api/descriptor.h"
#include "base/containers/text.h"

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

static sconce_result no_driver(const char *missing, const char *name) {
    return SC_FAIL(SCONCE_ERROR_UNSUPPORTED,
                   "%s%s: install your GPU's Vulkan driver, or on Debian and Ubuntu the package "
                   "mesa-vulkan-drivers, which can also draw on the CPU",
                   missing, name);
}

/* Older layers put a message's id in its text, and newer ones leave that to the application. */
static void log_with_id(const sconce_log *log, sconce_log_level level, const char *id,
                        const char *message) {
    sc_text joined = {0};
    if (id && !strstr(message, id)) {
        sc_text_print(&joined, "[ %s ] %s", id, message);
        if (joined.result == SCONCE_OK)
            message = joined.chars.items;
    }
    log->write(log->user, level, message);
    sc_text_free(&joined);
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT types,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *user) {
    sc_instance *instance = user;
    /* General messages are the loader's, about other drivers and layers, so they are not errors. */
    sconce_log_level level = SCONCE_LOG_INFO;
    if (types != VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT) {
        const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
        level = is_error ? SCONCE_LOG_ERROR : SCONCE_LOG_WARNING;
        sc_atomic_add(is_error ? &instance->errors : &instance->warnings, 1);
    }
    if (instance->log.write)
        log_with_id(&instance->log, level, data->pMessageIdName, data->pMessage);
    return VK_FALSE;
}

bool sc_has_extension(const sc_extensions *extensions, const char *name) {
    SC_FOR_EACH (const VkExtensionProperties, each, *extensions) {
        if (strcmp(each->extensionName, name) == 0)
            return true;
    }
    return false;
}

static sconce_result require_validation_layer(const sc_instance *instance) {
    uint32_t count = 0;
    const VkResult result =
        instance->vk.vkEnumerateInstanceExtensionProperties(VALIDATION_LAYER, &count, NULL);
    if (result != VK_ERROR_LAYER_NOT_PRESENT)
        return sc_check_vulkan(result, "vkEnumerateInstanceExtensionProperties");
    return SC_FAIL(
        SCONCE_ERROR_UNSUPPORTED,
        "the Vulkan validation layers are not installed: they are in the Vulkan SDK, and on "
        "Debian and Ubuntu in the package vulkan-validationlayers");
}

typedef SC_ARRAY(const char *) name_list;

static sconce_result choose_extensions(sc_instance *instance, const sconce_device_desc *desc,
                                       sc_extensions *offered, name_list *names) {
    uint32_t count = 0;
    SC_TRY(
        SC_ENUMERATE(*offered, count, instance->vk.vkEnumerateInstanceExtensionProperties, NULL));
    for (uint32_t i = 0; i < desc->instance_extension_count; i++) {
        const char *name = desc->instance_extensions[i];
        SC_REQUIRE(name, "device.instance_extensions[%u] is NULL", i);
        if (!sc_has_extension(offered, name))
            return no_driver("no driver has the extension ", name);
        SC_TRY(SC_PUSH(*names, name));
    }
    instance->debug_utils =
        instance->validating || sc_has_extension(offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (instance->debug_utils)
        SC_TRY(SC_PUSH(*names, VK_EXT_DEBUG_UTILS_EXTENSION_NAME));
    if (instance->validating)
        SC_TRY(SC_PUSH(*names, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME));
    if (sc_has_extension(offered, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME))
        SC_TRY(SC_PUSH(*names, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME));
    return SCONCE_OK;
}

static sconce_result create_instance(sc_instance *instance, const name_list *extensions,
                                     bool portability) {
    const VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = on_message,
        .pUserData = instance,
    };
    const VkValidationFeaturesEXT validation = {
        .sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
        .pNext = &messenger, /* also covers vkCreateInstance and vkDestroyInstance */
        .enabledValidationFeatureCount = 1,
        .pEnabledValidationFeatures =
            &(VkValidationFeatureEnableEXT){
                VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT},
    };
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pNext = instance->validating ? &validation : NULL,
        .flags = portability ? VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR : 0,
        .pApplicationInfo =
            &(VkApplicationInfo){
                .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                .pEngineName = "Sconce",
                .engineVersion = VK_MAKE_API_VERSION(0, SCONCE_VERSION_MAJOR, SCONCE_VERSION_MINOR,
                                                     SCONCE_VERSION_PATCH),
                .apiVersion = SC_API_VERSION,
            },
        .enabledLayerCount = instance->validating ? 1 : 0,
        .ppEnabledLayerNames = &(const char *){VALIDATION_LAYER},
        .enabledExtensionCount = (uint32_t)extensions->count,
        .ppEnabledExtensionNames = extensions->items,
    };
    VkInstance handle;
    const VkResult result = instance->vk.vkCreateInstance(&info, NULL, &handle);
    if (result == VK_ERROR_INCOMPATIBLE_DRIVER)
        return no_driver("there is no driver for Vulkan 1.1", "");
    SC_TRY(sc_check_vulkan(result, "vkCreateInstance"));
    instance->handle = handle;
    sc_load_instance_functions(instance->get_proc_addr, handle, &instance->vk);
    if (!instance->validating)
        return SCONCE_OK;
    return SC_CREATE(instance->messenger, instance->vk.vkCreateDebugUtilsMessengerEXT(
                                              handle, &messenger, NULL, &instance->messenger));
}

static sconce_result find_devices(sc_instance *instance) {
    uint32_t count = 0;
    const sconce_result result = SC_ENUMERATE(
        instance->devices, count, instance->vk.vkEnumeratePhysicalDevices, instance->handle);
    /* The loader reports drivers without devices as a failure to initialize. */
    if (result == SCONCE_ERROR_VULKAN || (result == SCONCE_OK && count == 0))
        return no_driver("there is no Vulkan device", "");
    return result;
}

static bool environment_asks_for_validation(void) {
    const char *value = getenv("SCONCE_VALIDATE");
    return value && *value && strcmp(value, "0") != 0;
}

sconce_result sc_instance_init(sc_instance *instance, const sconce_device_desc *desc) {
    SC_REQUIRE(desc->instance_extensions || desc->instance_extension_count == 0,
               "device.instance_extensions is NULL, but instance_extension_count is not 0");
    instance->log = desc->log;
    instance->validating = desc->validate || environment_asks_for_validation();
    instance->get_proc_addr =
        desc->get_instance_proc_addr ? desc->get_instance_proc_addr : sconce_vulkan_loader();
    if (!instance->get_proc_addr)
        return no_driver("the Vulkan loader (libvulkan1) is missing", "");
    sc_load_instance_functions(instance->get_proc_addr, VK_NULL_HANDLE, &instance->vk);
    SC_REQUIRE(instance->vk.vkCreateInstance,
               "device.get_instance_proc_addr does not find vkCreateInstance");
    if (instance->validating)
        SC_TRY(require_validation_layer(instance));

    sc_extensions offered = {0};
    name_list names = {0};
    sconce_result result = choose_extensions(instance, desc, &offered, &names);
    if (result == SCONCE_OK) {
        const bool portability =
            sc_has_extension(&offered, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
        result = create_instance(instance, &names, portability);
    }
    free(offered.items);
    free(names.items);
    SC_TRY(result);
    return find_devices(instance);
}

void sc_instance_free(sc_instance *instance) {
    if (instance->messenger)
        instance->vk.vkDestroyDebugUtilsMessengerEXT(instance->handle, instance->messenger, NULL);
    if (instance->handle)
        instance->vk.vkDestroyInstance(instance->handle, NULL);
    free(instance->devices.items);
}

sconce_device_info sc_describe_device(const sc_instance *instance, uint32_t index) {
    VkPhysicalDeviceProperties properties;
    instance->vk.vkGetPhysicalDeviceProperties(instance->devices.items[index], &properties);
    sconce_device_info info = sconce_device_info_defaults();
    info.index = index;
    memcpy(info.name, properties.deviceName, sizeof info.name);
    info.type = properties.deviceType;
    info.api_version = properties.apiVersion;
    info.validating = instance->validating;
    info.validation_errors = (uint32_t)sc_atomic_load(&instance->errors);
    info.validation_warnings = (uint32_t)sc_atomic_load(&instance->warnings);
    return info;
}

sconce_result sconce_list_devices(const sconce_device_desc *desc,
                                  void (*visit)(void *user, const sconce_device_info *info),
                                  void *user) {
    SC_REQUIRE_POINTER(visit);
    sconce_device_desc chosen = sconce_device_defaults();
    if (desc)
        SC_TRY(sc_read_descriptor(&chosen, desc, "device"));
    sc_instance instance = {0};
    const sconce_result result = sc_instance_init(&instance, &chosen);
    for (uint32_t i = 0; result == SCONCE_OK && i < instance.devices.count; i++) {
        const sconce_device_info info = sc_describe_device(&instance, i);
        visit(user, &info);
    }
    sc_instance_free(&instance);
    return result;
}
