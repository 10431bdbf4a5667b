/* A Vulkan layer that alters what an unchanged program meets: the kind of device, or a driver's
 * behaviour. SCONCE_ALTERATION in the environment names the alteration. */
#pragma once

#include <stdbool.h>
#include <vulkan/vulkan_core.h>

typedef struct interception {
    const char *name;
    PFN_vkVoidFunction function;
} interception;

/* It compiles only if the function has the right type. */
#define INTERCEPT(vulkan_name, stand_in)                                                           \
    {                                                                                              \
        .name = (#vulkan_name),                                                                    \
        .function = (PFN_vkVoidFunction) _Generic(&(stand_in), PFN_##vulkan_name                   \
                                                  : (stand_in))                                    \
    }

/* Each ends with an empty one. */
extern const interception discrete_gpu_functions[], driver_fault_functions[];

bool is_chosen(const char *alteration);

#define INSTANCE_FUNCTIONS(X)                                                                      \
    X(vkCreateDevice)                                                                              \
    X(vkDestroyInstance) X(vkGetPhysicalDeviceProperties) X(vkGetPhysicalDeviceProperties2)
#define DEVICE_FUNCTIONS(X)                                                                        \
    X(vkCmdDraw)                                                                                   \
    X(vkCmdDrawIndexed) X(vkCreateGraphicsPipelines) X(vkCreateSampler) X(vkDestroyDevice)

/* Those of the next layer, or of the driver. */
typedef struct next_functions {
    PFN_vkGetInstanceProcAddr vkGetInstanceProcAddr;
    PFN_vkGetDeviceProcAddr vkGetDeviceProcAddr;
#define DECLARE(name) PFN_##name name;
    INSTANCE_FUNCTIONS(DECLARE)
    DEVICE_FUNCTIONS(DECLARE)
#undef DECLARE
} next_functions;

/* For any dispatchable handle. */
next_functions next(const void *handle);
