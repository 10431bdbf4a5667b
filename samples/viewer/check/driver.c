#include "driver.h"

#define FUNCTION(host, name) ((PFN_##name)(host)->get_instance_proc_addr((host)->instance, #name))

static sconce_result has_extension(const sconce_host *host, const char *name, bool *found) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate =
        FUNCTION(host, vkEnumerateDeviceExtensionProperties);
    uint32_t count = 0;
    *found = false;
    if (enumerate(host->physical_device, NULL, &count, NULL) != VK_SUCCESS || count == 0)
        return SCONCE_OK;
    VkExtensionProperties *extensions = calloc(count, sizeof *extensions);
    if (!extensions)
        return SC_OUT_OF_MEMORY();
    if (enumerate(host->physical_device, NULL, &count, extensions) == VK_SUCCESS) {
        for (uint32_t i = 0; i < count; i++)
            *found |= strcmp(extensions[i].extensionName, name) == 0;
    }
    free(extensions);
    return SCONCE_OK;
}

static void record_version(record *report, const char *name, uint32_t version) {
    record_string(report, name, vulkan_version(version).text);
}

/* Vendors encode versions differently, so the raw value is recorded. */
static void record_hexadecimal(record *report, const char *name, uint32_t number) {
    char digits[16];
    snprintf(digits, sizeof digits, "0x%04x", (unsigned)number);
    record_string(report, name, digits);
}

sconce_result record_driver(record *report, sconce_device *device) {
    sconce_host host = sconce_host_defaults();
    SC_TRY(sconce_device_get_host(device, &host, NULL));
    bool is_named;
    SC_TRY(has_extension(&host, VK_KHR_DRIVER_PROPERTIES_EXTENSION_NAME, &is_named));
    VkPhysicalDeviceDriverProperties driver = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES,
        .driverName = "unnamed",
    };
    VkPhysicalDeviceProperties2 all = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
        .pNext = is_named ? &driver : NULL,
    };
    FUNCTION(&host, vkGetPhysicalDeviceProperties2)(host.physical_device, &all);

    const PFN_vkEnumerateInstanceVersion get_loader_version =
        (PFN_vkEnumerateInstanceVersion)host.get_instance_proc_addr(NULL,
                                                                    "vkEnumerateInstanceVersion");
    uint32_t loader_version = VK_API_VERSION_1_0;
    if (get_loader_version)
        (void)get_loader_version(&loader_version);

    record_string(report, "device", all.properties.deviceName);
    record_string(report, "type", device_type_name(all.properties.deviceType));
    record_hexadecimal(report, "vendor_id", all.properties.vendorID);
    record_hexadecimal(report, "device_id", all.properties.deviceID);
    record_string(report, "driver", driver.driverName);
    record_string(report, "driver_info", driver.driverInfo);
    record_hexadecimal(report, "driver_version", all.properties.driverVersion);
    record_version(report, "vulkan", all.properties.apiVersion);
    record_version(report, "loader", loader_version);
    return SCONCE_OK;
}
