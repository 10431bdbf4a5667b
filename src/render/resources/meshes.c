#include "render/resources/meshes.h"

void sc_drop_stale_meshes(sc_device_meshes *meshes, sc_frames *frames, const sconce_scene *scene) {
    for (size_t slot = 0; slot < meshes->count; slot++) {
        sc_device_mesh *copy = &meshes->items[slot];
        if (copy->revision == sc_revision_at(scene, SC_MESH, slot))
            continue;
        sc_retire(frames, copy->vertices);
        sc_retire(frames, copy->indices[0]);
        sc_retire(frames, copy->indices[1]);
        *copy = (sc_device_mesh){0};
    }
}

void sc_device_meshes_free(sc_device_meshes *meshes, sc_frames *frames) {
    sc_drop_stale_meshes(meshes, frames, NULL);
    free(meshes->items);
}

static sconce_result upload_new(sc_uploader *uploader, const sc_mesh *mesh,
                                VkBufferUsageFlags usage, VkDeviceSize size, sc_buffer **buffer,
                                void **bytes) {
    const bool is_mapped = uploader->frames->gpu->tuning.mapped_meshes;
    const sc_buffer_desc desc = {
        .name = mesh->desc.name ? mesh->desc.name : "mesh",
        .size = size,
        .usage = usage | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
        .memory = is_mapped ? SC_UPLOAD : SC_DEVICE_ONLY,
    };
    sc_buffer *made;
    SC_TRY(sc_create_buffer(uploader->frames->gpu, &desc, &made));
    if (is_mapped) { /* it is new, so no frame is reading it */
        uploader->bytes += size;
        *bytes = made->allocation.mapped;
        *buffer = made;
        return SCONCE_OK;
    }
    const sconce_result result = sc_upload(uploader, made, 0, size, bytes);
    if (result == SCONCE_OK)
        *buffer = made;
    else
        sc_destroy(uploader->frames->gpu, made);
    return result;
}

static sconce_result upload_vertices(sc_uploader *uploader, const sc_mesh *mesh,
                                     sc_device_mesh *copy) {
    const sconce_mesh_desc *desc = &mesh->desc;
    size_t sizes[SC_STREAM_COUNT] = {0}, total = 0;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        if (!*sc_stream_in(desc, stream))
            continue;
        sizes[stream] = sizeof(float) * sc_vertex_streams[stream].components * desc->vertex_count;
        copy->offsets[stream] = total;
        total += sizes[stream];
    }
    void *bytes;
    SC_TRY(upload_new(uploader, mesh, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, total, &copy->vertices,
                      &bytes));
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (sizes[stream] > 0)
            memcpy((char *)bytes + copy->offsets[stream], *sc_stream_in(desc, stream),
                   sizes[stream]);
    return SCONCE_OK;
}

static sconce_result upload_indices(sc_uploader *uploader, const sc_mesh *mesh, bool reversed,
                                    sc_device_mesh *copy) {
    const sconce_mesh_desc *desc = &mesh->desc;
    const bool is_short = desc->vertex_count <= UINT16_MAX;
    void *bytes;
    SC_TRY(upload_new(uploader, mesh, VK_BUFFER_USAGE_INDEX_BUFFER_BIT,
                      (VkDeviceSize)desc->index_count * (is_short ? 2 : 4),
                      &copy->indices[reversed], &bytes));
    for (size_t i = 0; i < desc->index_count; i++) {
        const size_t corner = i % 3, triangle = i - corner;
        const uint32_t index = desc->indices[triangle + (reversed ? 2 - corner : corner)];
        if (is_short)
            ((uint16_t *)bytes)[i] = (uint16_t)index;
        else
            ((uint32_t *)bytes)[i] = index;
    }
    copy->index_type = is_short ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
    return SCONCE_OK;
}

sconce_result sc_require_mesh(sc_device_meshes *meshes, sc_uploader *uploader, const sc_mesh *mesh,
                              bool reversed) {
    const uint32_t slot = sc_slot_of(mesh->item.id);
    const uint32_t limit = uploader->frames->gpu->properties.limits.maxDrawIndexedIndexValue;
    if (mesh->desc.indices && mesh->desc.vertex_count - 1 > limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT,
                       "a mesh has %u vertices, and the device can index only up to %u",
                       mesh->desc.vertex_count, limit);
    if (slot >= meshes->count)
        SC_TRY(SC_RESIZE(*meshes, slot + 1));
    sc_device_mesh *copy = &meshes->items[slot];
    copy->revision = mesh->item.revision;
    copy->corners_per_primitive = sc_corners_per_primitive(mesh->desc.topology);
    copy->primitive_count = sc_corner_count(&mesh->desc) / copy->corners_per_primitive;
    if (!copy->vertices)
        SC_TRY(upload_vertices(uploader, mesh, copy));
    if (mesh->desc.indices && !copy->indices[reversed])
        SC_TRY(upload_indices(uploader, mesh, reversed, copy));
    return SCONCE_OK;
}
