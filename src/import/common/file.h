/* What the readers share. A reader adds a file's meshes, textures and materials to the scene, and
 * lists the rest as parts. A file is read once, and its parts are placed as often as it is named.
 */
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

/* One call of the public API. */
typedef struct sc_load {
    sconce_scene *scene;
    sconce_load_options options;
    sc_arena arena;
    sc_hash_map known;        /* files, textures, shapes and warnings so far */
    SC_ARRAY(sc_added) added; /* what a failure must take out of the scene again */
    SC_ARRAY(sc_file *) files;
    unsigned depth; /* of files being read */
    unsigned warnings;
    uint64_t texels, shape_triangles;
    size_t clipping_steps;
    double origin[3]; /* for the caller, if a far model was moved */
} sc_load;

/* What naming a file does to all the objects in it. */
typedef struct sc_overrides {
    sconce_material material;
    bool hidden, shadowless;
    sc_cue *cue; /* optional */
} sc_overrides;

/* What a camera's `target` means. */
typedef enum sc_aim {
    SC_AIM_AT,
    SC_AIM_ALONG, /* it is a direction */
    SC_AIM_FRAME  /* the camera keeps its direction, and moves to show everything */
} sc_aim;

typedef struct sc_part {
    sc_item_kind kind;
    unsigned line;
    size_t parent; /* the number of a group among the file's parts, from 1; 0 for none */
    union {
        sconce_group_desc group;
        sconce_object_desc object;
        sconce_light_desc light;
        sconce_camera_desc camera;
    };
    sconce_shape shape; /* with `segments`: stands in for an object's zero mesh */
    uint32_t segments;
    sc_file *content; /* another file, that a group holds */
    sc_overrides overrides;
    sc_aim aim;
    bool is_carried;   /* a camera, by a node that a clip moves */
    size_t skin;       /* an object's, among the rig's, from 1 */
    const char *joint; /* the name of a group in its parent's content, which it hangs on */
    sconce_group hook; /* that group, in the parent's latest copy */
    uint64_t placed;   /* its own latest copy */
} sc_part;

/* A format's name for a field of a descriptor. */
typedef struct sc_spelling {
    const char *field, *name;
} sc_spelling;

/* Which materials a file is read with. The fields are as in sconce_load_options. */
typedef struct sc_style {
    sconce_materials materials;
    bool authored_models;
    const char *variant;
} sc_style;

static inline bool sc_is_authored(sc_style style) {
    return style.materials == SCONCE_MATERIALS_AUTO ? style.authored_models
                                                    : style.materials == SCONCE_MATERIALS_AUTHORED;
}

/* What a scene file says of its sky. It is read only if the file is the whole scene. */
typedef struct sc_sky_source {
    unsigned line;   /* 0 for no sky */
    const char *map; /* NULL for a gradient */
    sconce_sky_desc desc;
} sc_sky_source;

struct sc_file {
    sc_load *load;
    const char *path;
    SC_ARRAY(sc_part) parts;
    sc_rig rig;
    size_t weight; /* the items that placing it adds */
    sconce_environment environment;
    unsigned environment_line;
    sc_sky_source sky;
    sc_style style;
    bool has_variants;
    const sc_spelling *spellings; /* ends with a NULL field */
    bool is_read;

    /* For staging it as a whole scene. */
    bool is_model;             /* it has no background or ambient light of its own */
    bool takes_default_lights; /* if it has none */
    bool has_physical_lights;  /* whose strength may be anything, so it needs an exposure */
    bool z_is_up;
};

/* Fails with "file:line: message". Line 0 stands for the file as a whole. */
#define SC_REFUSE(result, file, line, ...)                                                         \
    (sconce_set_error(result, __VA_ARGS__), (void)sc_blame(file, line), (result))
#define SC_REJECT(file, line, ...) SC_REFUSE(SCONCE_ERROR_FORMAT, file, line, __VA_ARGS__)

/* Puts the place before the latest error, in the file's spelling, and returns its result. */
sconce_result sc_blame(const sc_file *file, unsigned line);

/* As SC_TRY, for a call that knows nothing of the file. */
#define SC_TRY_AT(file, line, call)                                                                \
    do {                                                                                           \
        const sconce_result blamed = (call);                                                       \
        if (blamed != SCONCE_OK) {                                                                 \
            const sconce_result told = sc_blame(file, line);                                       \
            return told == SCONCE_OK ? blamed : told;                                              \
        }                                                                                          \
    } while (0)

/* A file says each thing once, at the first line that it applies to. */
void sc_warn(const sc_file *file, unsigned line, const char *format, ...) SCONCE_PRINTF(3);

/* Replaces control characters, which a terminal would obey and a log would split lines at. */
void sc_make_printable(char *message);

void sc_report_progress(const sc_file *file, float done);

/* Counts items that placing the file adds, against the limit. */
sconce_result sc_add_weight(sc_file *file, unsigned line, size_t items);

/* Copies the part, with its names and its keys. It is then number `file->parts.count`. */
sconce_result sc_add_part(sc_file *file, const sc_part *part);

/* The scene or model that `file` names, read unless it has been. */
sconce_result sc_include(sc_file *file, unsigned line, const char *name, sc_style style,
                         sc_file **content);
