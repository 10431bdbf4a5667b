/* Meshes of triangles, lines or points, from your arrays or from the built-in shapes. scene.h
 * describes the calls. */
#ifndef SCONCE_MESH_H
#define SCONCE_MESH_H

#include "scene.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_VERTICES 50000000U  /* in one mesh */
#define SCONCE_MAX_TRIANGLES 50000000U /* in one mesh */
#define SCONCE_MAX_SEGMENTS 2048U      /* of a built-in shape */
#define SCONCE_MAX_JOINTS 65536U       /* in one skin */
#define SCONCE_MAX_INFLUENCES 64U      /* the joints of one vertex */
#define SCONCE_MAX_MORPH_TARGETS 1024U

typedef struct sconce_mesh {
    uint64_t id;
} sconce_mesh;

/* Lines and points are as many pixels wide as their material says, and cast no shadows. They are
 * lit only if they have normals, or a 2d material. */
typedef enum sconce_topology {
    SCONCE_TOPOLOGY_TRIANGLES,
    SCONCE_TOPOLOGY_LINES,
    SCONCE_TOPOLOGY_POINTS
} sconce_topology;

/* The vertex attributes that a mesh can have, each as an array of floats. */
typedef enum sconce_stream {
    SCONCE_STREAM_POSITIONS,
    SCONCE_STREAM_NORMALS,
    SCONCE_STREAM_UVS,
    SCONCE_STREAM_TANGENTS,
    SCONCE_STREAM_COLORS,
    SCONCE_STREAM_SECOND_UVS
} sconce_stream;

#define SCONCE_MAX_STREAMS 8U

/* See external.h. */
typedef struct sconce_mesh_buffers sconce_mesh_buffers;

/* A morph target holds deltas, which are multiplied by a weight and added to the vertices before
 * skinning. It has no `_defaults()`: start it from zero. The scene copies its name and its
 * arrays. */
typedef struct sconce_morph_target {
    const char *name;         /* may be NULL */
    const uint32_t *vertices; /* sparse: the vertices' indices, strictly ascending; NULL for all */
    uint32_t vertex_count;    /* the length of `vertices`; ignored if that is NULL */
    /* An x y z delta in mesh space for each of those vertices. Any array may be NULL. Where the
     * mesh's normals are derived, the normals' deltas are derived too. */
    const float *positions, *normals, *tangents;
    float weight; /* the weight on an object that gives none; of either sign */
} sconce_morph_target;

/* Each vertex array holds `vertex_count` tightly packed elements, and the scene copies it. Only
 * `positions` and `vertex_count` are required; every field is 0 or NULL by default. */
typedef struct sconce_mesh_desc {
    size_t struct_size;
    const char *name;       /* copied; NULL, the default, for none */
    const float *positions; /* x y z, in mesh space */
    const float *normals;   /* x y z, of any length; triangles derive them where NULL or zero */
    const float *uvs;       /* u v, with 0 0 at the image's top left */
    const float *tangents;  /* x y z w as in glTF; when NULL, derived per pixel from `uvs` */
    const float *colors;    /* r g b a, linear; they multiply the diffuse colour and alpha */
    /* Three per triangle, two per line or one per point, each below `vertex_count`; copied. NULL
     * takes the vertices in order. */
    const uint32_t *indices;
    uint32_t vertex_count; /* 1 to SCONCE_MAX_VERTICES; with no indices, whole primitives */
    /* Whole primitives, or 0 with no indices. The limit is 3 * SCONCE_MAX_TRIANGLES, but
     * SCONCE_MAX_VERTICES for lines, points and flat normals, which share no vertices. */
    uint32_t index_count;
    bool flat; /* with no `normals`: derives face normals in place of area-weighted smooth ones */
    /* For skinning, set both or neither. Each vertex has `influences` indices into the joints of
     * the object's skin, and as many weights. Weights are at least 0, and are normalized to sum to
     * 1. A vertex whose weights are all 0 follows its first joint. */
    const uint16_t *joints;
    const float *weights;
    uint32_t influences; /* 1 to SCONCE_MAX_INFLUENCES, or 0 with no `joints` */

    sconce_topology topology;                 /* default SCONCE_TOPOLOGY_TRIANGLES */
    const sconce_morph_target *morph_targets; /* copied */
    uint32_t morph_target_count;              /* 0 to SCONCE_MAX_MORPH_TARGETS */

    const float *second_uvs; /* u v, for the maps whose transform has `uv_set` 1 */
    /* Your own Vulkan buffers, for triangles only. Every array must then be NULL, but the counts
     * still apply. external.h says who owns what. */
    const sconce_mesh_buffers *buffers;
} sconce_mesh_desc;

static inline sconce_mesh_desc sconce_mesh_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_mesh_desc, desc);
    return desc;
}

/* `get` gives the mesh as it is drawn: triangles always with normals and indices, and lines and
 * points with their vertices in order and no indices. */
SCONCE_API sconce_mesh sconce_scene_add_mesh(sconce_scene *scene, const sconce_mesh_desc *desc);
SCONCE_API sconce_result sconce_scene_set_mesh(sconce_scene *scene, sconce_mesh mesh,
                                               const sconce_mesh_desc *desc);
SCONCE_API sconce_result sconce_scene_get_mesh(const sconce_scene *scene, sconce_mesh mesh,
                                               sconce_mesh_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_mesh(sconce_scene *scene, sconce_mesh mesh);
SCONCE_API sconce_mesh sconce_scene_next_mesh(const sconce_scene *scene, sconce_mesh after);

/* Replaces `count` vertices of one stream, starting at `first`, and uploads only those. Vertices
 * are numbered as `get` returns them, and the mesh must already have the stream. `values` is
 * copied. Normals are not derived again. */
SCONCE_API sconce_result sconce_scene_update_vertices(sconce_scene *scene, sconce_mesh mesh,
                                                      sconce_stream stream, uint32_t first,
                                                      uint32_t count, const float *values);

/* Each built-in shape fits the unit cube about the origin, and has texture coordinates. */
typedef enum sconce_shape {
    SCONCE_SHAPE_PLANE, /* in XZ, facing +Y */
    SCONCE_SHAPE_QUAD,  /* in XY, facing +Z, the top of its image toward +Y */
    SCONCE_SHAPE_BOX,
    SCONCE_SHAPE_SPHERE,
    SCONCE_SHAPE_CYLINDER, /* this, the cone and the torus have Y as their axis */
    SCONCE_SHAPE_CONE,
    SCONCE_SHAPE_TORUS,
    SCONCE_SHAPE_GRID /* a plane of `segments` squares a side, for hooks that move vertices */
} sconce_shape;

/* `segments` is the number of steps around a round shape, from 3, or along a grid's side, from 1,
 * up to SCONCE_MAX_SEGMENTS. 0 means 48. */
SCONCE_API sconce_mesh sconce_scene_add_shape(sconce_scene *scene, sconce_shape shape,
                                              uint32_t segments);

#ifdef __cplusplus
}
#endif
#endif
