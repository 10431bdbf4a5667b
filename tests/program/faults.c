/* Linked over four of the library's calls. SCONCE_FAULT chooses what goes wrong. */
#include <sconce/image.h>
#include <sconce/sconce.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <threads.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
sconce_result __real_sconce_load(const char *, const sconce_load_options *, sconce_scene **);
sconce_result __wrap_sconce_load(const char *, const sconce_load_options *, sconce_scene **);
sconce_result __real_sconce_canvas_draw(sconce_canvas *, const sconce_scene *,
                                        const sconce_camera_desc *);
sconce_result __wrap_sconce_canvas_draw(sconce_canvas *, const sconce_scene *,
                                        const sconce_camera_desc *);
sconce_result __real_sconce_image_save_png(const char *, const uint8_t *, uint32_t, uint32_t);
sconce_result __wrap_sconce_image_save_png(const char *, const uint8_t *, uint32_t, uint32_t);
void __real_sconce_device_destroy(sconce_device *);
void __wrap_sconce_device_destroy(sconce_device *);

static bool is_fault(const char *name) {
    const char *chosen = getenv("SCONCE_FAULT");
    return chosen && strcmp(chosen, name) == 0;
}

sconce_result __wrap_sconce_load(const char *path, const sconce_load_options *options,
                                 sconce_scene **scene) {
    if (is_fault("slow-load"))
        (void)thrd_sleep(&(struct timespec){.tv_sec = 1, .tv_nsec = 100000000}, NULL);
    return __real_sconce_load(path, options, scene);
}

sconce_result __wrap_sconce_canvas_draw(sconce_canvas *canvas, const sconce_scene *scene,
                                        const sconce_camera_desc *camera) {
    static unsigned draws;
    if (is_fault("slow-frames"))
        (void)thrd_sleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
    if (is_fault("long-frames"))
        (void)thrd_sleep(&(struct timespec){.tv_nsec = 600000000}, NULL);
    if ((is_fault("device-lost-once") && ++draws == 1) || is_fault("device-lost"))
        return sconce_set_error(SCONCE_ERROR_DEVICE_LOST, "the test lost the device");
    return __real_sconce_canvas_draw(canvas, scene, camera);
}

/* Files are limited only now: Mesa 25's lavapipe keeps device memory in a file with no name, and
 * crashes if that cannot grow. */
sconce_result __wrap_sconce_image_save_png(const char *path, const uint8_t *pixels, uint32_t width,
                                           uint32_t height) {
    const struct rlimit one_block = {.rlim_cur = 512, .rlim_max = 512};
    if (is_fault("full-disk") && setrlimit(RLIMIT_FSIZE, &one_block) != 0)
        abort();
    return __real_sconce_image_save_png(path, pixels, width, height);
}

/* The layers report a leak only as the device goes: the last moment at which they can. */
void __wrap_sconce_device_destroy(sconce_device *device) {
    sconce_host host = sconce_host_defaults();
    if (device && is_fault("leak") && sconce_device_get_host(device, &host, NULL) == SCONCE_OK) {
        const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        static VkSemaphore leaked;
        const PFN_vkCreateSemaphore create =
            (PFN_vkCreateSemaphore)host.get_instance_proc_addr(host.instance, "vkCreateSemaphore");
        create(host.device, &info, NULL, &leaked);
    }
    __real_sconce_device_destroy(device);
}
/* NOLINTEND(bugprone-reserved-identifier) */
