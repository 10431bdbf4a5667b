#include "wayland.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#if defined(__linux__) && defined(GLFW_PLATFORM_WAYLAND)

#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DISPLAY_GET_REGISTRY = 1 }; /* the request's number in the protocol */

/* libwayland-client is opened at run time, as GLFW opens it, so that X11 alone is enough. */
typedef struct wayland_library {
    void *(*connect)(const char *name);
    void (*disconnect)(void *display);
    int (*roundtrip)(void *display);
    void *(*construct)(void *proxy, uint32_t request, const void *interface, ...);
    int (*add_listener)(void *proxy, const void *listener, void *user);
    void (*destroy)(void *proxy);
    const void *registry_interface;
} wayland_library;

/* ISO C has no cast from what dlsym returns to a function. */
static bool find_symbol(void *library, const char *name, void *pointer) {
    const void *symbol = dlsym(library, name);
    memcpy(pointer, &symbol, sizeof symbol);
    return symbol != NULL;
}

static bool find_symbols(void *library, wayland_library *wl) {
    return find_symbol(library, "wl_display_connect", &wl->connect) &&
           find_symbol(library, "wl_display_disconnect", &wl->disconnect) &&
           find_symbol(library, "wl_display_roundtrip", &wl->roundtrip) &&
           find_symbol(library, "wl_proxy_marshal_constructor", &wl->construct) &&
           find_symbol(library, "wl_proxy_add_listener", &wl->add_listener) &&
           find_symbol(library, "wl_proxy_destroy", &wl->destroy) &&
           find_symbol(library, "wl_registry_interface", &wl->registry_interface);
}

static void on_global(void *has_seat, void *registry, uint32_t name, const char *interface,
                      uint32_t version) {
    (void)registry;
    (void)name;
    (void)version;
    if (strcmp(interface, "wl_seat") == 0)
        *(bool *)has_seat = true;
}

static void on_global_removed(void *user, void *registry, uint32_t name) {
    (void)user;
    (void)registry;
    (void)name;
}

static bool compositor_lacks_seat(const wayland_library *wl) {
    static const struct {
        void (*global)(void *, void *, uint32_t, const char *, uint32_t);
        void (*global_removed)(void *, void *, uint32_t);
    } listener = {.global = on_global, .global_removed = on_global_removed};
    void *display = wl->connect(NULL);
    if (!display)
        return false;
    bool has_seat = false;
    bool has_answered = false;
    void *registry = wl->construct(display, DISPLAY_GET_REGISTRY, wl->registry_interface, NULL);
    if (registry) {
        wl->add_listener(registry, &listener, &has_seat);
        has_answered = wl->roundtrip(display) >= 0;
        wl->destroy(registry);
    }
    wl->disconnect(display);
    return has_answered && !has_seat;
}

bool avoid_wayland_without_seat(void) {
    int major, minor, revision;
    glfwGetVersion(&major, &minor, &revision);
    if (major != 3 || minor != 4 || revision != 0)
        return false;
    /* A connection that is inherited through WAYLAND_SOCKET can be used only once. */
    if (getenv("WAYLAND_SOCKET") || !getenv("XDG_RUNTIME_DIR"))
        return false;
    void *library = dlopen("libwayland-client.so.0", RTLD_LAZY);
    if (!library)
        return false;
    wayland_library wl;
    const bool lacks_seat = find_symbols(library, &wl) && compositor_lacks_seat(&wl);
    dlclose(library);
    if (lacks_seat)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
    return lacks_seat;
}

#else

bool avoid_wayland_without_seat(void) {
    return false;
}

#endif
