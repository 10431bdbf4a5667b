#include "scene/check.h"
#include "scene/items/items.h"

static sconce_result check_texture(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_texture_desc *desc = &((const sc_texture *)item)->desc;
    const char *what = "texture";
    if (desc->image) {
        SC_REQUIRE_FIELD(!desc->pixels, what, "pixels", "cannot be set together with image");
        SC_REQUIRE_FIELD(desc->image->view, what, "image", "has no view");
        SC_REQUIRE_FIELD(desc->image->layout != VK_IMAGE_LAYOUT_UNDEFINED, what, "image",
                         "has no layout");
    } else {
        SC_REQUIRE_FIELD(desc->pixels, what, "pixels", "is NULL");
        SC_CHECK_COUNT(width, 1, SCONCE_MAX_TEXTURE_SIZE);
        SC_CHECK_COUNT(height, 1, SCONCE_MAX_TEXTURE_SIZE);
    }
    SC_CHECK_ENUM(wrap_u, SCONCE_WRAP_AUTO);
    SC_CHECK_ENUM(wrap_v, SCONCE_WRAP_AUTO);
    SC_CHECK_ENUM(filter, SCONCE_FILTER_NEAREST);
    SC_CHECK_NUMBER(anisotropy, desc->anisotropy == 0 ? 0 : 1, 16);
    return SCONCE_OK;
}

static bool any_alpha(const uint8_t *pixels, size_t size) {
    for (size_t alpha = 3; alpha < size; alpha += 4)
        if (pixels[alpha] != UINT8_MAX)
            return true;
    return false;
}

static size_t size_of(const sconce_texture_desc *desc) {
    return (size_t)desc->width * desc->height * 4;
}

static sconce_result adopt_texture(void *item) {
    sc_texture *texture = item;
    const size_t size = size_of(&texture->desc);
    texture->has_alpha = texture->desc.image ? texture->desc.image->has_alpha
                                             : any_alpha(texture->desc.pixels, size);
    sconce_result result = SCONCE_OK;
    sc_own_string(&texture->desc.name, &result);
    sc_own(&texture->desc.pixels, size, &result);
    sc_own(&texture->desc.image, sizeof *texture->desc.image, &result);
    return result;
}

static void release_texture(void *item) {
    const sc_texture *texture = item;
    free((void *)texture->desc.name);
    free((void *)texture->desc.pixels);
    free((void *)texture->desc.image);
    free(texture->edits.latest);
}

static const sc_item_class texture_class = {
    .name = "texture",
    .kind = SC_TEXTURE,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_texture),
    .desc_offset = offsetof(sc_texture, desc),
    .check = check_texture,
    .adopt = adopt_texture,
    .release = release_texture,
};

SC_DEFINE_ITEM_CALLS(texture, sconce_texture_defaults())

sconce_result sconce_scene_update_pixels(sconce_scene *scene, sconce_texture texture, uint32_t x,
                                         uint32_t y, uint32_t width, uint32_t height,
                                         const uint8_t *pixels) {
    sc_texture *found = sc_find_item(scene, &texture_class, texture.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    const sconce_texture_desc *desc = &found->desc;
    SC_REQUIRE_POINTER(pixels);
    SC_REQUIRE(desc->pixels, "the texture is an image of yours, so Sconce has no pixels of it");
    SC_REQUIRE(width > 0 && height > 0 && (uint64_t)x + width <= desc->width &&
                   (uint64_t)y + height <= desc->height,
               "%u x %u pixels at %u, %u are no part of a texture of %u x %u", width, height, x, y,
               desc->width, desc->height);
    SC_TRY(sc_reserve_edits(&found->edits));
    const size_t row_size = 4 * (size_t)width;
    const bool brings_alpha = any_alpha(pixels, row_size * height);
    bool covers_alpha = false;
    for (size_t row = 0; row < height; row++) {
        uint8_t *own = (uint8_t *)desc->pixels + 4 * ((y + row) * desc->width + x);
        covers_alpha = covers_alpha || any_alpha(own, row_size);
        memmove(own, pixels + row * row_size, row_size);
    }
    if (brings_alpha || covers_alpha)
        found->has_alpha = brings_alpha || any_alpha(desc->pixels, size_of(desc));
    sc_record_edit(scene, &found->item, &found->edits,
                   (sc_edit){.first = x, .count = width, .row = y, .rows = height});
    return SCONCE_OK;
}
