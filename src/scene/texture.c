#include "scene/check.h"
#include "scene/items.h"

static sconce_result check_texture(const sconce_scene *scene, const void *item) {
    (void)scene;
    const sconce_texture_desc *desc = &((const sc_texture *)item)->desc;
    const char *what = "texture";
    SC_REQUIRE_FIELD(desc->pixels, "texture", "pixels", "is NULL");
    SC_CHECK_COUNT(width, 1, SCONCE_MAX_TEXTURE_SIZE);
    SC_CHECK_COUNT(height, 1, SCONCE_MAX_TEXTURE_SIZE);
    SC_CHECK_ENUM(wrap_u, SCONCE_WRAP_MIRROR);
    SC_CHECK_ENUM(wrap_v, SCONCE_WRAP_MIRROR);
    SC_CHECK_ENUM(filter, SCONCE_FILTER_NEAREST);
    SC_CHECK_NUMBER(anisotropy, desc->anisotropy == 0 ? 0 : 1, 16);
    return SCONCE_OK;
}

static sconce_result adopt_texture(void *item) {
    sc_texture *texture = item;
    const size_t size = (size_t)texture->desc.width * texture->desc.height * 4;
    for (size_t alpha = 3; alpha < size && !texture->has_alpha; alpha += 4)
        texture->has_alpha = texture->desc.pixels[alpha] != UINT8_MAX;
    sconce_result result = SCONCE_OK;
    sc_own_string(&texture->desc.name, &result);
    sc_own(&texture->desc.pixels, size, &result);
    return result;
}

static void release_texture(void *item) {
    const sc_texture *texture = item;
    free((void *)texture->desc.name);
    free((void *)texture->desc.pixels);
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
