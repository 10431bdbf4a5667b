/* The device's copies of meshes. */
#pragma once

#include "gpu/upload.h"
#include "shader/layout.h"

/* The orders that a mesh's indices can have. Mirrored objects and back faces take them reversed,
 * and so need no pipelines of their own. */
typedef enum sc_index_order { SC_REVERSED = 1, SC_CHUNKED = 2, SC_INDEX_ORDERS = 4 } sc_index_order;

static inline sc_index_order sc_index_order_of(bool reversed, bool chunked) {
    return (sc_index_order)((reversed ? SC_REVERSED : 0) | (chunked ? SC_CHUNKED : 0));
}

/* What a draw binds: the copy's buffers, or a host's. */
typedef struct sc_mesh_bindings {
    VkBuffer streams[SC_STREAM_COUNT]; /* one that the mesh lacks repeats the positions */
    VkDeviceSize offsets[SC_STREAM_COUNT];
    VkBuffer indices[SC_INDEX_ORDERS];
    VkDeviceSize index_offset;
    VkIndexType index_type;
} sc_mesh_bindings;

typedef struct sc_device_mesh {
    uint64_t revision;
    sc_buffer *vertices;
    sc_buffer *deformation; /* its joints and morph targets, if it has any */
    sc_buffer
        *indices[SC_INDEX_ORDERS]; /* each is made when first needed; lines and points have none */
    sc_mesh_bindings bindings;
    uint32_t primitive_count, corners_per_primitive;
} sc_device_mesh;

typedef SC_ARRAY(sc_device_mesh) sc_device_meshes; /* by slot */

/* Gives a slot's copy, if there is one, the edits that it lacks, or else releases it. */
sconce_result sc_refresh_mesh(sc_device_meshes *meshes, sc_uploader *uploader,
                              const sconce_scene *scene, size_t slot);
void sc_device_meshes_free(sc_device_meshes *meshes, sc_frames *frames);

sconce_result sc_require_mesh(sc_device_meshes *meshes, sc_uploader *uploader, const sc_mesh *mesh,
                              sc_index_order order);
