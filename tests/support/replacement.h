/* Tables of functions that stand in for Vulkan's. */
#pragma once

#include <string.h>
#include <vulkan/vulkan_core.h>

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

/* The table ends with an empty row. */
static inline PFN_vkVoidFunction find_replacement(const replacement *table, const char *name) {
    for (const replacement *each = table; each->name; each++)
        if (strcmp(each->name, name) == 0)
            return each->function;
    return NULL;
}
