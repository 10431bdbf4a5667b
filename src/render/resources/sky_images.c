#include "render/resources/sky_images.h"

#include "sky/dfg_lut.h"

sconce_result sc_filter_sky(sc_sky_images *images, const sc_sky *sky, const char *cache_folder) {
    if (images->hash == sky->hash)
        return SCONCE_OK;
    sc_prefiltered_sky prefiltered = {0};
    if (sky->hash) /* a dynamic sky changes too often to be worth caching on disk */
        SC_TRY(sc_prefilter_sky(&sky->desc, sky->hash, sky->desc.dynamic ? NULL : cache_folder,
                                &prefiltered));
    free(images->prefiltered.texels);
    images->prefiltered = prefiltered;
    images->hash = sky->hash;
    return SCONCE_OK;
}

static sconce_result upload(sc_uploader *uploader, const char *name, VkExtent2D size,
                            const void *texels, sc_image **image) {
    const sc_image_desc desc = {
        .name = name,
        .size = size,
        .format = VK_FORMAT_E5B9G9R9_UFLOAT_PACK32,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .levels = 1,
    };
    sc_image *made;
    void *bytes;
    SC_TRY(sc_create_image(uploader->frames->gpu, &desc, &made));
    const sconce_result result = sc_upload_image(uploader, made, &desc, &bytes);
    if (result != SCONCE_OK) {
        sc_retire(uploader->frames, made);
        return result;
    }
    memcpy(bytes, texels, (size_t)size.width * size.height * sizeof(uint32_t));
    *image = made;
    return SCONCE_OK;
}

sconce_result sc_upload_sky(sc_sky_images *images, sc_uploader *uploader) {
    sc_prefiltered_sky *prefiltered = &images->prefiltered;
    if (prefiltered->texels || !images->hash) {
        sc_retire(uploader->frames, images->prefiltered_image);
        images->prefiltered_image = NULL;
    }
    if (!prefiltered->texels)
        return SCONCE_OK;
    const VkExtent2D size = {.width = prefiltered->width, .height = prefiltered->height};
    SC_TRY(upload(uploader, "sky", size, prefiltered->texels, &images->prefiltered_image));
    free(prefiltered->texels);
    prefiltered->texels = NULL;
    return SCONCE_OK;
}

sconce_result sc_require_dfg_lut(sc_sky_images *images, sc_uploader *uploader) {
    if (images->dfg_lut)
        return SCONCE_OK;
    sc_dfg_lut lut;
    sc_write_dfg_lut(&lut);
    const VkExtent2D size = {.width = SC_DFG_LUT_SIZE, .height = 2 * SC_DFG_LUT_SIZE};
    return upload(uploader, "DFG LUT", size, &lut, &images->dfg_lut);
}

void sc_sky_images_free(sc_sky_images *images, sc_frames *frames) {
    sc_retire(frames, images->prefiltered_image);
    sc_retire(frames, images->dfg_lut);
    free(images->prefiltered.texels);
}
