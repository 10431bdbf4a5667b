/* What the shim's files share. Each has a table of replacements, which ends with an empty one. */
#pragma once

#include "shim.h"
#include "support/replacement.h"

extern const replacement failing_functions[], limit_functions[], memory_functions[],
    queue_functions[], surface_functions[];

#define SHIM_CHECK(condition) shim_check(condition, #condition)
void shim_check(bool holds, const char *claim);

/* The real queue, for a queue that has to be the one that presents. */
VkQueue shim_presenting_queue(VkQueue queue);
void shim_share_swapchain(VkSwapchainCreateInfoKHR *info);
