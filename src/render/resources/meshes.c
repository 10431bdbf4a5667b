#include "render/resources/meshes.h"

#include "render/resources/descriptors.h"

static void release(sc_device_mesh *copy, sc_frames *frames) {
    sc_retire(frames, copy->vertices);
    sc_retire(frames, copy->deformation);
    for (int order = 0; order < SC_INDEX_ORDERS; order++)
        sc_retire(frames, copy->indices[order]);
    *copy = (sc_device_mesh){0};
}

static sconce_result upload_edit(sc_uploader *uploader, const sc_mesh *mesh, const sc_edit *edit,
                                 const sc_device_mesh *copy) {
    const sc_vertex_stream stream = edit->row;
    const size_t vertex_size = sizeof(float) * sc_vertex_streams[stream].components;
    void *bytes;
    SC_TRY(sc_upload(uploader, copy->vertices,
                     copy->bindings.offsets[stream] + edit->first * vertex_size,
                     edit->count * vertex_size, &bytes));
    memcpy(bytes, (const char *)*sc_stream_in(&mesh->desc, stream) + edit->first * vertex_size,
           edit->count * vertex_size);
    return SCONCE_OK;
}

sconce_result sc_refresh_mesh(sc_device_meshes *meshes, sc_uploader *uploader,
                              const sconce_scene *scene, size_t slot) {
    const uint64_t revision = sc_revision_at(scene, SC_MESH, slot);
    if (slot >= meshes->count || meshes->items[slot].revision == revision)
        return SCONCE_OK;
    sc_device_mesh *copy = &meshes->items[slot];
    const sc_mesh *mesh = revision ? (const sc_mesh *)sc_slot_at(scene, SC_MESH, slot) : NULL;
    if (!mesh || !copy->vertices || !sc_can_catch_up(&mesh->edits, copy->revision)) {
        release(copy, uploader->frames);
        return SCONCE_OK;
    }
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const sc_edit edit = sc_edits_since(&mesh->edits, copy->revision, stream);
        if (edit.count > 0)
            SC_TRY(upload_edit(uploader, mesh, &edit, copy));
    }
    copy->revision = revision;
    return SCONCE_OK;
}

void sc_device_meshes_free(sc_device_meshes *meshes, sc_frames *frames) {
    for (size_t slot = 0; slot < meshes->count; slot++)
        release(&meshes->items[slot], frames);
    free(meshes->items);
}

/* The buffer is new, so no frame is reading it. */
static sconce_result map_new(sc_uploader *uploader, sc_buffer_desc desc, sc_buffer **buffer,
                             void **bytes) {
    desc.memory = SC_UPLOAD;
    SC_TRY(sc_create_buffer(uploader->frames->gpu, &desc, buffer));
    uploader->bytes += desc.size;
    *bytes = (*buffer)->allocation.mapped;
    return SCONCE_OK;
}

static sconce_result upload_new(sc_uploader *uploader, const sc_mesh *mesh, sc_buffer_desc desc,
                                sc_buffer **buffer, void **bytes) {
    sc_gpu *gpu = uploader->frames->gpu;
    desc.name = mesh->desc.name ? mesh->desc.name : "mesh";
    desc.usage |= VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (gpu->tuning.mapped_meshes)
        return map_new(uploader, desc, buffer, bytes);
    desc.memory = SC_DEVICE_ONLY;
    sc_buffer *made;
    SC_TRY(sc_create_buffer(gpu, &desc, &made));
    const sc_memory_refusal before = gpu->refusal;
    const sconce_result result = sc_upload(uploader, made, 0, desc.size, bytes);
    if (result == SCONCE_OK) {
        *buffer = made;
        return SCONCE_OK;
    }
    sc_destroy(gpu, made);
    if (gpu->refusal.serial == before.serial)
        return result;
    /* There is room for the mesh but not for its staging too, so it stays in mapped memory. */
    gpu->refusal = before;
    return map_new(uploader, desc, buffer, bytes);
}

static sconce_result upload_vertices(sc_uploader *uploader, const sc_mesh *mesh,
                                     sc_device_mesh *copy) {
    const sconce_mesh_desc *desc = &mesh->desc;
    size_t sizes[SC_STREAM_COUNT] = {0}, total = 0;
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        if (!*sc_stream_in(desc, stream))
            continue;
        sizes[stream] = sizeof(float) * sc_vertex_streams[stream].components * desc->vertex_count;
        copy->bindings.offsets[stream] = total;
        total += sizes[stream];
    }
    void *bytes;
    const sc_buffer_desc buffer = {.size = total, .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
    SC_TRY(upload_new(uploader, mesh, buffer, &copy->vertices, &bytes));
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        copy->bindings.streams[stream] = copy->vertices->handle;
        if (sizes[stream] > 0)
            memcpy((char *)bytes + copy->bindings.offsets[stream], *sc_stream_in(desc, stream),
                   sizes[stream]);
    }
    return SCONCE_OK;
}

static sconce_result upload_indices(sc_uploader *uploader, const sc_mesh *mesh,
                                    sc_index_order order, sc_device_mesh *copy) {
    const sconce_mesh_desc *desc = &mesh->desc;
    const bool is_short = desc->vertex_count <= UINT16_MAX;
    void *bytes;
    const sc_buffer_desc buffer = {.size = (VkDeviceSize)desc->index_count * (is_short ? 2 : 4),
                                   .usage = VK_BUFFER_USAGE_INDEX_BUFFER_BIT};
    SC_TRY(upload_new(uploader, mesh, buffer, &copy->indices[order], &bytes));
    uint32_t next_in_chunk[SC_MAX_CHUNKS] = {0};
    for (size_t chunk = 0; chunk < mesh->chunks.list.count; chunk++)
        next_in_chunk[chunk] = mesh->chunks.list.items[chunk].first;
    for (size_t triangle = 0; triangle < desc->index_count / 3; triangle++) {
        const size_t position = order & SC_CHUNKED
                                    ? next_in_chunk[mesh->chunks.chunk_of_triangle[triangle]]++
                                    : triangle;
        for (size_t corner = 0; corner < 3; corner++) {
            const uint32_t index =
                desc->indices[3 * triangle + (order & SC_REVERSED ? 2 - corner : corner)];
            if (is_short)
                ((uint16_t *)bytes)[3 * position + corner] = (uint16_t)index;
            else
                ((uint32_t *)bytes)[3 * position + corner] = index;
        }
    }
    copy->bindings.indices[order] = copy->indices[order]->handle;
    copy->bindings.index_type = is_short ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
    return SCONCE_OK;
}

static sconce_result upload_deformation(sc_uploader *uploader, const sc_mesh *mesh,
                                        sc_device_mesh *copy) {
    const size_t rows = mesh->deformation.rows.count;
    const uint32_t limit = uploader->frames->gpu->properties.limits.maxTexelBufferElements;
    if (rows > limit)
        return SC_FAIL(
            SCONCE_ERROR_LIMIT,
            "a mesh's joints and morph targets take %zu texels, and the device's limit is %u", rows,
            limit);
    sc_buffer_desc buffer = sc_buffer_for_binding(uploader->frames->gpu, SC_BINDING_DEFORMATION);
    buffer.size = rows * sizeof(sc_deformation_row);
    void *bytes;
    SC_TRY(upload_new(uploader, mesh, buffer, &copy->deformation, &bytes));
    memcpy(bytes, mesh->deformation.rows.items, buffer.size);
    return SCONCE_OK;
}

static sc_mesh_bindings bindings_of(const sconce_mesh_buffers *buffers) {
    sc_mesh_bindings bindings = {
        .indices = {buffers->indices, buffers->indices},
        .index_offset = buffers->index_offset,
        .index_type = buffers->index_type,
    };
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++) {
        const sconce_buffer_stream *given =
            &buffers->streams[buffers->streams[stream].buffer ? stream : SC_POSITIONS];
        bindings.streams[stream] = given->buffer;
        bindings.offsets[stream] = given->offset;
    }
    return bindings;
}

sconce_result sc_require_mesh(sc_device_meshes *meshes, sc_uploader *uploader, const sc_mesh *mesh,
                              sc_index_order order) {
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
    if (mesh->desc.buffers)
        copy->bindings = bindings_of(mesh->desc.buffers);
    else if (!copy->vertices)
        SC_TRY(upload_vertices(uploader, mesh, copy));
    if (mesh->deformation.rows.count > 0 && !copy->deformation)
        SC_TRY(upload_deformation(uploader, mesh, copy));
    if (mesh->desc.indices && !copy->indices[order])
        SC_TRY(upload_indices(uploader, mesh, order, copy));
    return SCONCE_OK;
}
