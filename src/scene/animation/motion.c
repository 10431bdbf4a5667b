#include "scene/animation/motion.h"

#include "base/containers/array.h"
#include "base/maths/quaternion.h"
#include "scene/check.h"

sconce_key sconce_orientation_key(float time, sconce_quat orientation) {
    const vec3s value = sc_rotation_vector(sc_load4(&orientation.x));
    return (sconce_key){
        .time = time, .channel = SCONCE_CHANNEL_ORIENTATION, .value = sc_public_vec3(value)};
}

bool sc_has_matrix(const sconce_transform *transform) {
    const sconce_mat4 identity = sconce_identity();
    for (size_t i = 0; i < SC_COUNT(identity.m); i++)
        if (transform->matrix.m[i] != identity.m[i])
            return true;
    return false;
}

sconce_result sc_check_transform(const char *what, const sconce_transform *desc) {
    SC_CHECK_FINITE(position);
    SC_CHECK_FINITE(rotation);
    SC_CHECK_FINITE(scale);
    return sc_check_affine(what, "matrix", &desc->matrix);
}

static sconce_result check_key(const sconce_key *desc, bool is_light) {
    const char *what = "key";
    SC_CHECK_NUMBER(time, 0, SC_LARGEST);
    SC_CHECK_ENUM(channel, SCONCE_CHANNEL_ORIENTATION);
    SC_CHECK_FINITE(value);
    const bool for_lights =
        desc->channel >= SCONCE_CHANNEL_DIRECTION && desc->channel <= SCONCE_CHANNEL_INTENSITY;
    SC_REQUIRE(desc->channel == SCONCE_CHANNEL_POSITION || for_lights == is_light,
               "key.channel: %s",
               is_light ? "a light has no rotation or scale"
                        : "only a light has a direction, a colour or an intensity");
    if (desc->channel == SCONCE_CHANNEL_DIRECTION)
        SC_CHECK_DIRECTION(value);
    else if (for_lights)
        SC_CHECK_COLOR(value);
    return SCONCE_OK;
}

sconce_result sc_check_motion(const char *what, const sc_motion *desc, bool is_light) {
    SC_CHECK_ENUM(mobility, SCONCE_DYNAMIC);
    SC_CHECK_NUMBER(orbit.period, -SC_LARGEST, SC_LARGEST);
    if (desc->orbit.period != 0) {
        SC_CHECK_FINITE(orbit.center);
        SC_CHECK_DIRECTION(orbit.axis);
    }
    SC_CHECK_LIST(keys, key_count, SCONCE_MAX_KEYS);
    for (uint32_t i = 0; i < desc->key_count; i++)
        SC_TRY(check_key(&desc->keys[i], is_light));
    SC_REQUIRE_FIELD(desc->mobility == SCONCE_DYNAMIC || !sc_moves(desc), what, "mobility",
                     "must be dynamic, since it has an orbit or keys");
    return SCONCE_OK;
}

static bool precedes(const sconce_key *key, sconce_channel channel, double time) {
    return key->channel != channel ? key->channel < channel : key->time <= time;
}

/* Binary search: the index of the first key that sorts after (channel, time). */
static uint32_t key_after(const sconce_key *keys, uint32_t count, sconce_channel channel,
                          double time) {
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (precedes(&keys[middle], channel, time))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

sconce_result sc_own_name_and_keys(const char **name, const sconce_key **keys, uint32_t count) {
    sconce_result result = SCONCE_OK;
    sc_own_string(name, &result);
    sc_own(keys, count * sizeof **keys, &result);
    sconce_key *sorted = (sconce_key *)*keys;
    /* Insertion sort is stable, unlike qsort, so two keys at one time (a jump) keep their order. */
    for (uint32_t i = 1; sorted && i < count; i++) {
        const sconce_key key = sorted[i];
        const uint32_t index = key_after(sorted, i, key.channel, key.time);
        memmove(sorted + index + 1, sorted + index, (i - index) * sizeof key);
        sorted[index] = key;
    }
    return result;
}

static double duration(const sc_motion *motion) {
    double latest = 0;
    for (sconce_channel channel = 0; channel <= SCONCE_CHANNEL_ORIENTATION; channel++) {
        const uint32_t end = key_after(motion->keys, motion->key_count, channel, INFINITY);
        if (end > 0)
            latest = fmax(latest, motion->keys[end - 1].time);
    }
    return latest;
}

/* The keys on either side of a time. Outside the channel's range both are the nearest key. */
typedef struct key_pair {
    const sconce_key *before, *after; /* NULL if the channel has no keys */
    float t;
} key_pair;

static key_pair keys_around(const sc_motion *motion, sconce_channel channel, double time) {
    if (motion->key_count == 0)
        return (key_pair){0};
    const double length = duration(motion);
    const double moment = length > 0 ? time - length * floor(time / length) : 0;
    const uint32_t next = key_after(motion->keys, motion->key_count, channel, moment);
    const sconce_key *before =
        next > 0 && motion->keys[next - 1].channel == channel ? &motion->keys[next - 1] : NULL;
    const sconce_key *after = next < motion->key_count && motion->keys[next].channel == channel
                                  ? &motion->keys[next]
                                  : NULL;
    if (!before || !after)
        return (key_pair){.before = before ? before : after, .after = before ? before : after};
    const double t = (moment - before->time) / ((double)after->time - before->time);
    return (key_pair){.before = before, .after = after, .t = (float)t};
}

vec3s sc_sample(const sc_motion *motion, sconce_channel channel, double time,
                sconce_vec3 rest_value) {
    const key_pair keys = keys_around(motion, channel, time);
    if (!keys.before)
        return sc_vec3(rest_value);
    return glms_vec3_lerp(sc_vec3(keys.before->value), sc_vec3(keys.after->value), keys.t);
}

vec4s sc_sample_orientation(const sc_motion *motion, double time, sconce_quat rest_value) {
    const key_pair keys = keys_around(motion, SCONCE_CHANNEL_ORIENTATION, time);
    if (!keys.before)
        return sc_load4(&rest_value.x);
    return sc_slerp(sc_quaternion_of_vector(sc_vec3(keys.before->value)),
                    sc_quaternion_of_vector(sc_vec3(keys.after->value)), keys.t);
}

mat4s sc_orbit_matrix(const sconce_orbit *orbit, double time) {
    if (orbit->period == 0)
        return glms_mat4_identity();
    const double turns = fmod(time, orbit->period) / orbit->period; /* precise even after days */
    const vec3s center = sc_vec3(orbit->center);
    const vec3s axis = sc_unit(sc_vec3(orbit->axis), sc_xyz(0, 1, 0));
    mat4s turn = glms_rotate_make((float)(2 * GLM_PI * turns), axis);
    turn.col[3] = glms_vec4(glms_vec3_sub(center, glms_mat4_mulv3(turn, center, 0)), 1);
    return turn;
}
