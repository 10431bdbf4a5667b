#include "import/assimp/clips.h"

#include "import/assimp/rig.h"
#include "import/model/rigging.h"

typedef struct reader {
    sc_model *model;
    const struct aiAnimation *animation;
    sc_clip_draft draft;
    sconce_track track;    /* being built */
    float *times, *values; /* the track's keys */
} reader;

static sconce_result begin_track(reader *self, sconce_channel channel, uint32_t components,
                                 uint32_t key_count) {
    self->times =
        sc_arena_take(&self->draft.arena, (size_t)key_count * (1 + components) * sizeof(float));
    if (!self->times)
        return SCONCE_ERROR_MEMORY;
    self->values = self->times + key_count;
    self->track = (sconce_track){
        .channel = channel,
        .interpolation = channel == SCONCE_CHANNEL_ORIENTATION ? SCONCE_INTERPOLATION_SPHERICAL
                                                               : SCONCE_INTERPOLATION_LINEAR,
        .components = components,
        .times = self->times,
        .values = self->values,
        .key_count = key_count,
    };
    return SCONCE_OK;
}

static float seconds_of(const reader *self, double ticks) {
    const double usual_rate = 25, rate = self->animation->mTicksPerSecond;
    return (float)fmin(fmax(ticks / (rate > 0 ? rate : usual_rate), -FLT_MAX), FLT_MAX);
}

static sconce_result end_track(reader *self, size_t node) {
    if (self->track.key_count == 0)
        return SCONCE_OK;
    if (sc_check_key_times(&self->draft, self->times, self->track.key_count) != SCONCE_OK) {
        const sc_file *file = self->model->file;
        const sc_file_node *driven = &file->nodes.items[node - 1];
        const char *name = driven->kind == SC_ITEM_GROUP ? driven->group.name : driven->object.name;
        return SC_REJECT(file, 0, "the node \"%s\": %s", name, sconce_last_error());
    }
    return sc_add_track(self->model, &self->draft, node, self->track);
}

static sconce_result read_vectors(reader *self, size_t node, sconce_channel channel,
                                  const struct aiVectorKey *keys, unsigned count) {
    SC_TRY(begin_track(self, channel, 3, count));
    for (size_t i = 0; i < count; i++) {
        const float value[] = {keys[i].mValue.x, keys[i].mValue.y, keys[i].mValue.z};
        self->times[i] = seconds_of(self, keys[i].mTime);
        memcpy(self->values + 3 * i, value, sizeof value);
    }
    return end_track(self, node);
}

static sconce_result read_turns(reader *self, size_t node, const struct aiQuatKey *keys,
                                unsigned count) {
    SC_TRY(begin_track(self, SCONCE_CHANNEL_ORIENTATION, 4, count));
    for (size_t i = 0; i < count; i++) {
        const float value[] = {keys[i].mValue.x, keys[i].mValue.y, keys[i].mValue.z,
                               keys[i].mValue.w};
        self->times[i] = seconds_of(self, keys[i].mTime);
        memcpy(self->values + 4 * i, value, sizeof value);
    }
    return end_track(self, node);
}

static sconce_result read_node_channel(reader *self, const struct aiNodeAnim *channel) {
    const size_t node =
        sc_first_node_from(self->model, sc_assimp_node_source(channel->mNodeName.data));
    if (!node)
        return SCONCE_OK;
    sc_make_posable(self->model, node, NULL);
    SC_TRY(read_vectors(self, node, SCONCE_CHANNEL_POSITION, channel->mPositionKeys,
                        channel->mNumPositionKeys));
    SC_TRY(read_turns(self, node, channel->mRotationKeys, channel->mNumRotationKeys));
    return read_vectors(self, node, SCONCE_CHANNEL_SCALE, channel->mScalingKeys,
                        channel->mNumScalingKeys);
}

/* A key may name only some morph targets. The other weights, NaN so far, are interpolated from
 * their own targets' keys. */
static void fill_gaps(const reader *self, float *weights) {
    const size_t stride = self->track.components, count = self->track.key_count;
    for (size_t first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && isnan(weights[stride * end]); end++) {
        }
        const size_t before = first > 0 ? first - 1 : end, after = end < count ? end : before;
        for (size_t key = first; key < end; key++) {
            if (before == count) { /* the target has no keys */
                weights[stride * key] = 0;
                continue;
            }
            const float span = self->times[after] - self->times[before];
            const float t = span > 0 ? (self->times[key] - self->times[before]) / span : 0;
            weights[stride * key] = glm_lerp(weights[stride * before], weights[stride * after], t);
        }
    }
}

static sconce_result read_weights(reader *self, const struct aiMeshMorphAnim *channel,
                                  size_t object) {
    const uint32_t morphs = self->model->placements.items[object - 1].morph_count;
    if (morphs == 0)
        return SCONCE_OK;
    SC_TRY(begin_track(self, SCONCE_CHANNEL_WEIGHTS, morphs, channel->mNumKeys));
    for (size_t i = 0; i < channel->mNumKeys; i++) {
        const struct aiMeshMorphKey *key = &channel->mKeys[i];
        float *weights = self->values + morphs * i;
        self->times[i] = seconds_of(self, key->mTime);
        for (uint32_t morph = 0; morph < morphs; morph++)
            weights[morph] = NAN;
        for (unsigned k = 0; k < key->mNumValuesAndWeights; k++)
            if (key->mValues[k] < morphs)
                weights[key->mValues[k]] = (float)key->mWeights[k];
    }
    for (uint32_t morph = 0; morph < morphs; morph++)
        fill_gaps(self, self->values + morph);
    return end_track(self, object);
}

/* The channel has its node's name. For FBX, a star and a number follow. */
static sconce_result read_morph_channel(reader *self, const struct aiMeshMorphAnim *channel) {
    struct aiString name = channel->mName;
    char *star = strrchr(name.data, '*');
    if (star && !sc_first_node_from(self->model, sc_assimp_node_source(name.data)))
        *star = '\0';
    const size_t node = sc_first_node_from(self->model, sc_assimp_node_source(name.data));
    const size_t end = node ? sc_end_of_objects(self->model, node) : 0;
    for (size_t object = node + 1; object < end; object++)
        SC_TRY(read_weights(self, channel, object));
    return SCONCE_OK;
}

static sconce_result read_channels(reader *self) {
    for (unsigned i = 0; i < self->animation->mNumChannels; i++)
        SC_TRY(read_node_channel(self, self->animation->mChannels[i]));
    for (unsigned i = 0; i < self->animation->mNumMorphMeshChannels; i++)
        SC_TRY(read_morph_channel(self, self->animation->mMorphMeshChannels[i]));
    return SCONCE_OK;
}

sconce_result sc_read_assimp_clips(sc_model *model, const struct aiScene *scene) {
    for (unsigned i = 0; i < scene->mNumAnimations; i++) {
        reader self = {.model = model, .animation = scene->mAnimations[i]};
        const sconce_result reading = read_channels(&self);
        SC_TRY(sc_add_clip(model, self.animation->mName.data, &self.draft, reading));
    }
    return SCONCE_OK;
}
