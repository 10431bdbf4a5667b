#include "render/lens.h"

/* The line in which two planes meet, measured along `depth`. */
static sc_ray ray_in(vec4s a, vec4s b, vec4s depth) {
    const vec3s na = glms_vec3(a), nb = glms_vec3(b), nd = glms_vec3(depth);
    const vec3s along = glms_vec3_cross(na, nb);
    vec3s origin = glms_vec3_scale(along, -depth.w);
    origin = sc_step(origin, glms_vec3_cross(nb, nd), -a.w);
    origin = sc_step(origin, glms_vec3_cross(nd, na), -b.w);
    const float volume = glms_vec3_dot(along, nd);
    return (sc_ray){glms_vec3_divs(origin, volume), glms_vec3_divs(along, volume)};
}

/* Keeps the depths at which `value + slope * depth` is not negative. */
static void keep_positive(sc_range *depths, float value, float slope) {
    if (slope > 0)
        depths->low = sc_max(depths->low, -value / slope);
    else if (slope < 0)
        depths->high = sc_min(depths->high, -value / slope);
    else if (value < 0)
        depths->high = -FLT_MAX;
}

/* Over all four corners, since a near or far plane may be oblique. */
static sc_range clipped_depths(const sc_lens *lens) {
    sc_range all = {FLT_MAX, -FLT_MAX};
    for (int corner = 0; corner < 4; corner++) {
        sc_range depths = {lens->is_perspective ? 0 : -FLT_MAX, FLT_MAX};
        for (int i = 4; i < 6; i++) {
            const vec4s plane = lens->frustum.planes[i];
            keep_positive(&depths, sc_apply(plane, lens->corners[corner].origin),
                          glms_vec3_dot(glms_vec3(plane), lens->corners[corner].step));
        }
        all = (sc_range){sc_min(all.low, depths.low), sc_max(all.high, depths.high)};
    }
    return all;
}

bool sc_make_lens(sc_lens *lens, mat4s world_to_clip, bool reversed_z) {
    const vec4s w = sc_row(&world_to_clip, 3);
    const vec4s z = glms_vec4_scale(sc_row(&world_to_clip, 2), reversed_z ? -1 : 1);
    memset(lens, 0, sizeof *lens); /* padding too: lenses are hashed */
    lens->world_to_clip = world_to_clip;
    lens->frustum = sc_frustum_of(&world_to_clip);
    lens->is_perspective = w.x != 0 || w.y != 0 || w.z != 0;
    lens->depth = sc_unit_plane(lens->is_perspective ? w : z);

    const vec4s x = sc_row(&world_to_clip, 0), y = sc_row(&world_to_clip, 1);
    for (int i = 0; i < 4; i++)
        lens->corners[i] =
            ray_in(lens->frustum.planes[i % 2], lens->frustum.planes[2 + i / 2], lens->depth);
    const sc_ray center = ray_in(sc_unit_plane(x), sc_unit_plane(y), lens->depth);
    lens->eye = lens->is_perspective ? glms_vec4(center.origin, 1)
                                     : glms_vec4(glms_vec3_negate(center.step), 0);
    const vec3s forward = glms_vec3_cross(glms_vec3(sc_unit_plane(x)), glms_vec3(sc_unit_plane(y)));
    lens->is_mirrored = glms_vec3_dot(forward, glms_vec3(lens->depth)) < 0;
    lens->depths = clipped_depths(lens);
    return sc_all_finite(world_to_clip.raw[0], 16) && sc_all_finite(lens->eye.raw, 4) &&
           sc_all_finite((const float *)lens->corners, sizeof lens->corners / (sizeof(float)));
}

static sc_ray mix_rays(sc_ray a, sc_ray b, float part) {
    return (sc_ray){sc_step(a.origin, glms_vec3_sub(b.origin, a.origin), part),
                    sc_step(a.step, glms_vec3_sub(b.step, a.step), part)};
}

sc_ray sc_lens_ray(const sc_lens *lens, float x, float y) {
    return mix_rays(mix_rays(lens->corners[0], lens->corners[1], x),
                    mix_rays(lens->corners[2], lens->corners[3], x), y);
}

sc_range sc_visible_depths(const sc_lens *lens, sc_box box) {
    if (sc_box_is_empty(box))
        return (sc_range){FLT_MAX, -FLT_MAX};
    box = sc_box_grown(box, 1e-5F * (sc_box_radius(box) + glms_vec3_norm(lens->corners[0].origin)));
    sc_range depths = sc_box_range(&box, lens->depth);
    depths =
        (sc_range){sc_max(depths.low, lens->depths.low), sc_min(depths.high, lens->depths.high)};

    /* Along each axis, the picture's extent at a depth has to overlap the box. Either the corners'
     * origins or their steps are all the same, so that extent is linear in the depth. */
    sc_box origins = sc_empty_box(), steps = sc_empty_box();
    for (int i = 0; i < 4; i++) {
        origins = sc_box_including(origins, lens->corners[i].origin);
        steps = sc_box_including(steps, lens->corners[i].step);
    }
    for (int axis = 0; axis < 3; axis++) {
        keep_positive(&depths, origins.high.raw[axis] - box.low.raw[axis], steps.high.raw[axis]);
        keep_positive(&depths, box.high.raw[axis] - origins.low.raw[axis], -steps.low.raw[axis]);
    }
    return depths;
}
