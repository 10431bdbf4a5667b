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
#define SCONCE_MAX_SEGMENTS 2048U
#define SCONCE_MAX_JOINTS 65536U  /* in one skin */
#define SCONCE_MAX_INFLUENCES 64U /* the joints of one vertex */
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

/* The arrays of floats that a mesh can have. */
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

/* What is added to the mesh's vertices, times a weight, before a skin bends them. */
typedef struct sconce_morph_target {
    const char *name;
    const uint32_t *vertices; /* those that it moves, ascending; NULL for all */
    uint32_t vertex_count;    /* of `vertices` */
    /* x y z for each of those. Any may be NULL. Where the mesh's normals are derived, so are
     * these. */
    const float *positions, *normals, *tangents;
    float weight; /* for an object that gives none */
} sconce_morph_target;

/* Each array holds `vertex_count` tightly packed elements. Only `positions` is required. */
typedef struct sconce_mesh_desc {
    size_t struct_size;
    const char *name;
    const float *positions;  /* x y z */
    const float *normals;    /* x y z, of any length; triangles derive them where NULL or zero */
    const float *uvs;        /* u v, with 0 0 at the image's top left */
    const float *tangents;   /* x y z w as in glTF; when NULL, derived per pixel from `uvs` */
    const float *colors;     /* r g b a, linear */
    const uint32_t *indices; /* three a triangle, two a line; NULL takes the vertices in order */
    uint32_t vertex_count;
    uint32_t index_count;
    bool flat; /* with no `normals`: one for each face, in place of an area-weighted average */
    /* For an object's skin. Each vertex has `influences` indices into the skin's joints, and as
     * many weights, which are scaled to sum to 1. */
    const uint16_t *joints;
    const float *weights;
    uint32_t influences;

    sconce_topology topology;
    const sconce_morph_target *morph_targets;
    uint32_t morph_target_count;

    const float *second_uvs;            /* u v, for the maps whose transform asks for them */
    const sconce_mesh_buffers *buffers; /* your own, in place of all the arrays */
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

/* Each fits the unit cube about the origin, and has texture coordinates. */
/* Replaces some vertices of one of the mesh's streams, and only those are uploaded. They are
 * numbered as `get` gives them. No normals are derived anew. */
SCONCE_API sconce_result sconce_scene_update_vertices(sconce_scene *scene, sconce_mesh mesh,
                                                      sconce_stream stream, uint32_t first,
                                                      uint32_t count, const float *values);

typedef enum sconce_shape {
    SCONCE_SHAPE_PLANE, /* in XZ, facing +Y */
    SCONCE_SHAPE_QUAD,  /* in XY, facing +Z, the top of its image toward +Y */
    SCONCE_SHAPE_BOX,
    SCONCE_SHAPE_SPHERE,
    SCONCE_SHAPE_CYLINDER, /* this and those below turn about the Y axis */
    SCONCE_SHAPE_CONE,
    SCONCE_SHAPE_TORUS,
    SCONCE_SHAPE_GRID /* a plane of `segments` squares a side, for hooks that move vertices */
} sconce_shape;

/* `segments` is the number of steps around a round shape, from 3; 0 means 48. */
SCONCE_API sconce_mesh sconce_scene_add_shape(sconce_scene *scene, sconce_shape shape,
                                              uint32_t segments);

#ifdef __cplusplus
}
#endif
#endif
