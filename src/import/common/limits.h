/* Resource limits for one load; image/codecs.h has those for images. docs/limits.md must match. */
#pragma once

enum {
    SC_MAX_FILE_SIZE = 1 << 30, /* bytes: a model, or one of its buffers */
    SC_MAX_XML_SIZE = 1 << 28,
    SC_MAX_SKY_FILE_SIZE = 3 << 28, /* the largest .hdr, uncompressed */
    SC_MAX_PATH_LENGTH = 4096,

    SC_MAX_XML_DEPTH = 250,
    SC_MAX_XML_ELEMENTS = 2000000,
    SC_MAX_XML_ATTRIBUTES = 256,   /* on one element */
    SC_MAX_ENTITY_BYTES = 1 << 22, /* summed over every use of an entity */

    SC_MAX_INCLUDE_DEPTH = 16,
    SC_MAX_INSTANCES = 1000000,        /* objects, groups and lights, counting every inclusion */
    SC_JOINTS_PER_ITEM = 8,            /* this many joints count as one instance */
    SC_MAX_SHAPE_TRIANGLES = 20000000, /* summed over the distinct built-in shapes */
    SC_MAX_CLIPPING_STEPS = 200000000, /* of ear clipping */
    SC_MAX_WARNINGS = 200,

    /* A glTF model may decode to this many numbers, plus an allowance per input byte, up to a
     * limit. */
    SC_GLTF_FREE_NUMBERS = 1 << 22,
    SC_GLTF_NUMBERS_PER_BYTE = 1 << 10,
    SC_MAX_GLTF_NUMBERS = 1 << 30
};

/* The largest magnitude that a scene accepts. */
#define SC_MAX_COORDINATE 1e15F
