#include "sweep.h"

bool loses_commands(const char *function) {
    return function &&
           (strcmp(function, "vkQueueSubmit") == 0 || strcmp(function, "vkEndCommandBuffer") == 0);
}

/* A Vulkan call's error begins with its name. A loss fails the calls after it too. */
static bool explains_fault(const char *error, fault_kind kind, const char *function) {
    switch (kind) {
    case FAULT_VULKAN: return strstr(error, function) == error;
    case FAULT_DEVICE_LOSS: return strstr(error, "the device was lost") != NULL;
    default: return error[0] != '\0';
    }
}

bool should_retry(sweep *self, sconce_result result) {
    if (result == SCONCE_OK)
        return false;
    self->errors++;
    const char *failed_function = shim_fault.failed_function;
    const char *error = sconce_last_error();
    const sconce_result expected =
        self->kind == FAULT_DEVICE_LOSS ? SCONCE_ERROR_DEVICE_LOST : SCONCE_ERROR_MEMORY;
    const bool is_explained = failed_function && explains_fault(error, self->kind, failed_function);
    if (!is_explained || result != expected || result != sconce_last_result() || self->errors > 1)
        fail_msg("after a fault in %s: result %d, \"%s\"",
                 failed_function ? failed_function : "nothing", result, error);
    return self->retries && !loses_commands(failed_function);
}

int run_sweep(sweep self) {
    for (int fault = 0;; fault++) {
        const long allocations = live_allocations;
        const int instances = shim_seen.instances;
        self.errors = 0;
        self.finished_before_fault = false;
        shim_fault = (shim_fault_plan){
            .kind = self.kind, .in_background = self.in_background, .countdown = fault};
        self.scenario(&self);
        shim_fault.kind = NO_FAULT;

        const char *failed_function = shim_fault.failed_function;
        if (live_allocations != allocations || shim_seen.instances != instances)
            fail_msg("fault %d, in %s, leaks", fault,
                     failed_function ? failed_function : "nothing");
        if (!failed_function) {
            print_message("%d faults\n", fault);
            return fault;
        }
        /* An allocation may be for a cache, which can be done without. */
        if (!self.errors && !self.finished_before_fault && self.kind != FAULT_ALLOCATION)
            fail_msg("fault %d, in %s, was not reported", fault, failed_function);
    }
}
