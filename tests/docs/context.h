/* What a fragment in the manual may use without declaring it. It may also declare these anew. */
#pragma once

#include <math.h>
#include <sconce/sconce.h>
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan.h>

extern VkInstance instance;
extern VkPhysicalDevice physical_device;
extern VkDevice device;
extern VkRenderPass render_pass;
extern VkRenderPassBeginInfo pass_begin;
extern VkCommandBuffer cmd;
extern uint32_t width, height;
extern double seconds;

extern VkImageView image_view;
extern const char *glsl;

extern sconce_host host;
extern sconce_scene *scene;
extern sconce_renderer *renderer;
extern sconce_canvas *canvas;
extern sconce_view view;
extern sconce_mesh mesh;
extern sconce_material material;
extern sconce_object object;
extern sconce_light light;
extern sconce_mat4 view_matrices[2], projection;
