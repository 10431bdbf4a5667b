#include "import/gltf/clips.h"

#include "import/gltf/accessors.h"
#include "import/gltf/buffers.h"
#include "import/gltf/rig.h"
#include "import/model/rigging.h"

/* A property that an animation channel can target. */
typedef struct property {
    const char *list, *name; /* KHR_animation_pointer has an index between these */
    sconce_channel channel;
    uint32_t components; /* 0 for as many as there are */
    float unit;          /* converts glTF's unit to Sconce's */
} property;

static const char NODES[] = "/nodes/", LIGHTS[] = "/extensions/KHR_lights_punctual/lights/",
                  CAMERAS[] = "/cameras/";

static const property properties[] = {
    {.list = NODES,
     .name = "translation",
     .channel = SCONCE_CHANNEL_POSITION,
     .components = 3,
     .unit = 1},
    {.list = NODES,
     .name = "rotation",
     .channel = SCONCE_CHANNEL_ORIENTATION,
     .components = 4,
     .unit = 1},
    {.list = NODES, .name = "scale", .channel = SCONCE_CHANNEL_SCALE, .components = 3, .unit = 1},
    {.list = NODES, .name = "weights", .channel = SCONCE_CHANNEL_WEIGHTS, .unit = 1},
    {.list = LIGHTS, .name = "color", .channel = SCONCE_CHANNEL_COLOR, .components = 3, .unit = 1},
    {.list = LIGHTS,
     .name = "intensity",
     .channel = SCONCE_CHANNEL_INTENSITY,
     .components = 1,
     .unit = 1 / GLM_PIf},
    {.list = CAMERAS,
     .name = "perspective/yfov",
     .channel = SCONCE_CHANNEL_FOV,
     .components = 1,
     .unit = 180 / GLM_PIf},
};

typedef struct reader {
    sc_gltf *gltf;
    const json_t *animation;
    sc_clip_draft draft;
    sc_floats numbers;
} reader;

/* A channel's target. `property` is NULL for a target that Sconce does not support. */
typedef struct target {
    const property *property;
    const json_t *owner;
} target;

static const json_t *list_of(const sc_gltf *gltf, const property *each) {
    if (each->list == LIGHTS)
        return json_object_get(sc_extension_of(gltf->json, "KHR_lights_punctual"), "lights");
    return json_object_get(gltf->json, each->list == NODES ? "nodes" : "cameras");
}

static target follow_pointer(const sc_gltf *gltf, const char *pointer) {
    for (const property *each = properties; each < properties + SC_COUNT(properties); each++) {
        if (!sc_starts_with(pointer, each->list))
            continue;
        char *after;
        const unsigned long index = strtoul(pointer + strlen(each->list), &after, 10);
        const json_t *owner = json_array_get(list_of(gltf, each), index);
        if (owner && *after == '/' && strcmp(after + 1, each->name) == 0)
            return (target){.property = each, .owner = owner};
    }
    sc_warn(gltf->model->file, 0, "a clip drives %.200s, which cannot be animated", pointer);
    return (target){0};
}

static sconce_result find_target(const sc_gltf *gltf, const json_t *json, target *found) {
    const char *pointer = sc_json_string(sc_extension_of(json, "KHR_animation_pointer"), "pointer");
    if (pointer) {
        *found = follow_pointer(gltf, pointer);
        return SCONCE_OK;
    }
    *found = (target){0};
    SC_TRY(sc_gltf_follow(gltf, json, "node", "nodes", &found->owner));
    if (!found->owner) /* the target belongs to an extension */
        return SCONCE_OK;
    for (const property *each = properties; each->list == NODES; each++)
        if (sc_json_is(json, "path", each->name))
            found->property = each;
    return found->property ? SCONCE_OK
                           : SC_GLTF_REJECT(gltf, json, "path",
                                            "it must be translation, rotation, scale or weights");
}

/* Reads into `numbers`. */
static sconce_result read_numbers(reader *self, const json_t *sampler, const char *key) {
    sc_accessor accessor;
    SC_TRY(sc_find_accessor(self->gltf, sampler, key, &accessor));
    if (!accessor.json || accessor.count == 0)
        return SC_GLTF_REJECT(self->gltf, sampler, key, "it has no keys");
    return sc_read_accessor(self->gltf, &accessor, &self->numbers);
}

static sconce_result keep_numbers(reader *self, const float **kept) {
    *kept =
        sc_arena_copy(&self->draft.arena, self->numbers.items, self->numbers.count * sizeof(float));
    return *kept ? SCONCE_OK : SCONCE_ERROR_MEMORY;
}

static sconce_result read_times(reader *self, const json_t *sampler, sconce_track *track) {
    SC_TRY(read_numbers(self, sampler, "input"));
    if (sc_check_key_times(&self->draft, self->numbers.items, self->numbers.count) != SCONCE_OK) {
        sc_gltf_locate_error(self->gltf, sampler, "input");
        return SCONCE_ERROR_FORMAT;
    }
    track->key_count = (uint32_t)self->numbers.count;
    return keep_numbers(self, &track->times);
}

static sconce_result read_interpolation(const sc_gltf *gltf, const json_t *sampler,
                                        sconce_track *track) {
    static const char key[] = "interpolation";
    if (!json_object_get(sampler, key) || sc_json_is(sampler, key, "LINEAR"))
        track->interpolation = track->channel == SCONCE_CHANNEL_ORIENTATION
                                   ? SCONCE_INTERPOLATION_SPHERICAL
                                   : SCONCE_INTERPOLATION_LINEAR;
    else if (sc_json_is(sampler, key, "STEP"))
        track->interpolation = SCONCE_INTERPOLATION_STEP;
    else if (sc_json_is(sampler, key, "CUBICSPLINE"))
        track->interpolation = SCONCE_INTERPOLATION_CUBIC;
    else
        return SC_GLTF_REJECT(gltf, sampler, key, "it must be LINEAR, STEP or CUBICSPLINE");
    return SCONCE_OK;
}

static size_t value_count(const sconce_track *track) {
    return (size_t)track->key_count * (track->interpolation == SCONCE_INTERPOLATION_CUBIC ? 3 : 1);
}

static sconce_result read_values(reader *self, const json_t *sampler, const property *driven,
                                 sconce_track *track) {
    SC_TRY(read_numbers(self, sampler, "output"));
    const size_t count = self->numbers.count;
    track->components =
        driven->components ? driven->components : (uint32_t)(count / value_count(track));
    if (count != track->components * value_count(track))
        return SC_GLTF_REJECT(self->gltf, sampler, "output",
                              "its %zu numbers do not suit %u keys of %s", count, track->key_count,
                              driven->name);
    SC_FOR_EACH (float, number, self->numbers) {
        *number *= driven->unit;
        if (!(fabsf(*number) <= SC_MAX_COORDINATE))
            return SC_GLTF_REJECT(self->gltf, sampler, "output",
                                  "it has a number that is not finite, or is too large");
    }
    return keep_numbers(self, &track->values);
}

static sconce_result add_track(reader *self, const json_t *sampler, size_t node,
                               const sconce_track *track) {
    /* The scene copies the keys for each track. */
    SC_TRY(sc_gltf_reserve(self->gltf, sampler, track->components * value_count(track)));
    return sc_add_track(self->gltf->model, &self->draft, node, *track);
}

static sconce_result drive_weights(reader *self, const json_t *sampler, size_t node,
                                   const sconce_track *track) {
    const sc_model *model = self->gltf->model;
    const size_t end = sc_end_of_objects(model, node);
    for (size_t object = node + 1; object < end; object++) {
        const uint32_t morphs = model->placements.items[object - 1].morph_count;
        if (morphs > 0 && morphs != track->components)
            return SC_GLTF_REJECT(
                self->gltf, sampler, "output",
                "it has %u weights for each key, and the mesh has %u morph targets",
                track->components, morphs);
        if (morphs > 0)
            SC_TRY(add_track(self, sampler, object, track));
    }
    return SCONCE_OK;
}

static sconce_result read_channel(reader *self, const json_t *channel) {
    sc_gltf *gltf = self->gltf;
    const json_t *samplers = json_object_get(self->animation, "samplers");
    const json_t *sampler = sc_gltf_item(samplers, json_object_get(channel, "sampler"));
    if (!sampler)
        return SC_GLTF_REJECT(gltf, channel, "sampler", "it is none of the %zu samplers",
                              json_array_size(samplers));
    target driven;
    sconce_track track = {0};
    SC_TRY(find_target(gltf, json_object_get(channel, "target"), &driven));
    SC_TRY(read_times(self, sampler, &track));
    if (!driven.property)
        return SCONCE_OK;
    track.channel = driven.property->channel;
    SC_TRY(read_interpolation(gltf, sampler, &track));
    SC_TRY(read_values(self, sampler, driven.property, &track));
    for (size_t node = sc_first_node_from(gltf->model, sc_gltf_source(driven.owner)); node;
         node = sc_next_node_of_source(gltf->model, node)) {
        if (track.channel == SCONCE_CHANNEL_WEIGHTS) {
            SC_TRY(drive_weights(self, sampler, node, &track));
            continue;
        }
        if (driven.property->list == NODES)
            sc_make_gltf_node_posable(gltf, driven.owner, node);
        SC_TRY(add_track(self, sampler, node, &track));
    }
    return SCONCE_OK;
}

static sconce_result read_channels(reader *self) {
    const json_t *channels = json_object_get(self->animation, "channels");
    for (size_t i = 0; i < json_array_size(channels); i++)
        SC_TRY(read_channel(self, json_array_get(channels, i)));
    return SCONCE_OK;
}

sconce_result sc_read_gltf_clips(sc_gltf *gltf) {
    const json_t *animations = json_object_get(gltf->json, "animations");
    for (size_t i = 0; i < json_array_size(animations); i++) {
        reader self = {.gltf = gltf, .animation = json_array_get(animations, i)};
        const sconce_result reading = read_channels(&self);
        free(self.numbers.items);
        SC_TRY(
            sc_add_clip(gltf->model, sc_json_string(self.animation, "name"), &self.draft, reading));
    }
    return SCONCE_OK;
}
