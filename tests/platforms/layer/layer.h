/* A Vulkan layer that alters what an unchanged program meets: the kind of device, or a driver's
 * behaviour. SCONCE_ALTERATION in the environment names the alteration. */
#pragma once

#include "support/replacement.h"

#include <stdbool.h>

extern const replacement discrete_gpu_functions[], driver_fault_functions[];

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
