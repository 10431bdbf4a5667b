#include "render/view/frustum.h"

#include "scene/items/camera.h"

sc_frustum_planes sc_planes_of(const mat4s *world_to_clip) {
    const vec4s x = sc_row(world_to_clip, 0), y = sc_row(world_to_clip, 1);
    const vec4s z = sc_row(world_to_clip, 2), w = sc_row(world_to_clip, 3);
    sc_frustum_planes planes = {.all = {glms_vec4_add(w, x), glms_vec4_sub(w, x),
                                        glms_vec4_add(w, y), glms_vec4_sub(w, y), z,
                                        glms_vec4_sub(w, z)}};
    for (int i = 0; i < 6; i++)
        planes.all[i] = sc_unit_plane(planes.all[i]);
    return planes;
}

/* The intersection line of two planes, parameterized by `depth`. */
static sc_ray intersect_planes(vec4s a, vec4s b, vec4s depth) {
    const vec3s na = glms_vec3(a), nb = glms_vec3(b), nd = glms_vec3(depth);
    const vec3s along = glms_vec3_cross(na, nb);
    vec3s origin = glms_vec3_scale(along, -depth.w);
    origin = sc_step(origin, glms_vec3_cross(nb, nd), -a.w);
    origin = sc_step(origin, glms_vec3_cross(nd, na), -b.w);
    const float determinant = glms_vec3_dot(along, nd);
    return (sc_ray){.origin = glms_vec3_divs(origin, determinant),
                    .step = glms_vec3_divs(along, determinant)};
}

/* Clips `depths` to where `value + slope * depth` is not negative. */
static void keep_positive(sc_range *depths, float value, float slope) {
    if (slope > 0)
        depths->low = sc_max(depths->low, -value / slope);
    else if (slope < 0)
        depths->high = sc_min(depths->high, -value / slope);
    else if (value < 0)
        depths->high = -FLT_MAX;
}

/* The depth range over all four corner rays, because a near or far plane may be oblique. */
static sc_range clipped_depths(const sc_frustum *frustum) {
    sc_range all = {.low = FLT_MAX, .high = -FLT_MAX};
    for (int corner = 0; corner < 4; corner++) {
        sc_range depths = {.low = frustum->is_perspective ? 0 : -FLT_MAX, .high = FLT_MAX};
        for (int i = 4; i < 6; i++) {
            const vec4s plane = frustum->planes.all[i];
            keep_positive(&depths, sc_apply(plane, frustum->corners[corner].origin),
                          glms_vec3_dot(glms_vec3(plane), frustum->corners[corner].step));
        }
        all = (sc_range){.low = sc_min(all.low, depths.low), .high = sc_max(all.high, depths.high)};
    }
    return all;
}

bool sc_make_frustum(sc_frustum *frustum, mat4s world_to_clip, bool reversed_z) {
    const vec4s w = sc_row(&world_to_clip, 3);
    const vec4s z = glms_vec4_scale(sc_row(&world_to_clip, 2), reversed_z ? -1 : 1);
    frustum->world_to_clip = world_to_clip;
    frustum->planes = sc_planes_of(&world_to_clip);
    frustum->is_perspective = w.x != 0 || w.y != 0 || w.z != 0;
    frustum->depth = sc_unit_plane(frustum->is_perspective ? w : z);

    const vec4s x = sc_row(&world_to_clip, 0), y = sc_row(&world_to_clip, 1);
    for (int i = 0; i < 4; i++)
        frustum->corners[i] = intersect_planes(frustum->planes.all[i % 2],
                                               frustum->planes.all[2 + i / 2], frustum->depth);
    const sc_ray center = intersect_planes(sc_unit_plane(x), sc_unit_plane(y), frustum->depth);
    frustum->eye = frustum->is_perspective ? glms_vec4(center.origin, 1)
                                           : glms_vec4(glms_vec3_negate(center.step), 0);
    const vec3s forward = glms_vec3_cross(glms_vec3(sc_unit_plane(x)), glms_vec3(sc_unit_plane(y)));
    frustum->is_mirrored = glms_vec3_dot(forward, glms_vec3(frustum->depth)) < 0;
    frustum->depths = clipped_depths(frustum);
    return sc_all_finite(world_to_clip.raw[0], 16) && sc_all_finite(frustum->eye.raw, 4) &&
           sc_all_finite((const float *)frustum->corners,
                         sizeof frustum->corners / (sizeof(float)));
}

sconce_result sc_frustum_of_view(sc_frustum *frustum, mat4s *world_to_view, const sconce_view *view,
                                 bool reversed_z) {
    if (view->view_matrix) {
        mat4s projection = sc_mat4(view->projection_matrix);
        for (int column = 0; column < 4 && view->flip_y; column++)
            projection.col[column].y *= -1;
        *world_to_view = sc_mat4(view->view_matrix);
        const mat4s world_to_clip = glms_mat4_mul(projection, *world_to_view);
        SC_REQUIRE(sc_make_frustum(frustum, world_to_clip, reversed_z),
                   "view.view_matrix or view.projection_matrix is singular or not finite");
        return SCONCE_OK;
    }
    const float aspect = (float)view->area.extent.width / (float)view->area.extent.height;
    sconce_camera_desc camera;
    SC_TRY(sc_choose_camera(view->scene, view->camera, aspect, view->layers, &camera));
    const mat4s projection = sc_camera_projection(
        &camera, sc_layer_bounds(view->scene, view->layers), aspect, reversed_z);
    *world_to_view = sc_camera_view(&camera);
    SC_REQUIRE(sc_make_frustum(frustum, glms_mat4_mul(projection, *world_to_view), reversed_z),
               "the camera's numbers are too extreme to make a picture with");
    return SCONCE_OK;
}

static sc_ray mix_rays(sc_ray a, sc_ray b, float t) {
    return (sc_ray){.origin = sc_step(a.origin, glms_vec3_sub(b.origin, a.origin), t),
                    .step = sc_step(a.step, glms_vec3_sub(b.step, a.step), t)};
}

sc_ray sc_view_ray(const sc_frustum *frustum, float x, float y) {
    return mix_rays(mix_rays(frustum->corners[0], frustum->corners[1], x),
                    mix_rays(frustum->corners[2], frustum->corners[3], x), y);
}

sc_range sc_visible_depths(const sc_frustum *frustum, sc_box box) {
    if (sc_box_is_empty(box))
        return (sc_range){.low = FLT_MAX, .high = -FLT_MAX};
    box = sc_box_grown(box,
                       1e-5F * (sc_box_radius(box) + glms_vec3_norm(frustum->corners[0].origin)));
    sc_range depths = sc_box_range(&box, frustum->depth);
    depths = (sc_range){.low = sc_max(depths.low, frustum->depths.low),
                        .high = sc_min(depths.high, frustum->depths.high)};

    /* On each axis, the frustum's cross-section at a depth must overlap the box. The corner rays
     * share either their origin or their step, so the cross-section's extent is linear in depth. */
    sc_box origins = sc_empty_box(), steps = sc_empty_box();
    for (int i = 0; i < 4; i++) {
        origins = sc_box_including(origins, frustum->corners[i].origin);
        steps = sc_box_including(steps, frustum->corners[i].step);
    }
    for (int axis = 0; axis < 3; axis++) {
        keep_positive(&depths, origins.high.raw[axis] - box.low.raw[axis], steps.high.raw[axis]);
        keep_positive(&depths, box.high.raw[axis] - origins.low.raw[axis], -steps.low.raw[axis]);
    }
    return depths;
}
