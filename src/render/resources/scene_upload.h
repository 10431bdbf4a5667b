/* Keeps the device's copy of a scene's meshes, textures, objects and materials up to date. */
#pragma once

#include "render/resources/descriptors.h"
#include "render/resources/meshes.h"
#include "render/resources/scene_buffers.h"
#include "render/resources/textures.h"
#include "render/view/draw_list.h"

/* A batch's descriptor sets; null until something is drawn with it. */
typedef struct sc_batch_sets {
    uint64_t frame; /* in which they last */
    VkDescriptorSet maps, pose;
    const sc_buffer *poses; /* of the view that `pose` was made for */
} sc_batch_sets;

/* Belongs with one sc_batches. Several of those may draw from one device scene. */
typedef struct sc_batch_resources {
    /* The scene and the batches as they were when all their meshes and maps had been required. */
    sc_revision_cursor cursor;
    uint64_t regroupings;
    SC_ARRAY(sc_batch_sets) sets; /* by batch */
} sc_batch_resources;

void sc_batch_resources_free(sc_batch_resources *resources);

typedef struct sc_device_scene {
    sc_revision_cursor cursor;
    sc_device_meshes meshes;
    sc_device_textures textures;
    sc_scene_buffers buffers;
    uint64_t uploaded_bytes;
    sc_slots changes; /* scratch space */
} sc_device_scene;

void sc_device_scene_init(sc_device_scene *copy, const sc_gpu *gpu);
void sc_device_scene_free(sc_device_scene *copy, sc_frames *frames);

/* Once a frame. Uploads what is out of view too, so that turning the camera never waits. */
sconce_result sc_upload_scene(sc_device_scene *copy, sc_uploader *uploader,
                              const sconce_scene *scene, const sc_batches *batches,
                              sc_batch_resources *resources);

typedef struct sc_draws_params {
    const sconce_scene *scene;
    const sc_batches *batches;
    sc_batch_resources *resources;
    const sc_descriptor_layouts *layouts;
    const sc_buffer *poses; /* the view's */
} sc_draws_params;

/* Makes what a view's draws still lack: their descriptor sets, and reversed indices if the view is
 * mirrored. */
sconce_result sc_require_draws(sc_device_scene *copy, sc_uploader *uploader,
                               const sc_draws_params *params, sc_draw_list *list);
