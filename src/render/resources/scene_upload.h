/* Keeps the device's copy of a scene's meshes, textures, objects and materials up to date. */
#pragma once

#include "render/resources/descriptors.h"
#include "render/resources/meshes.h"
#include "render/resources/scene_buffers.h"
#include "render/resources/textures.h"
#include "render/view/draw_list.h"

typedef struct sc_device_scene {
    uint64_t inputs; /* those of the batches that it was uploaded for */
    sc_device_meshes meshes;
    sc_device_textures textures;
    sc_scene_buffers buffers;
    uint64_t uploaded_bytes;

    /* By batch, for the current frame; null until something is drawn with it. */
    SC_ARRAY(VkDescriptorSet) map_sets;
} sc_device_scene;

void sc_device_scene_init(sc_device_scene *copy, const sc_gpu *gpu);
void sc_device_scene_free(sc_device_scene *copy, sc_frames *frames);

/* Once a frame. Uploads what is out of view too, so that turning the camera never waits. */
sconce_result sc_upload_scene(sc_device_scene *copy, sc_uploader *uploader,
                              const sconce_scene *scene, const sc_batches *batches);

/* Makes what a view's draws still lack: this frame's sets of maps, and reversed indices if the
 * view is mirrored. */
sconce_result sc_require_draws(sc_device_scene *copy, sc_uploader *uploader,
                               const sc_descriptor_layouts *layouts, const sconce_scene *scene,
                               const sc_batches *batches, const sc_draw_list *list);
