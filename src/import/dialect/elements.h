/* What the readers of both dialects share: finding elements by id, and reading their text. */
#pragma once

#include "base/maths/maths.h"
#include "import/common/assets.h"
#include "import/common/geometry.h"
#include "import/xml/fields.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares `child` */
#define SC_FOR_CHILDREN(child, parent)                                                             \
    for (const sc_element *child = sc_first_child(parent); child; child = child->next)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct sc_dialect {
    sc_file *file;
    bool is_goknar;
    sc_geometry geometry; /* of the current mesh */
    sc_hash_map known;
    sc_arena arena;
    mat4s world; /* a mirror if the camera is left-handed */

    /* The children of <Scene>. */
    const sc_element *cameras, *lights, *materials, *textures, *objects, *meshes, *shaders;
    const sc_element *transformations, *brdfs, *vertex_data, *uv_data;
    sconce_vec3 background;
    bool zero_based;
} sc_dialect;

/* Indexes the children of `list` that have this name, by id and by position. */
sconce_result sc_index(sc_dialect *self, const sc_element *list, const char *name);

/* Both return NULL if there is no such element. Positions count from 0. */
const sc_element *sc_element_with_id(const sc_dialect *self, const char *name, size_t id);
const sc_element *sc_element_at(const sc_dialect *self, const char *name, size_t position);

/* Reads an id, or another non-negative integer, from a child or an attribute. */
sconce_result sc_parse_id(const sc_dialect *self, unsigned line, const char *name, const char *text,
                          uint32_t *id);

/* Resolves an id, or fails. If ids are missing or duplicated, the position is used instead. */
sconce_result sc_resolve(const sc_dialect *self, unsigned line, const char *name, const char *id,
                         const sc_element **found);

/* Warns of the children whose names are not in `known`, which ends with NULL. */
void sc_warn_of_others(const sc_dialect *self, const sc_element *list, const char *const *known);

/* Rows of numbers. The element may be NULL. */
sconce_result sc_read_rows(const sc_dialect *self, const sc_element *element, size_t columns,
                           sc_floats *values);

/* Calls `take` with each index of a triangle list. A failure is reported at the index's line. */
sconce_result sc_read_faces(const sc_dialect *self, const sc_element *faces,
                            sconce_result (*take)(void *user, double index), void *user);

/* The mesh of a PLY file, which is read once. */
sconce_result sc_ply_mesh(sc_dialect *self, unsigned line, const char *name, sc_smoothing smoothing,
                          sconce_mesh *mesh);

typedef struct sc_reflectances {
    sconce_material_desc desc;
    sconce_vec3 mirror, transparency;
    const sc_element *texture, *shader, *blend_model, *shading_model;
} sc_reflectances;

/* Reads a <Material>'s children. */
sconce_result sc_read_reflectances(const sc_dialect *self, const sc_element *material,
                                   sc_reflectances *into);

/* A cache key for what is created from an element. */
static inline uint64_t sc_element_key(uint64_t seed, const sc_element *element) {
    return sc_hash(seed, &element, sizeof element);
}
