#include "parts.h"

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

bool shim_strikes(fault_kind kind, const char *name) {
    const bool in_background = !pthread_equal(pthread_self(), foreground);
    if (kind != shim_fault.kind || in_background != shim_fault.in_background ||
        shim_fault.countdown-- != 0)
        return false;
    shim_fault.struck = name;
    return true;
}

void shim_demand(bool holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "the pretended device demands: %s\n", claim);
        shim_seen.violations++;
    }
}

static PFN_vkVoidFunction replace(const char *name, PFN_vkVoidFunction real);

static PFN_vkVoidFunction device_entry(VkDevice device, const char *name) {
    return replace(name, vkGetDeviceProcAddr(device, name));
}

static PFN_vkVoidFunction replace(const char *name, PFN_vkVoidFunction real) {
    const replacement *const tables[] = {
        (const replacement[]){REPLACE(vkGetDeviceProcAddr, device_entry), {0}},
        shim.can_fail ? failing_functions : limit_functions,
        shim.separate_memory ? memory_functions : NULL,
        shim.can_fail ? NULL : queue_functions,
        shim.can_fail ? NULL : surface_functions,
    };
    for (size_t i = 0; real && i < sizeof tables / sizeof tables[0]; i++)
        for (const replacement *each = tables[i]; each && each->name; each++)
            if (strcmp(each->name, name) == 0)
                return each->function;
    return real;
}

PFN_vkVoidFunction shim_entry(VkInstance instance, const char *name) {
    return replace(name, vkGetInstanceProcAddr(instance, name));
}
