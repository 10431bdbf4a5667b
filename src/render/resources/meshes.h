/* Vertex and index buffers for the scene's meshes. */
#pragma once

#include "gpu/upload.h"
#include "shader/layout.h"

/* Index buffer variants. Mirrored objects and back faces use the reversed winding, and so need no
 * pipelines of their own. */
typedef enum sc_index_order { SC_REVERSED = 1, SC_CHUNKED = 2, SC_INDEX_ORDERS = 4 } sc_index_order;

static inline sc_index_order sc_index_order_of(bool reversed, bool chunked) {
    return (sc_index_order)((reversed ? SC_REVERSED : 0) | (chunked ? SC_CHUNKED : 0));
}

/* The buffers that a draw binds: Sconce's own, or the host's for an external mesh. */
typedef struct sc_mesh_bindings {
    VkBuffer streams[SC_STREAM_COUNT]; /* a missing stream aliases the positions */
    VkDeviceSize offsets[SC_STREAM_COUNT];
    VkBuffer indices[SC_INDEX_ORDERS];
    VkDeviceSize index_offset;
    VkIndexType index_type;
} sc_mesh_bindings;

typedef struct sc_device_mesh {
    uint64_t revision;
    sc_buffer *vertices;
    sc_buffer *deformation; /* joint influences and morph targets; NULL if there are none */
    sc_buffer *indices[SC_INDEX_ORDERS]; /* created on first use; lines and points have none */
    sc_mesh_bindings bindings;
    uint32_t primitive_count, corners_per_primitive;
} sc_device_mesh;

typedef SC_ARRAY(sc_device_mesh) sc_device_meshes; /* by slot */

/* Uploads a slot's pending edits. If the edit log cannot bring the device's copy up to date, the
 * copy is released, and sc_require_mesh uploads it again. */
sconce_result sc_refresh_mesh(sc_device_meshes *meshes, sc_uploader *uploader,
                              const sconce_scene *scene, size_t slot);
void sc_device_meshes_free(sc_device_meshes *meshes, sc_frames *frames);

sconce_result sc_require_mesh(sc_device_meshes *meshes, sc_uploader *uploader, const sc_mesh *mesh,
                              sc_index_order order);
