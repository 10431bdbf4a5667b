/* Runs a scenario again and again, with the next allocation or Vulkan call failing each time. */
#pragma once

#include "host/rig.h"
#include "shim/shim.h"

extern _Atomic long live_allocations; /* of the library's */

typedef struct sweep {
    fault_kind kind;
    bool in_background;
    bool retries; /* a step that failed is made again; otherwise the scenario ends there */
    void *user;
    /* Must clean up after itself, and check its outcome if it runs to the end. */
    void (*scenario)(struct sweep *self);

    /* Of the present run. */
    int errors;
    bool finished_before_fault; /* the scenario came to its end before the fault: only destroying is
                                   left */
} sweep;

/* Returns the number of faults. After each run, nothing may be left allocated, and a failed Vulkan
 * call has to have been reported. */
int run_sweep(sweep self);

/* Whether the failure of that Vulkan function leaves nothing to retry. */
bool loses_commands(const char *function);

/* Whether to retry a step. Only the injected fault may fail it, once, with the matching result. */
bool should_retry(sweep *self, sconce_result result);

/* Makes a call, and leaves the function with false if the scenario ends there. */
#define STEP(self, call)                                                                           \
    do {                                                                                           \
        sconce_result step_result;                                                                 \
        do {                                                                                       \
            step_result = (call);                                                                  \
        } while (should_retry(self, step_result));                                                 \
        if (step_result != SCONCE_OK)                                                              \
            return false;                                                                          \
    } while (0)
