/* External images and buffers: your own Vulkan resources as textures and meshes, with no copy. A
 * scene that has any can be drawn only on their device. The scene copies these structs, but you
 * still own the resources. Keep each alive while it is in the scene, and until the last frame that
 * drew it has finished. docs/embedding.md has the rules on barriers.
 *
 * These structs have no `_defaults()`: start them from zero. */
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
    /* Required: a single-sampled 2D view whose format can be filtered. Only an sRGB format is
     * decoded. */
    VkImageView view;
    VkImageLayout layout; /* the image's layout whenever Sconce's commands run; not UNDEFINED */
    bool has_alpha;       /* makes a 2d material with SCONCE_ALPHA_AUTO blend */
};

typedef struct sconce_buffer_stream {
    VkBuffer buffer;     /* a vertex buffer, or null for a stream that the mesh lacks */
    VkDeviceSize offset; /* bytes to the first vertex; a multiple of 4 */
    uint32_t stride;     /* bytes, a multiple of 4 up to 2048; 0 means tightly packed */
} sconce_buffer_stream;

/* For `buffers` in sconce_mesh_desc: triangles, with 32-bit floats as in that struct's arrays.
 * A mesh without normals is drawn unlit. */
struct sconce_mesh_buffers {
    sconce_buffer_stream streams[SCONCE_MAX_STREAMS]; /* by sconce_stream; positions are required */
    VkBuffer indices;                                 /* null if the mesh's `index_count` is 0 */
    VkDeviceSize index_offset; /* bytes; a multiple of the size of an index */
    VkIndexType index_type;    /* VK_INDEX_TYPE_UINT16 or VK_INDEX_TYPE_UINT32 */
    /* The corners of the positions' bounding box in mesh space, for culling and shadows. The box
     * must be larger than a point. */
    sconce_vec3 low, high;
};

#ifdef __cplusplus
}
#endif
#endif
