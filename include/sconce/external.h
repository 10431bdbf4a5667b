/* Your own images and buffers as textures and meshes, with no copy. A scene that has any can be
 * drawn only on their device. docs/embedding.md has the rules on barriers and lifetimes. */
#ifndef SCONCE_EXTERNAL_H
#define SCONCE_EXTERNAL_H

#include "mesh.h"
#include "texture.h"
#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For `image` in sconce_texture_desc. */
struct sconce_texture_image {
    /* 2D, of one sample, and with a format that can be filtered. An sRGB format decodes it. */
    VkImageView view;
    VkImageLayout layout; /* that it is in whenever Sconce's commands run */
    bool has_alpha;       /* so that a 2d material blends it */
};

typedef struct sconce_buffer_stream {
    VkBuffer buffer;     /* null for a stream that the mesh lacks */
    VkDeviceSize offset; /* this and the stride are multiples of 4 */
    uint32_t stride;     /* up to 2048; 0 if it is tightly packed */
} sconce_buffer_stream;

/* For `buffers` in sconce_mesh_desc: triangles, with 32-bit floats as in that struct's arrays.
 * Without normals they are unlit. */
struct sconce_mesh_buffers {
    sconce_buffer_stream streams[SCONCE_MAX_STREAMS]; /* by sconce_stream */
    VkBuffer indices;                                 /* null if `index_count` is 0 */
    VkDeviceSize index_offset;
    VkIndexType index_type; /* of 16 or 32 bits */
    sconce_vec3 low, high;  /* around its positions, for culling and shadows */
};

#ifdef __cplusplus
}
#endif
#endif
