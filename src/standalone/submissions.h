/* A canvas's command buffers, which take turns on the device's queue. */
#pragma once

#include "standalone/device.h"

enum { SC_CANVAS_FRAMES = 2 };

typedef struct sc_submission {
    VkCommandPool pool; /* its own, since resetting a pool is cheaper than resetting a buffer */
    VkCommandBuffer cmd;
    VkFence finished;
    VkSemaphore acquired; /* a swapchain image, for this submission to draw into */
    bool is_pending;
} sc_submission;

typedef struct sc_submissions {
    const sconce_device *device;
    sc_submission ring[SC_CANVAS_FRAMES];
    size_t count;
} sc_submissions;

/* Free them after a failure too. */
sconce_result sc_submissions_init(sc_submissions *submissions, const sconce_device *device);
void sc_submissions_free(sc_submissions *submissions);

/* Waits until the next in turn is free, and begins its command buffer. */
sconce_result sc_begin_submission(sc_submissions *submissions, sc_submission **next);

/* With a `drawn` semaphore to signal, it first waits for `acquired`. */
sconce_result sc_submit(sc_submissions *submissions, VkSemaphore drawn);

sconce_result sc_wait_for_submissions(sc_submissions *submissions);
