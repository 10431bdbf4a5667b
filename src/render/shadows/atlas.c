#include "render/shadows/atlas.h"

#include "render/resources/descriptors.h"

static const sc_access_scope depth_write = {
    .stages =
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
    .access =
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
    .layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
};

static const sc_access_scope shader_read = {
    .stages = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    .access = VK_ACCESS_SHADER_READ_BIT,
    .layout = SC_SHADOW_ATLAS_LAYOUT,
};

static const VkClearValue far_depth = {.depthStencil.depth = 0};

static sconce_result create_pass(const sc_gpu *gpu, VkFormat format, VkAttachmentLoadOp load,
                                 VkRenderPass *pass) {
    const VkAttachmentDescription layer = {
        .format = format,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .loadOp = load,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .initialLayout = shader_read.layout,
        .finalLayout = shader_read.layout,
    };
    const VkSubpassDescription subpass = {
        .pDepthStencilAttachment = &(VkAttachmentReference){.layout = depth_write.layout}};
    const VkSubpassDependency dependencies[] = {
        {
            .srcSubpass = VK_SUBPASS_EXTERNAL,
            .srcStageMask = shader_read.stages | depth_write.stages,
            .dstStageMask = depth_write.stages,
            .srcAccessMask = VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
            .dstAccessMask = depth_write.access,
        },
        {
            .dstSubpass = VK_SUBPASS_EXTERNAL,
            .srcStageMask = depth_write.stages,
            .dstStageMask = shader_read.stages,
            .srcAccessMask = VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
            .dstAccessMask = shader_read.access,
        },
    };
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &layer,
        .subpassCount = 1,
        .pSubpasses = &subpass,
        .dependencyCount = SC_COUNT(dependencies),
        .pDependencies = dependencies,
    };
    SC_TRY(SC_CREATE(*pass, gpu->vk.vkCreateRenderPass(gpu->device, &info, gpu->allocator, pass)));
    SC_NAME(gpu, RENDER_PASS, *pass, "shadow maps");
    return SCONCE_OK;
}

sconce_result sc_shadow_atlas_init(sc_shadow_atlas *atlas, const sc_gpu *gpu,
                                   sc_shadow_memory *memory) {
    atlas->memory = memory;
    const bool has_floats = sc_format_supports(gpu, VK_FORMAT_D32_SFLOAT,
                                               VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT |
                                                   VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    sconce_target *target = &atlas->target;
    *target = sconce_target_defaults(VK_FORMAT_UNDEFINED,
                                     has_floats ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_D16_UNORM);
    target->color_count = 0;
    target->compatibility_class = 1; /* so that all atlases share their pipelines */
    target->reversed_z = true;
    target->keeps_render_pass = true;
    atlas->texel_bytes = has_floats ? 4 : 2;
    SC_TRY(
        create_pass(gpu, target->depth_format, VK_ATTACHMENT_LOAD_OP_CLEAR, &target->render_pass));
    return create_pass(gpu, target->depth_format, VK_ATTACHMENT_LOAD_OP_LOAD, &atlas->load_pass);
}

typedef struct sc_atlas_resource {
    sc_resource resource;
    sc_shadow_memory *memory;
    uint64_t retired_bytes;
    sc_image *image;
    SC_ARRAY(sc_framebuffer *) framebuffers; /* one for each layer */
} sc_atlas_resource;

static void destroy_resource(sc_gpu *gpu, sc_resource *resource) {
    sc_atlas_resource *self = (sc_atlas_resource *)resource;
    for (size_t i = 0; i < self->framebuffers.count; i++)
        sc_destroy(gpu, self->framebuffers.items[i]);
    free(self->framebuffers.items);
    sc_destroy(gpu, self->image);
    self->memory->retired_bytes -= self->retired_bytes;
}

void sc_retire_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames) {
    if (!atlas->resource)
        return;
    const uint64_t bytes = sc_atlas_bytes(atlas);
    atlas->memory->live_bytes -= bytes;
    atlas->memory->retired_bytes += bytes;
    atlas->resource->retired_bytes = bytes;
    sc_retire(frames, atlas->resource);
    atlas->resource = NULL;
    atlas->image = NULL;
    atlas->size = (sc_atlas_size){0};
}

void sc_shadow_atlas_free(sc_shadow_atlas *atlas, sc_frames *frames) {
    sc_retire_shadow_atlas(atlas, frames);
    const sc_gpu *gpu = frames->gpu;
    gpu->vk.vkDestroyRenderPass(gpu->device, atlas->load_pass, gpu->allocator);
    gpu->vk.vkDestroyRenderPass(gpu->device, atlas->target.render_pass, gpu->allocator);
}

static sconce_result fill_resource(const sc_shadow_atlas *atlas, sc_gpu *gpu, sc_atlas_size size,
                                   sc_atlas_resource *made) {
    *made = (sc_atlas_resource){.resource.destroy = destroy_resource, .memory = atlas->memory};
    const sc_image_desc desc = {
        .name = "shadow atlas",
        .size = {.width = SC_MAX(size.side, 1), .height = SC_MAX(size.side, 1)},
        .format = atlas->target.depth_format,
        .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT,
        .layers = SC_MAX(size.layers, 1),
        .category = SC_MEMORY_SHADOWS,
    };
    SC_TRY(SC_RESIZE(made->framebuffers, size.layers));
    SC_TRY(sc_create_image(gpu, &desc, &made->image));
    made->resource.allocation = &made->image->allocation;
    for (uint32_t layer = 0; layer < size.layers; layer++) {
        const sc_framebuffer_desc framebuffer = {
            .pass = atlas->target.render_pass,
            .image = made->image->handle,
            .image_desc = &desc,
            .layer = layer,
        };
        SC_TRY(sc_create_framebuffer(gpu, &framebuffer, &made->framebuffers.items[layer]));
    }
    return SCONCE_OK;
}

sconce_result sc_resize_shadow_atlas(sc_shadow_atlas *atlas, sc_frames *frames,
                                     sc_atlas_size size) {
    sc_atlas_resource *made = malloc(sizeof *made);
    const sconce_result result =
        made ? fill_resource(atlas, frames->gpu, size, made) : SC_OUT_OF_MEMORY();
    if (result != SCONCE_OK) {
        sc_destroy(frames->gpu, made);
        return result;
    }
    sc_retire_shadow_atlas(atlas, frames);
    atlas->resource = made;
    atlas->image = made->image;
    atlas->size = size;
    atlas->has_layout = false;
    atlas->memory->live_bytes += sc_atlas_bytes(atlas);
    return SCONCE_OK;
}

void sc_ready_shadow_atlas(sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd) {
    const sc_access_scope unused = {.stages = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT};
    if (!atlas->has_layout)
        sc_image_barrier(gpu, cmd, atlas->image->handle, VK_IMAGE_ASPECT_DEPTH_BIT, unused,
                         shader_read);
    atlas->has_layout = true;
}

void sc_begin_shadow_pass(const sc_shadow_atlas *atlas, const sc_gpu *gpu, VkCommandBuffer cmd,
                          const sc_atlas_region *region) {
    const VkRenderPassBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = region->keeps_content ? atlas->load_pass : atlas->target.render_pass,
        .framebuffer = atlas->resource->framebuffers.items[region->layer]->handle,
        .renderArea = region->area,
        .clearValueCount = region->keeps_content ? 0 : 1,
        .pClearValues = &far_depth,
    };
    gpu->vk.vkCmdBeginRenderPass(cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
}

void sc_begin_shadow_tile(const sc_gpu *gpu, VkCommandBuffer cmd, const sc_atlas_region *region,
                          sc_square tile) {
    const VkClearAttachment depth = {.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT,
                                     .clearValue = far_depth};
    const VkClearRect area = {.rect = sc_area_of(tile), .layerCount = 1};
    if (region->keeps_content)
        gpu->vk.vkCmdClearAttachments(cmd, 1, &depth, 1, &area);
    sc_set_area(gpu, cmd, area.rect);
}
