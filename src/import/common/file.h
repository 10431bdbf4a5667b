/* State that all readers share. A reader adds a file's meshes, textures and materials to the scene,
 * and lists its groups, objects, lights and cameras as nodes. A file is read once, and its nodes
 * are instantiated each time that it is included. */
#pragma once

#include "base/containers/hash.h"
#include "base/containers/hash_map.h"
#include "base/containers/text.h"
#include "base/system/path.h"
#include "import/common/arena.h"
#include "import/common/limits.h"
#include "import/common/rig.h"

#include <sconce/camera.h>
#include <sconce/import.h>
#include <sconce/light.h>
#include <sconce/sky.h>

typedef struct sc_file sc_file;

typedef enum sc_item_kind {
    SC_ITEM_MESH,
    SC_ITEM_TEXTURE,
    SC_ITEM_MATERIAL,
    SC_ITEM_GROUP,
    SC_ITEM_OBJECT,
    SC_ITEM_LIGHT,
    SC_ITEM_CAMERA,
    SC_ITEM_CLIP,
    SC_ITEM_SKIN,
    SC_ITEM_ANIMATOR
} sc_item_kind;

typedef struct sc_added {
    sc_item_kind kind;
    uint64_t id;
} sc_added;

/* The state of one public load call. */
typedef struct sc_load {
    sconce_scene *scene;
    sconce_load_options options;
    sc_arena arena;
    sc_hash_map known;        /* cache of files, textures, shapes and warnings */
    SC_ARRAY(sc_added) added; /* the items to remove if the load fails */
    SC_ARRAY(sc_file *) files;
    unsigned depth; /* of nested includes */
    unsigned warnings;
    uint64_t texels, shape_triangles;
    size_t clipping_steps;
    double origin[3]; /* the offset removed from a far model, for the caller */
} sc_load;

/* What an include overrides in all of the included file's objects. */
typedef struct sc_overrides {
    sconce_material material;
    bool hidden, shadowless, shadow_only;
    bool has_layers;
    uint32_t layers;
    sc_clip_request *request; /* optional */
} sc_overrides;

/* What a camera's `target` means. */
typedef enum sc_aim {
    SC_AIM_AT,
    SC_AIM_ALONG, /* `target` is a direction */
    SC_AIM_FRAME  /* the camera keeps its direction, and moves to show everything */
} sc_aim;

typedef struct sc_file_node {
    sc_item_kind kind;
    unsigned line;
    size_t parent; /* a group's index in the file's nodes, plus 1; 0 for none */
    union {
        sconce_group_desc group;
        sconce_object_desc object;
        sconce_light_desc light;
        sconce_camera_desc camera;
    };
    sconce_shape shape; /* with `segments`, used if an object's mesh is zero */
    uint32_t segments;
    sc_file *content; /* the file that a group includes */
    sc_overrides overrides;
    sc_aim aim;
    bool has_animated_ancestor; /* set for cameras only */
    size_t skin;                /* an object's skin: its index in the rig, plus 1 */
    const char *joint;          /* the group to attach to, by name, in the parent's included file */
    sconce_group joint_group;   /* that group, in the parent's latest instance */
    uint64_t handle;            /* of this node in the latest instance */
} sc_file_node;

/* A format's name for a field of a descriptor. */
typedef struct sc_spelling {
    const char *field, *name;
} sc_spelling;

/* The material options that a file is read with; see sconce_load_options. */
typedef struct sc_style {
    sconce_materials materials;
    bool authored_models;
    const char *variant;
} sc_style;

static inline bool sc_is_authored(sc_style style) {
    return style.materials == SCONCE_MATERIALS_AUTO ? style.authored_models
                                                    : style.materials == SCONCE_MATERIALS_AUTHORED;
}

/* A scene file's sky, which is loaded only if the file is the whole scene. */
typedef struct sc_sky_source {
    unsigned line;   /* 0 for no sky */
    const char *map; /* NULL for a gradient */
    sconce_sky_desc desc;
} sc_sky_source;

struct sc_file {
    sc_load *load;
    const char *path;
    SC_ARRAY(sc_file_node) nodes;
    sc_rig rig;
    size_t weight; /* how many items one instance of the file adds */
    sconce_environment environment;
    unsigned environment_line;
    sc_sky_source sky;
    sc_style style;
    bool has_variants;
    const sc_spelling *spellings; /* ends with a NULL field */
    bool is_read;

    /* Used when the file is loaded as a whole scene. */
    bool is_model;             /* the file has no background or ambient light */
    bool takes_default_lights; /* if it has no lights */
    bool has_physical_lights;  /* intensities are in physical units, so it needs auto-exposure */
    bool z_is_up;
};

/* Fails with "file:line: message". Line 0 stands for the file as a whole. */
#define SC_REFUSE(result, file, line, ...)                                                         \
    (sconce_set_error(result, __VA_ARGS__), (void)sc_locate_error(file, line), (result))
#define SC_REJECT(file, line, ...) SC_REFUSE(SCONCE_ERROR_FORMAT, file, line, __VA_ARGS__)

/* Prefixes the last error with "file:line:", in the file's spelling, and returns its result. */
sconce_result sc_locate_error(const sc_file *file, unsigned line);

/* Like SC_TRY, and adds the file and line to the error. */
#define SC_TRY_AT(file, line, call)                                                                \
    do {                                                                                           \
        const sconce_result failed = (call);                                                       \
        if (failed != SCONCE_OK) {                                                                 \
            const sconce_result located = sc_locate_error(file, line);                             \
            return located == SCONCE_OK ? failed : located;                                        \
        }                                                                                          \
    } while (0)

/* Each distinct warning is logged once per file, for the first line that causes it. */
void sc_warn(const sc_file *file, unsigned line, const char *format, ...) SCONCE_PRINTF(3);

/* Replaces control characters, which could control a terminal or split a log's lines. */
void sc_make_printable(char *message);

void sc_report_progress(const sc_file *file, float done);

/* Counts items that an instance of the file adds, and checks the limit. */
sconce_result sc_add_weight(sc_file *file, unsigned line, size_t items);

/* Copies the node, with its names and keys. The node's number is then `file->nodes.count`. */
sconce_result sc_add_file_node(sc_file *file, const sc_file_node *node);

/* Finds a scene or model that `file` includes, and reads it on first use. */
sconce_result sc_include(sc_file *file, unsigned line, const char *name, sc_style style,
                         sc_file **content);
