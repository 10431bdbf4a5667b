/* What one load may ask for; image/codecs.h adds the images. docs/limits.md has the same numbers.
 */
#pragma once

enum {
    SC_MAX_FILE_SIZE = 1 << 30, /* bytes: a model, or one of its buffers */
    SC_MAX_XML_SIZE = 1 << 28,
    SC_MAX_PATH_LENGTH = 4096,

    SC_MAX_XML_DEPTH = 250,
    SC_MAX_XML_ELEMENTS = 2000000,
    SC_MAX_XML_ATTRIBUTES = 256,   /* on one element */
    SC_MAX_ENTITY_BYTES = 1 << 22, /* summed over every use of an entity */

    SC_MAX_INCLUDE_DEPTH = 16,
    SC_MAX_INSTANCES = 1000000,        /* objects, groups and lights, counting every inclusion */
    SC_MAX_SHAPE_TRIANGLES = 20000000, /* summed over the distinct built-in shapes */
    SC_MAX_WARNINGS = 200
};
