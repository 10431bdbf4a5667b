/* A canvas's ring of command buffers, one per frame in flight. */
#pragma once

#include "standalone/device.h"

enum { SC_CANVAS_FRAMES = 2 };

typedef struct sc_submission {
    VkCommandPool pool; /* resetting a pool is cheaper than resetting a buffer */
    VkCommandBuffer cmd;
    VkFence finished;
    VkSemaphore acquired; /* signalled when the swapchain image is ready */
    bool is_pending;
} sc_submission;

typedef struct sc_submissions {
    const sconce_device *device;
    sc_submission ring[SC_CANVAS_FRAMES];
    size_t count;
} sc_submissions;

/* Free `submissions` even after a failure. */
sconce_result sc_submissions_init(sc_submissions *submissions, const sconce_device *device);
void sc_submissions_free(sc_submissions *submissions);

/* Waits until the ring's next entry is free, and begins its command buffer. */
sconce_result sc_begin_submission(sc_submissions *submissions, sc_submission **next);

/* If `drawn` is given, the submission waits for `acquired` and signals `drawn`. */
sconce_result sc_submit(sc_submissions *submissions, VkSemaphore drawn);

sconce_result sc_wait_for_submissions(sc_submissions *submissions);
