#include "render/resources/textures.h"

/* An animated alpha cutoff leaves stale images behind. From this many on, unused ones are freed. */
enum { KEPT_IMAGES = 4 };

static void release_image(sc_texture_image *variant, sc_frames *frames) {
    sc_retire(frames, variant->image);
    free(variant->levels);
}

static void release(sc_device_texture *copy, sc_frames *frames) {
    SC_FOR_EACH (sc_texture_image, variant, copy->images) {
        release_image(variant, frames);
    }
    free(copy->images.items);
    *copy = (sc_device_texture){0};
}

static uint32_t count_levels(const sconce_texture_desc *texture, uint32_t first) {
    uint32_t levels = 1;
    while (texture->mipmaps && SC_MAX(texture->width, texture->height) >> (first + levels))
        levels++;
    return levels;
}

static sconce_result upload_area(sc_uploader *uploader, const sconce_texture_desc *texture,
                                 VkRect2D area, sc_texture_image *variant) {
    const VkExtent2D size = {.width = texture->width, .height = texture->height};
    const uint32_t count = count_levels(texture, 0);
    VkRect2D areas[32] = {{.extent = size}};
    if (count > 1 && !variant->levels) {
        variant->levels = malloc(sc_level_offset(size, count));
        if (!variant->levels)
            return SC_OUT_OF_MEMORY();
        sc_update_mipmaps(texture->pixels, size, variant->mip_params, count, variant->levels,
                          areas);
    }
    areas[0] = area;
    if (variant->levels)
        sc_update_mipmaps(texture->pixels, size, variant->mip_params, count, variant->levels,
                          areas);

    void *bytes;
    SC_TRY(sc_upload_rectangles(uploader, variant->image, areas, count, &bytes));
    sc_write_mipmap_areas(variant->levels ? variant->levels : texture->pixels, size,
                          variant->mip_params, count, areas, bytes);
    return SCONCE_OK;
}

sconce_result sc_refresh_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sconce_scene *scene, size_t slot) {
    const uint64_t revision = sc_revision_at(scene, SC_TEXTURE, slot);
    if (slot >= textures->copies.count || textures->copies.items[slot].revision == revision)
        return SCONCE_OK;
    sc_device_texture *copy = &textures->copies.items[slot];
    const sc_texture *texture =
        revision ? (const sc_texture *)sc_slot_at(scene, SC_TEXTURE, slot) : NULL;
    const uint32_t max_side = uploader->frames->gpu->properties.limits.maxImageDimension2D;
    if (!texture || !sc_can_catch_up(&texture->edits, copy->revision) ||
        SC_MAX(texture->desc.width, texture->desc.height) > max_side) {
        release(copy, uploader->frames);
        return SCONCE_OK;
    }
    for (const sc_edit *edit = texture->edits.latest; edit < texture->edits.latest + SC_KEPT_EDITS;
         edit++) {
        const VkRect2D area = {.offset = {.x = (int32_t)edit->first, .y = (int32_t)edit->row},
                               .extent = {.width = edit->count, .height = edit->rows}};
        for (size_t i = 0; i < copy->images.count && edit->revision > copy->revision; i++)
            SC_TRY(upload_area(uploader, &texture->desc, area, &copy->images.items[i]));
    }
    copy->revision = revision;
    return SCONCE_OK;
}

void sc_device_textures_free(sc_device_textures *textures, sc_frames *frames) {
    const sc_gpu *gpu = frames->gpu;
    for (size_t slot = 0; slot < textures->copies.count; slot++)
        release(&textures->copies.items[slot], frames);
    for (size_t i = 0; i < SC_SAMPLER_KINDS; i++)
        if (textures->samplers[i])
            gpu->vk.vkDestroySampler(gpu->device, textures->samplers[i], gpu->allocator);
    free(textures->copies.items);
}

static sconce_result require_sampler(sc_device_textures *textures, const sc_gpu *gpu,
                                     const sc_map_use *use, VkSampler *sampler) {
    const sconce_texture_desc *desc = &use->texture->desc;
    static const VkSamplerAddressMode wraps[] = {VK_SAMPLER_ADDRESS_MODE_REPEAT,
                                                 VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                                 VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT};
    const bool is_linear = desc->filter == SCONCE_FILTER_LINEAR;
    const float wanted = desc->anisotropy > 0 ? desc->anisotropy : gpu->tuning.anisotropy;
    /* With anisotropy, some devices filter linearly whatever the sampler says. */
    const float anisotropy =
        gpu->features.samplerAnisotropy && desc->mipmaps && is_linear
            ? floorf(sc_min(wanted, gpu->properties.limits.maxSamplerAnisotropy))
            : 1;
    size_t kind = (size_t)use->wraps[0] * SC_WRAP_COUNT + use->wraps[1];
    kind = kind * SC_FILTER_COUNT + desc->filter;
    kind = kind * SC_MAX_ANISOTROPY + (size_t)anisotropy - 1;
    VkSampler *shared = &textures->samplers[kind];
    if (!*shared) {
        const VkSamplerCreateInfo info = {
            .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
            .magFilter = is_linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
            .minFilter = is_linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
            .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
            .addressModeU = wraps[use->wraps[0]],
            .addressModeV = wraps[use->wraps[1]],
            .addressModeW = wraps[use->wraps[0]], /* unused, but Mali is faster if all are alike */
            .anisotropyEnable = anisotropy > 1,
            .maxAnisotropy = anisotropy,
            .maxLod = VK_LOD_CLAMP_NONE,
        };
        SC_TRY(SC_CREATE(*shared,
                         gpu->vk.vkCreateSampler(gpu->device, &info, gpu->allocator, shared)));
        SC_NAME(gpu, SAMPLER, *shared, "textures");
    }
    *sampler = *shared;
    return SCONCE_OK;
}

static sconce_result upload_image(sc_uploader *uploader, const sconce_texture_desc *texture,
                                  sc_mip_params mip_params, sc_image **image) {
    sc_gpu *gpu = uploader->frames->gpu;
    const VkExtent2D size = {.width = texture->width, .height = texture->height};
    const uint32_t side = SC_MAX(size.width, size.height);
    uint32_t first = 0;
    while (side >> first > gpu->properties.limits.maxImageDimension2D)
        first++;
    const uint32_t levels = count_levels(texture, first);
    const sc_image_desc desc = {
        .name = texture->name ? texture->name : "texture",
        .size = sc_level_size(size, first),
        .format = mip_params.is_srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .levels = levels,
    };
    sc_image *made;
    void *bytes;
    SC_TRY(sc_create_image(gpu, &desc, &made));
    sconce_result result = sc_upload_image(uploader, made, &desc, &bytes);
    if (result == SCONCE_OK)
        result = sc_write_mipmaps(texture->pixels, size, mip_params, first, levels, bytes);
    if (result == SCONCE_OK)
        *image = made;
    else
        sc_retire(uploader->frames, made);
    return result;
}

static void release_unused_images(sc_device_texture *copy, sc_frames *frames) {
    for (size_t i = copy->images.count; i-- > 0 && copy->images.count >= KEPT_IMAGES;) {
        sc_texture_image *variant = &copy->images.items[i];
        if (variant->last_frame + 1 < frames->number) {
            release_image(variant, frames);
            *variant = copy->images.items[--copy->images.count];
        }
    }
}

static sconce_result require_image(sc_device_texture *copy, sc_uploader *uploader,
                                   const sc_map_use *use, VkImageView *view) {
    SC_FOR_EACH (sc_texture_image, variant, copy->images) {
        if (memcmp(&variant->mip_params, &use->mip_params, sizeof use->mip_params) == 0) {
            variant->last_frame = uploader->frames->number;
            *view = variant->image->view;
            return SCONCE_OK;
        }
    }
    release_unused_images(copy, uploader->frames);
    SC_TRY(SC_RESERVE(copy->images, copy->images.count + 1));
    sc_texture_image made = {.mip_params = use->mip_params, .last_frame = uploader->frames->number};
    SC_TRY(upload_image(uploader, &use->texture->desc, use->mip_params, &made.image));
    copy->images.items[copy->images.count++] = made;
    *view = made.image->view;
    return SCONCE_OK;
}

sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_map_use *use, VkDescriptorImageInfo *binding) {
    const sc_texture *texture = use->texture;
    SC_TRY(require_sampler(textures, uploader->frames->gpu, use, &binding->sampler));
    if (texture->desc.image) {
        binding->imageView = texture->desc.image->view;
        binding->imageLayout = texture->desc.image->layout;
        return SCONCE_OK;
    }
    const uint32_t slot = sc_slot_of(texture->item.id);
    if (slot >= textures->copies.count)
        SC_TRY(SC_RESIZE(textures->copies, slot + 1));
    sc_device_texture *copy = &textures->copies.items[slot];
    copy->revision = texture->item.revision;
    binding->imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    return require_image(copy, uploader, use, &binding->imageView);
}
