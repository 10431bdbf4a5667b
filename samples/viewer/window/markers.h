/* Marks lights on the picture: a disc for a static one and a diamond for a dynamic one, in its
 * colour, with a tail the way that it shines. */
#pragma once

#include "arguments.h"

/* In the overlay's units. Starts zeroed. */
typedef struct marker_triangles {
    float *positions, *colors;
    uint32_t vertex_count;
} marker_triangles;

/* Free them after a failure too. */
sconce_result markers_build(const sconce_scene *scene, const sconce_camera_desc *camera,
                            extent size, float scale, marker_triangles *triangles);
void markers_free(marker_triangles *triangles);
