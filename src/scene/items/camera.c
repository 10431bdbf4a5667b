#include "scene/items/camera.h"

#include "scene/animation/playback.h"
#include "scene/check.h"
#include "scene/graph/tree.h"
#include "scene/graph/update.h"
#include "scene/graph/world_transforms.h"
#include "scene/items/items.h"

static sconce_result check_desc(const sconce_camera_desc *desc) {
    const char *what = "camera";
    SC_CHECK_ENUM(projection, SCONCE_ORTHOGRAPHIC);
    SC_CHECK_FINITE(position);
    SC_CHECK_FINITE(target);
    SC_REQUIRE_FIELD(!glms_vec3_eqv(sc_vec3(desc->position), sc_vec3(desc->target)), "camera",
                     "target", "is the same as its position, so it looks nowhere");
    SC_CHECK_DIRECTION(up);
    SC_CHECK_NUMBER(fov, SC_MIN_FOV, SC_MAX_FOV);
    SC_CHECK_NUMBER(height, 0, SC_LARGEST);
    if (desc->near_plane != SCONCE_AUTO)
        SC_CHECK_NUMBER(near_plane, desc->projection == SCONCE_PERSPECTIVE ? 0 : -SC_LARGEST,
                        SC_LARGEST);
    if (desc->far_plane != SCONCE_AUTO)
        SC_CHECK_NUMBER(far_plane, 0, SC_LARGEST);
    SC_REQUIRE_FIELD(desc->far_plane <= 0 || desc->far_plane > desc->near_plane, "camera",
                     "far_plane", "is %g, which is not beyond the near plane at %g",
                     desc->far_plane, desc->near_plane);
    SC_CHECK_VECTOR(shift, -1e6F, 1e6F);
    SC_CHECK_NUMBER(pixel_aspect, 1e-6F, 1e6F);
    SC_CHECK_COUNT(picture_width, 1, SCONCE_MAX_PICTURE_SIZE);
    SC_CHECK_COUNT(picture_height, 1, SCONCE_MAX_PICTURE_SIZE);
    return SCONCE_OK;
}

static sconce_result check_camera(const sconce_scene *scene, const void *item) {
    (void)scene;
    return check_desc(&((const sc_camera *)item)->desc);
}

static sconce_result adopt_camera(void *item) {
    sconce_result result = SCONCE_OK;
    sc_own_string(&((sc_camera *)item)->desc.name, &result);
    return result;
}

static void release_camera(void *item) {
    free((void *)((sc_camera *)item)->desc.name);
}

static void camera_references(const void *item, sc_reference *references) {
    references[0] = (sc_reference){
        .id = ((const sc_camera *)item)->desc.group.id, .kind = SC_GROUP, .field = "group"};
}

static void enter_camera(sconce_scene *scene, void *item) {
    sc_attach(scene, item, ((const sc_camera *)item)->desc.group, false);
}

static const sc_item_class camera_class = {
    .name = "camera",
    .kind = SC_CAMERA,
    .limit = SCONCE_MAX_ITEMS,
    .size = sizeof(sc_camera),
    .desc_offset = offsetof(sc_camera, desc),
    .references = camera_references,
    .check = check_camera,
    .adopt = adopt_camera,
    .release = release_camera,
    .enter = enter_camera,
    .leave = sc_detach,
};

SC_DEFINE_ITEM_CALLS(camera, sconce_camera_defaults())

sconce_result sconce_scene_locate_camera(const sconce_scene *scene, sconce_camera camera,
                                         sconce_camera_desc *desc) {
    const sc_camera *found = sc_find_item(scene, &camera_class, camera.id);
    if (!found)
        return SCONCE_ERROR_ARGUMENT;
    sc_update_scene(scene);
    return sc_write_descriptor(desc, &found->located, "camera");
}

static float target_distance(const sconce_camera_desc *camera) {
    return glms_vec3_distance(sc_vec3(camera->position), sc_vec3(camera->target));
}

static float tan_half_fov(const sconce_camera_desc *camera) {
    return tanf(glm_rad(camera->fov) / 2);
}

mat4s sc_camera_view(const sconce_camera_desc *camera) {
    const vec3s eye = sc_vec3(camera->position);
    const vec3s back = sc_unit(glms_vec3_sub(eye, sc_vec3(camera->target)), sc_xyz(0, 0, 1));
    vec3s right = glms_vec3_cross(sc_unit(sc_vec3(camera->up), sc_xyz(0, 1, 0)), back);
    if (glms_vec3_norm(right) < 1e-6F) /* looking along `up`: keep +X to the right if possible */
        right = fabsf(back.x) < 0.9F ? sc_step(sc_xyz(1, 0, 0), back, -back.x)
                                     : glms_vec3_cross(sc_xyz(0, 1, 0), back);
    right = glms_vec3_normalize(right);
    const vec3s axes[] = {right, glms_vec3_cross(back, right), back};
    mat4s rows = glms_mat4_identity();
    for (int i = 0; i < 3; i++)
        rows.col[i] = glms_vec4(axes[i], -glms_vec3_dot(axes[i], eye));
    return glms_mat4_transpose(rows);
}

static sc_range depth_range(const sconce_camera_desc *camera, sc_box bounds) {
    const float distance = target_distance(camera);
    sc_range scene = {.low = 0, .high = distance};
    if (!sc_box_is_empty(bounds)) {
        const mat4s view = sc_camera_view(camera);
        scene = sc_box_range(&bounds, glms_vec4_negate(sc_row(&view, 2)));
    }
    const bool fits_whole_scene =
        camera->near_plane == SCONCE_AUTO && camera->projection == SCONCE_ORTHOGRAPHIC;
    const float margin =
        0.01F * sc_max(sc_max(scene.high, distance), fits_whole_scene ? -scene.low : 0);
    float far = camera->far_plane > 0 ? camera->far_plane : sc_max(scene.high, 0) + margin;
    float near = camera->near_plane;
    if (fits_whole_scene) /* an orthographic camera also sees what is behind its position */
        near = sc_min(scene.low, far) - margin;
    else if (near <= 0 && camera->projection == SCONCE_PERSPECTIVE)
        /* As close as depth precision allows. */
        near = sc_clamp(0.9F * scene.low, sc_min(1e-4F * far, 0.05F * distance), 0.9F * far);
    if (far <= near) /* the whole scene is nearer than the near plane */
        far = near + sc_max(near, margin);
    return (sc_range){.low = near, .high = far};
}

mat4s sc_camera_projection(const sconce_camera_desc *camera, sc_box bounds, float aspect,
                           bool reversed_z) {
    const sc_range depth = depth_range(camera, bounds);
    const float zero = reversed_z ? depth.high : depth.low;
    const float one = reversed_z ? depth.low : depth.high;
    const vec2s shift = {{2 * camera->shift.x, 2 * camera->shift.y}};
    float half_height = tan_half_fov(camera);
    mat4s projection = glms_mat4_zero();
    if (camera->projection == SCONCE_PERSPECTIVE) {
        projection.col[2] = (vec4s){{shift.x, -shift.y, one / (zero - one), -1}};
        projection.m32 = projection.m22 * zero;
    } else {
        half_height =
            camera->height > 0 ? camera->height / 2 : half_height * target_distance(camera);
        projection.m22 = 1 / (zero - one);
        projection.col[3] = (vec4s){{-shift.x, shift.y, zero / (zero - one), 1}};
    }
    projection.m00 = 1 / (half_height * aspect * camera->pixel_aspect);
    projection.m11 = -1 / half_height;
    return projection;
}

/* How far the scene extends past each side plane of a frustum whose apex is at the scene's centre:
 * left, right, bottom, top. */
typedef struct view_extents {
    vec2s slopes; /* of the side planes, in X and Y; 0 for an orthographic view */
    float overhang[4];
    float nearest;
} view_extents;

static void include_point(view_extents *extents, vec3s view_position) {
    for (int side = 0; side < 4; side++) {
        const float across = side % 2 ? view_position.raw[side / 2] : -view_position.raw[side / 2];
        extents->overhang[side] = sc_max(extents->overhang[side],
                                         across + extents->slopes.raw[side / 2] * view_position.z);
    }
    extents->nearest = sc_max(extents->nearest, view_position.z);
}

/* Uses exact vertex positions up to a budget, and bounding boxes for the remaining objects. */
static void measure_extents(const sconce_scene *scene, uint32_t layers, const mat4s *to_view,
                            view_extents *extents) {
    size_t corners_left = 600000;
    SC_FOR_ITEMS (const sc_object, object, scene, SC_OBJECT) {
        const sconce_mesh_desc *mesh = &sc_mesh_of(scene, object)->desc;
        const uint32_t corners = sc_corner_count(mesh);
        const bool is_exact = corners <= corners_left && !mesh->buffers &&
                              !sc_material_of(scene, object)->hooks.defined;
        if (!sc_is_drawn(object) || !(object->desc.layers & layers))
            continue;
        const mat4s from_mesh = glms_mat4_mul(*to_view, object->world);
        if (!is_exact) {
            for (unsigned i = 0; i < 8; i++)
                include_point(extents,
                              glms_mat4_mulv3(*to_view, sc_box_corner(object->bounds, i), 1));
            continue;
        }
        sc_pose pose;
        sc_pose_of(scene, object, &pose);
        for (uint32_t i = 0; i < corners; i++) {
            const vec3s position = sc_posed_position(&sc_mesh_of(scene, object)->deformation, mesh,
                                                     mesh->indices ? mesh->indices[i] : i, &pose);
            include_point(extents, glms_mat4_mulv3(from_mesh, position, 1));
        }
        corners_left -= corners;
    }
}

static void frame(const sconce_scene *scene, float aspect, uint32_t layers,
                  sconce_camera_desc *camera) {
    const float filled = 0.88F; /* the fraction of the image's width or height to fill */
    const bool is_perspective = camera->projection == SCONCE_PERSPECTIVE;
    const vec2s shape = {{filled * aspect * camera->pixel_aspect, filled}};
    const sc_box bounds = sc_layer_bounds(scene, layers);
    const vec3s center = sc_box_is_empty(bounds) ? glms_vec3_zero() : sc_box_center(bounds);
    mat4s to_view = sc_camera_view(camera);
    to_view.col[3] = glms_vec4(glms_mat4_mulv3(to_view, glms_vec3_negate(center), 0), 1);

    const float slope = tan_half_fov(camera);
    view_extents extents = {
        .slopes = glms_vec2_scale(shape, is_perspective ? slope : 0),
        .overhang = {-FLT_MAX, -FLT_MAX, -FLT_MAX, -FLT_MAX},
    };
    measure_extents(scene, layers, &to_view, &extents);
    for (unsigned i = 0; i < 8 && sc_box_is_empty(bounds); i++)
        include_point(&extents, sc_box_corner(sc_box_grown((sc_box){0}, 1), i));

    /* Never so close that the position rounds to the target. */
    float half_height = sc_max(1e-4F * glms_vec3_norm(center), 1e-12F);
    vec3s target = center;
    for (size_t axis = 0; axis < 2; axis++) {
        const float low = extents.overhang[2 * axis], high = extents.overhang[2 * axis + 1];
        half_height = sc_max(half_height, (low + high) / 2 / shape.raw[axis]);
        target = sc_step(target, glms_vec3(sc_row(&to_view, (int)axis)), (high - low) / 2);
    }
    const float distance = sc_max(half_height / slope, 1.1F * extents.nearest);
    camera->target = sc_public_vec3(target);
    camera->position = sc_public_vec3(sc_step(target, glms_vec3(sc_row(&to_view, 2)), distance));
    camera->height = is_perspective ? 0 : 2 * half_height;
    camera->near_plane = camera->far_plane = SCONCE_AUTO;
    camera->shift = (sconce_vec2){0};
}

sconce_result sc_choose_camera(const sconce_scene *scene, const sconce_camera_desc *given,
                               float aspect, uint32_t layers, sconce_camera_desc *camera) {
    SC_REQUIRE_POINTER(scene);
    SC_REQUIRE(aspect > 0 && isfinite(aspect), "aspect must be a number above 0");
    *camera = sconce_camera_defaults();
    sc_update_scene(scene);
    if (given) {
        SC_TRY(sc_read_descriptor(camera, given, "camera"));
        SC_TRY(check_desc(camera));
        SC_REQUIRE_FIELD(!camera->group.id || sc_is_live(scene, SC_GROUP, camera->group.id),
                         "camera", "group", "was removed, or belongs to another scene");
        sc_camera_to_world(scene, camera);
        return SCONCE_OK;
    }
    const sconce_camera first = sconce_scene_next_camera(scene, (sconce_camera){0});
    if (first.id)
        *camera = SC_ITEM(const sc_camera, scene, first)->located;
    else
        frame(scene, aspect, layers, camera);
    return SCONCE_OK;
}

sconce_result sconce_scene_frame(const sconce_scene *scene, float aspect,
                                 sconce_camera_desc *camera) {
    SC_REQUIRE_POINTER(camera);
    sconce_camera_desc framed;
    SC_TRY(sc_choose_camera(scene, camera, aspect, SCONCE_ALL_LAYERS, &framed));
    frame(scene, aspect, SCONCE_ALL_LAYERS, &framed);
    return sc_write_descriptor(camera, &framed, "camera");
}

sconce_result sconce_camera_matrices(const sconce_scene *scene, const sconce_camera_desc *camera,
                                     float aspect, bool reversed_z, sconce_mat4 *view,
                                     sconce_mat4 *projection) {
    SC_REQUIRE_POINTER(view);
    SC_REQUIRE_POINTER(projection);
    sconce_camera_desc chosen;
    SC_TRY(sc_choose_camera(scene, camera, aspect, SCONCE_ALL_LAYERS, &chosen));
    const sc_box bounds = sc_layer_bounds(scene, SCONCE_ALL_LAYERS);
    *view = sc_public_mat4(sc_camera_view(&chosen));
    *projection = sc_public_mat4(sc_camera_projection(&chosen, bounds, aspect, reversed_z));
    return SCONCE_OK;
}
