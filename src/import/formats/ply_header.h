/* A PLY file's header, and the role of each property. */
#pragma once

#include "import/common/bytes.h"
#include "import/model/model.h"

enum { SC_PLY_MAX_ELEMENTS = 16, SC_PLY_MAX_PROPERTIES = 128 };

typedef enum sc_ply_storage {
    SC_PLY_ASCII,
    SC_PLY_LITTLE_ENDIAN,
    SC_PLY_BIG_ENDIAN
} sc_ply_storage;

typedef enum sc_ply_kind {
    SC_PLY_VERTICES,
    SC_PLY_FACES,
    SC_PLY_STRIPS,
    SC_PLY_EDGES,
    SC_PLY_OTHER
} sc_ply_kind;

/* A vector's components are consecutive. */
typedef enum sc_ply_role {
    SC_PLY_X,
    SC_PLY_Y,
    SC_PLY_Z,
    SC_PLY_NX,
    SC_PLY_NY,
    SC_PLY_NZ,
    SC_PLY_U,
    SC_PLY_V,
    SC_PLY_RED,
    SC_PLY_GREEN,
    SC_PLY_BLUE,
    SC_PLY_UNUSED,       /* where an alpha would be */
    SC_PLY_PACKED_COLOR, /* the Point Cloud Library's: 0xRRGGBB */
    SC_PLY_SPLAT_RED,
    SC_PLY_SPLAT_GREEN,
    SC_PLY_SPLAT_BLUE, /* a Gaussian splat's first harmonic */
    SC_PLY_TEXTURE,
    SC_PLY_START,
    SC_PLY_END, /* of an edge */
    SC_PLY_INDICES,
    SC_PLY_CORNER_UVS,
    SC_PLY_CORNER_COLORS, /* the lists */
    SC_PLY_ROLE_COUNT
} sc_ply_role;

typedef struct sc_ply_property {
    sc_scalar count_type, type;
    bool is_list;
    sc_ply_role role;
} sc_ply_property;

typedef struct sc_ply_element {
    const char *name;
    sc_ply_kind kind;
    size_t count, property_count;
    sc_ply_property properties[SC_PLY_MAX_PROPERTIES];
    const sc_ply_property *roles[SC_PLY_ROLE_COUNT]; /* NULL for roles that the element lacks */
} sc_ply_element;

/* Names point into the file's content. */
typedef struct sc_ply_header {
    sc_ply_storage storage;
    sc_ply_element elements[SC_PLY_MAX_ELEMENTS];
    size_t element_count;
    const sc_ply_element *vertices;
    SC_ARRAY(sc_image_source) textures; /* the caller frees them */

    /* Where the data starts. */
    char *rest;
    unsigned line;
} sc_ply_header;

/* `header` starts zeroed. Decodes the content first, if it is text. */
sconce_result sc_read_ply_header(const sc_file *file, sc_text *content, sc_ply_header *header);

/* The next non-blank line, trimmed; NULL at the end of the file. */
char *sc_next_ply_line(sc_ply_header *header);
