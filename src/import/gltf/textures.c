#include "import/gltf/textures.h"

#include "import/gltf/buffers.h"
#include "import/image/codecs.h"

#include <stdio.h>

static sconce_wrap wrap_of(const json_t *sampler, const char *key) {
    enum { GL_CLAMP_TO_EDGE = 33071, GL_MIRRORED_REPEAT = 33648 };
    const float mode = sc_json_number(sampler, key, 0);
    if (mode == GL_CLAMP_TO_EDGE)
        return SCONCE_WRAP_CLAMP;
    return mode == GL_MIRRORED_REPEAT ? SCONCE_WRAP_MIRROR : SCONCE_WRAP_REPEAT;
}

static sconce_texture_desc sampling_of(const json_t *sampler) {
    enum { GL_NEAREST = 9728, GL_LINEAR = 9729 };
    const float minifier = sc_json_number(sampler, "minFilter", 0);
    sconce_texture_desc desc = sconce_texture_defaults();
    desc.wrap_u = wrap_of(sampler, "wrapS");
    desc.wrap_v = wrap_of(sampler, "wrapT");
    if (sc_json_number(sampler, "magFilter", 0) == GL_NEAREST)
        desc.filter = SCONCE_FILTER_NEAREST;
    desc.mipmaps = minifier != GL_NEAREST && minifier != GL_LINEAR;
    return desc;
}

/* The texture's own `source` is the fallback for its extensions. */
static sconce_result choose_image(const sc_gltf *gltf, const json_t *texture,
                                  const json_t **image) {
    const json_t *webp = sc_extension_of(texture, "EXT_texture_webp");
    SC_TRY(sc_gltf_follow(gltf, texture, "source", "images", image));
    if (webp && SCONCE_WITH_WEBP)
        return sc_gltf_require(gltf, webp, "source", "images", image);
    if (*image)
        return SCONCE_OK;
    if (webp)
        return SC_GLTF_REFUSE(SCONCE_ERROR_UNSUPPORTED, gltf, webp, NULL, SC_NO_WEBP_MESSAGE);
    if (sc_extension_of(texture, "KHR_texture_basisu"))
        sc_warn(gltf->model->file, 0, SC_KTX2_MESSAGE "; the texture is left out");
    else
        sc_warn(gltf->model->file, 0, "a texture with no image that Sconce can read is left out");
    return SCONCE_OK;
}

/* An embedded image without a name is named by its index. */
static const char *name_of(const sc_gltf *gltf, const json_t *image) {
    const char *name = sc_json_string(image, "name");
    if (name && *name)
        return name;
    const json_t *images = json_object_get(gltf->json, "images");
    size_t index = 0;
    while (json_array_get(images, index) != image)
        index++;
    char place[32];
    snprintf(place, sizeof place, "images[%zu]", index);
    return sc_arena_copy(&gltf->model->arena, place, strlen(place));
}

static sconce_result locate_image(sc_gltf *gltf, const json_t *image, sc_image_source *source) {
    const char *uri = sc_json_string(image, "uri");
    const json_t *view = NULL;
    SC_TRY(sc_gltf_follow(gltf, image, "bufferView", "bufferViews", &view));
    if (!view && (!uri || !sc_is_data_uri(uri))) {
        if (!uri)
            sc_warn(gltf->model->file, 0, "an image with no uri and no bufferView is left out");
        *source = (sc_image_source){.name = uri, .is_uri = true};
        return SCONCE_OK;
    }
    sc_bytes bytes = {0};
    SC_TRY(view ? sc_gltf_view(gltf, view, &bytes) : sc_gltf_data_uri(gltf, image, &bytes));
    *source =
        (sc_image_source){.name = name_of(gltf, image), .bytes = bytes.start, .size = bytes.size};
    return source->name ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

sconce_result sc_gltf_texture(sc_gltf *gltf, const json_t *map, sc_texture_params *params) {
    const json_t *texture = NULL, *sampler = NULL, *image = NULL;
    *params = (sc_texture_params){0};
    SC_TRY(sc_gltf_follow(gltf, map, "index", "textures", &texture));
    if (!texture)
        return SCONCE_OK;
    SC_TRY(sc_gltf_follow(gltf, texture, "sampler", "samplers", &sampler));
    params->sampling = sampling_of(sampler);
    SC_TRY(choose_image(gltf, texture, &image));
    return image ? locate_image(gltf, image, &params->source) : SCONCE_OK;
}
