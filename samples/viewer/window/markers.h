/* Light gizmos: a disc for a static light and a diamond for a dynamic one, in the light's colour,
 * with a tail along its direction. */
#pragma once

#include "arguments.h"

/* In the overlay's units. Starts zeroed. */
typedef struct marker_triangles {
    float *positions, *colors;
    uint32_t vertex_count;
} marker_triangles;

/* Free the triangles even after a failure. */
sconce_result markers_build(const sconce_scene *scene, const sconce_camera_desc *camera,
                            extent size, float scale, marker_triangles *triangles);
void markers_free(marker_triangles *triangles);
