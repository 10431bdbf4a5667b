#include "sweep.h"

bool loses_commands(const char *function) {
    return function &&
           (strcmp(function, "vkQueueSubmit") == 0 || strcmp(function, "vkEndCommandBuffer") == 0);
}

bool should_retry(sweep *self, sconce_result result) {
    if (result == SCONCE_OK)
        return false;
    const char *struck = shim_fault.struck, *error = sconce_last_error();
    const sconce_result expected =
        self->kind == FAULT_DEVICE_LOSS ? SCONCE_ERROR_DEVICE_LOST : SCONCE_ERROR_MEMORY;
    /* A Vulkan call's error begins with its name. A loss fails the calls after it too. */
    const char *words = self->kind == FAULT_DEVICE_LOSS ? "the device was lost" : "";
    const bool is_explained =
        struck && (self->kind == FAULT_VULKAN ? strstr(error, struck) == error
                                              : *error && strstr(error, words));
    if (!is_explained || result != expected || result != sconce_last_result() || self->errors++)
        fail_msg("after a fault in %s: result %d, \"%s\"", struck ? struck : "nothing", result,
                 error);
    return self->retries && !loses_commands(struck);
}

int run_sweep(sweep self) {
    for (int fault = 0;; fault++) {
        const long allocations = live_allocations;
        const int instances = shim_seen.instances;
        self.errors = 0;
        self.is_over = false;
        shim_fault = (shim_fault_plan){self.kind, self.in_background, fault, NULL};
        self.story(&self);
        shim_fault.kind = NO_FAULT;

        const char *struck = shim_fault.struck;
        if (live_allocations != allocations || shim_seen.instances != instances)
            fail_msg("fault %d, in %s, leaks", fault, struck ? struck : "nothing");
        if (!struck) {
            print_message("%d faults\n", fault);
            return fault;
        }
        /* An allocation may be for a cache, which can be done without. */
        if (!self.errors && !self.is_over && self.kind != FAULT_ALLOCATION)
            fail_msg("fault %d, in %s, was not reported", fault, struck);
    }
}
