/* What the shim's files share. Each has a table of replacements, which ends with an empty one. */
#pragma once

#include "shim.h"

#include <string.h>

typedef struct replacement {
    const char *name;
    PFN_vkVoidFunction function;
} replacement;

/* It compiles only if the function has the right type. */
#define REPLACE(vulkan_name, stand_in)                                                             \
    {                                                                                              \
        .name = (#vulkan_name),                                                                    \
        .function = (PFN_vkVoidFunction) _Generic(&(stand_in), PFN_##vulkan_name                   \
                                                  : (stand_in))                                    \
    }

extern const replacement failing_functions[], limit_functions[], memory_functions[],
    queue_functions[], surface_functions[];

#define DEMAND(condition) shim_demand(condition, #condition)
void shim_demand(bool holds, const char *claim);

/* The real queue, for a queue that has to be the one that presents. */
VkQueue shim_presenting_queue(VkQueue queue);
void shim_share_swapchain(VkSwapchainCreateInfoKHR *info);
