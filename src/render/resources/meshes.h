/* The device's copies of meshes. */
#pragma once

#include "gpu/upload.h"
#include "shader/layout.h"

typedef struct sc_device_mesh {
    uint64_t revision;
    sc_buffer *vertices;
    sc_buffer *deformation;                /* its joints and morph targets, if it has any */
    VkDeviceSize offsets[SC_STREAM_COUNT]; /* 0 for a stream that the mesh lacks */
    /* As they are, and reversed: for mirrored objects and back faces, which so need no pipelines of
     * their own. Each is made when first needed. Lines and points have neither. */
    sc_buffer *indices[2];
    VkIndexType index_type;
    uint32_t primitive_count, corners_per_primitive;
} sc_device_mesh;

typedef SC_ARRAY(sc_device_mesh) sc_device_meshes; /* by slot */

/* Releases a slot's copy, if there is one and it no longer matches the scene. */
void sc_drop_stale_mesh(sc_device_meshes *meshes, sc_frames *frames, const sconce_scene *scene,
                        size_t slot);
void sc_device_meshes_free(sc_device_meshes *meshes, sc_frames *frames);

sconce_result sc_require_mesh(sc_device_meshes *meshes, sc_uploader *uploader, const sc_mesh *mesh,
                              bool reversed);
