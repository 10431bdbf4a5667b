#include "import/common/assets.h"

#include "base/system/platform.h"
#include "import/common/paths.h"
#include "import/image/codecs.h"

static uint64_t add(sconce_scene *scene, sc_item_kind kind, const void *desc) {
    switch (kind) {
    case SC_ITEM_MESH: return sconce_scene_add_mesh(scene, desc).id;
    case SC_ITEM_TEXTURE: return sconce_scene_add_texture(scene, desc).id;
    case SC_ITEM_MATERIAL: return sconce_scene_add_material(scene, desc).id;
    case SC_ITEM_GROUP: return sconce_scene_add_group(scene, desc).id;
    case SC_ITEM_OBJECT: return sconce_scene_add_object(scene, desc).id;
    case SC_ITEM_LIGHT: return sconce_scene_add_light(scene, desc).id;
    case SC_ITEM_CLIP: return sconce_scene_add_clip(scene, desc).id;
    case SC_ITEM_SKIN: return sconce_scene_add_skin(scene, desc).id;
    case SC_ITEM_ANIMATOR: return sconce_scene_add_animator(scene, desc).id;
    default: return sconce_scene_add_camera(scene, desc).id;
    }
}

static sconce_result take_out(sconce_scene *scene, sc_added item) {
    switch (item.kind) {
    case SC_ITEM_MESH: return sconce_scene_remove_mesh(scene, (sconce_mesh){item.id});
    case SC_ITEM_TEXTURE: return sconce_scene_remove_texture(scene, (sconce_texture){item.id});
    case SC_ITEM_MATERIAL: return sconce_scene_remove_material(scene, (sconce_material){item.id});
    case SC_ITEM_GROUP: return sconce_scene_remove_group(scene, (sconce_group){item.id});
    case SC_ITEM_OBJECT: return sconce_scene_remove_object(scene, (sconce_object){item.id});
    case SC_ITEM_LIGHT: return sconce_scene_remove_light(scene, (sconce_light){item.id});
    case SC_ITEM_CLIP: return sconce_scene_remove_clip(scene, (sconce_clip){item.id});
    case SC_ITEM_SKIN: return sconce_scene_remove_skin(scene, (sconce_skin){item.id});
    case SC_ITEM_ANIMATOR: return sconce_scene_remove_animator(scene, (sconce_animator){item.id});
    default: return sconce_scene_remove_camera(scene, (sconce_camera){item.id});
    }
}

/* Reserve the undo record first, because an item that is not recorded cannot be undone. */
static sconce_result make_room(sc_load *load) {
    return SC_RESERVE(load->added, load->added.count + 1);
}

static sconce_result record(const sc_file *file, unsigned line, sc_item_kind kind, uint64_t id) {
    return id ? SC_PUSH(file->load->added, (sc_added){.kind = kind, .id = id})
              : sc_locate_error(file, line);
}

sconce_result sc_import_item(const sc_file *file, unsigned line, sc_item_kind kind,
                             const void *desc, uint64_t *id) {
    SC_TRY(make_room(file->load));
    *id = add(file->load->scene, kind, desc);
    return record(file, line, kind, *id);
}

void sc_undo(sc_load *load) {
    while (load->added.count > 0) /* in reverse, so that no removed item is still in use */
        (void)take_out(load->scene, load->added.items[--load->added.count]);
}

static bool has_segments(sconce_shape shape) {
    return shape >= SCONCE_SHAPE_SPHERE;
}

static uint64_t shape_key(const char *purpose, const sc_file_node *node) {
    const uint32_t shape[] = {node->shape, has_segments(node->shape) ? node->segments : 0};
    return sc_hash(sc_hash_string(0, purpose), shape, sizeof shape);
}

sconce_result sc_reserve_shape(const sc_file *file, const sc_file_node *node) {
    sc_load *load = file->load;
    const uint64_t key = shape_key("ordered", node), segments = node->segments;
    if (!has_segments(node->shape) || sc_hash_map_get(&load->known, key).number)
        return SCONCE_OK;
    if (segments == 0)
        return SC_REJECT(file, node->line, "a shape cannot have 0 segments");
    if (segments > SCONCE_MAX_SEGMENTS)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, node->line,
                         "segments is %u, and the limit is %u", node->segments,
                         SCONCE_MAX_SEGMENTS);
    if (node->shape == SCONCE_SHAPE_CYLINDER || node->shape == SCONCE_SHAPE_CONE)
        load->shape_triangles += 18 * segments;
    else if (node->shape == SCONCE_SHAPE_GRID)
        load->shape_triangles += 2 * segments * segments;
    else
        load->shape_triangles += segments * segments;
    if (load->shape_triangles > SC_MAX_SHAPE_TRIANGLES)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, file, node->line,
                         "the shapes have more triangles than the limit of %d: use fewer segments",
                         SC_MAX_SHAPE_TRIANGLES);
    return sc_hash_map_set(&load->known, key, (sc_hash_value){.number = 1});
}

sconce_result sc_shape_mesh(const sc_file *file, const sc_file_node *node, sconce_mesh *mesh) {
    sc_load *load = file->load;
    const uint64_t key = shape_key("built", node);
    mesh->id = sc_hash_map_get(&load->known, key).number;
    if (mesh->id)
        return SCONCE_OK;
    SC_TRY(make_room(load));
    *mesh = sconce_scene_add_shape(load->scene, node->shape,
                                   has_segments(node->shape) ? node->segments : 0);
    SC_TRY(record(file, node->line, SC_ITEM_MESH, mesh->id));
    return sc_hash_map_set(&load->known, key, (sc_hash_value){.number = mesh->id});
}

static sconce_result find_image(const sc_file *file, const sc_image_source *source,
                                sc_found *found) {
    *found = (sc_found){0};
    if (source->bytes) {
        *found =
            (sc_found){.path = source->name, .identity = sc_hash(0, source->bytes, source->size)};
        return SCONCE_OK;
    }
    SC_TRY(source->is_uri ? sc_find_uri(file, source->name, found)
                          : sc_find_file(file, source->name, found));
    if (!found->path)
        sc_warn(file, source->line, "cannot find the texture \"%s\"; it is left out", source->name);
    return SCONCE_OK;
}

static sconce_result decode(const sc_file *file, const sc_image_source *source, const char *path,
                            sconce_image *image) {
    if (source->bytes)
        sc_report_progress(file, 0.9F);
    else
        sc_report_progress(&(sc_file){.load = file->load, .path = path}, 0);
    const uint64_t room = SC_MAX_TEXELS - file->load->texels;
    const sconce_result result = source->bytes
                                     ? sc_decode_image(source->bytes, source->size, room, image)
                                     : sc_load_image(path, room, image);
    if (result == SCONCE_ERROR_MEMORY || result == SCONCE_ERROR_LIMIT)
        return sc_locate_error(file, source->line);
    if (result != SCONCE_OK)
        sc_warn(file, source->line, "%s; the texture is left out", sconce_last_error());
    return SCONCE_OK;
}

sconce_result sc_read_image(const sc_file *file, const sc_image_source *source,
                            sconce_image *image) {
    *image = (sconce_image){0};
    sc_found found;
    SC_TRY(find_image(file, source, &found));
    return found.path ? decode(file, source, found.path, image) : SCONCE_OK;
}

static sconce_result make_texture(const sc_file *file, const sc_texture_params *params,
                                  const char *path, sconce_texture *texture) {
    sconce_image image = {0};
    sconce_result result = decode(file, &params->source, path, &image);
    if (result == SCONCE_OK && image.pixels && params->edit)
        result = params->edit(file, &image, params->settings);
    if (result == SCONCE_OK && image.pixels) {
        sconce_texture_desc desc = params->sampling;
        desc.name = params->source.name;
        desc.pixels = image.pixels;
        desc.width = image.width;
        desc.height = image.height;
        file->load->texels += (uint64_t)image.width * image.height;
        result = sc_import_item(file, params->source.line, SC_ITEM_TEXTURE, &desc, &texture->id);
    }
    sconce_image_free(&image);
    return result;
}

sconce_result sc_add_texture(const sc_file *file, const sc_texture_params *params,
                             sconce_texture *texture) {
    static const uint64_t none = UINT64_MAX;
    *texture = (sconce_texture){0};
    sc_found found;
    SC_TRY(find_image(file, &params->source, &found));
    if (!found.path)
        return SCONCE_OK;

    const sconce_texture_desc *desc = &params->sampling;
    const uint64_t choices[] = {found.identity, params->edit_key, desc->wrap_u,
                                desc->wrap_v,   desc->filter,     desc->mipmaps};
    const uint64_t key =
        sc_hash(sc_hash(0, choices, sizeof choices), &desc->anisotropy, sizeof desc->anisotropy);
    const uint64_t known = sc_hash_map_get(&file->load->known, key).number;
    if (known) {
        texture->id = known == none ? 0 : known;
        return SCONCE_OK;
    }
    SC_TRY(make_texture(file, params, found.path, texture));
    return sc_hash_map_set(&file->load->known, key,
                           (sc_hash_value){.number = texture->id ? texture->id : none});
}

bool sc_texture_has_alpha(const sc_file *file, sconce_texture texture) {
    sconce_texture_desc desc = sconce_texture_defaults();
    return texture.id && sconce_scene_get_texture(file->load->scene, texture, &desc) == SCONCE_OK &&
           sc_has_alpha(desc.pixels, (size_t)desc.width * desc.height);
}

void sc_make_opaque_if_solid(const sc_file *file, sconce_material_desc *desc) {
    if (desc->alpha == SCONCE_ALPHA_BLEND && desc->opacity == 1 &&
        !sc_texture_has_alpha(file, desc->diffuse_map))
        desc->alpha = SCONCE_ALPHA_OPAQUE;
}
