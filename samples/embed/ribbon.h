/* The application's own geometry. */
#pragma once

#include "host.h"

typedef struct ribbon {
    VkPipelineLayout layout;
    VkPipeline pipeline;
} ribbon;

ribbon ribbon_create(const application *app);
void ribbon_draw(const ribbon *self, const application *app, VkCommandBuffer cmd,
                 const float view[16], const float projection[16]);
void ribbon_destroy(const ribbon *self, const application *app);
