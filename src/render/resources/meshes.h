/* The device's copies of meshes. */
#pragma once

#include "gpu/upload.h"
#include "shader/layout.h"

/* What a draw binds: the copy's buffers, or a host's. */
typedef struct sc_mesh_bindings {
    VkBuffer streams[SC_STREAM_COUNT]; /* one that the mesh lacks repeats the positions */
    VkDeviceSize offsets[SC_STREAM_COUNT];
    VkBuffer indices[2];
    VkDeviceSize index_offset;
    VkIndexType index_type;
} sc_mesh_bindings;

typedef struct sc_device_mesh {
    uint64_t revision;
    sc_buffer *vertices;
    sc_buffer *deformation; /* its joints and morph targets, if it has any */
    /* As they are, and reversed: for mirrored objects and back faces, which so need no pipelines of
     * their own. Each is made when first needed. Lines and points have neither. */
    sc_buffer *indices[2];
    sc_mesh_bindings bindings;
    uint32_t primitive_count, corners_per_primitive;
} sc_device_mesh;

typedef SC_ARRAY(sc_device_mesh) sc_device_meshes; /* by slot */

/* Gives a slot's copy, if there is one, the edits that it lacks, or else releases it. */
sconce_result sc_refresh_mesh(sc_device_meshes *meshes, sc_uploader *uploader,
                              const sconce_scene *scene, size_t slot);
void sc_device_meshes_free(sc_device_meshes *meshes, sc_frames *frames);

sconce_result sc_require_mesh(sc_device_meshes *meshes, sc_uploader *uploader, const sc_mesh *mesh,
                              bool reversed);
