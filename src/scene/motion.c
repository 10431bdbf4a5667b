#include "scene/motion.h"

#include "base/array.h"
#include "scene/check.h"

static sconce_result check_key(const sconce_key *desc, bool is_light) {
    const char *what = "key";
    SC_CHECK_NUMBER(time, 0, SC_LARGEST);
    SC_CHECK_ENUM(channel, SCONCE_CHANNEL_INTENSITY);
    SC_CHECK_FINITE(value);
    const bool for_lights = desc->channel >= SCONCE_CHANNEL_DIRECTION;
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
    SC_CHECK_COUNT(key_count, 0, SCONCE_MAX_KEYS);
    SC_REQUIRE_FIELD(desc->keys || desc->key_count == 0, what, "keys",
                     "is NULL, but key_count is not 0");
    for (uint32_t i = 0; i < desc->key_count; i++)
        SC_TRY(check_key(&desc->keys[i], is_light));
    SC_REQUIRE_FIELD(desc->mobility == SCONCE_DYNAMIC || !sc_moves(desc), what, "mobility",
                     "must be dynamic, since it has an orbit or keys");
    return SCONCE_OK;
}

static bool precedes(const sconce_key *key, sconce_channel channel, double time) {
    return key->channel != channel ? key->channel < channel : key->time <= time;
}

/* The index of the first key that comes after this moment of this channel. */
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
    /* By insertion, which unlike qsort keeps two keys of one moment, a jump, in their order. */
    for (uint32_t i = 1; sorted && i < count; i++) {
        const sconce_key key = sorted[i];
        const uint32_t place = key_after(sorted, i, key.channel, key.time);
        memmove(sorted + place + 1, sorted + place, (i - place) * sizeof key);
        sorted[place] = key;
    }
    return result;
}

static double duration(const sc_motion *motion) {
    double latest = 0;
    for (sconce_channel channel = 0; channel <= SCONCE_CHANNEL_INTENSITY; channel++) {
        const uint32_t end = key_after(motion->keys, motion->key_count, channel, INFINITY);
        if (end > 0)
            latest = fmax(latest, motion->keys[end - 1].time);
    }
    return latest;
}

vec3s sc_sample(const sc_motion *motion, sconce_channel channel, double time, sconce_vec3 resting) {
    if (motion->key_count == 0)
        return sc_vec3(resting);
    const double length = duration(motion);
    const double moment = length > 0 ? time - length * floor(time / length) : 0;
    const uint32_t next = key_after(motion->keys, motion->key_count, channel, moment);
    const bool has_before = next > 0 && motion->keys[next - 1].channel == channel;
    const bool has_after = next < motion->key_count && motion->keys[next].channel == channel;
    if (!has_before && !has_after)
        return sc_vec3(resting);
    if (!has_before || !has_after)
        return sc_vec3(motion->keys[has_after ? next : next - 1].value);
    const sconce_key *before = &motion->keys[next - 1], *after = &motion->keys[next];
    const double part = (moment - before->time) / ((double)after->time - before->time);
    return glms_vec3_lerp(sc_vec3(before->value), sc_vec3(after->value), (float)part);
}

mat4s sc_orbit_matrix(const sconce_orbit *orbit, double time) {
    if (orbit->period == 0)
        return glms_mat4_identity();
    const double turns = fmod(time, orbit->period) / orbit->period; /* exact, days into a run too */
    const vec3s center = sc_vec3(orbit->center);
    const vec3s axis = sc_unit(sc_vec3(orbit->axis), sc_xyz(0, 1, 0));
    mat4s turn = glms_rotate_make((float)(2 * GLM_PI * turns), axis);
    turn.col[3] = glms_vec4(glms_vec3_sub(center, glms_mat4_mulv3(turn, center, 0)), 1);
    return turn;
}
