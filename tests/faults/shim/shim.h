/* A shim between Sconce and the Vulkan loader. It fails a chosen call, or emulates a stricter
 * device. The validation layers see the real device, so the shim enforces the emulated limits. */
#pragma once

#include <stdbool.h>
#include <vulkan/vulkan.h>

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL shim_entry(VkInstance instance, const char *name);

/* Set these before an instance is made, except the counts, which may be set at any time. */
typedef struct shim_quirks {
    bool can_fail; /* as `shim_fault` says; it excludes the others */
    bool discrete;
    bool min_limits; /* and Vulkan 1.1 with no feature */
    bool no_float_depth;
    bool separate_memory; /* of several types, widely aligned */
    bool full_heap;       /* with that: device-local memory has run out */
    bool separate_queues;
    bool portability;

    /* Two UNORM images with no size of their own and no transfers; FIFO alone. */
    bool plain_surface;
    bool minimised;
    bool always_suboptimal;
    bool window_is_gone;                /* every surface is lost */
    int stale_acquires, stale_presents; /* so many more are out of date */
    int failed_swapchains; /* so many more creations fail, and retire the old swapchain */
    int surface_lost_at;   /* the call on the surface that finds it lost, from 1; 0 for none */
} shim_quirks;

typedef struct shim_record {
    _Atomic int violations; /* of the emulated limits; each is printed */
    _Atomic int instances;  /* alive */
    _Atomic int without_allocator, swapchains, presents, storage_buffers;
    _Atomic int old_swapchains, destroyed_surfaces; /* the first counts uses of oldSwapchain */
    _Atomic int lazy_images, invalidations, mapped_device_blocks; /* with separate_memory */
    _Atomic VkImageUsageFlags latest_image_usage;
} shim_record;

typedef enum fault_kind { NO_FAULT, FAULT_ALLOCATION, FAULT_VULKAN, FAULT_DEVICE_LOSS } fault_kind;

typedef struct shim_fault_plan {
    fault_kind kind;
    bool in_background;    /* it hits other threads than the one that called `shim_reset` */
    _Atomic int countdown; /* calls that succeed before the fault */
    const char *_Atomic failed_function; /* the name of the function that failed */
} shim_fault_plan;

extern shim_quirks shim;
extern shim_record shim_seen;
extern shim_fault_plan shim_fault;

/* Forgets the record and any fault. */
void shim_reset(shim_quirks quirks);

/* Counts a call that could fail, and returns whether this call should. */
bool shim_should_fail(fault_kind kind, const char *name);
