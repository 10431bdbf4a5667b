/* Cameras. scene.h describes the calls. */
#ifndef SCONCE_CAMERA_H
#define SCONCE_CAMERA_H

#include "object.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SCONCE_MAX_PICTURE_SIZE 16384U /* pixels a side */

typedef struct sconce_camera {
    uint64_t id;
} sconce_camera;

typedef enum sconce_projection { SCONCE_PERSPECTIVE, SCONCE_ORTHOGRAPHIC } sconce_projection;

typedef struct sconce_camera_desc {
    size_t struct_size;
    const char *name;             /* copied; NULL, the default, for none */
    sconce_projection projection; /* default SCONCE_PERSPECTIVE */
    sconce_vec3 position;         /* in the group's space; default (3, 2.5, 5) */
    sconce_vec3 target; /* the look-at point, not equal to `position`; default (0, 0, 0) */
    /* Any length but 0; default (0, 1, 0). If the camera looks along it, another axis is used. */
    sconce_vec3 up;
    float fov; /* vertical field of view in degrees, 0.001 to 179.9; default 50 */
    /* Orthographic only: the view's height in world units, at least 0. The default, 0, takes the
     * height that `fov` covers at the target. */
    float height;
    /* Distances along the view axis in world units, at least 0, with the far plane beyond the near
     * one. SCONCE_AUTO, the default, or 0 fits a plane to the scene. The orthographic near plane
     * differs: it may be 0 or negative, and SCONCE_AUTO also shows what is behind the camera. */
    float near_plane, far_plane;
    /* Lens shift to the right and up, in picture widths and heights, -1e6 to 1e6; default
     * (0, 0). */
    sconce_vec2 shift;
    float pixel_aspect; /* a pixel's width over its height, 1e-6 to 1e6; default 1 */
    /* The picture size that the scene's author suggests, in pixels, 1 to SCONCE_MAX_PICTURE_SIZE;
     * default 1280 x 720. The size that is drawn is that of the view or the canvas. */
    uint32_t picture_width, picture_height;
    sconce_group group; /* transforms `position`, `target` and `up`; default zero, the world */
} sconce_camera_desc;

static inline sconce_camera_desc sconce_camera_defaults(void) {
    SCONCE_DESCRIPTOR(sconce_camera_desc, desc);
    desc.position = sconce_xyz(3, 2.5F, 5);
    desc.up.y = 1;
    desc.fov = 50;
    desc.near_plane = desc.far_plane = SCONCE_AUTO;
    desc.pixel_aspect = 1;
    desc.picture_width = 1280;
    desc.picture_height = 720;
    return desc;
}

SCONCE_API sconce_camera sconce_scene_add_camera(sconce_scene *scene,
                                                 const sconce_camera_desc *desc);
SCONCE_API sconce_result sconce_scene_set_camera(sconce_scene *scene, sconce_camera camera,
                                                 const sconce_camera_desc *desc);
SCONCE_API sconce_result sconce_scene_get_camera(const sconce_scene *scene, sconce_camera camera,
                                                 sconce_camera_desc *desc);
SCONCE_API sconce_result sconce_scene_remove_camera(sconce_scene *scene, sconce_camera camera);
SCONCE_API sconce_camera sconce_scene_next_camera(const sconce_scene *scene, sconce_camera after);

/* As `get`, but returns the camera's current state in world space, with its groups and any clip
 * applied and a zero `group`. */
SCONCE_API sconce_result sconce_scene_locate_camera(const sconce_scene *scene, sconce_camera camera,
                                                    sconce_camera_desc *desc);

/* Moves `camera` so that the visible objects fill a picture whose width over height is `aspect`,
 * which must be above 0. The camera keeps its direction, and gets fitted near and far planes. */
SCONCE_API sconce_result sconce_scene_frame(const sconce_scene *scene, float aspect,
                                            sconce_camera_desc *camera);

/* Returns the matrices that the renderer uses for a camera, so that your own draws can match. Clip
 * space is Vulkan's: Y down, and depth from 0 at the near plane, or from 1 with `reversed_z`.
 * A NULL `camera` takes the scene's first, or frames the scene when it has none. The fit is that
 * of a view of all layers: give a view with another mask these matrices in place of the camera. */
SCONCE_API sconce_result sconce_camera_matrices(const sconce_scene *scene,
                                                const sconce_camera_desc *camera, float aspect,
                                                bool reversed_z, sconce_mat4 *view,
                                                sconce_mat4 *projection);

#ifdef __cplusplus
}
#endif
#endif
