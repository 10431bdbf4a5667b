#include "gpu/resources.h"

void sc_destroy(sc_gpu *gpu, void *resource) {
    sc_resource *self = resource;
    if (self)
        self->destroy(gpu, self);
    free(self);
}

/* Returns the resource on success. On failure, destroys the partial resource and returns NULL. */
static void *keep_if(sconce_result result, sc_gpu *gpu, void *resource) {
    if (result == SCONCE_OK)
        return resource;
    sc_destroy(gpu, resource);
    return NULL;
}

static void destroy_buffer(sc_gpu *gpu, sc_resource *self) {
    const sc_buffer *buffer = (sc_buffer *)self;
    gpu->vk.vkDestroyBufferView(gpu->device, buffer->texels, gpu->allocator);
    gpu->vk.vkDestroyBuffer(gpu->device, buffer->handle, gpu->allocator);
    sc_deallocate(gpu, &buffer->allocation);
}

static sconce_result fill_buffer(sc_gpu *gpu, const sc_buffer_desc *desc, sc_buffer *buffer) {
    *buffer =
        (sc_buffer){.resource = {.destroy = destroy_buffer, .allocation = &buffer->allocation},
                    .size = desc->size};
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = desc->size, .usage = desc->usage};
    SC_TRY(SC_CREATE(buffer->handle,
                     gpu->vk.vkCreateBuffer(gpu->device, &info, gpu->allocator, &buffer->handle)));
    SC_NAME(gpu, BUFFER, buffer->handle, desc->name);

    sc_memory_desc memory = {
        .buffer = buffer->handle, .use = desc->memory, .category = desc->category};
    gpu->vk.vkGetBufferMemoryRequirements(gpu->device, buffer->handle, &memory.requirements);
    SC_TRY(sc_allocate(gpu, &memory, &buffer->allocation));
    SC_TRY(SC_VULKAN(gpu->vk.vkBindBufferMemory(
        gpu->device, buffer->handle, buffer->allocation.memory, buffer->allocation.offset)));
    if (desc->texel_format == VK_FORMAT_UNDEFINED)
        return SCONCE_OK;
    const VkBufferViewCreateInfo view = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
        .buffer = buffer->handle,
        .format = desc->texel_format,
        .range = VK_WHOLE_SIZE,
    };
    return SC_CREATE(buffer->texels, gpu->vk.vkCreateBufferView(gpu->device, &view, gpu->allocator,
                                                                &buffer->texels));
}

sconce_result sc_create_buffer(sc_gpu *gpu, const sc_buffer_desc *desc, sc_buffer **buffer) {
    sc_buffer *made = malloc(sizeof *made);
    const sconce_result result = made ? fill_buffer(gpu, desc, made) : SC_OUT_OF_MEMORY();
    *buffer = keep_if(result, gpu, made);
    return result;
}

static sconce_result create_view(const sc_gpu *gpu, VkImage image, const sc_image_desc *desc,
                                 uint32_t first_layer, uint32_t layers, VkImageView *view) {
    const bool is_depth = desc->usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    const VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image,
        .viewType = layers ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D,
        .format = desc->format,
        .subresourceRange =
            {
                .aspectMask = is_depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT,
                .levelCount = SC_MAX(desc->levels, 1),
                .baseArrayLayer = first_layer,
                .layerCount = SC_MAX(layers, 1),
            },
    };
    SC_TRY(SC_CREATE(*view, gpu->vk.vkCreateImageView(gpu->device, &info, gpu->allocator, view)));
    SC_NAME(gpu, IMAGE_VIEW, *view, desc->name);
    return SCONCE_OK;
}

static void destroy_image(sc_gpu *gpu, sc_resource *self) {
    const sc_image *image = (sc_image *)self;
    gpu->vk.vkDestroyImageView(gpu->device, image->view, gpu->allocator);
    gpu->vk.vkDestroyImage(gpu->device, image->handle, gpu->allocator);
    sc_deallocate(gpu, &image->allocation);
}

static sconce_result fill_image(sc_gpu *gpu, const sc_image_desc *desc, sc_image *image) {
    *image = (sc_image){.resource = {.destroy = destroy_image, .allocation = &image->allocation}};
    const VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = desc->format,
        .extent = {.width = desc->size.width, .height = desc->size.height, .depth = 1},
        .mipLevels = SC_MAX(desc->levels, 1),
        .arrayLayers = SC_MAX(desc->layers, 1),
        .samples = desc->samples ? desc->samples : VK_SAMPLE_COUNT_1_BIT,
        .usage = desc->usage,
    };
    SC_TRY(SC_CREATE(image->handle,
                     gpu->vk.vkCreateImage(gpu->device, &info, gpu->allocator, &image->handle)));
    SC_NAME(gpu, IMAGE, image->handle, desc->name);

    const bool is_transient = desc->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    const bool is_attachment = desc->usage & (VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT |
                                              VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    sc_memory_desc memory = {
        .image = image->handle,
        .use = is_transient ? SC_TRANSIENT : SC_DEVICE_ONLY,
        .category = is_attachment && desc->category == SC_MEMORY_FIXED ? SC_MEMORY_ATTACHMENTS
                                                                       : desc->category,
    };
    gpu->vk.vkGetImageMemoryRequirements(gpu->device, image->handle, &memory.requirements);
    SC_TRY(sc_allocate(gpu, &memory, &image->allocation));
    SC_TRY(SC_VULKAN(gpu->vk.vkBindImageMemory(gpu->device, image->handle, image->allocation.memory,
                                               image->allocation.offset)));
    return create_view(gpu, image->handle, desc, 0, desc->layers, &image->view);
}

sconce_result sc_create_image(sc_gpu *gpu, const sc_image_desc *desc, sc_image **image) {
    sc_image *made = malloc(sizeof *made);
    const sconce_result result = made ? fill_image(gpu, desc, made) : SC_OUT_OF_MEMORY();
    *image = keep_if(result, gpu, made);
    return result;
}

static void destroy_framebuffer(sc_gpu *gpu, sc_resource *self) {
    const sc_framebuffer *framebuffer = (sc_framebuffer *)self;
    gpu->vk.vkDestroyFramebuffer(gpu->device, framebuffer->handle, gpu->allocator);
    gpu->vk.vkDestroyImageView(gpu->device, framebuffer->view, gpu->allocator);
}

static sconce_result fill_framebuffer(const sc_gpu *gpu, const sc_framebuffer_desc *desc,
                                      sc_framebuffer *made) {
    *made = (sc_framebuffer){.resource.destroy = destroy_framebuffer};
    SC_TRY(create_view(gpu, desc->image, desc->image_desc, desc->layer, 0, &made->view));
    const VkImageView attachments[] = {made->view, desc->others[0], desc->others[1]};
    uint32_t count = 1;
    while (count < SC_COUNT(attachments) && attachments[count])
        count++;
    const VkFramebufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        .renderPass = desc->pass,
        .attachmentCount = count,
        .pAttachments = attachments,
        .width = desc->image_desc->size.width,
        .height = desc->image_desc->size.height,
        .layers = 1,
    };
    SC_TRY(SC_CREATE(made->handle, gpu->vk.vkCreateFramebuffer(gpu->device, &info, gpu->allocator,
                                                               &made->handle)));
    SC_NAME(gpu, FRAMEBUFFER, made->handle, desc->image_desc->name);
    return SCONCE_OK;
}

sconce_result sc_create_framebuffer(sc_gpu *gpu, const sc_framebuffer_desc *desc,
                                    sc_framebuffer **framebuffer) {
    sc_framebuffer *made = malloc(sizeof *made);
    const sconce_result result = made ? fill_framebuffer(gpu, desc, made) : SC_OUT_OF_MEMORY();
    *framebuffer = keep_if(result, gpu, made);
    return result;
}
