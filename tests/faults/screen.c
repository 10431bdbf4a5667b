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
    if (shim_should_fail(FAULT_VULKAN, "create_surface"))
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

static void grab_window(picture *shown) {
    XImage *image = XGetImage(display, window, 0, 0, SIDE, SIDE, AllPlanes, ZPixmap);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const unsigned long rgb = XGetPixel(image, x, y);
            float *channels = shown->at[y][x].c;
            channels[0] = (float)((rgb >> 16) & 255) / 255;
            channels[1] = (float)((rgb >> 8) & 255) / 255;
            channels[2] = (float)(rgb & 255) / 255;
            channels[3] = 1;
        }
    }
    XDestroyImage(image);
}

void assert_screen_shows(const picture *expected) {
    static picture shown;
    for (int attempt = 0; attempt < 500; attempt++) {
        grab_window(&shown);
        if (count_differences(&shown, expected, 1) == 0)
            return;
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    }
    fail_msg("%d of the window's pixels are wrong", count_differences(&shown, expected, 1));
}
