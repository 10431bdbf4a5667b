#include "render/resources/textures.h"

/* An animated alpha cutoff leaves stale images behind. From this many on, unused ones are freed. */
enum { KEPT_IMAGES = 4 };

/* A texture that was replaced twice within this many frames is streamed, as a video is. */
enum { STREAMING_FRAMES = 16 };

/* Mipmaps are made on the CPU, so restoring stops for a frame after this many bytes. */
enum { RESTORED_BYTES_PER_FRAME = 8 << 20 };

/* An estimate of the padding that a driver adds to an image. */
enum { IMAGE_OVERHEAD = 4096 };

static void release_image(sc_texture_image *variant, sc_frames *frames) {
    sc_retire(frames, variant->image);
    free(variant->levels);
}

static void note_replacement(sc_device_texture *copy, const sc_frames *frames) {
    copy->replaced_frames[1] = copy->replaced_frames[0];
    copy->replaced_frames[0] = frames->gpu->frame;
}

static void release(sc_device_texture *copy, sc_frames *frames) {
    SC_FOR_EACH (sc_texture_image, variant, copy->images) {
        release_image(variant, frames);
    }
    free(copy->images.items);
    if (copy->images.count > 0)
        note_replacement(copy, frames);
    *copy = (sc_device_texture){
        .replaced_frames = {copy->replaced_frames[0], copy->replaced_frames[1]}};
}

static uint32_t count_levels(const sc_device_texture *copy, uint32_t first) {
    uint32_t levels = 1;
    while (copy->has_mipmaps && SC_MAX(copy->size.width, copy->size.height) >> (first + levels))
        levels++;
    return levels;
}

static uint64_t image_bytes(const sc_device_texture *copy, uint32_t first) {
    return sc_level_offset(sc_level_size(copy->size, first), count_levels(copy, first));
}

static uint32_t first_level_for(const sc_device_texture *copy, const sc_gpu *gpu, uint64_t cap) {
    const uint32_t side = SC_MAX(copy->size.width, copy->size.height);
    uint32_t first = 0;
    while (side >> first > gpu->properties.limits.maxImageDimension2D ||
           image_bytes(copy, first) > SC_MAX(cap, SC_MIN_TEXTURE_CAP))
        first++;
    return first;
}

static void evict(sc_device_textures *textures, sc_texture_image *variant, sc_frames *frames) {
    release_image(variant, frames);
    variant->image = NULL;
    variant->levels = NULL;
    textures->is_incomplete = true;
}

static sconce_result upload_area(sc_uploader *uploader, const sc_device_texture *copy,
                                 const uint8_t *pixels, VkRect2D area, sc_texture_image *variant) {
    const VkExtent2D size = copy->size;
    const uint32_t first = variant->first_level, count = count_levels(copy, first);
    const uint32_t end = first + count;
    VkRect2D areas[32] = {{.extent = size}};
    if (end > 1 && !variant->levels) {
        variant->levels = malloc(sc_level_offset(size, end));
        if (!variant->levels)
            return SC_OUT_OF_MEMORY();
        sc_update_mipmaps(pixels, size, variant->mip_params, end, variant->levels, areas);
    }
    areas[0] = area;
    if (variant->levels)
        sc_update_mipmaps(pixels, size, variant->mip_params, end, variant->levels, areas);

    void *bytes;
    SC_TRY(sc_upload_rectangles(uploader, variant->image, areas + first, count, &bytes));
    sc_write_mipmap_areas(variant->levels ? variant->levels : pixels, size, variant->mip_params,
                          first, count, areas, bytes);
    return SCONCE_OK;
}

/* Whether a failure since `before` was for lack of device memory. If so, the caller makes do with
 * less, and the refusal is forgotten. */
static bool absorb_refusal(sc_gpu *gpu, sc_memory_refusal before) {
    const bool was_refused = gpu->refusal.serial != before.serial;
    gpu->refusal = before;
    return was_refused;
}

sconce_result sc_refresh_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sconce_scene *scene, size_t slot) {
    const uint64_t revision = sc_revision_at(scene, SC_TEXTURE, slot);
    if (slot >= textures->copies.count || textures->copies.items[slot].revision == revision)
        return SCONCE_OK;
    sc_device_texture *copy = &textures->copies.items[slot];
    const sc_texture *texture =
        revision ? (const sc_texture *)sc_slot_at(scene, SC_TEXTURE, slot) : NULL;
    if (!texture || !sc_can_catch_up(&texture->edits, copy->revision)) {
        release(copy, uploader->frames);
        return SCONCE_OK;
    }
    sc_gpu *gpu = uploader->frames->gpu;
    const sc_memory_refusal before = gpu->refusal;
    for (const sc_edit *edit = texture->edits.latest; edit < texture->edits.latest + SC_KEPT_EDITS;
         edit++) {
        const VkRect2D area = {.offset = {.x = (int32_t)edit->first, .y = (int32_t)edit->row},
                               .extent = {.width = edit->count, .height = edit->rows}};
        SC_FOR_EACH (sc_texture_image, variant, copy->images) {
            if (edit->revision <= copy->revision || !variant->image)
                continue;
            const sconce_result result =
                upload_area(uploader, copy, texture->desc.pixels, area, variant);
            if (result == SCONCE_OK)
                continue;
            if (!absorb_refusal(gpu, before))
                return result;
            evict(textures, variant, uploader->frames); /* a smaller image takes less staging */
            note_replacement(copy, uploader->frames);
        }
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

/* Replaces the variant's image only on success. */
static sconce_result upload_image(sc_uploader *uploader, const sconce_texture_desc *texture,
                                  const sc_device_texture *copy, uint32_t first,
                                  sc_texture_image *variant) {
    sc_gpu *gpu = uploader->frames->gpu;
    const sc_mip_params mip_params = variant->mip_params;
    const sc_image_desc desc = {
        .name = texture->name ? texture->name : "texture",
        .size = sc_level_size(copy->size, first),
        .format = mip_params.is_srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .levels = count_levels(copy, first),
        .category = SC_MEMORY_TEXTURES,
    };
    sc_image *made;
    void *bytes;
    SC_TRY(sc_create_image(gpu, &desc, &made));
    sconce_result result = sc_upload_image(uploader, made, &desc, &bytes);
    if (result != SCONCE_OK) { /* no command refers to the image yet */
        sc_destroy(gpu, made);
        return result;
    }
    result = sc_write_mipmaps(texture->pixels, copy->size, mip_params, first, desc.levels, bytes);
    if (result != SCONCE_OK) {
        sc_retire(uploader->frames, made);
        return result;
    }
    release_image(variant, uploader->frames);
    variant->image = made;
    variant->first_level = first;
    variant->is_oversized = false;
    variant->levels = NULL;
    return SCONCE_OK;
}

static sconce_result upload_shrinking(sc_uploader *uploader, const sconce_texture_desc *texture,
                                      const sc_device_texture *copy, uint32_t first,
                                      sc_texture_image *variant) {
    sc_gpu *gpu = uploader->frames->gpu;
    const sc_memory_refusal before = gpu->refusal;
    for (const uint32_t last = first_level_for(copy, gpu, 0);; first++) {
        const sconce_result result = upload_image(uploader, texture, copy, first, variant);
        const bool has_alternative = first < last || variant->image;
        if (result == SCONCE_OK || !has_alternative || !absorb_refusal(gpu, before))
            return result;
        if (first >= last)
            return SCONCE_OK;
    }
}

static void release_unused_images(sc_device_texture *copy, sc_frames *frames) {
    for (size_t i = copy->images.count; i-- > 0 && copy->images.count >= KEPT_IMAGES;) {
        sc_texture_image *variant = &copy->images.items[i];
        if (variant->last_frame + 1 < frames->gpu->frame) {
            release_image(variant, frames);
            *variant = copy->images.items[--copy->images.count];
        }
    }
}

static sconce_result find_variant(sc_device_textures *textures, sc_frames *frames,
                                  const sc_map_use *use, sc_texture_image **found) {
    const sc_texture *texture = use->texture;
    const uint32_t slot = sc_slot_of(texture->item.id);
    if (slot >= textures->copies.count)
        SC_TRY(SC_RESIZE(textures->copies, slot + 1));
    sc_device_texture *copy = &textures->copies.items[slot];
    copy->revision = texture->item.revision;
    copy->size = (VkExtent2D){.width = texture->desc.width, .height = texture->desc.height};
    copy->has_mipmaps = texture->desc.mipmaps;
    SC_FOR_EACH (sc_texture_image, variant, copy->images) {
        if (memcmp(&variant->mip_params, &use->mip_params, sizeof use->mip_params) == 0) {
            variant->last_frame = frames->gpu->frame;
            *found = variant;
            return SCONCE_OK;
        }
    }
    release_unused_images(copy, frames);
    SC_TRY(SC_RESERVE(copy->images, copy->images.count + 1));
    *found = &copy->images.items[copy->images.count++];
    **found = (sc_texture_image){.mip_params = use->mip_params, .last_frame = frames->gpu->frame};
    textures->is_incomplete = true;
    return SCONCE_OK;
}

sconce_result sc_request_texture(sc_device_textures *textures, sc_frames *frames,
                                 const sc_map_use *use) {
    sc_texture_image *variant;
    return use->texture->desc.image ? SCONCE_OK : find_variant(textures, frames, use, &variant);
}

sconce_result sc_require_texture(sc_device_textures *textures, sc_uploader *uploader,
                                 const sc_map_use *use, VkDescriptorImageInfo *binding) {
    const sc_texture *texture = use->texture;
    const sc_gpu *gpu = uploader->frames->gpu;
    SC_TRY(require_sampler(textures, gpu, use, &binding->sampler));
    if (texture->desc.image) {
        binding->imageView = texture->desc.image->view;
        binding->imageLayout = texture->desc.image->layout;
        return SCONCE_OK;
    }
    sc_texture_image *variant;
    SC_TRY(find_variant(textures, uploader->frames, use, &variant));
    const sc_device_texture *copy = &textures->copies.items[sc_slot_of(texture->item.id)];
    if (!variant->image)
        SC_TRY(upload_shrinking(uploader, &texture->desc, copy,
                                first_level_for(copy, gpu, UINT64_MAX), variant));
    binding->imageView = variant->image->view;
    binding->imageLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    return SCONCE_OK;
}

static bool is_missing(const sc_texture_image *variant) {
    return !variant->image || variant->is_oversized;
}

void sc_measure_textures(const sc_device_textures *textures, const sc_frames *frames, uint64_t cap,
                         sc_texture_totals *totals) {
    SC_FOR_EACH (const sc_device_texture, copy, textures->copies) {
        if (copy->images.count == 0)
            continue;
        const uint64_t full = image_bytes(copy, first_level_for(copy, frames->gpu, UINT64_MAX));
        const uint64_t bytes = image_bytes(copy, first_level_for(copy, frames->gpu, cap));
        const uint64_t replaced = copy->replaced_frames[1], dropped_before = totals->dropped_bytes;
        /* Each frame in flight holds an image of a streamed texture, and its staging. */
        const bool is_streamed = replaced && replaced + STREAMING_FRAMES > frames->gpu->frame;
        const uint64_t copies = is_streamed ? 2 * (uint64_t)frames->in_flight + 1 : 1;
        totals->bytes += copy->images.count * copies * (bytes + IMAGE_OVERHEAD);
        totals->largest = SC_MAX(totals->largest, bytes);
        SC_FOR_EACH (const sc_texture_image, variant, copy->images) {
            if (variant->image)
                totals->dropped_bytes += full - image_bytes(copy, variant->first_level);
            if (is_missing(variant)) {
                totals->missing_bytes += bytes + IMAGE_OVERHEAD;
                totals->missing_images++;
            }
        }
        totals->reduced_textures += totals->dropped_bytes > dropped_before;
    }
}

void sc_mark_oversized_textures(sc_device_textures *textures, const sc_gpu *gpu, uint64_t cap,
                                bool compacts) {
    SC_FOR_EACH (sc_device_texture, copy, textures->copies) {
        SC_FOR_EACH (sc_texture_image, variant, copy->images) {
            variant->is_oversized =
                variant->image &&
                (image_bytes(copy, variant->first_level) > cap ||
                 (compacts && sc_is_in_oversized_block(gpu, &variant->image->allocation)));
            textures->is_incomplete |= variant->is_oversized;
        }
    }
}

void sc_evict_textures(sc_device_textures *textures, sc_frames *frames) {
    SC_FOR_EACH (sc_device_texture, copy, textures->copies) {
        SC_FOR_EACH (sc_texture_image, variant, copy->images) {
            evict(textures, variant, frames);
        }
    }
}

static const sconce_texture_desc *desc_of(const sc_device_textures *textures,
                                          const sc_device_texture *copy,
                                          const sconce_scene *scene) {
    const size_t slot = (size_t)(copy - textures->copies.items);
    return &((const sc_texture *)sc_slot_at(scene, SC_TEXTURE, slot))->desc;
}

sconce_result sc_upload_missing_textures(sc_device_textures *textures, sc_uploader *uploader,
                                         const sconce_scene *scene, uint64_t cap, bool shrinks) {
    SC_FOR_EACH (sc_device_texture, copy, textures->copies) {
        SC_FOR_EACH (sc_texture_image, variant, copy->images) {
            if (!is_missing(variant))
                continue;
            const sconce_texture_desc *texture = desc_of(textures, copy, scene);
            const uint32_t first = first_level_for(copy, uploader->frames->gpu, cap);
            SC_TRY(shrinks ? upload_shrinking(uploader, texture, copy, first, variant)
                           : upload_image(uploader, texture, copy, first, variant));
        }
    }
    return SCONCE_OK;
}

sconce_result sc_restore_textures(sc_device_textures *textures, sc_uploader *uploader,
                                  const sconce_scene *scene, uint64_t cap, uint64_t max_allocated) {
    sc_gpu *gpu = uploader->frames->gpu;
    const sc_memory_refusal before = gpu->refusal;
    const uint64_t last_byte = uploader->bytes + RESTORED_BYTES_PER_FRAME;
    bool is_complete = true;
    SC_FOR_EACH (sc_device_texture, copy, textures->copies) {
        SC_FOR_EACH (sc_texture_image, variant, copy->images) {
            /* Half of the room is for staging. */
            const uint64_t room = max_allocated - SC_MIN(max_allocated, gpu->allocated_bytes);
            const uint32_t first = first_level_for(copy, gpu, SC_MIN(cap, room / 2));
            if (first < variant->first_level && uploader->bytes < last_byte) {
                const sconce_result result =
                    upload_image(uploader, desc_of(textures, copy, scene), copy, first, variant);
                if (result != SCONCE_OK)
                    return absorb_refusal(gpu, before) ? SCONCE_OK : result;
            }
            is_complete &= !is_missing(variant) &&
                           variant->first_level == first_level_for(copy, gpu, UINT64_MAX);
        }
    }
    textures->is_incomplete = !is_complete;
    return SCONCE_OK;
}
