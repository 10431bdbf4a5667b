#include "reference/figure.h"

#include <string.h>

static void *zeroed(size_t count, size_t size) {
    void *memory = calloc(count, size);
    REQUIRE(memory, "out of memory");
    return memory;
}

static float *random_floats(dice *random, size_t count, double size) {
    float *values = zeroed(count, sizeof *values);
    for (size_t i = 0; i < count; i++)
        values[i] = between(random, -size, size);
    return values;
}

static void *copy_of(const void *bytes, size_t size) {
    return memcpy(zeroed(size, 1), bytes, size);
}

static figure_track random_track(dice *random, const float *around, size_t components,
                                 double spread) {
    figure_track track = {.interpolation = (sconce_interpolation)below(random, 4)};
    const size_t parts = track.interpolation == SCONCE_INTERPOLATION_CUBIC ? 3 : 1;
    for (size_t i = 0; i < FIGURE_KEYS * parts * components; i++) {
        const bool is_slope = parts == 3 && i / components % 3 != 1;
        track.values[i] =
            between(random, -spread, spread) + (is_slope ? 0 : around[i % components]);
    }
    return track;
}

static void make_joints(figure *made, dice *random) {
    for (uint32_t i = 0; i < made->joint_count; i++) {
        figure_joint *joint = &made->joints[i];
        joint->parent = i ? below(random, i) : 0;
        joint->place = within(random, -0.4, 0.4);
        const sconce_vec3 base = i ? made->joints[joint->parent].place : GREY(0);
        const float offset[] = {joint->place.x - base.x, joint->place.y - base.y,
                                joint->place.z - base.z};
        joint->position = random_track(random, offset, 3, 0.03);
        joint->orientation = random_track(random, (const float[]){0, 0, 0, 1}, 4, 0.12);
        joint->scale = random_track(random, (const float[]){1, 1, 1}, 3, 0.08);
    }
}

/* Weights that do not sum to 1, of joints that change from one part of the mesh to the next. */
static void make_influences(figure *made, dice *random) {
    sconce_mesh_desc *mesh = &made->mesh;
    const size_t count = (size_t)mesh->vertex_count * mesh->influences;
    uint16_t *joints = zeroed(count, sizeof *joints);
    float *weights = zeroed(count, sizeof *weights);
    for (size_t i = 0; i < count; i++) {
        const size_t part = i / mesh->influences / 16, influence = i % mesh->influences;
        joints[i] =
            (uint16_t)(made->joint_count - 1 - (7 * part + 37 * influence) % made->joint_count);
        weights[i] = influence > 0 && below(random, 8) == 0 ? 0 : between(random, 1, 3);
    }
    mesh->joints = joints;
    mesh->weights = weights;
}

/* Every second one is sparse. */
static void make_morphs(figure *made, dice *random) {
    for (size_t i = 0; i < FIGURE_MORPHS; i++) {
        sconce_morph_target *morph = &made->morphs[i];
        size_t count = made->mesh.vertex_count;
        if (i % 2) {
            count = morph->vertex_count = made->mesh.vertex_count / 3;
            uint32_t *vertices = zeroed(count, sizeof *vertices);
            for (uint32_t k = 0; k < count; k++)
                vertices[k] = 3 * k + below(random, 3);
            morph->vertices = vertices;
        }
        morph->positions = random_floats(random, 3 * count, 0.02);
        morph->normals = made->mesh.normals && i < 3 ? random_floats(random, 3 * count, 0.3) : NULL;
        morph->tangents =
            made->mesh.tangents && i < 2 ? random_floats(random, 3 * count, 0.3) : NULL;
    }
    made->mesh.morph_targets = made->morphs;
    made->mesh.morph_target_count = FIGURE_MORPHS;
    made->weights = random_track(random, (const float[FIGURE_MORPHS]){0}, FIGURE_MORPHS, 1);
}

static void make_mesh(figure *made, bool flat) {
    sconce_scene *scratch = raw_scene(0);
    sconce_mesh_desc torus = sconce_mesh_defaults(), *mesh = &made->mesh;
    OK(sconce_scene_get_mesh(scratch, sconce_scene_add_shape(scratch, SCONCE_SHAPE_TORUS, 16),
                             &torus));
    const size_t count = torus.vertex_count;
    *mesh = sconce_mesh_defaults();
    mesh->vertex_count = torus.vertex_count;
    mesh->index_count = torus.index_count;
    mesh->flat = flat;
    mesh->positions = copy_of(torus.positions, 3 * count * sizeof(float));
    mesh->uvs = copy_of(torus.uvs, 2 * count * sizeof(float));
    mesh->indices = copy_of(torus.indices, torus.index_count * sizeof(uint32_t));
    if (!flat) {
        float *tangents = zeroed(4 * count, sizeof(float));
        for (size_t i = 0; i < count; i++) /* around the ring */
            memcpy(
                tangents + 4 * i,
                (const float[]){3 * torus.positions[3 * i + 2], 0, -3 * torus.positions[3 * i], 1},
                4 * sizeof(float));
        mesh->tangents = tangents;
        mesh->normals = copy_of(torus.normals, 3 * count * sizeof(float));
    }
    sconce_scene_destroy(scratch);
}

figure *make_figure(dice *random, uint32_t joints, uint32_t influences, bool flat) {
    figure *made = zeroed(1, sizeof *made);
    made->joint_count = joints;
    for (size_t i = 0; i < FIGURE_KEYS; i++)
        made->times[i] = (float)i + between(random, 0.1, 0.9);
    make_mesh(made, flat);
    made->mesh.influences = influences;
    make_joints(made, random);
    make_influences(made, random);
    make_morphs(made, random);
    return made;
}

void free_figure(figure *made) {
    const sconce_mesh_desc *mesh = &made->mesh;
    const void *arrays[] = {mesh->positions, mesh->normals, mesh->tangents, mesh->uvs,
                            mesh->indices,   mesh->joints,  mesh->weights};
    for (size_t i = 0; i < COUNT(arrays); i++)
        free((void *)arrays[i]);
    for (size_t i = 0; i < FIGURE_MORPHS; i++) {
        free((void *)made->morphs[i].vertices);
        free((void *)made->morphs[i].positions);
        free((void *)made->morphs[i].normals);
        free((void *)made->morphs[i].tangents);
    }
    free(made);
}

static sconce_track track_of(const figure *shape, uint32_t target, sconce_channel channel,
                             uint32_t components, const figure_track *keys) {
    return (sconce_track){
        .target = target,
        .channel = channel,
        .interpolation = keys->interpolation,
        .components = components,
        .times = shape->times,
        .values = keys->values,
        .key_count = FIGURE_KEYS,
    };
}

/* Its targets are the joints, and then the object. */
sconce_clip add_figure_clip(sconce_scene *scene, const figure *shape) {
    sconce_track tracks[3 * FIGURE_MAX_JOINTS + 1];
    sconce_clip_desc clip = sconce_clip_defaults();
    clip.tracks = tracks;
    tracks[clip.track_count++] =
        track_of(shape, shape->joint_count, SCONCE_CHANNEL_WEIGHTS, FIGURE_MORPHS, &shape->weights);
    for (uint32_t i = 0; i < shape->joint_count; i++) {
        const figure_joint *joint = &shape->joints[i];
        tracks[clip.track_count++] =
            track_of(shape, i, SCONCE_CHANNEL_POSITION, 3, &joint->position);
        tracks[clip.track_count++] =
            track_of(shape, i, SCONCE_CHANNEL_ORIENTATION, 4, &joint->orientation);
        tracks[clip.track_count++] = track_of(shape, i, SCONCE_CHANNEL_SCALE, 3, &joint->scale);
    }
    const sconce_clip added = sconce_scene_add_clip(scene, &clip);
    OK(RESULT_OF(added));
    return added;
}

figure_copy add_figure(sconce_scene *scene, const figure *shape, sconce_object_desc like,
                       sconce_playback playback) {
    sconce_group joints[FIGURE_MAX_JOINTS];
    sconce_mat4 inverse_binds[FIGURE_MAX_JOINTS];
    uint64_t targets[FIGURE_MAX_JOINTS + 1];
    sconce_group_desc group = sconce_group_defaults();
    figure_copy copy = {.root = sconce_scene_add_group(scene, &group)};
    for (uint32_t i = 0; i < shape->joint_count; i++) {
        const sconce_vec3 place = shape->joints[i].place;
        group.group = i ? joints[shape->joints[i].parent] : copy.root;
        joints[i] = sconce_scene_add_group(scene, &group);
        targets[i] = joints[i].id;
        inverse_binds[i] =
            (sconce_mat4){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -place.x, -place.y, -place.z, 1}};
    }
    sconce_skin_desc skin = sconce_skin_defaults();
    skin.group = like.group = copy.root;
    skin.joints = joints;
    skin.inverse_bind_matrices = inverse_binds;
    skin.joint_count = shape->joint_count;
    like.skin = sconce_scene_add_skin(scene, &skin);
    OK(RESULT_OF(like.skin));
    copy.object = sconce_scene_add_object(scene, &like);
    OK(RESULT_OF(copy.object));
    targets[shape->joint_count] = copy.object.id;

    sconce_animator_desc animator = sconce_animator_defaults();
    animator.targets = targets;
    animator.target_count = shape->joint_count + 1;
    animator.playback = playback;
    copy.animator = sconce_scene_add_animator(scene, &animator);
    OK(RESULT_OF(copy.animator));
    return copy;
}

static void normalize(double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i] * values[i];
    for (size_t i = 0; i < count; i++)
        values[i] /= sqrt(sum);
}

static void sample(const figure *shape, const figure_track *track, size_t width, double time,
                   double *out) {
    size_t key = 0;
    while (key + 2 < FIGURE_KEYS && time >= shape->times[key + 1])
        key++;
    const double span = shape->times[key + 1] - shape->times[key];
    double t = fmin(fmax((time - shape->times[key]) / span, 0), 1);
    if (track->interpolation == SCONCE_INTERPOLATION_CUBIC) {
        const float *a = track->values + 3 * width * key, *b = a + 3 * width;
        for (size_t i = 0; i < width; i++)
            out[i] = (2 * t * t * t - 3 * t * t + 1) * a[width + i] +
                     span * (t * t * t - 2 * t * t + t) * a[2 * width + i] +
                     (3 * t * t - 2 * t * t * t) * b[width + i] + span * (t * t * t - t * t) * b[i];
        return;
    }
    double a[FIGURE_MORPHS], b[FIGURE_MORPHS];
    for (size_t i = 0; i < width; i++) {
        a[i] = track->values[width * key + i];
        b[i] = track->values[width * (key + 1) + i];
    }
    t = track->interpolation == SCONCE_INTERPOLATION_STEP ? floor(t) : t;
    double from = 1 - t, to = t;
    if (width == 4) {
        normalize(a, 4);
        normalize(b, 4);
    }
    if (width == 4 && track->interpolation == SCONCE_INTERPOLATION_SPHERICAL) {
        const double angle = acos(a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]);
        from = sin(angle * from) / sin(angle);
        to = sin(angle * to) / sin(angle);
    }
    for (size_t i = 0; i < width; i++)
        out[i] = from * a[i] + to * b[i];
}

typedef struct joint_pose {
    double position[3], orientation[4], scale[3];
} joint_pose;

/* v + 2 q x (q x v + w v) */
static void turn(const double q[4], double v[3]) {
    double inner[3];
    for (int i = 0; i < 3; i++)
        inner[i] = q[(i + 1) % 3] * v[(i + 2) % 3] - q[(i + 2) % 3] * v[(i + 1) % 3] + q[3] * v[i];
    for (int i = 0; i < 3; i++)
        v[i] += 2 * (q[(i + 1) % 3] * inner[(i + 2) % 3] - q[(i + 2) % 3] * inner[(i + 1) % 3]);
}

/* Transforms a point (w = 1) or a direction (w = 0) of the rest pose through a joint and its
 * parents. */
static void carry(const figure *shape, const joint_pose *poses, uint32_t joint, double v[3],
                  double w) {
    const sconce_vec3 place = shape->joints[joint].place;
    v[0] -= w * place.x;
    v[1] -= w * place.y;
    v[2] -= w * place.z;
    for (;; joint = shape->joints[joint].parent) {
        for (int i = 0; i < 3; i++)
            v[i] *= poses[joint].scale[i];
        turn(poses[joint].orientation, v);
        for (int i = 0; i < 3; i++)
            v[i] += w * poses[joint].position[i];
        if (joint == 0)
            return;
    }
}

typedef enum stream { POSITIONS, NORMALS, TANGENTS } stream;

static void morph(const figure *shape, const double *weights, stream which, float *values) {
    const size_t stride = which == TANGENTS ? 4 : 3;
    for (size_t i = 0; i < FIGURE_MORPHS; i++) {
        const sconce_morph_target *target = &shape->morphs[i];
        const float *changes =
            (const float *[]){target->positions, target->normals, target->tangents}[which];
        const size_t count = target->vertices ? target->vertex_count : shape->mesh.vertex_count;
        for (size_t k = 0; changes && k < 3 * count; k++)
            values[stride * (target->vertices ? target->vertices[k / 3] : k / 3) + k % 3] +=
                (float)(weights[i] * changes[k]);
    }
}

static float *posed(const figure *shape, const joint_pose *poses, const double *weights,
                    stream which, const float *resting) {
    const sconce_mesh_desc *mesh = &shape->mesh;
    const size_t stride = which == TANGENTS ? 4 : 3;
    if (!resting)
        return NULL;
    float *values = copy_of(resting, stride * mesh->vertex_count * sizeof *values);
    morph(shape, weights, which, values);
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        float *value = values + stride * vertex;
        double sum[3] = {0}, total = 0;
        for (size_t i = vertex * mesh->influences; i < (vertex + 1) * mesh->influences; i++) {
            double carried[] = {value[0], value[1], value[2]};
            carry(shape, poses, mesh->joints[i], carried, which == POSITIONS);
            for (int axis = 0; axis < 3; axis++)
                sum[axis] += mesh->weights[i] * carried[axis];
            total += mesh->weights[i];
        }
        for (int axis = 0; axis < 3; axis++)
            value[axis] = (float)(sum[axis] / total);
    }
    return values;
}

sconce_mesh add_posed_mesh(sconce_scene *scene, const figure *shape, double time) {
    joint_pose poses[FIGURE_MAX_JOINTS] = {0};
    for (uint32_t i = 0; i < shape->joint_count; i++) {
        sample(shape, &shape->joints[i].position, 3, time, poses[i].position);
        sample(shape, &shape->joints[i].orientation, 4, time, poses[i].orientation);
        sample(shape, &shape->joints[i].scale, 3, time, poses[i].scale);
        normalize(poses[i].orientation, 4);
    }
    double weights[FIGURE_MORPHS];
    sample(shape, &shape->weights, FIGURE_MORPHS, time, weights);

    sconce_mesh_desc mesh = shape->mesh;
    mesh.joints = NULL;
    mesh.weights = NULL;
    mesh.morph_targets = NULL;
    mesh.influences = mesh.morph_target_count = 0;
    mesh.positions = posed(shape, poses, weights, POSITIONS, mesh.positions);
    mesh.normals = posed(shape, poses, weights, NORMALS, mesh.normals);
    mesh.tangents = posed(shape, poses, weights, TANGENTS, mesh.tangents);
    const sconce_mesh added = sconce_scene_add_mesh(scene, &mesh);
    free((void *)mesh.positions);
    free((void *)mesh.normals);
    free((void *)mesh.tangents);
    OK(RESULT_OF(added));
    return added;
}
