#include "courtyard.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <time.h>
#include <vulkan/vulkan_xlib.h>

static Display *display;
static Window window;

void screen_open(void) {
    display = XOpenDisplay(NULL);
    assert_non_null(display);
    window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, SIDE, SIDE, 0, 0, 0);
    XMapWindow(display, window);
    XSync(display, False);
}

void screen_close(void) {
    XCloseDisplay(display);
    display = NULL;
}

static VkResult create_surface(void *user, VkInstance instance, VkSurfaceKHR *surface) {
    (void)user;
    if (shim_strikes(FAULT_VULKAN, "create_surface"))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    return vkCreateXlibSurfaceKHR(instance,
                                  INFO(VkXlibSurfaceCreateInfoKHR, XLIB_SURFACE_CREATE_INFO_KHR,
                                       .dpy = display, .window = window),
                                  NULL, surface);
}

void screen_describe(sconce_device_desc *desc) {
    static const char *const extensions[] = {VK_KHR_SURFACE_EXTENSION_NAME,
                                             VK_KHR_XLIB_SURFACE_EXTENSION_NAME};
    if (display) {
        desc->instance_extensions = extensions;
        desc->instance_extension_count = COUNT(extensions);
        desc->create_surface = create_surface;
    }
}

void screen_resize(unsigned width) {
    XResizeWindow(display, window, width, SIDE);
    XSync(display, False);
}

void screen_clear(void) {
    XClearWindow(display, window);
    XSync(display, False);
}

void assert_screen_shows(const picture *expected) {
    static picture shown;
    for (int attempt = 0; attempt < 500; attempt++) {
        XImage *image = XGetImage(display, window, 0, 0, SIDE, SIDE, AllPlanes, ZPixmap);
        for (int i = 0; i < SIDE * SIDE; i++) {
            const unsigned long pixel = XGetPixel(image, i % SIDE, i / SIDE) << 8 | 255;
            for (int channel = 0; channel < 4; channel++)
                shown.at[i / SIDE][i % SIDE].c[channel] =
                    (float)(pixel >> (24 - 8 * channel) & 255) / 255;
        }
        XDestroyImage(image);
        if (count_differences(&shown, expected, 1) == 0)
            return;
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    }
    fail_msg("%d of the window's pixels are wrong", count_differences(&shown, expected, 1));
}
