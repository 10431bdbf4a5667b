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
    const char *name;
    sconce_projection projection;
    sconce_vec3 position;
    sconce_vec3 target;
    sconce_vec3 up; /* of any length; when the camera looks along it, another axis stands in */
    float fov;      /* perspective: the vertical angle */
    float height;   /* orthographic: world units; 0 shows what `fov` would at the target */
    /* Distances along the view, or SCONCE_AUTO to fit them to the scene. So does 0, except as an
     * orthographic near plane, which may also be negative: when it is fitted, what is behind the
     * camera shows too. */
    float near_plane, far_plane;
    sconce_vec2 shift;  /* moves an off-centre picture right and up, in its widths and heights */
    float pixel_aspect; /* a pixel's width over its height */
    uint32_t picture_width, picture_height; /* the size that the scene's author asks for */
    sconce_group group; /* carries its position, target and up; zero for the world */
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

/* As `get`, but for the camera as it is at present: in the world, with no group, after any clip. */
SCONCE_API sconce_result sconce_scene_locate_camera(const sconce_scene *scene, sconce_camera camera,
                                                    sconce_camera_desc *desc);

/* Moves `camera` so that the visible objects fill a picture whose width over height is `aspect`.
 * It keeps its direction, and gets fitted near and far planes. */
SCONCE_API sconce_result sconce_scene_frame(const sconce_scene *scene, float aspect,
                                            sconce_camera_desc *camera);

/* The matrices that the renderer makes of a camera, for drawing your own geometry to match. Clip
 * space is Vulkan's: Y down, and depth from 0 at the near plane, or from 1 with `reversed_z`.
 * A NULL `camera` takes the scene's first, or frames the scene when it has none. */
SCONCE_API sconce_result sconce_camera_matrices(const sconce_scene *scene,
                                                const sconce_camera_desc *camera, float aspect,
                                                bool reversed_z, sconce_mat4 *view,
                                                sconce_mat4 *projection);

#ifdef __cplusplus
}
#endif
#endif
