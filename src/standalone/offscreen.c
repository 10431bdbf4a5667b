#include "base/api/descriptor.h"
#include "render/renderer.h"
#include "render/validation.h"
#include "standalone/attachments.h"

#include <sconce/offscreen.h>

/* The images and the descriptor set for one size, in the renderer's memory. */
typedef struct output {
    sc_resource resource;
    sc_attachments attachments;
    VkDescriptorPool pool; /* its own, since a frame's pools are reset while the set is in use */
    VkDescriptorSet set;
} output;

struct sconce_offscreen {
    sc_gpu gpu; /* for objects that must exist before the renderer does */
    sconce_target target;
    VkSampler sampler;
    VkDescriptorType descriptor_type;
    VkDescriptorSetLayout set_layout;
    sconce_renderer *renderer;
    output *drawn;
    output *promised; /* by get_picture, for the next draw: NULL, `drawn` or a new one */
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
        .descriptorType = self->descriptor_type,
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
    SC_REQUIRE(desc->descriptor_type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER ||
                   desc->descriptor_type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
               "offscreen.descriptor_type is %d, but must be a combined image sampler or a sampled "
               "image",
               (int)desc->descriptor_type);
    self->descriptor_type = desc->descriptor_type;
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

static void withdraw_promise(sconce_offscreen *self) {
    if (self->promised != self->drawn)
        sc_destroy(&self->renderer->group->gpu, self->promised);
    self->promised = NULL;
}

void sconce_offscreen_destroy(sconce_offscreen *offscreen) {
    if (!offscreen)
        return;
    const sc_gpu *gpu = &offscreen->gpu;
    if (offscreen->renderer) {
        withdraw_promise(offscreen);
        sc_destroy(&offscreen->renderer->group->gpu, offscreen->drawn);
    }
    sconce_renderer_destroy(offscreen->renderer);
    gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, offscreen->set_layout, gpu->allocator);
    gpu->vk.vkDestroySampler(gpu->device, offscreen->sampler, gpu->allocator);
    gpu->vk.vkDestroyRenderPass(gpu->device, offscreen->target.render_pass, gpu->allocator);
    free(offscreen);
}

static void destroy_output(sc_gpu *gpu, sc_resource *resource) {
    output *self = (output *)resource;
    gpu->vk.vkDestroyDescriptorPool(gpu->device, self->pool, gpu->allocator);
    sc_attachments_free(&self->attachments, gpu);
}

static sconce_result fill_output(const sconce_offscreen *self, VkExtent2D size, output *made) {
    sc_gpu *gpu = &self->renderer->group->gpu;
    SC_TRY(sc_attachments_init(&made->attachments, gpu, &self->target, size,
                               VK_IMAGE_USAGE_SAMPLED_BIT, NULL, 0));
    const VkDescriptorPoolCreateInfo pool = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = 1,
        .poolSizeCount = 1,
        .pPoolSizes = &(VkDescriptorPoolSize){.type = self->descriptor_type, .descriptorCount = 1},
    };
    SC_TRY(SC_CREATE(made->pool, gpu->vk.vkCreateDescriptorPool(gpu->device, &pool, gpu->allocator,
                                                                &made->pool)));
    const VkDescriptorSetAllocateInfo set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = made->pool,
        .descriptorSetCount = 1,
        .pSetLayouts = &self->set_layout,
    };
    SC_TRY(SC_VULKAN(gpu->vk.vkAllocateDescriptorSets(gpu->device, &set, &made->set)));
    const VkDescriptorImageInfo sampled = {
        .sampler = self->sampler, /* a sampled image ignores it */
        .imageView = made->attachments.picture->view,
        .imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
    };
    const VkWriteDescriptorSet write = {
        .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
        .dstSet = made->set,
        .descriptorCount = 1,
        .descriptorType = self->descriptor_type,
        .pImageInfo = &sampled,
    };
    gpu->vk.vkUpdateDescriptorSets(gpu->device, 1, &write, 0, NULL);
    return SCONCE_OK;
}

static bool has_size(const output *candidate, VkExtent2D size) {
    return candidate && candidate->attachments.size.width == size.width &&
           candidate->attachments.size.height == size.height;
}

/* Makes `promised` an output of that size, or NULL for an empty size. */
static sconce_result promise(sconce_offscreen *self, VkExtent2D size) {
    if (has_size(self->promised, size))
        return SCONCE_OK;
    withdraw_promise(self);
    if (sc_is_empty_size(size))
        return SCONCE_OK;
    if (has_size(self->drawn, size)) {
        self->promised = self->drawn;
        return SCONCE_OK;
    }
    SC_TRY(sc_check_picture_size(&self->gpu, size));
    self->promised = malloc(sizeof *self->promised);
    if (!self->promised)
        return SC_OUT_OF_MEMORY();
    *self->promised = (output){.resource.destroy = destroy_output};
    const sconce_result result = fill_output(self, size, self->promised);
    if (result != SCONCE_OK)
        withdraw_promise(self);
    return result;
}

static sconce_offscreen_picture picture_of(const sconce_offscreen *self, const output *shown) {
    if (!shown)
        return (sconce_offscreen_picture){0};
    const sc_image *image = shown->attachments.picture;
    return (sconce_offscreen_picture){
        .image = image->handle, .view = image->view, .sampler = self->sampler, .set = shown->set};
}

sconce_result sconce_offscreen_get_picture(sconce_offscreen *offscreen, uint32_t width,
                                           uint32_t height, sconce_offscreen_picture *picture) {
    SC_REQUIRE_POINTER(offscreen);
    SC_REQUIRE_POINTER(picture);
    const sconce_result result = promise(offscreen, (VkExtent2D){.width = width, .height = height});
    *picture = picture_of(offscreen, offscreen->promised);
    return result;
}

/* On success `promised` is the output to draw to, or NULL if the view is empty. */
static sconce_result prepare(sconce_offscreen *self, VkCommandBuffer cmd, const sconce_view *given,
                             sconce_view *view) {
    SC_TRY(sc_read_descriptor(view, given, "view"));
    const VkExtent2D size = view->area.extent;
    SC_REQUIRE(!self->promised || has_size(self->promised, size),
               "view.area is %ux%u, but sconce_offscreen_get_picture gave a picture of %ux%u",
               size.width, size.height, self->promised->attachments.size.width,
               self->promised->attachments.size.height);
    if (sc_is_empty_size(size))
        return SCONCE_OK;
    SC_TRY(sc_read_view(&self->gpu, given, view));
    view->area.offset = (VkOffset2D){0};
    sconce_renderer_begin_frame(self->renderer);
    SC_TRY(sconce_renderer_prepare(self->renderer, cmd, view));
    return promise(self, size);
}

sconce_result sconce_offscreen_draw(sconce_offscreen *offscreen, VkCommandBuffer cmd,
                                    const sconce_view *view, sconce_offscreen_picture *picture) {
    SC_REQUIRE_POINTER(offscreen);
    SC_REQUIRE_POINTER(cmd);
    sconce_renderer *renderer = offscreen->renderer;
    sconce_view whole = sconce_view_defaults(NULL, 0, 0);
    const sconce_result result = prepare(offscreen, cmd, view, &whole);
    output *next = offscreen->promised;
    offscreen->promised = NULL;
    if (picture && result == SCONCE_OK)
        *picture = picture_of(offscreen, next);

    /* A new picture is cleared even after a failure, since a user interface already refers to it.
     */
    if (!next || (result != SCONCE_OK && next == offscreen->drawn))
        return result;
    if (next != offscreen->drawn)
        sc_retire(&renderer->frames, offscreen->drawn);
    offscreen->drawn = next;
    sc_begin_standalone_pass(&offscreen->gpu, cmd, &offscreen->target, &next->attachments, 0,
                             next->attachments.size,
                             sconce_renderer_background(renderer, whole.scene));
    if (result == SCONCE_OK)
        (void)sconce_renderer_draw(renderer, cmd, &whole); /* a prepared view cannot fail */
    offscreen->gpu.vk.vkCmdEndRenderPass(cmd);
    return result;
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
