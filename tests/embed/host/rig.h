/* The host with a renderer in it, and a scene whose picture is known. */
#pragma once

#include "host.h"

#define assert_ok(call) assert_succeeded(call, __FILE__, __LINE__)
void assert_succeeded(sconce_result result, const char *file, int line);

/* Changes an item through its descriptor, which the last argument knows as `desc`. */
#define EDIT(scene, kind, handle, ...)                                                             \
    do {                                                                                           \
        sconce_##kind##_desc desc = {.struct_size = sizeof desc};                                  \
        assert_ok(sconce_scene_get_##kind(scene, handle, &desc));                                  \
        __VA_ARGS__;                                                                               \
        assert_ok(sconce_scene_set_##kind(scene, handle, &desc));                                  \
    } while (0)

/* Fixtures for cmocka, whose state is a host_device. */
int open_full_device(void **state);
int open_plain_device(void **state);
int close_device(void **state);
#define ON_FULL_DEVICE(test) cmocka_unit_test_setup_teardown(test, open_full_device, close_device)
#define ON_PLAIN_DEVICE(test) cmocka_unit_test_setup_teardown(test, open_plain_device, close_device)

typedef struct rig {
    host_pass pass;
    sconce_renderer *renderer;
} rig;

/* Options that cache SPIR-V between tests, and compile only what one frame needs. */
sconce_renderer_options quick_options(void);

void rig_create(rig *self, const host_device *device, host_pass_desc desc,
                sconce_renderer_options options);
void rig_destroy(rig *self);

sconce_renderer_stats rig_stats(const rig *self);

/* Records a frame of some views of one scene, and of nothing else. */
void rig_record(rig *self, const sconce_view *views, size_t count);

/* The picture of the latest frame. It lasts until the next call on this thread. */
const picture *rig_read(rig *self);
const picture *rig_draw(rig *self, const sconce_scene *scene);

/* An empty scene of CARD_BACKGROUND, with an orthographic camera that looks along -Z at a square
 * of 2 by 2. Z = 0 has a depth of 0.5. */
sconce_scene *flat_scene(sconce_color_space space);

/* flat_scene, with a lit card over rows 16 to 47, and columns 16 to half of 48. */
#define CARD_BACKGROUND ((rgba){{0.05F, 0.1F, 0.3F, 1}})
#define CARD_COLOR ((rgba){{0.6F, 0.3F, 0.12F, 1}})
sconce_scene *card_scene(sconce_color_space space);

/* For a picture that holds linear values. */
void assert_card(const picture *image);
