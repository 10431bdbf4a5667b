#include "render/resources/textures.h"

#include "render/resources/mipmaps.h"

void sc_drop_stale_texture(sc_device_textures *textures, sc_frames *frames,
                           const sconce_scene *scene, size_t slot) {
    if (slot >= textures->copies.count ||
        textures->copies.items[slot].revision == sc_revision_at(scene, SC_TEXTURE, slot))
        return;
    sc_device_texture *copy = &textures->copies.items[slot];
    sc_retire(frames, copy->images[0]);
    sc_retire(frames, copy->images[1]);
    *copy = (sc_device_texture){0};
}

void sc_device_textures_free(sc_device_textures *textures, sc_frames *frames) {
    const sc_gpu *gpu = frames->gpu;
    for (size_t slot = 0; slot < textures->copies.count; slot++)
        sc_drop_stale_texture(textures, frames, NULL, slot);
    for (size_t i = 0; i < SC_SAMPLER_KINDS; i++)
        if (textures->samplers[i])
            gpu->vk.vkDestroySampler(gpu->device, textures->samplers[i], gpu->allocator);
    free(textures->copies.items);
}

static sconce_result require_sampler(sc_device_textures *textures, const sc_gpu *gpu,
                                     const sconce_texture_desc *desc, VkSampler *sampler) {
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
    size_t kind = (size_t)desc->wrap_u * SC_WRAP_COUNT + desc->wrap_v;
    kind = kind * SC_FILTER_COUNT + desc->filter;
    kind = kind * SC_MAX_ANISOTROPY + (size_t)anisotropy - 1;
    VkSampler *shared = &textures->samplers[kind];
    if (!*shared) {
        const VkSamplerCreateInfo info = {
            .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
            .magFilter = is_linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
            .minFilter = is_linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
            .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
            .addressModeU = wraps[desc->wrap_u],
            .addressModeV = wraps[desc->wrap_v],
            .addressModeW = wraps[desc->wrap_u], /* unused, but Mali is faster if all are alike */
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
                                  bool is_srgb, sc_image **image) {
    sc_gpu *gpu = uploader->frames->gpu;
    const VkExtent2D size = {.width = texture->width, .height = texture->height};
    const uint32_t side = SC_MAX(size.width, size.height);
    uint32_t first = 0, levels = 1;
    while (side >> first > gpu->properties.limits.maxImageDimension2D)
        first++;
    while (texture->mipmaps && side >> (first + levels))
        levels++;
    const sc_image_desc desc = {
        .name = texture->name ? texture->name : "texture",
        .size = sc_level_size(size, first),
        .format = is_srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .levels = levels,
    };
    sc_image *made;
    void *bytes;
    SC_TRY(sc_create_image(gpu, &desc, &made));
    sconce_result result = sc_upload_image(uploader, made, &desc, &bytes);
    if (result == SCONCE_OK)
        result = sc_write_mipmaps(texture->pixels, size, is_srgb, first, levels, bytes);
    if (result == SCONCE_OK)
        *image = made;
    else
        sc_retire(uploader->frames, made);
    return result;
}

sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_texture *texture, bool is_srgb,
                                 VkDescriptorImageInfo *binding) {
    const uint32_t slot = sc_slot_of(texture->item.id);
    if (slot >= textures->copies.count)
        SC_TRY(SC_RESIZE(textures->copies, slot + 1));
    sc_device_texture *copy = &textures->copies.items[slot];
    copy->revision = texture->item.revision;
    if (!copy->images[is_srgb])
        SC_TRY(upload_image(uploader, &texture->desc, is_srgb, &copy->images[is_srgb]));
    binding->imageView = copy->images[is_srgb]->view;
    binding->imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    return require_sampler(textures, uploader->frames->gpu, &texture->desc, &binding->sampler);
}
