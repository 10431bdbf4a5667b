#include "replacements.h"

#include <pthread.h>
#include <stdio.h>

shim_quirks shim;
shim_record shim_seen;
shim_fault_plan shim_fault;
static pthread_t foreground;

void shim_reset(shim_quirks quirks) {
    shim = quirks;
    shim_seen = (shim_record){0};
    shim_fault = (shim_fault_plan){0};
    foreground = pthread_self();
}

bool shim_should_fail(fault_kind kind, const char *name) {
    const bool in_background = !pthread_equal(pthread_self(), foreground);
    if (kind != shim_fault.kind || in_background != shim_fault.in_background)
        return false;
    if (shim_fault.countdown-- != 0)
        return false;
    shim_fault.failed_function = name;
    return true;
}

void shim_check(bool holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "the simulated device requires: %s\n", claim);
        shim_seen.violations++;
    }
}

static PFN_vkVoidFunction replace(const char *name, PFN_vkVoidFunction real);

static PFN_vkVoidFunction device_entry(VkDevice device, const char *name) {
    return replace(name, vkGetDeviceProcAddr(device, name));
}

static PFN_vkVoidFunction replace(const char *name, PFN_vkVoidFunction real) {
    if (!real)
        return NULL;
    if (strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)device_entry;
    const struct {
        bool is_used;
        const replacement *functions;
    } tables[] = {
        {.is_used = shim.can_fail, .functions = failing_functions},
        {.is_used = !shim.can_fail, .functions = limit_functions},
        {.is_used = shim.separate_memory, .functions = memory_functions},
        {.is_used = !shim.can_fail, .functions = queue_functions},
        {.is_used = !shim.can_fail, .functions = surface_functions},
    };
    for (size_t i = 0; i < sizeof tables / sizeof tables[0]; i++) {
        const PFN_vkVoidFunction found = find_replacement(tables[i].functions, name);
        if (found && tables[i].is_used)
            return found;
    }
    return real;
}

PFN_vkVoidFunction shim_entry(VkInstance instance, const char *name) {
    return replace(name, vkGetInstanceProcAddr(instance, name));
}
