#include "base/api/descriptor.h"
#include "render/renderer.h"
#include "render/validation.h"
#include "standalone/attachments.h"

#include <sconce/offscreen.h>

struct sconce_offscreen {
    sc_gpu gpu; /* for objects that must exist before the renderer does */
    sconce_target target;
    VkSampler sampler;
    VkDescriptorSetLayout set_layout;
    sconce_renderer *renderer;
    sc_attachments attachments; /* in the renderer's memory */
};

static sconce_result create_sampler_and_layout(sconce_offscreen *self) {
    const sc_gpu *gpu = &self->gpu;
    const VkSamplerCreateInfo sampler = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = VK_FILTER_LINEAR,
        .minFilter = VK_FILTER_LINEAR,
        .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .maxLod = VK_LOD_CLAMP_NONE,
    };
    SC_TRY(SC_CREATE(self->sampler, gpu->vk.vkCreateSampler(gpu->device, &sampler, gpu->allocator,
                                                            &self->sampler)));
    const VkDescriptorSetLayoutBinding picture = {
        .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        .descriptorCount = 1,
        .stageFlags = VK_SHADER_STAGE_FRAGMENT_BIT,
    };
    const VkDescriptorSetLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = 1,
        .pBindings = &picture,
    };
    return SC_CREATE(self->set_layout,
                     gpu->vk.vkCreateDescriptorSetLayout(gpu->device, &layout, gpu->allocator,
                                                         &self->set_layout));
}

static sconce_result initialize(sconce_offscreen *self, const sconce_host *host,
                                const sconce_offscreen_desc *desc) {
    const VkFormatFeatureFlags needed = VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT |
                                        VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    SC_REQUIRE(sc_format_supports(&self->gpu, desc->format, needed),
               "offscreen.format is %d, which the device cannot both blend and filter",
               (int)desc->format);
    SC_REQUIRE(desc->samples > 0, "offscreen.samples is 0: use 1 for no MSAA");
    self->target = sc_standalone_target(&self->gpu, desc->format, desc->samples);
    SC_TRY(sc_create_standalone_pass(&self->gpu, &self->target, VK_IMAGE_LAYOUT_UNDEFINED,
                                     VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL));
    SC_TRY(create_sampler_and_layout(self));
    return sconce_renderer_create(host, &self->target, desc->options, &self->renderer);
}

sconce_result sconce_offscreen_create(const sconce_host *host, const sconce_offscreen_desc *desc,
                                      sconce_offscreen **offscreen) {
    SC_REQUIRE_POINTER(offscreen);
    *offscreen = NULL;
    sconce_host given;
    sconce_offscreen_desc chosen = sconce_offscreen_defaults();
    SC_TRY(sc_read_host(host, &given));
    if (desc)
        SC_TRY(sc_read_descriptor(&chosen, desc, "offscreen"));
    sconce_offscreen *made = calloc(1, sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    sc_gpu_init(&made->gpu, &given);
    const sconce_result result = initialize(made, &given, &chosen);
    if (result == SCONCE_OK)
        *offscreen = made;
    else
        sconce_offscreen_destroy(made);
    return result;
}

void sconce_offscreen_destroy(sconce_offscreen *offscreen) {
    if (!offscreen)
        return;
    const sc_gpu *gpu = &offscreen->gpu;
    if (offscreen->renderer)
        sc_attachments_free(&offscreen->attachments, &offscreen->renderer->gpu);
    sconce_renderer_destroy(offscreen->renderer);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, offscreen->set_layout, gpu->allocator);
    gpu->vk.vkDestroySampler(gpu->device, offscreen->sampler, gpu->allocator);
    gpu->vk.vkDestroyRenderPass(gpu->device, offscreen->target.render_pass, gpu->allocator);
    free(offscreen);
}

static sconce_result resize(sconce_offscreen *self, VkExtent2D size) {
    sc_attachments *attachments = &self->attachments;
    if (size.width == attachments->size.width && size.height == attachments->size.height)
        return SCONCE_OK;
    SC_TRY(sc_check_picture_size(&self->gpu, size));
    sc_retire_attachments(attachments, &self->renderer->frames);
    const sconce_result result =
        sc_attachments_init(attachments, &self->renderer->gpu, &self->target, size,
                            VK_IMAGE_USAGE_SAMPLED_BIT, NULL, 0);
    if (result != SCONCE_OK)
        sc_attachments_free(attachments, &self->renderer->gpu);
    return result;
}

static sconce_result describe_output(const sconce_offscreen *self,
                                     sconce_offscreen_picture *picture) {
    const sc_image *image = self->attachments.picture;
    *picture = (sconce_offscreen_picture){
        .image = image->handle, .view = image->view, .sampler = self->sampler};
    SC_TRY(sc_take_descriptor_set(&self->renderer->frames, self->set_layout, &picture->set));
    const VkDescriptorImageInfo sampled = {
        .sampler = self->sampler,
        .imageView = image->view,
        .imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
    };
    const VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = picture->set,
        .descriptorCount = 1,
        .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
        .pImageInfo = &sampled,
    };
    self->gpu.vk.vkUpdateDescriptorSets(self->gpu.device, 1, &write, 0, NULL);
    return SCONCE_OK;
}

sconce_result sconce_offscreen_draw(sconce_offscreen *offscreen, VkCommandBuffer cmd,
                                    const sconce_view *view, sconce_offscreen_picture *picture) {
    SC_REQUIRE_POINTER(offscreen);
    SC_REQUIRE_POINTER(picture);
    sconce_renderer *renderer = offscreen->renderer;
    sconce_view whole;
    SC_TRY(sc_read_view(&offscreen->gpu, view, &whole));
    whole.area.offset = (VkOffset2D){0};
    sconce_renderer_begin_frame(renderer);
    SC_TRY(sconce_renderer_prepare(renderer, cmd, &whole));
    SC_TRY(resize(offscreen, whole.area.extent));
    SC_TRY(describe_output(offscreen, picture));
    sc_begin_standalone_pass(&offscreen->gpu, cmd, &offscreen->target, &offscreen->attachments, 0,
                             offscreen->attachments.size,
                             sconce_renderer_background(renderer, whole.scene));
    (void)sconce_renderer_draw(renderer, cmd, &whole); /* a prepared view cannot fail */
    offscreen->gpu.vk.vkCmdEndRenderPass(cmd);
    return SCONCE_OK;
}

VkDescriptorSetLayout
sconce_offscreen_get_descriptor_set_layout(const sconce_offscreen *offscreen) {
    return offscreen ? offscreen->set_layout : VK_NULL_HANDLE;
}

VkDescriptorSetLayout sconce_offscreen_set_layout(const sconce_offscreen *offscreen) {
    return sconce_offscreen_get_descriptor_set_layout(offscreen);
}

sconce_renderer *sconce_offscreen_renderer(sconce_offscreen *offscreen) {
    return offscreen ? offscreen->renderer : NULL;
}
